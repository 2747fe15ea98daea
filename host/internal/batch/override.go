package batch

import (
	"slices"
	"strings"
)

// An overrider gives DD statements to the steps of one EXEC statement.
type overrider struct {
	job   *osJob
	steps []*step

	current int         // the step that an unqualified name goes to
	last    *definition // what a statement with no name goes on with
	part    int
	given   []*definition
}

func (o *overrider) add(dd *statement) {
	switch {
	case o.steps == nil: // the EXEC statement is faulty
		return
	case dd.name == "" && o.given == nil:
		o.job.refuse(dd.at, "a DD statement needs a name, unless it is concatenated to the one before")
		return
	case dd.name == "":
		o.part++
	default:
		o.last, o.part = o.find(dd), 0
	}
	switch {
	case o.last == nil:
	case o.part >= maxDefinitions:
		o.job.refuse(dd.at, "at most %d data sets may be concatenated", maxDefinitions)
		o.last = nil
	case o.part < len(o.last.parts):
		o.last.parts[o.part] = merged(o.last.parts[o.part], dd)
	default:
		o.last.parts = append(o.last.parts, dd)
	}
}

// find gives the definition that a statement overrides or starts, or nil if it is faulty.
func (o *overrider) find(dd *statement) *definition {
	name := dd.name
	stepName, rest, qualified := strings.Cut(name, ".")
	if first := o.steps[0]; qualified && first.exec == first.call {
		if name = rest; stepName != first.exec.name {
			o.job.remark(dd.at, "no procedure is called, so %s is taken as %s", dd.name, name)
		}
	} else if qualified {
		k := o.job.findStep(o.steps, stepName, place{dd.at.card, len("//") + 1})
		if k < 0 {
			o.given = append(o.given, nil)
			return nil
		}
		o.current, name = k, rest
	}
	s := o.steps[o.current]
	d := s.definition(name)
	switch {
	case d == nil && len(s.definitions) == maxDefinitions:
		o.job.refuse(dd.at, "a step may have at most %d DD statements", maxDefinitions)
		return nil
	case d == nil:
		d = &definition{name: name}
		s.definitions = append(s.definitions, d)
	case dd.implied && slices.Contains(o.given, d):
		o.job.remark(dd.at, "no DD statement comes before cards %d to %d, and nothing reads them", dd.data.from+1, dd.data.to)
		return nil
	case slices.Contains(o.given, d):
		o.job.refuse(dd.at, "%s is given twice for step %s", name, s.label())
		return nil
	}
	if o.given = append(o.given, d); dd.implied {
		o.job.remark(dd.at, "no DD statement comes before these cards, so they are taken as SYSIN of step %s", s.label())
	}
	return d
}

// merged lays a statement over a procedure's. One that says where the data is cancels what the other said of that.
func merged(model, dd *statement) *statement {
	if len(dd.parameters) == 0 {
		return model
	}
	result := &statement{at: dd.at, name: dd.name, operation: dd.operation, data: dd.data, parameters: slices.Clone(model.parameters)}
	for _, p := range dd.parameters {
		switch p.keyword {
		case "", "SYSOUT", "DDNAME":
			result.drop("", "SYSOUT", "DDNAME", "DSN", "DISP")
		case "DSN":
			result.drop("", "SYSOUT", "DDNAME")
		case "UNIT":
			result.drop("SYSOUT", "DDNAME")
		}
	}
	for _, p := range dd.parameters {
		result.override(p)
	}
	if result.data == nil && model.value("") == result.value("") {
		result.data = model.data
	}
	return result
}
