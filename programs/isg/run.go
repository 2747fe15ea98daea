package isg

import (
	"glasshouse/programs/internal/parse"
	"glasshouse/programs/isg/internal/listing"
	"glasshouse/punch"
)

// Options say how [Grammar.Run] works and what it prints.
type Options struct {
	Limits     Limits
	Derivation bool             // print each rule as it fires
	Print      func(punch.Line) // receives the listing, if it is not nil
}

// A Round is the result of one parse.
type Round struct {
	// Accepted says that there is an instance of the starting symbol.
	Accepted  bool       `json:"accepted"`
	Instances []Instance `json:"instances"`
	Unused    []Instance `json:"unused"`
	Fired     int        `json:"rules_fired"` // in all rounds so far
	// Derivation has this round's steps, if they were asked for.
	Derivation []string `json:"derivation,omitempty"`
}

// Run parses a file of tokens, at each word "parse" and at its end. It is an error,
// after the listing, if the last round has no instance of the starting symbol.
func (g *Grammar) Run(file, text string, options Options) ([]Round, error) {
	var edits []edit
	if fault := parse.Try(func() { edits = g.readEdits(newCursor(file, text)) }); fault != nil {
		return nil, fault
	}
	var (
		rounds []Round
		steps  []string
		paper  = listing.Listing{Print: options.Print}
		p      = g.NewParser(options.Limits)
	)
	if options.Derivation {
		p.Trace = func(e Event) {
			if e.Change == Derived {
				steps = append(steps, e.String())
			}
		}
	}
	for _, e := range edits {
		var err error
		switch e.verb {
		case parseTokens:
			if err := p.Parse(); err != nil {
				return rounds, err
			}
			round := p.round()
			round.Derivation, steps = steps, nil
			rounds = append(rounds, round)
			g.print(&paper, len(rounds), round)
		case deleteToken:
			err = p.Delete(e.token.Class, e.token.Indices...)
		case addToken:
			err = p.Add(e.token.Class, e.token.Indices...)
		}
		if err != nil {
			return rounds, e.at.Fault("%v", err)
		}
	}
	if !rounds[len(rounds)-1].Accepted {
		return rounds, edits[len(edits)-1].at.Fault("the tokens up to here make no %s", g.start.name)
	}
	return rounds, nil
}

func (p *Parser) round() Round {
	r := Round{Accepted: len(p.facts[p.grammar.start.number]) > 0, Instances: []Instance{}, Unused: p.Unused(), Fired: p.Fired()}
	for _, c := range p.grammar.classes {
		if !c.terminal {
			r.Instances = append(r.Instances, p.list(c, nil)...)
		}
	}
	return r
}

func (g *Grammar) print(paper *listing.Listing, number int, r Round) {
	if number > 1 {
		paper.Space()
	}
	paper.Printf("parse %d", number)
	if r.Derivation != nil {
		paper.Printf("derivation:")
	}
	for _, step := range r.Derivation {
		paper.Printf("%s", step)
	}
	paper.Printf("unused tokens:")
	for _, token := range r.Unused {
		paper.Printf("not used: %v", token)
	}
	paper.Printf("all maximal instances are:")
	for _, instance := range r.Instances {
		paper.Printf("%v", instance)
	}
	if !r.Accepted {
		paper.Printf("there is no %s", g.start.name)
	}
	paper.Printf("number of rules fired %d", r.Fired)
}
