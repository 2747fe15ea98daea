package debugger

import (
	"slices"
	"strings"
)

// This file gives words their values.

// A target is an address in a processor's storage.
type target struct {
	processor int
	Place
	symbol Symbol // if the word was only a symbol, or an element of one
	name   string
}

func registerOf(p Processor, name string) (Register, bool) {
	registers := p.Registers()
	if k := slices.IndexFunc(registers, func(r Register) bool { return r.Name == name }); k >= 0 {
		return registers[k], true
	}
	return Register{}, false
}

func (d *Debugger) processorNamed(w word) (int, error) {
	var names []string
	for k, p := range d.processors {
		if names = append(names, p.Name()); p.Name() == w.text {
			return k, nil
		}
	}
	return 0, w.fault("there is no processor %s; this machine has %s", w.text, strings.Join(names, ", "))
}

// qualified takes a processor's name and a colon off the front of a word.
func (d *Debugger) qualified(w word) (processor int, rest word, err error) {
	name, text, has := strings.Cut(w.text, ":")
	if !has {
		return d.current, w, nil
	}
	processor, err = d.processorNamed(word{name, w.column})
	return processor, word{text, w.column + len(name) + 1}, err
}

// evaluate adds and subtracts terms. The symbol is that of a lone term.
func evaluate(p Processor, w word) (sum int64, symbol Symbol, err error) {
	for start := 0; ; {
		sign, from := int64(1), start
		if strings.HasPrefix(w.text[start:], "-") {
			sign, from = -1, start+1
		} else if strings.HasPrefix(w.text[start:], "+") {
			from++
		}
		end := len(w.text)
		if k := strings.IndexAny(w.text[from:], "+-"); k >= 0 {
			end = from + k
		}
		var value int64
		if value, symbol, err = evaluateTerm(p, word{w.text[from:end], w.column + from}); err != nil {
			return 0, Symbol{}, err
		}
		if sum += sign * value; from > 0 {
			symbol = Symbol{}
		}
		if start = end; end == len(w.text) {
			return sum, symbol, nil
		}
	}
}

func evaluateTerm(p Processor, w word) (int64, Symbol, error) {
	here, _ := p.Next()
	number, isNumber := p.Notation().parseNumber(w.text)
	switch register, isRegister := registerOf(p, w.text); {
	case w.text == "":
		return 0, Symbol{}, w.fault("a number or a name must follow")
	case w.text == "*":
		return int64(here.Address), Symbol{}, nil
	case isRegister && !isNumber: // F0 and CC are numbers here
		return int64(register.Get()), Symbol{}, nil
	}
	name, subscript, subscripted := strings.Cut(w.text, "(")
	symbol, found, err := p.Program().lookUp(name, here.Address)
	if err == nil {
		symbol, err = symbol.located()
	}
	switch {
	case err != nil:
		return 0, symbol, w.fault("%v", err)
	case !found && isNumber:
		return number, symbol, nil
	case !found:
		return 0, symbol, w.fault("%s is not a symbol, a register or %s number", w.text, p.Notation().radixName())
	case subscripted:
		digits, closed := strings.CutSuffix(subscript, ")")
		element, err := word{digits, w.column}.number(1 << 20)
		if err != nil || !closed {
			return 0, symbol, w.fault("an element is named by one decimal subscript, counting in the order of storage from %s(1)", name)
		}
		symbol.Address += Address(element-1) * max(symbol.Size, 1)
	}
	return int64(symbol.Address), symbol, nil
}

// locate reads an address.
func (d *Debugger) locate(w word) (t target, err error) {
	t.name = w.text
	if t.processor, w, err = d.qualified(w); err != nil {
		return t, err
	}
	p := d.processors[t.processor]
	notation := p.Notation()
	if text, parcel, has := strings.Cut(w.text, "/"); has {
		if w.text = text; notation.CellBits != 60 || len(parcel) != 1 || parcel < "0" || parcel > "3" {
			return t, w.fault("only a central word has parcels, /0 to /3")
		}
		t.Parcel = int(parcel[0] - '0')
	} else if w.text == "*" {
		here, _ := p.Next()
		t.Parcel = here.Parcel
	}
	value, symbol, err := evaluate(p, w)
	if err != nil {
		return t, err
	}
	if _, isNumber := notation.parseNumber(w.text); !isNumber && value > 0 {
		value &= int64(ones(notation.AddressBits)) // a register's other bits are no part of an address
	}
	if value < 0 || value > int64(ones(notation.AddressBits)) {
		return t, w.fault("%s is not an address", w.text)
	}
	t.Address, t.symbol = Address(value), symbol
	return t, nil
}

// locateCells is locate for storage that is to be used now.
func (d *Debugger) locateCells(w word) (target, error) {
	t, err := d.locate(w)
	if err != nil {
		return t, err
	}
	return t, d.reach(w, t, 1)
}

func (d *Debugger) reach(w word, t target, cells int) error {
	p := d.processors[t.processor]
	if int(t.Address)+cells <= int(p.Size()) {
		return nil
	}
	if p.Size() == 0 {
		return w.fault("%s has no storage yet", p.Name())
	}
	return w.fault("%s is outside storage, which ends at %s", p.Notation().address(max(t.Address, p.Size())), p.Notation().address(p.Size()-1))
}

// locateCode reads an address, or CARD or STATEMENT and a number.
func (d *Debugger) locateCode(args *words) (target, error) {
	w, err := args.required("an address, a symbol, or CARD and a number,")
	if err != nil {
		return target{}, err
	}
	if w.text != "CARD" && w.text != "LINE" && w.text != "STATEMENT" || !args.more() {
		t, err := d.locate(w)
		if err == nil && d.processors[t.processor].Notation().CellBits == 8 && t.Address%2 != 0 {
			err = w.fault("no instruction begins at an odd address")
		}
		return t, err
	}
	program := d.processor().Program()
	if len(program.source.Deck) == 0 {
		return target{}, w.fault("this program's source is not known")
	}
	var card int
	if w.text == "STATEMENT" {
		w = args.next()
		card, err = d.statementNamed(w)
	} else {
		w = args.next()
		card, err = w.number(len(program.source.Deck))
	}
	if err != nil {
		return target{}, err
	}
	at, found := program.codeOf(card)
	if found == 0 {
		return target{}, w.fault("neither card %d nor any after it made an instruction", card)
	}
	return target{processor: d.current, Place: at}, nil
}

// statementNamed reads a FORTRAN statement number, as 30 or SUB.30, and gives its card.
func (d *Debugger) statementNamed(w word) (int, error) {
	const largestLabel = 99999
	unit, digits, qualified := strings.Cut(strings.TrimSuffix(w.text, "."), ".")
	if !qualified {
		unit, digits = "", unit
	}
	number, err := word{digits, w.column}.number(largestLabel)
	if err != nil {
		return 0, err
	}
	here, _ := d.processor().Next()
	card, err := d.processor().Program().cardOfStatement(unit, number, here.Address)
	if err != nil {
		return 0, w.fault("%v", err)
	}
	return card, nil
}
