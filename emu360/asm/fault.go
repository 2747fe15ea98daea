package asm

import (
	"fmt"
	"strings"

	"glasshouse/punch"
)

// A fault abandons its statement by a panic with a *punch.Error, which catch stops.

const (
	warningPrefix = "warning: "
	maxWarnings   = 1000
)

// catch runs a step, and returns the fault that abandons it.
func catch(step func()) (fault *punch.Error) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case *punch.Error:
			fault = cause
		default:
			panic(cause)
		}
	}()
	step()
	return nil
}

// attempt runs a step of a pass on a statement.
func (a *assembler) attempt(s *statement, step func(*statement)) {
	a.current = s
	if fault := catch(func() { step(s) }); fault != nil && a.final {
		a.report(s, fault)
	}
}

func (a *assembler) report(s *statement, fault *punch.Error) {
	s.cite(fault)
	a.record(&a.errors, s, fault)
}

func (a *assembler) warn(s *statement, warning *punch.Error) {
	s.cite(warning)
	if warning.Message = warningPrefix + warning.Message; len(a.warnings) < maxWarnings {
		a.record(&a.warnings, s, warning)
	}
}

// record lists a fault with its statement, and adds it to a list unless a loop has done so already.
func (a *assembler) record(list *punch.Errors, s *statement, fault *punch.Error) {
	fault.File = a.file.Name
	if s.faults = append(s.faults, fault); !a.recorded[*fault] {
		a.recorded[*fault], *list = true, append(*list, fault)
	}
}

func faultAt(at character, format string, args ...any) *punch.Error {
	return &punch.Error{Card: int(at.card), Column: int(at.column), Message: fmt.Sprintf(format, args...)}
}

// inRange gives back a number that lies within its bounds.
func inRange(at character, what string, n, low, high int32) int32 {
	if n < low || n > high {
		panic(faultAt(at, "%s must be %d to %d, not %d", what, low, high, n))
	}
	return n
}

// cite moves a fault that is not in the user's own cards to the card that brought it in, and says how it came.
func (s *statement) cite(fault *punch.Error) {
	var via []string
	if s.call != nil {
		via = append(via, "macro "+s.call.name)
	}
	switch member := s.line.member; {
	case member != "" && s.call == nil:
		via = append(via, fmt.Sprintf("record %d of %s", s.line.number, member))
	case member == "" && s.call != nil:
		via = append(via, fmt.Sprintf("card %d", s.line.number))
	}
	if via == nil && !s.rewritten {
		return
	}
	fault.Card = s.firstCard
	if via != nil {
		fault.Column = int(s.place().column)
	}
	how := strings.Join(via, ", ")
	if s.mnemonic != "MNOTE" && s.mnemonic != "" {
		made := strings.TrimSpace(fmt.Sprintf("%s %s %.60s", s.name, s.operation, s.operands))
		how = strings.TrimPrefix(how+": "+made, ": ")
	}
	if how != "" {
		fault.Message += " (" + how + ")"
	}
}
