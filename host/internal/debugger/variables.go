package debugger

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// This file shows and changes values in decimal.

func (d *Debugger) setVariable(name word, args *words) error {
	t, err := d.locateCells(name)
	if err != nil {
		return err
	}
	if t.symbol.Kind < Integer {
		return name.fault("%s is neither a register nor a FORTRAN variable; 'alter' changes storage", name.text)
	}
	w, err := args.required("a value")
	if err != nil {
		return err
	}
	bytes, err := t.symbol.Kind.parse(w.text, int(t.symbol.Size))
	if err != nil {
		return w.fault("%v", err)
	}
	if err := args.end(); err != nil {
		return err
	}
	if err := d.store(name, t, bytes); err != nil {
		return err
	}
	d.say("%s = %s", name.text, t.symbol.Kind.format(bytes))
	return nil
}

func (d *Debugger) print(args *words) error {
	w, err := args.required("a name or a value")
	if err != nil {
		return err
	}
	if processor, register, ok := d.registerNamed(w); ok {
		if err = args.end(); err == nil {
			d.showRegister(processor, register)
		}
		return err
	}
	processor, expression, err := d.qualified(w)
	if err != nil {
		return err
	}
	p := d.processors[processor]
	value, symbol, err := evaluate(p, expression)
	if err != nil {
		return err
	}
	if symbol.Kind != Number && symbol.Kind != Section {
		return d.printStorage(w, target{processor: processor, Place: Place{Address: symbol.Address}, symbol: symbol}, args)
	}
	if err = args.end(); err == nil {
		d.say("%s = %s  %d.", w.text, strings.ToUpper(strconv.FormatInt(value, p.Notation().Radix)), value)
	}
	return err
}

func (d *Debugger) printStorage(w word, t target, args *words) error {
	p, size := d.processors[t.processor], max(int(t.symbol.Size), 1)
	count, err := args.lastCount(1, mostLines)
	if err == nil {
		err = d.reach(w, t, count*size)
	}
	if err != nil {
		return err
	}
	var values []string
	for k := range count {
		values = append(values, describeCells(p.Notation(), t.symbol.Kind, load(p, t.Address+Address(k*size), size)))
	}
	lead := w.text + " ="
	for line := range slices.Chunk(values, max(72/(len(values[0])+8), 1)) {
		d.say("%s %s", lead, strings.Join(line, ", "))
		lead = strings.Repeat(" ", len(lead))
	}
	return nil
}

// describeCells shows storage of no known type in every way that suits its size.
func describeCells(n *Notation, kind Kind, cells []Cell) string {
	if kind >= Integer {
		return kind.format(cells)
	}
	text := n.cells(cells)
	if n.CellBits != 8 {
		text += fmt.Sprintf("  %d.", n.signed(cells[0], n.CellBits))
	} else if len(cells) <= 4 {
		text += "  " + Integer.format(cells) + "."
	}
	return text + "  *" + n.characters(cells) + "*"
}
