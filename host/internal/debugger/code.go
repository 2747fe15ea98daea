package debugger

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// This file shows instructions, source cards and symbols.

const mostLines = 100_000

func marker(here bool) string {
	if here {
		return "=>"
	}
	return "  "
}

// nameOf writes an address as a symbol and a distance, if it can.
func nameOf(p Processor, at Address) string {
	symbol, ok := p.Program().nearest(at, Section, Label)
	switch {
	case !ok:
		return ""
	case symbol.Address == at:
		return symbol.Name
	}
	return symbol.Name + "+" + p.Notation().digits(Cell(at-symbol.Address), 1)
}

func cardLine(p *Program, number int, here bool) string {
	return strings.TrimRight(fmt.Sprintf("%s%5d  %v", marker(here), number, p.source.Deck[number-1]), " ")
}

// instructionLines is an instruction, under its source card unless that is the card last shown.
func (d *Debugger) instructionLines(processor int, at Place, lastCard *int, here bool) string {
	p, lines := d.processors[processor], ""
	card := p.Program().cardAt(at)
	if card != 0 && card != *lastCard {
		lines = cardLine(p.Program(), card, false) + "\n"
	}
	*lastCard = card
	instruction := Instruction{Text: "(outside storage)"}
	if at.Address < p.Size() {
		instruction = p.Decode(at)
	}
	line := fmt.Sprintf("%s %s%-8s %-12s  %-26s %s", marker(here), d.prefix(processor), p.Notation().place(at), instruction.Code, instruction.Text, nameOf(p, at.Address))
	return lines + strings.TrimRight(line, " ") + "\n"
}

func (d *Debugger) showInstruction(processor int, at Place, lastCard *int, here bool) {
	d.say("%s", strings.TrimSuffix(d.instructionLines(processor, at, lastCard, here), "\n"))
}

func (d *Debugger) showNext() {
	p := d.processor()
	if at, idle := p.Next(); idle == "" {
		d.showInstruction(d.current, at, new(0), true)
	} else {
		d.say("=> %s %s", p.Name(), idle)
	}
}

func (d *Debugger) disassemble(args *words) (err error) {
	from, w := d.disassembled, args.peek()
	if args.more() {
		from = new(target)
		if *from, err = d.locateCode(args); err != nil {
			return err
		}
	} else if from == nil {
		at, _ := d.processor().Next()
		from = &target{processor: d.current, Place: at}
	}
	count, err := args.lastCount(10, mostLines)
	if err == nil {
		err = d.reach(w, *from, 1)
	}
	if err != nil {
		return err
	}
	p, card := d.processors[from.processor], 0
	next, idle := p.Next()
	for ; count > 0 && from.Address < p.Size() && !d.interrupted.Load(); count-- {
		d.showInstruction(from.processor, from.Place, &card, from.Place == next && idle == "")
		from.Place = p.Decode(from.Place).Next
	}
	d.disassembled = from
	return nil
}

func (d *Debugger) list(args *words) (err error) {
	const usual = 10
	program := d.processor().Program()
	cards := len(program.source.Deck)
	if cards == 0 {
		return word{column: 1}.fault("this program's source is not known")
	}
	at, _ := d.processor().Next()
	here := program.cardAt(at)
	first := cmp.Or(d.listed, max(here-usual/2+1, 1))
	if args.accept("CARD"); args.more() {
		if first, err = d.cardNamed(args.next()); err != nil {
			return err
		}
	}
	count, err := args.lastCount(usual, mostLines)
	if err != nil {
		return err
	}
	if first > cards {
		d.say("the source ends with card %d", cards)
	}
	for d.listed = first; d.listed < first+count && d.listed <= cards; d.listed++ {
		d.say("%s", cardLine(program, d.listed, d.listed == here))
	}
	return nil
}

// cardNamed reads a card's number, or a symbol for its code.
func (d *Debugger) cardNamed(w word) (int, error) {
	program := d.processor().Program()
	if symbol, found, _ := program.lookUp(w.text, 0); found {
		if card := program.cardAt(Place{Address: symbol.Address}); card != 0 {
			return card, nil
		}
	}
	return w.number(len(program.source.Deck))
}

func (d *Debugger) symbols(args *words) error {
	part, p := args.next().text, d.processor()
	if err := args.end(); err != nil {
		return err
	}
	shown := slices.DeleteFunc(slices.Clone(p.Program().symbols), func(s Symbol) bool { return s.Name == "" || !strings.Contains(s.fullName(), part) })
	slices.SortStableFunc(shown, func(a, b Symbol) int { return cmp.Compare(a.fullName(), b.fullName()) })
	for _, s := range slices.CompactFunc(shown, func(a, b Symbol) bool { return a.fullName() == b.fullName() }) {
		address := "(none)" // an argument that has not been passed yet
		if now, err := s.located(); err == nil {
			address = p.Notation().address(now.Address)
		}
		d.say("%-16s %s  %s", s.fullName(), address, s.typeName())
	}
	if len(shown) == 0 {
		d.say("no such symbol is known")
	}
	return nil
}
