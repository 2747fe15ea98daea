package debugger

import (
	"fmt"
	"slices"
	"strings"
)

// This file shows and changes registers.

func (d *Debugger) registerNamed(w word) (processor, register int, ok bool) {
	processor, w, err := d.qualified(w)
	if err != nil {
		return 0, 0, false
	}
	register = slices.IndexFunc(d.processors[processor].Registers(), func(r Register) bool { return r.Name == w.text })
	return processor, register, register >= 0
}

func (d *Debugger) showRegister(processor, register int) {
	p := d.processors[processor]
	r := p.Registers()[register]
	meaning := fmt.Sprintf("%d.", p.Notation().signed(r.Get(), r.Bits))
	if r.Meaning != nil {
		meaning = r.Meaning(r.Get())
	}
	d.say("%s%s = %s  %s", d.prefix(processor), r.Name, p.Notation().digits(r.Get(), r.Bits), meaning)
}

func (d *Debugger) registers(args *words) error {
	if !args.more() {
		d.showRegisters()
	}
	for args.more() {
		w := args.next()
		processor, register, ok := d.registerNamed(w)
		if !ok {
			return w.fault("there is no register %s", w.text)
		}
		d.showRegister(processor, register)
	}
	return nil
}

// showRegisters gives the meaning of a register that has a row to itself.
func (d *Debugger) showRegisters() {
	p, rows := d.processor(), map[int][]Register{}
	for _, r := range p.Registers() {
		rows[r.Row] = append(rows[r.Row], r)
	}
	for row := 1; rows[row] != nil; row++ {
		var parts []string
		for _, r := range rows[row] {
			if parts = append(parts, fmt.Sprintf("%-3s %s", r.Name, p.Notation().digits(r.Get(), r.Bits))); len(rows[row]) == 1 && r.Meaning != nil {
				parts = append(parts, r.Meaning(r.Get()))
			}
		}
		d.say("%s", strings.Join(parts, "   "))
	}
}

func (d *Debugger) set(args *words) error {
	name, err := args.required("a register or a variable")
	if err != nil {
		return err
	}
	processor, register, isRegister := d.registerNamed(name)
	if !isRegister {
		return d.setVariable(name, args)
	}
	w, err := args.required("a value")
	if err != nil {
		return err
	}
	r := d.processors[processor].Registers()[register]
	for r.Bits == 64 && args.more() { // a doubleword is often written as two words
		w.text += args.next().text
	}
	value, err := parseValue(d.processors[processor], w, r.Bits)
	if err == nil {
		err = args.end()
	}
	if err != nil {
		return err
	}
	if err := r.Set(value); err != nil {
		return name.fault("%v", err)
	}
	d.rereadWatches()
	d.showRegister(processor, register)
	return nil
}
