package batch

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"glasshouse/punch"
)

const (
	maxSteps       = 255
	maxDefinitions = 255     // DD statements in a step
	maxExpansion   = 1 << 20 // characters of procedures, in a job
)

// An osJob is a job for the 360, with its procedures expanded.
type osJob struct {
	*Job
	cards      []int // the control cards, by their indexes
	listCards  bool  // MSGLEVEL asks for them
	scanOnly   bool
	condition  condition
	time       parameter
	libraries  []*statement // JOBLIB
	procedures map[string][]*statement
	expansion  int
	steps      []*step
}

// A step is one program's run.
type step struct {
	exec *statement
	// call is the user's EXEC statement. For a procedure, exec is the procedure's own.
	call        *statement
	definitions []*definition
	condition   condition
	time        parameter
}

// A definition is a DD statement, with those that are concatenated to it.
type definition struct {
	name  string
	parts []*statement
}

func (s *step) name() string {
	if s.call == s.exec || s.call.name == "" {
		return s.exec.name
	}
	return s.call.name + "." + s.exec.name
}

func (s *step) definition(name string) *definition {
	if k := slices.IndexFunc(s.definitions, func(d *definition) bool { return d.name == name }); k >= 0 {
		return s.definitions[k]
	}
	return nil
}

// earlierStep finds the step that a condition or a backward reference names, or returns nil.
func (j *osJob) earlierStep(name string, from *step) *step {
	earlier := j.steps[:slices.Index(j.steps, from)]
	for _, matches := range []func(*step) bool{
		func(s *step) bool { return s.call == from.call && s.exec.name == name },
		func(s *step) bool { return s.name() == name },
		func(s *step) bool { return s.exec.name == name || s.call.name == name },
	} {
		for _, s := range slices.Backward(earlier) {
			if matches(s) {
				return s
			}
		}
	}
	return nil
}

func (r *reader) readOSJob(job *Job) {
	j := &osJob{Job: job, procedures: map[string][]*statement{}}
	job.Machine, job.work = S360, j.run
	statements := r.readStatements(j)
	switch {
	case len(statements) == 0:
	case statements[0].operation != "JOB":
		job.remark(statements[0].at, "the job has no JOB statement")
	case statements[0].name == "":
		job.Name = statements[0].value("")
		job.refuse(statements[0].at, "a JOB statement has its name in column 3; this looks like the job control of DOS, and only that of OS is taken")
		job.faults = job.faults[len(job.faults)-1:]
		return
	default:
		j.readJobStatement(statements[0])
		statements = statements[1:]
	}
	j.interpret(statements)
	for _, s := range j.steps[:min(len(j.steps), maxSteps)] {
		j.check(s)
	}
	if j.steps == nil && job.faults == nil {
		job.refuse(place{card: job.FirstCard}, "the job has no EXEC statement")
	}
}

// readStatements reads up to a null statement or the next job.
func (r *reader) readStatements(j *osJob) (statements []*statement) {
	for !r.atEnd() && r.Deck[r.next][0] != punch.EndOfInformation && (statements == nil || !r.atOSJob()) {
		from, text := r.next, r.text()
		var s *statement
		switch {
		case text == "":
			r.next++
			continue
		case text == "//":
			j.cards = append(j.cards, r.next)
			r.next++
			return statements
		case r.atSpoolerCard():
			j.remark(r.here(), "%s", noEffect([]string{spoolerCard.FindString(text)}))
			r.next++
		case r.starts("//*") || r.starts("/*"):
			r.next++
		case r.starts("//"):
			s = r.readStatement(j.Job)
		case r.atCDCJob():
			return statements
		case strings.HasPrefix(strings.TrimLeft(text, " "), "//"):
			j.refuse(place{r.next + 1, strings.Index(text, "/") + 1}, "a control card's // must be in columns 1 and 2")
			r.next++
		default:
			s = &statement{at: r.here(), name: "SYSIN", operation: "DD", parameters: []parameter{{at: r.here(), value: "*"}}, implied: true}
		}
		for ; from < r.next; from++ {
			j.cards = append(j.cards, from)
		}
		if s == nil {
			continue
		}
		if statements = append(statements, s); s.operation == "DD" && (s.value("") == "*" || s.value("") == "DATA") {
			r.readData(j.Job, s)
		}
	}
	return statements
}

func (j *osJob) readJobStatement(s *statement) {
	j.Name, j.time = s.name, s.parameter("TIME")
	j.listCards = slices.Contains([]string{"1", "2"}, subparameters(s.value("MSGLEVEL"))[0])
	j.condition = j.readCondition(s.parameter("COND"), nil)
	honoured := []string{"", "MSGLEVEL", "COND", "TIME"}
	if j.scanOnly = s.value("TYPRUN") == "SCAN"; j.scanOnly {
		honoured = append(honoured, "TYPRUN")
	}
	j.nameIgnored(s, honoured...)
}

// nameIgnored names the user's parameters that are not among those honoured.
func (j *osJob) nameIgnored(s *statement, honoured ...string) {
	var names []string
	var first place
	for _, p := range s.parameters {
		if !slices.Contains(honoured, p.keyword) {
			if names = append(names, p.keyword); len(names) == 1 {
				first = p.at
			}
		}
	}
	if names != nil {
		j.remark(first, "%s", noEffect(names))
	}
}

// interpret makes steps of the statements after JOB.
func (j *osJob) interpret(statements []*statement) {
	var current *overrider
	for len(statements) > 0 && len(j.steps) <= maxSteps && j.expansion <= maxExpansion {
		s := statements[0]
		statements = statements[1:]
		switch s.operation {
		case "EXEC":
			current = &overrider{job: j, steps: j.stepsOf(s)}
			if j.steps = append(j.steps, current.steps...); len(j.steps) > maxSteps {
				j.refuse(s.at, "a job may have at most %d steps", maxSteps)
			} else if j.expansion > maxExpansion {
				j.refuse(s.at, "a job's procedures may come to at most %d MB", maxExpansion>>20)
			}
		case "DD":
			switch {
			case current != nil:
				current.add(s)
			case s.name == "JOBLIB" || s.name == "" && j.libraries != nil:
				j.libraries = append(j.libraries, s)
				j.remark(s.at, "JOBLIB has no effect here: there are no libraries but those that the job makes")
			default:
				j.refuse(s.at, "a DD statement, or data, must follow an EXEC statement")
			}
		case "PROC":
			end := slices.IndexFunc(statements, func(s *statement) bool { return s.operation == "PEND" })
			if end < 0 {
				j.refuse(s.at, "the procedure has no PEND statement")
				return
			}
			j.procedures[s.name], statements = append([]*statement{s}, statements[:end]...), statements[end+1:]
		case "":
			j.refuse(s.at, "the statement has no operation, such as EXEC or DD")
		default:
			j.refuse(s.at, "%s is not a statement that can be honoured; there are JOB, EXEC, DD, PROC and PEND", s.operation)
		}
	}
}

var dataSetName = regexp.MustCompile(`^(?:&{0,2}|\*\.)[A-Z$#@][A-Z0-9$#@.-]*(?:\([A-Z0-9$#@+-]+\))?$`)

// check finds what would be a JCL error, before any step runs.
func (j *osJob) check(s *step) {
	s.condition, s.time = j.readCondition(s.exec.parameter("COND"), s), s.exec.parameter("TIME")
	if s.time.value == "" {
		s.time = j.time
	}
	if _, ok := timeOf(s.time.value); !ok {
		j.refuse(s.time.at, "TIME takes minutes, or (minutes,seconds)")
	}
	j.nameIgnored(s.exec, "PGM", "PARM", "COND", "TIME")
	for _, d := range s.definitions {
		for _, dd := range d.parts {
			j.checkDefinition(dd)
		}
	}
}

func (j *osJob) checkDefinition(dd *statement) {
	for _, p := range dd.parameters {
		switch status := subparameters(p.value)[0]; {
		case p.keyword == "" && !slices.Contains([]string{"*", "DATA", "DUMMY", ""}, p.value):
			j.refuse(p.at, "a DD statement takes *, DATA, DUMMY or keywords, not %s", p.value)
		case p.keyword == "DSN" && p.value != "" && !dataSetName.MatchString(unquoted(p.value)):
			j.refuse(p.at, "%s is not the name of a data set", p.value)
		case p.keyword == "DISP" && !slices.Contains([]string{"", "NEW", "OLD", "SHR", "MOD"}, status):
			j.refuse(p.at, "DISP starts with NEW, OLD, SHR or MOD, not %s", status)
		case p.keyword == "DCB":
			others := slices.DeleteFunc(subparameters(p.value), func(item string) bool {
				keyword, _, _ := strings.Cut(item, "=")
				return slices.Contains([]string{"", "RECFM", "LRECL", "BLKSIZE"}, keyword)
			})
			if len(others) > 0 {
				j.remark(p.at, "in DCB, %s", noEffect(others))
			}
		}
	}
	if len(dd.parameters) == 0 {
		j.refuse(dd.at, "the DD statement has no operands")
	}
	j.nameIgnored(dd, "", "DSN", "DISP", "SYSOUT", "DDNAME", "DLM", "DCB", "UNIT", "SPACE")
}

// timeOf is 0 if there is no limit.
func timeOf(value string) (limit time.Duration, ok bool) {
	parts := subparameters(value)
	if value == "1440" || value == "NOLIMIT" || value == "MAXIMUM" {
		return 0, true
	}
	for k, part := range parts {
		n, err := strconv.ParseUint(part, 10, 20)
		if k > 1 || err != nil && part != "" {
			return 0, false
		}
		limit += time.Duration(n) * []time.Duration{time.Minute, time.Second}[k]
	}
	return limit, true
}
