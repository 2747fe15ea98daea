package back

import (
	"fmt"

	"glasshouse/emu360/fortran/internal/ir"
	"glasshouse/emu360/internal/object"
	"glasshouse/punch"
)

// Offsets in a save area.
const (
	backChain    = 4
	forwardChain = 8
	savedLink    = 12
	savedList    = 24
	savedWorking = 28
)

// lastArgument marks the end of an argument list, in the top byte of its last word.
const lastArgument = 0x80

type secondaryEntry struct {
	name string
	at   *label
}

// entrySequence branches round the name, saves the caller's registers, and chains the save areas.
func (g *generator) entrySequence(name string) {
	const nameField, bases = 11, 16
	g.rx("BC", register(always), based(bases+4*g.bases, entryRegister))
	g.code.define(nil, 1, append([]byte{byte(len(name))}, punch.Bytes(fmt.Sprintf("%-*s", nameField, name))...))
	for page := g.bases - 1; page >= 0; page-- {
		g.code.adcon(nil, address{label: g.saveArea, plus: page * pageSize})
	}
	g.rs("STM", linkRegister, saveAreaRegister-1, based(savedLink, saveAreaRegister))
	g.rr("LR", firstWorking, saveAreaRegister)
	g.rs("LM", saveAreaRegister+1-register(g.bases), saveAreaRegister, based(bases, entryRegister))
	g.rx("ST", firstWorking, based(backChain, saveAreaRegister))
	g.rx("ST", saveAreaRegister, based(forwardChain, firstWorking))
}

// prologue takes in the arguments. As in IBM's compilers, scalars are copied in and copied back.
func (g *generator) prologue(entry *ir.Entry) {
	g.entrySequence(entry.Name)
	if g.code == &g.head { // the save area comes next
		rest := &label{}
		g.branch(always, rest)
		g.code = &g.text
		g.text.add(item{label: rest, boundary: 2})
	}
	for k, dummy := range entry.Dummies {
		g.rx("L", firstWorking, based(4*k, listRegister))
		switch {
		case dummy.Class == ir.Procedure:
			g.rx("LA", firstWorking, based(0, firstWorking)) // or it would hand on the mark of the last argument
			g.rx("ST", firstWorking, g.slot(dummy))
		case dummy.Indirect():
			g.rx("S", firstWorking, g.word(ir.Margin))
			g.rx("ST", firstWorking, g.slot(dummy))
		default:
			g.move(g.slot(dummy), based(0, firstWorking), dummy.Type.Size)
		}
	}
	g.assignAll(entry.Setup, allFree)
	if len(g.unit.Entries) > 1 {
		g.rx("LA", firstWorking, at(g.epilogueFor(entry)))
		g.rx("ST", firstWorking, g.scratch(forReturning))
	}
}

func isAlternateReturn(step ir.Stmt) bool {
	r, returns := step.(*ir.Return)
	if !returns {
		return false
	}
	n, known := ir.IntValue(r.Which)
	return !known || n != 0
}

// leave goes to the epilogue. If the unit has alternate returns, four times the number of this one is in register 2.
func (g *generator) leave(which ir.Expr) {
	if g.alternates {
		g.load(ir.NewBinary(ir.Multiply, which, ir.Int(4)), allFree)
	}
	g.leaveLoops()
	g.branch(always, g.exit)
}

// epilogues ends the code with a way out for each entry, and the way in for each ENTRY.
func (g *generator) epilogues() {
	g.text.mark(g.exit)
	if len(g.unit.Entries) > 1 {
		g.rx("L", entryRegister, g.scratch(forReturning))
		g.rr("BCR", register(always), entryRegister)
	}
	for _, entry := range g.unit.Entries {
		g.epilogue(entry)
	}
	for _, entry := range g.unit.Entries[1:] {
		start := &label{}
		g.text.add(item{label: start, boundary: 4})
		g.entries, g.card = append(g.entries, secondaryEntry{entry.Name, start}), entry.Card
		g.prologue(entry)
		g.jump(entry.Start)
	}
}

func (g *generator) epilogueFor(entry *ir.Entry) *label {
	if g.epilogueOf[entry] == nil {
		g.epilogueOf[entry] = &label{}
	}
	return g.epilogueOf[entry]
}

func (g *generator) epilogue(entry *ir.Entry) {
	const returnCode, argument = firstWorking, firstWorking + 1
	g.text.mark(g.epilogueFor(entry))
	listed := false
	for k, dummy := range entry.Dummies {
		if !dummy.Changed || dummy.Indirect() {
			continue
		}
		if !listed {
			g.rx("L", listRegister, based(backChain, saveAreaRegister))
			g.rx("L", listRegister, based(savedList, listRegister))
		}
		listed = true
		g.rx("L", argument, based(4*k, listRegister))
		g.move(based(0, argument), g.slot(dummy), dummy.Type.Size)
	}
	if result := entry.Result; result != nil {
		part := result.Type.Part()
		if g.load(ir.NewRef(part, result, nil, 0), registers{general: resultRegister}); result.Type.Kind == ir.Complex {
			g.load(ir.NewRef(part, result, nil, part.Size), registers{floating: 2})
		}
	}
	if g.alternates {
		g.rr("LR", entryRegister, returnCode)
	} else {
		g.rr("SR", entryRegister, entryRegister)
	}
	g.rx("L", saveAreaRegister, based(backChain, saveAreaRegister))
	g.rx("L", linkRegister, based(savedLink, saveAreaRegister))
	g.rs("LM", firstWorking, saveAreaRegister-1, based(savedWorking, saveAreaRegister))
	g.si("MVI", based(savedLink, saveAreaRegister), 0xFF)
	g.rr("BCR", register(always), linkRegister)
}

// call builds the argument list in the pool, and fills in the addresses that only the run can know.
func (g *generator) call(c *ir.Call, free registers) {
	g.usePair()
	var list section
	for k, arg := range c.Args {
		word := &label{}
		known, fixed := g.argumentAddress(arg, free)
		if !fixed {
			g.rx("ST", free.general, at(word))
		}
		if k == len(c.Args)-1 {
			if known.plus += lastArgument << 24; !fixed {
				g.si("MVI", at(word), lastArgument)
			}
		}
		list.adcon(word, known)
	}
	g.eachHeldArgument(c, func(r register, home memory) {
		if g.region.stale[r] {
			g.rx("ST", r, home)
		}
	})
	if list == nil {
		g.rr("SR", listRegister, listRegister)
	} else {
		g.pool = append(g.pool, list...)
		g.rx("LA", listRegister, at(list[0].label))
	}
	if dummy := c.Routine.Dummy; dummy != nil {
		g.rx("L", entryRegister, g.slot(dummy))
	} else {
		g.rx("L", entryRegister, g.addressConstant(g.routineAddress(c.Routine)))
	}
	if g.rr("BALR", linkRegister, entryRegister); c.Effect == ir.ChangesAnything {
		g.eachHeldArgument(c, func(r register, home memory) { g.rx("L", r, home) })
	}
}

// eachHeldArgument visits the arguments that are in registers. The routine knows only their storage.
func (g *generator) eachHeldArgument(c *ir.Call, visit func(register, memory)) {
	for _, arg := range c.Args {
		if h, ok := private(arg); ok {
			if g.spares(h, -1); g.held(arg) != 0 {
				visit(g.held(arg), g.home(h))
			}
		}
	}
}

func (g *generator) routineAddress(r *ir.Routine) address {
	return address{external: g.external(r.Name, object.Reference), routine: true}
}

// argumentAddress returns an address that the loader can supply, or else leaves it in the free register.
func (g *generator) argumentAddress(arg ir.Expr, free registers) (known address, fixed bool) {
	switch arg := arg.(type) {
	case *ir.Const:
		return address{label: g.literal(argumentBytes(arg), true).label}, true
	case *ir.Address:
		return address{label: g.addressed(arg.Label)}, true
	case *ir.Let:
		g.assignAll(arg.Setup, free)
		return g.argumentAddress(arg.Value, free)
	case *ir.Routine:
		if arg.Dummy == nil {
			return g.routineAddress(arg), true
		}
		g.rx("L", free.general, g.slot(arg.Dummy))
		return address{}, false
	case *ir.Ref:
		if arg.Index == nil && arg.Base == nil && !arg.Symbol.Indirect() {
			return g.blockAddress(arg.Symbol.Block, arg.Symbol.Offset+arg.Offset), true
		}
		g.rx("LA", free.general, g.locate(arg, free))
		return address{}, false
	}
	return address{}, true
}

// argumentBytes pads text with blanks to a doubleword, so that any type of dummy can take it.
func argumentBytes(c *ir.Const) []byte {
	bytes := c.Bytes
	for c.Type().Kind == ir.Text && len(bytes)%8 != 0 {
		bytes = append(bytes[:len(bytes):len(bytes)], punch.Blank)
	}
	return bytes
}
