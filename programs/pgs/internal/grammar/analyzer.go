package grammar

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"glasshouse/programs/internal/source"
)

// This file reads the cards of McKeeman's ANALYZER: a production a card, with
// the left part in column 1, or a blank there to repeat the last one.

// A < with a blank after it is a terminal; otherwise it starts a name.
var analyzerWord = regexp.MustCompile(`<[^\s<>=][^<>]*>|\S+`)

var analyzerClasses = map[string]Kind{"IDENTIFIER": Name, "NUMBER": Number, "STRING": String}

func (g *Grammar) readAnalyzer(lines []source.Scanner) {
	g.Analyzer, g.XPL, g.Comments = true, true, []Comment{{"/*", "*/"}}
	for _, line := range lines {
		if !line.Sees("$") && strings.TrimSpace(line.Rest) != "" && !g.readCard(line) {
			return
		}
	}
	// As in ANALYZER, what is never a left part is a terminal, and the goal is what is never in another's right part.
	isLeft := func(s Symbol) bool {
		return slices.ContainsFunc(g.Productions, func(p Production) bool { return p.Left == s })
	}
	used := map[Symbol]bool{}
	for _, p := range g.Productions {
		for j, s := range p.Right {
			class, isClass := analyzerClasses[s.Text]
			switch bare := (Symbol{Nonterminal, s.Text}); {
			case isLeft(bare) && g.bare[s.Text] == (s.Kind == Literal):
				p.Right[j] = bare
			case isClass && s.Kind == Nonterminal:
				p.Right[j] = Symbol{Kind: class}
			}
			used[p.Right[j]] = used[p.Right[j]] || p.Right[j] != p.Left
		}
	}
	if len(g.Productions) > 0 {
		g.Start = g.Productions[max(slices.IndexFunc(g.Productions, func(p Production) bool { return !used[p.Left] }), 0)].Left
	}
}

// readCard gives each production a generator named by its number, as XCOM's SYNTHESIZE was called.
func (g *Grammar) readCard(line source.Scanner) bool {
	const mostGenerators = 255
	for k, span := range analyzerWord.FindAllStringIndex(line.Rest, MaxRightPart+2) {
		word := line
		word.Take(span[0])
		text, at := line.Rest[span[0]:span[1]], word.At
		s := Symbol{Literal, strings.ToUpper(text)}
		if len(text) > 2 && text[0] == '<' && text[len(text)-1] == '>' && text[1] != '=' {
			s = nonterminal(text[1 : len(text)-1])
		}
		switch {
		case k > 0:
		case at.Column == 1:
			g.bare[s.Text] = s.Kind == Literal
			if !g.begin(Symbol{Nonterminal, s.Text}, at) {
				return false
			}
			continue
		case len(g.Productions) == 0:
			g.faults.Report(at, "the first card must have a left part in column 1, or the grammar must use ::=")
			return false
		case !g.begin(g.last().Left, at):
			return false
		}
		g.extend(s, at)
	}
	if len(g.Productions) <= mostGenerators {
		g.last().Generator = fmt.Sprint("P", len(g.Productions))
	}
	return true
}
