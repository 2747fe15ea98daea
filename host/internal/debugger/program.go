package debugger

import (
	"cmp"
	"fmt"
	"iter"
	"maps"
	"slices"
	"strings"

	"glasshouse/punch"
)

// A Program is what is known of the code in a processor's storage. The zero Program knows nothing.
type Program struct {
	source  punch.File
	symbols []Symbol
	// statements has, for each FORTRAN unit, the card of each statement number.
	statements map[string]map[int]int
	cardOf     func(Place) int
	places     iter.Seq[Place] // at which an instruction of the source might begin, in order

	cards map[Place]int // what cardOf has said
	first map[int]Place // of each card
}

// A Kind is what a symbol stands for.
type Kind uint8

// The kinds. Those from Integer on are FORTRAN's variables.
const (
	Number  Kind = iota // not a place in the program
	Label               // a place
	Section             // a place, and the scope of the variables with its name for their Unit
	Field               // storage of no known type
	Integer
	Real
	Complex
	Logical
)

// A Symbol is a name for an address.
type Symbol struct {
	Name    string
	Unit    string
	Address Address
	Size    Address // in cells; of one element, for an array
	Kind    Kind

	follow func() (Address, bool) // for an argument that stays in the caller's storage
}

// located gives an argument the address that it has now.
func (s Symbol) located() (Symbol, error) {
	if s.follow == nil {
		return s, nil
	}
	at, passed := s.follow()
	if !passed {
		return s, fmt.Errorf("%s is an argument that stays in its caller's storage, and %s has not been given it yet", s.Name, s.Unit)
	}
	s.Address = at
	return s, nil
}

func (s Symbol) fullName() string {
	if s.Unit == "" {
		return s.Name
	}
	return s.Unit + "." + s.Name
}

func (p *Program) cardAt(at Place) int {
	card, known := p.cards[at]
	if !known && p.cardOf != nil {
		if card = p.cardOf(at); p.cards == nil {
			p.cards = map[Place]int{}
		}
		p.cards[at] = card
	}
	return card
}

// codeOf finds the first instruction of a card or, if it made none, of the next card that did.
func (p *Program) codeOf(card int) (at Place, found int) {
	if p.first == nil && p.places != nil {
		p.first = map[int]Place{}
		for place := range p.places {
			number := p.cardOf(place)
			if _, seen := p.first[number]; !seen {
				p.first[number] = place
			}
		}
	}
	for ; card <= len(p.source.Deck); card++ {
		if at, ok := p.first[card]; ok {
			return at, card
		}
	}
	return Place{}, 0
}

// nearest is the last place with a name at or before an address, within the section that holds it.
func (p *Program) nearest(at Address, wanted ...Kind) (best Symbol, ok bool) {
	inside := slices.ContainsFunc(p.symbols, func(s Symbol) bool { return s.Kind == Section && at-s.Address < s.Size })
	for _, s := range p.symbols {
		if inside && slices.Contains(wanted, s.Kind) && s.Name != "" && s.Address <= at && (!ok || s.Address >= best.Address) {
			best, ok = s, true
		}
	}
	return best, ok
}

// lookUp prefers the variables of the unit that holds an address. A full stop before a name is ignored.
func (p *Program) lookUp(name string, from Address) (symbol Symbol, found bool, err error) {
	scope, _ := p.nearest(from, Section)
	var matches []string
	ambiguous := false
	for _, s := range p.symbols {
		if s.Name == "" || s.Name != name && "."+s.Name != name && s.fullName() != name {
			continue
		}
		if s.Unit != "" && s.Unit == scope.Name {
			return s, true, nil
		}
		if matches = append(matches, s.fullName()); !found {
			symbol, found = s, true
		} else if symbol.Unit != "" && s.Address != symbol.Address { // a global name, which comes first, hides the rest
			ambiguous = true
		}
	}
	if ambiguous {
		return symbol, true, fmt.Errorf("%s may be %s", name, strings.Join(matches, " or "))
	}
	return symbol, found, nil
}

// cardOfStatement finds a statement number in a unit. With no unit named, it prefers the one that holds an address.
func (p *Program) cardOfStatement(unit string, number int, from Address) (int, error) {
	scope, _ := p.nearest(from, Section)
	if card := p.statements[cmp.Or(unit, scope.Name)][number]; card != 0 {
		return card, nil
	}
	var matches []string
	card := 0
	for _, name := range slices.Sorted(maps.Keys(p.statements)) {
		if found := p.statements[name][number]; found != 0 && unit == "" {
			matches, card = append(matches, fmt.Sprintf("%s.%d", name, number)), found
		}
	}
	switch len(matches) {
	case 0:
		return 0, fmt.Errorf("%s has no FORTRAN statement %d", cmp.Or(unit, "the program"), number)
	case 1:
		return card, nil
	}
	return 0, fmt.Errorf("%d may be %s", number, strings.Join(matches, " or "))
}
