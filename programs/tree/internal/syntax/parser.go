package syntax

import (
	"strconv"

	"glasshouse/programs/internal/parse"
	"glasshouse/programs/internal/source"
)

type parser struct {
	*parse.Cursor
	outline
	faults source.Faults

	scope   *scope
	uses    []use
	groups  []group
	closing string // the label of an END that has yet to close its own group

	main        *Name // OPTIONS(MAIN), or else the first procedure that could be
	mainIsNamed bool
}

// Parse reads a program. Its faults are [punch.Errors].
func Parse(file, text string) (*Procedure, error) {
	program := &Procedure{}
	p := &parser{
		Cursor:  parse.NewCursor(parse.NewLexer(file, text, lex), maxNesting),
		outline: outlineOf(parse.NewLexer(file, text, lex)), scope: &scope{procedure: program},
	}
	if p.AtEnd() {
		p.faults.Report(p.Peek().At, "the program has no statements")
	}
	for p.more() {
		p.recovering(p.statement)
	}
	if p.main != nil && (len(program.Code) == 0 || p.mainIsNamed && !p.calls(p.main.Name)) {
		p.emit(p.main.at, &Call{Procedure: p.main})
	}
	if p.faults.Sound() { // or a statement that was skipped would bring more
		p.bind(program)
	}
	if err := p.faults.Err(); err != nil {
		return nil, err
	}
	return program, nil
}

func (p *parser) more() bool { return !p.AtEnd() && !p.faults.Full() }

// recovering goes on after the next semicolon if read fails. If that statement opens a group, the group is read too, so that its END is no fault.
func (p *parser) recovering(read func()) {
	fault := p.Attempt(read)
	if fault == nil {
		return
	}
	p.faults.Add(fault)
	for !p.AtEnd() && !p.Accept(";") {
		p.Take()
	}
	if p.more() && p.openers[p.Last().At] {
		p.body(group{})
	}
}

func (p *parser) integer(what string) int64 {
	t := p.Need(parse.Number, what)
	n, err := strconv.ParseInt(t.Text, 10, 64)
	if err != nil {
		parse.Fail(t.At, "%v is not an integer of 64 bits", t)
	}
	return n
}

func (p *parser) emit(at source.Place, s Statement) {
	p.scope.procedure.Code = append(p.scope.procedure.Code, Step{at, s})
}

// place makes a label stand for the next statement.
func (p *parser) place(l *Label) *Label {
	l.Step = len(p.scope.procedure.Code)
	return l
}
