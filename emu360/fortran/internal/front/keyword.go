package front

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
