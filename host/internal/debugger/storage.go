package debugger

import (
	"slices"
	"strconv"
	"strings"
)

// This file shows and changes storage.

func load(p Processor, at Address, count int) []Cell {
	cells := make([]Cell, count)
	for k := range cells {
		cells[k] = p.Load(at + Address(k))
	}
	return cells
}

func (d *Debugger) store(w word, t target, cells []Cell) error {
	if err := d.reach(w, t, len(cells)); err != nil {
		return err
	}
	for k, cell := range cells {
		d.processors[t.processor].Store(t.Address+Address(k), cell)
	}
	d.rereadWatches()
	return nil
}

// dump stops at the end of storage, and returns the address after the last shown.
func (d *Debugger) dump(t target, count int) Address {
	p := d.processors[t.processor]
	n, at, end := p.Notation(), t.Address, min(t.Address+Address(count), p.Size())
	perLine := n.Groups * n.CellsInGroup
	for width := len(n.cells(make([]Cell, perLine))); at < end && !d.interrupted.Load(); {
		cells := load(p, at, min(perLine, int(end-at)))
		d.say("%s%s  %-*s  *%s*", d.prefix(t.processor), n.address(at), width, n.cells(cells), n.characters(cells))
		at += Address(len(cells))
	}
	return at
}

func (d *Debugger) display(args *words) (err error) {
	from, w := d.displayed, args.next()
	if w.text != "" || from == nil {
		if w.text == "" {
			w.text = "*"
		}
		from = new(target)
		if *from, err = d.locate(w); err != nil {
			return err
		}
	}
	n := d.processors[from.processor].Notation()
	usual := 4 * n.Groups * n.CellsInGroup
	if from.symbol.Size > 0 && from.symbol.Kind != Section {
		usual = int(from.symbol.Size)
	}
	count, err := args.lastCount(usual, 1<<20)
	if err == nil {
		err = d.reach(w, *from, 1)
	}
	if err == nil {
		d.displayed = &target{processor: from.processor, Place: Place{Address: d.dump(*from, count)}}
	}
	return err
}

func (d *Debugger) alter(args *words) error {
	if _, _, isRegister := d.registerNamed(args.peek()); isRegister {
		return d.set(args)
	}
	w, err := args.required("an address and its new contents")
	if err != nil {
		return err
	}
	t, err := d.locateCells(w)
	if err != nil {
		return err
	}
	var cells []Cell
	for cells == nil || args.more() {
		data, err := args.required("the new contents")
		if err != nil {
			return err
		}
		more, err := parseData(d.processors[t.processor], data)
		if err != nil {
			return err
		}
		cells = append(cells, more...)
	}
	if err := d.store(w, t, cells); err != nil {
		return err
	}
	d.dump(t, len(cells))
	return nil
}

// parseData reads text, a string of bytes, or the value of one word.
func parseData(p Processor, w word) (cells []Cell, err error) {
	n := p.Notation()
	if text, quoted := w.quoted(); quoted && text != "" {
		if cells, err = n.Encode(text); err != nil {
			return nil, w.fault("%v", err)
		}
		return cells, nil
	}
	if n.CellBits != 8 {
		value, err := parseValue(p, w, n.CellBits)
		return []Cell{value}, err
	}
	digits := strings.TrimPrefix(w.text, "0X")
	if inner, marked := strings.CutPrefix(digits, "X'"); marked {
		digits = strings.TrimSuffix(inner, "'")
	}
	for pair := range slices.Chunk([]byte(digits), 2) {
		value, err := strconv.ParseUint(string(pair), 16, 8)
		if err != nil || len(pair) != 2 {
			return nil, w.fault("%s is neither pairs of hexadecimal digits nor 'TEXT'", w.text)
		}
		cells = append(cells, Cell(value))
	}
	return cells, nil
}

func parseValue(p Processor, w word, bits int) (Cell, error) {
	number, _, err := evaluate(p, w)
	if err != nil {
		return 0, err
	}
	value, fits := p.Notation().fit(number, bits)
	if !fits || number < 0 && bits < 64 && !strings.Contains(w.text, "-") {
		return 0, w.fault("%s does not fit in %d bits", w.text, bits)
	}
	return value, nil
}
