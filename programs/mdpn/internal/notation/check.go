package notation

import (
	"slices"
	"strings"

	"glasshouse/programs/internal/source"
)

// check binds names to their productions, and warns of unbalanced pushes and pops.
func (p *parser) check(productions []*Production) {
	named, folded := map[string]*Production{}, map[string]string{}
	for k, production := range productions {
		if first, again := named[production.Text]; again {
			p.faults.Report(production.Place, "%s is already defined on line %d; alternatives are joined with |", production.Text, first.Line)
			continue
		}
		production.Index = k
		named[production.Text], folded[strings.ToLower(production.Text)] = production, production.Text
		for _, push := range p.balance(production.Pattern, nil) {
			p.warnings.Report(push, "this < is unbalanced: no > pops it before %s ends", production.Text)
		}
	}
	for _, use := range p.uses {
		if production, ok := named[use.Text]; ok {
			use.Index = production.Index
		} else if like, ok := folded[strings.ToLower(use.Text)]; ok {
			p.faults.Report(use.Place, "%s is not defined; case matters, and there is a %s", use.Text, like)
		} else {
			p.faults.Report(use.Place, "%s is not defined", use.Text)
		}
	}
}

// balance follows the pushes that are open through a pattern. After alternatives it goes on with the fewest.
func (p *parser) balance(pattern Pattern, open []source.Place) []source.Place {
	switch pattern := pattern.(type) {
	case Push:
		return append(slices.Clip(open[max(len(open)-maxNesting, 0):]), pattern.Place)
	case Pop:
		if len(open) > 0 {
			return open[:len(open)-1]
		}
		p.warnings.Report(pattern.Place, "this > is unbalanced: its production may have pushed nothing for it to pop")
	case Sequence:
		for _, item := range pattern {
			open = p.balance(item, open)
		}
	case Repetition:
		return p.balance(Alternatives{pattern.Body, Sequence{}}, open)
	case Alternatives:
		fewest := p.balance(pattern[0], open)
		for _, choice := range pattern[1:] {
			other := p.balance(choice, open)
			if len(other) < len(fewest) {
				fewest, other = other, fewest
			}
			if len(other) > len(fewest) {
				p.warnings.Report(other[len(other)-1], "this < is unbalanced: it is left open on only some ways through the pattern")
			}
		}
		return fewest
	}
	return open
}
