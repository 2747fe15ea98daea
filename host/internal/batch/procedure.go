package batch

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"glasshouse/punch"
)

var execKeywords = []string{"PARM", "COND", "TIME", "REGION", "ACCT", "DPRTY", "RD", "ROLL", "ADDRSPC", "PERFORM", "DYNAMNBR"}

// stepsOf makes the steps that an EXEC statement asks for, or none if it is faulty.
func (j *osJob) stepsOf(call *statement) []*step {
	positional := call.parameter("")
	name := cmp.Or(call.value("PROC"), positional.value)
	switch {
	case (name == "") == (call.value("PGM") == ""):
		j.refuse(call.at, "EXEC needs either PGM= or the name of a procedure")
		return nil
	case name == "":
		return []*step{{exec: call, call: call}}
	}
	for _, p := range call.parameters[1:] {
		if p.keyword == "" {
			j.refuse(p.at, "%q is not expected here; a list of options belongs in quotes or parentheses", p.value)
		}
	}
	body := j.procedures[name]
	if body == nil {
		body = catalogued(name, call.at)
	}
	if body == nil {
		j.refuse(call.parameters[0].at, "there is no procedure %s; there are %s", name, catalogInWords)
		return nil
	}
	steps := j.expand(call, body)
	for _, p := range call.parameters {
		j.overrideExec(steps, p)
	}
	return steps
}

var symbolic = regexp.MustCompile(`&&|&[A-Z$#@][A-Z0-9$#@]*\.?`)

// expand copies a procedure's steps, with values for its symbolic parameters.
func (j *osJob) expand(call *statement, body []*statement) (steps []*step) {
	values, used := map[string]string{}, []string{"", "PROC"}
	for _, s := range []*statement{body[0], call} {
		for _, p := range s.parameters {
			if s == call || s.operation == "PROC" {
				values[p.keyword] = unquoted(p.value)
			}
		}
	}
	substitute := func(symbol string) string {
		name := strings.Trim(symbol, "&.")
		value, given := values[name]
		if j.expansion += len(value); !given || name == "" || j.expansion > maxExpansion {
			return symbol // as the name of a temporary data set
		}
		if !slices.Contains(used, name) {
			used = append(used, name)
		}
		return value
	}
	var current *overrider
	for _, model := range body {
		if j.expansion += punch.CardColumns; j.expansion > maxExpansion {
			return nil
		}
		s := *model
		s.parameters = slices.Clone(s.parameters)
		for k, p := range s.parameters {
			j.expansion += len(p.keyword) + len(p.value) + 1
			s.parameters[k].value = symbolic.ReplaceAllStringFunc(p.value, substitute)
		}
		switch {
		case s.operation == "EXEC" && s.value("PGM") != "":
			steps = append(steps, &step{exec: &s, call: call})
			current = &overrider{job: j, steps: steps[len(steps)-1:]}
		case s.operation == "DD" && current != nil:
			current.add(&s)
		case s.operation != "PROC":
			j.refuse(s.at, "a procedure may have only EXEC statements with PGM=, and their DD statements")
		}
	}
	for _, p := range call.parameters {
		if keyword, _, _ := strings.Cut(p.keyword, "."); slices.Contains(execKeywords, keyword) {
			used = append(used, p.keyword)
		}
	}
	j.nameIgnored(call, used...)
	return steps
}

// overrideExec applies a parameter such as PARM.FORT. A plain PARM goes to the first step, and any other to all.
func (j *osJob) overrideExec(steps []*step, p parameter) {
	keyword, name, qualified := strings.Cut(p.keyword, ".")
	if p.keyword = keyword; !slices.Contains(execKeywords, keyword) {
		return
	}
	if qualified {
		k := j.findStep(steps, name, p.at)
		if k < 0 {
			return
		}
		steps = steps[k : k+1]
	}
	for k, s := range steps {
		if k == 0 || keyword != "PARM" {
			s.exec.override(p)
		}
	}
}

func (j *osJob) findStep(steps []*step, name string, at place) int {
	names := make([]string, len(steps))
	for k, s := range steps {
		names[k] = s.exec.name
	}
	k := slices.Index(names, name)
	if k < 0 && len(steps) > 0 {
		j.refuse(at, "the procedure has no step %s; it has %s", name, inWords(names))
	}
	return k
}
