package pdl

import (
	"cmp"
	"fmt"

	"glasshouse/punch"
)

const (
	incorrect = "EXPRESSION INCORRECT"
	exceeds   = "EXPRESSION EXCEEDS ONE CARD"
)

// Run runs the Go version of the program on a deck. After a faulty picture it
// goes on to the next. If printLine is not nil, it receives the listing.
// Time and memory are in proportion to the cards and primitives.
func (p Program) Run(deck punch.Deck, limits Limits, printLine func(punch.Line)) []Picture {
	limits.Primitives = cmp.Or(limits.Primitives, DefaultPrimitives)
	limits.DeckPrimitives = cmp.Or(limits.DeckPrimitives, DefaultDeckPrimitives)
	r := &run{program: p, limits: limits, printer: printer{print: printLine}}
	r.title(p)
	var last *card
	for k := range deck {
		if deck[k] == (punch.Card{}) {
			continue
		}
		c := readCard(k+1, &deck[k])
		if last != nil && last.ending == deckEnds {
			r.warn(Message{"CARDS AFTER $$$ ARE NOT READ", c.number, 1, "THIS IS THE FIRST OF THEM"})
			break
		}
		if r.startsPicture(c, last) {
			r.begin(c)
		}
		r.take(c)
		last = c
	}
	switch {
	case last == nil:
		r.begin(&card{})
		r.fail(Message{"NO EXPRESSION IN THE DECK", 1, 1, "THERE ARE NO CARDS, OR ONLY BLANK ONES"})
	case last.ending != deckEnds && r.picture().Errors == nil:
		r.fail(Message{exceeds, last.number, last.dollarColumn, "THE DECK ENDS HERE, WITHOUT $$$"})
	}
	return r.pictures
}

type run struct {
	printer
	program  Program
	limits   Limits
	pictures []Picture
	expanded int // primitives in the pictures that are done

	// The picture in hand.
	main       *card
	root       term
	primitives int
	open       map[string]*uses
}

// uses are the places where a name stands that no card has replaced yet.
type uses struct {
	nodes        []*node
	occurrences  int // in the total expression
	longestLabel int
}

func (r *run) picture() *Picture { return &r.pictures[len(r.pictures)-1] }

// startsPicture has to guess after a card that does not say what follows it.
func (r *run) startsPicture(c, last *card) bool {
	if last != nil && last.ending == unended {
		return c.name != "" && !r.main.uses(c.name) && !last.uses(c.name)
	}
	return last == nil || last.ending != subpictureFollows
}

// begin makes a picture of one primitive, for its main card to replace.
func (r *run) begin(main *card) {
	r.pictures = append(r.pictures, Picture{Name: main.name})
	r.main, r.root, r.primitives = main, term{node: &node{}}, 1
	r.open = map[string]*uses{main.name: {nodes: []*node{r.root.node}, occurrences: 1}}
	r.heading(len(r.pictures), main.name)
}

func (r *run) fail(m Message) {
	r.picture().Errors = append(r.picture().Errors, m)
	r.message(errorMark, m)
}

func (r *run) warn(m Message) {
	r.picture().Warnings = append(r.picture().Warnings, m)
	r.message(warningMark, m)
}

func (r *run) failSyntax(p *parser, err *syntaxError) {
	r.fail(Message{incorrect, p.card.number, err.column, err.reason})
	r.dump(p)
}

func (r *run) take(c *card) {
	if r.picture().Errors != nil {
		r.echo("SKIPPED", c)
		return
	}
	r.echo("CARD", c)
	if c.name == "" {
		reason := fmt.Sprintf("THE CARD THAT BEGINS '%-2s' NEEDS A NAME OF AT MOST FOUR CHARACTERS, AND THEN =", c.firstTwo())
		r.fail(Message{incorrect, c.number, c.columns[0], reason})
		return
	}
	if c.ending >= unended {
		r.fail(Message{exceeds, c.number, c.dollarColumn, "A CARD MUST END IN $ AND A LETTER, $$ AND A LETTER, OR $$$"})
		return
	}
	p := &parser{card: c}
	expression, err := p.parse()
	if err != nil {
		r.failSyntax(p, err)
		return
	}
	if r.program == Standard {
		r.tagged("STANDARD FORM", c.name+"="+standardForm(expression))
	}
	if r.substitute(p, expression) && c.ending != subpictureFollows {
		r.finish()
	}
}

// substitute replaces every use of the card's name. It only counts what the picture grows to.
func (r *run) substitute(p *parser, expression term) bool {
	c := p.card
	refuse := func(text, reason string) bool {
		r.fail(Message{text, c.number, c.columns[0], reason})
		return false
	}
	replaced := r.open[c.name]
	if replaced == nil {
		return refuse("NO MATCHING CHARACTER FOUND TO "+c.name, "THE PICTURE DOES NOT USE THIS NAME")
	}
	if primitive := firstToOverflow(p.primitives, replaced.longestLabel); primitive != nil {
		r.failSyntax(p, &syntaxError{primitive.column, labelTooLong})
		return false
	}
	r.primitives += replaced.occurrences * (len(p.primitives) - 1)
	if r.primitives > r.limits.Primitives {
		return refuse(fmt.Sprintf("MORE THAN %d PRIMITIVES", r.limits.Primitives), fmt.Sprint("THIS CARD WOULD MAKE ", r.primitives))
	}
	if all := r.expanded + r.primitives; all > r.limits.DeckPrimitives {
		return refuse(fmt.Sprintf("MORE THAN %d PRIMITIVES IN THE DECK", r.limits.DeckPrimitives), fmt.Sprint("THIS CARD WOULD MAKE ", all))
	}
	delete(r.open, c.name)
	for _, n := range replaced.nodes {
		n.replacement = &expression
	}
	for _, n := range p.primitives {
		u := r.open[n.name]
		if u == nil {
			u = &uses{}
			r.open[n.name] = u
		}
		*u = uses{append(u.nodes, n), u.occurrences + replaced.occurrences, max(u.longestLabel, len(n.label)+replaced.longestLabel)}
	}
	return true
}

func (r *run) finish() {
	r.expanded += r.primitives
	g := &graph{primitives: make([]occurrence, 0, r.primitives), vertices: make(partition, 0, 2*r.primitives)}
	g.concatenate(r.root)
	if fault := g.findTwins(); fault != nil {
		r.fail(*fault)
		return
	}
	picture := r.picture()
	if r.program == Standard {
		picture.Standard = standardForm(r.root)
		r.tagged(totalTag, picture.Name+"="+picture.Standard)
		return
	}
	if warning := g.contract(); warning != nil {
		r.warn(*warning)
	}
	vertices, edges, matrix := g.edges()
	if limit := r.limits.Vertices; limit > 0 && vertices > limit {
		r.fail(Message{fmt.Sprintf("MORE THAN %d VERTICES", limit), r.main.number, 1, fmt.Sprint("THE PICTURE HAS ", vertices)})
		return
	}
	picture.Vertices, picture.Edges = vertices, edges
	r.primitiveTable(g.primitives, edges)
	r.matrix(vertices, edges, matrix)
}
