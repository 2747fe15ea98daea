package debugger

import "math"

// The commands that run the machine.

func (d *Debugger) step(args *words) error {
	left, err := args.lastCount(1, math.MaxInt32)
	if err != nil {
		return err
	}
	return d.runCurrent(func(Event) bool { left--; return left == 0 })
}

func (d *Debugger) trace(args *words) error {
	left, err := args.lastCount(20, math.MaxInt32)
	if err != nil {
		return err
	}
	card := 0
	if at, idle := d.processor().Next(); idle == "" && len(d.processor().Registers()) > 0 {
		d.showInstruction(d.current, at, &card, false)
	}
	return d.runCurrent(func(e Event) bool {
		if left--; left > 0 {
			d.showInstruction(e.Processor, e.Place, &card, false)
		}
		return left == 0
	})
}

// next stops where another card begins to be executed, or this one begins again.
func (d *Debugger) next(args *words) error {
	left, err := args.lastCount(1, math.MaxInt32)
	if err != nil {
		return err
	}
	program := d.processor().Program()
	if len(program.source.Deck) == 0 {
		return word{column: 1}.fault("this program's source is not known; 'step' and 'over' go by instructions")
	}
	at, _ := d.processor().Next()
	card := program.cardAt(at)
	return d.runCurrent(func(e Event) bool {
		reached := program.cardAt(e.Place)
		if reached == 0 {
			return false
		}
		if first, _ := program.codeOf(reached); reached != card || first == e.Place {
			left--
		}
		card = reached
		return left == 0
	})
}

func (d *Debugger) over(args *words) error {
	if err := args.end(); err != nil {
		return err
	}
	p := d.processor()
	at, idle := p.Next()
	if idle != "" || at.Address >= p.Size() {
		return d.step(args)
	}
	back := p.Decode(at).Return
	return d.runCurrent(func(e Event) bool { return back == Place{} || e.Place == back })
}

func (d *Debugger) until(args *words) error {
	t, err := d.locateCode(args)
	if err != nil {
		return err
	}
	if err := args.end(); err != nil {
		return err
	}
	d.current = t.processor
	return d.runCurrent(func(e Event) bool { return e.Place == t.Place })
}

func (d *Debugger) resume(args *words) error {
	times, err := args.lastCount(1, math.MaxInt32)
	if err != nil {
		return err
	}
	s := d.run(nil)
	for ; times > 1 && s.kind == pointHit && !d.interrupted.Load(); times-- {
		s = d.run(nil)
	}
	d.report(s)
	return nil
}

func (d *Debugger) restart(args *words) error {
	if err := args.end(); err != nil {
		return err
	}
	return d.load()
}

func (d *Debugger) where(args *words) error {
	if err := args.end(); err != nil {
		return err
	}
	d.say("%.6f s of emulated time", d.machine.Now().Seconds())
	card := 0
	for _, at := range d.recent.of(d.current) {
		d.showInstruction(d.current, at, &card, false)
	}
	d.showNext()
	return nil
}
