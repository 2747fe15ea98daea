package front

import (
	"glasshouse/emu360/fortran/internal/ir"
)

type unitKind uint8

const (
	mainProgram unitKind = iota
	subroutine
	function
	blockData
)

// A parser analyses one program unit.
type parser struct {
	*compilation
	scanner
	unit *ir.Unit
	kind unitKind

	symbols   map[string]*symbol
	ordered   []*symbol
	implicit  map[rune]ir.Type
	temps     temporaries
	expansion int // see maxExpansion

	commons      []*common
	equivalences [][]association
	initialisers []func() // DATA waits until storage is laid out
	definitions  []func() // and DEFINE FILE until all is declared
	namelists    map[string][]*symbol

	labels map[int]*label
	loops  []loop

	executing bool // the first executable statement has come
	keywordAt ir.Position
}

func newParser(c *compilation) *parser {
	return &parser{
		compilation: c,
		unit:        &ir.Unit{Near: &ir.Block{}, Far: &ir.Block{}},
		symbols:     map[string]*symbol{},
		implicit:    map[rune]ir.Type{},
		labels:      map[int]*label{},
		namelists:   map[string][]*symbol{},
	}
}

func (p *parser) emit(steps ...ir.Stmt) { p.unit.Body = append(p.unit.Body, steps...) }

func (p *parser) parseUnit(statements []*statement) *ir.Unit {
	first, last := statements[0], statements[len(statements)-1]
	p.unit.FirstCard, p.unit.LastCard = first.firstCard, last.lastCard
	p.scanner = newScanner(first)
	headed := true
	p.attempt(func() { headed = p.heading() })
	if headed {
		statements = statements[1:]
	}
	for _, s := range statements {
		p.parseStatement(s)
	}
	if !last.isEnd() {
		p.report(faultAt(ir.Position{Card: last.lastCard}, "the deck ends without an END card"))
	}
	p.checkLabels()
	p.defineFiles()
	p.finishEntries()
	p.layOutStorage()
	return p.unit
}

func (p *parser) parseStatement(s *statement) {
	p.scanner = newScanner(s)
	p.temps.release()
	steps := len(p.unit.Body)
	p.emit(&ir.Card{Number: s.firstCard})
	own := p.defineLabel(s)
	p.approachLoopEnds(own, s)
	p.attempt(func() {
		switch {
		case s.broken || p.atEnd() && own == nil:
		case s.isEnd():
			p.endUnit()
		case p.isAssignment() && p.isStatementFunction():
			p.statementFunction()
		case !p.isAssignment() && p.accept("FORMAT("):
			p.format(own)
		case !p.isAssignment() && p.dispatch(specifications):
		default:
			p.executable()
		}
		if !s.broken {
			p.expectEnd()
		}
	})
	p.closeLoops(own, s)
	if len(p.unit.Body) == steps+1 {
		p.unit.Body = p.unit.Body[:steps]
	}
}

// A keyword starts a kind of statement.
type keyword struct {
	word  string
	parse func(*parser)
}

func (p *parser) dispatch(keywords []keyword) bool {
	for _, k := range keywords {
		start := p.next
		if p.accept(k.word) {
			p.keywordAt = p.text[start].Position
			k.parse(p)
			return true
		}
	}
	return false
}

func later(word, what string) keyword {
	return keyword{word, func(p *parser) { panic(fortran77(p.keywordAt, what)) }}
}

func earlier(word, what, instead string) keyword {
	return refused(word, what+" is FORTRAN II; FORTRAN IV has "+instead)
}

func foreign(word string) keyword {
	return refused(word, word+" belongs to other makers' compilers, not to IBM's FORTRAN IV")
}

func refused(word, why string) keyword {
	return keyword{word, func(p *parser) { panic(faultAt(p.keywordAt, "%s", why)) }}
}

const unended = "a new program unit starts here, but the one before has no END card"

var specifications, executables []keyword

func init() {
	specifications = []keyword{
		{"DIMENSION", (*parser).dimension},
		{"COMMON", (*parser).common},
		{"EQUIVALENCE", (*parser).equivalence},
		{"EXTERNAL", (*parser).external},
		{"IMPLICIT", (*parser).implicitTypes},
		{"DATA", (*parser).data},
		{"ENTRY", (*parser).entry},
		{"NAMELIST", (*parser).namelist},
		{"DEFINEFILE", (*parser).defineFile},
		refused("SUBROUTINE", unended), refused("FUNCTION", unended), refused("BLOCKDATA", unended), refused("PROGRAM", unended),
		later("CHARACTER", "CHARACTER"), later("PARAMETER", "PARAMETER"), later("SAVE", "SAVE"), later("INTRINSIC", "INTRINSIC"),
	}
	for _, t := range typeNames {
		specifications = append(specifications, keyword{t.word, func(p *parser) { p.typeStatement(t.standard) }})
	}
	executables = []keyword{
		earlier("READINPUTTAPE", "READ INPUT TAPE", "READ (unit, format)"), earlier("WRITEOUTPUTTAPE", "WRITE OUTPUT TAPE", "WRITE (unit, format)"),
		earlier("WRITETAPE", "WRITE TAPE", "WRITE (unit)"), earlier("SENSELIGHT", "SENSE LIGHT", "CALL SLITE"),
		earlier("IFACCUMULATOR", "this IF", "CALL OVERFL"), earlier("IFQUOTIENT", "this IF", "CALL OVERFL"), earlier("IFDIVIDE", "this IF", "CALL DVCHK"),
		foreign("TYPE"), foreign("ACCEPT"), foreign("ENCODE"), foreign("DECODE"),
		{"IF(", (*parser).ifStatement},
		{"GOTO", (*parser).goTo},
		{"ASSIGN", (*parser).assignLabel},
		{"CONTINUE", func(*parser) {}},
		{"CALL", (*parser).callStatement},
		{"RETURN", (*parser).returnStatement},
		{"STOP", func(p *parser) { p.tellOperator("STOP#") }},
		{"PAUSE", func(p *parser) { p.tellOperator("PAUSE#") }},
		{"READ", (*parser).read},
		{"WRITE", (*parser).write},
		{"PRINT", func(p *parser) { p.shortTransfer(output, printerUnit) }},
		{"PUNCH", func(p *parser) { p.shortTransfer(output, punchUnit) }},
		{"DO", (*parser).doStatement},
		positioning("REWIND", "REWIND#"), positioning("BACKSPACE", "BACKSP#"), positioning("ENDFILE", "ENDFIL#"),
		{"FIND(", (*parser).find},
		later("ELSE", "ELSE"), later("ENDIF", "END IF"), refused("ENDDO", "END DO is later than FORTRAN 77; a DO needs a statement number"),
		refused("DEBUG", "the debug facility of level G is not provided"),
		later("OPEN(", "OPEN"), later("CLOSE(", "CLOSE"), later("INQUIRE(", "INQUIRE"),
	}
}

func (p *parser) executable() {
	if p.kind == blockData {
		panic(faultAt(p.position(), "BLOCK DATA may hold only declarations and DATA"))
	}
	p.executing = true
	if p.isAssignment() {
		p.assignment()
	} else if !p.dispatch(executables) {
		panic(p.unrecognised())
	}
}

// unrecognised looks for the likeliest reason why a statement is none that is known.
func (p *parser) unrecognised() error {
	var open []ir.Position
	for _, c := range p.text[p.next:] {
		switch {
		case c.rune == '(':
			open = append(open, c.Position)
		case c.rune == ')' && len(open) == 0:
			return faultAt(c.Position, "this parenthesis closes nothing")
		case c.rune == ')':
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		return faultAt(open[0], "this parenthesis is never closed")
	}
	if p.atEnd() {
		return p.expected("a statement")
	}
	return faultAt(p.position(), "this is not a FORTRAN IV statement")
}

func (p *parser) assignment() {
	targetAt, target := p.position(), p.variable()
	if p.countsLoop(target) {
		p.warn(targetAt, "%s is the variable of a DO around this statement, which goes on from the new value", target.Symbol.Name)
	}
	p.expect("=")
	at := p.position()
	p.emitAssignments(p.assign(target, p.expression(), at))
}

func (p *parser) emitAssignments(steps []*ir.Assign) {
	for _, step := range steps {
		p.emit(step)
	}
}
