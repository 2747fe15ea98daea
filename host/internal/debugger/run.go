package debugger

import (
	"iter"
	"strings"
)

// This file runs the machine. It does so in a coroutine, which a hook suspends between any two
// instructions, even within a word or a processor's turn. So a stop leaves no trace in the run.

// A stop is why the machine gave control back.
type stop struct {
	message string
	kind    stopKind
}

type stopKind uint8

const (
	goalReached stopKind = iota
	pointHit
	cameToRest
)

// A goal is told of each instruction that a run comes to, and says whether that is far enough.
type goal func(Event) bool

type runner struct {
	proceed func() (stop, bool)
	abandon func()
	goal    goal
	loading bool
	held    *Event // the instruction that the machine is suspended before
	recent  history
}

// Close lets go of the machine.
func (d *Debugger) Close() {
	if d.abandon != nil {
		d.abandon()
	}
}

func (d *Debugger) load() error {
	machine, err := d.open()
	if err != nil {
		return err
	}
	d.Close()
	d.machine, d.processors, d.runner = machine, machine.Processors(), runner{loading: true}
	d.proceed, d.abandon = iter.Pull(d.stops)
	ended := d.run(machine.Arrived)
	if d.loading, d.recent = false, (history{}); d.held != nil {
		d.current = d.held.Processor
	}
	d.rereadWatches()
	d.report(ended)
	return nil
}

// abandoned unwinds a machine that is given up in mid-run, so that it prints nothing more.
type abandoned struct{}

func (d *Debugger) stops(yield func(stop) bool) {
	defer func() {
		if cause := recover(); cause != nil && cause != (abandoned{}) {
			panic(cause)
		}
	}()
	pause := func(s stop) {
		if !yield(s) {
			panic(abandoned{})
		}
	}
	hook := func(e Event) (held bool) {
		s, held := d.examine(e)
		if held {
			d.held = new(e)
			pause(s)
			e.Place, _ = d.processors[e.Processor].Next() // it may have been moved
			d.held = nil
		}
		d.recent.add(e)
		return held
	}
	for {
		var rest string
		if d.goal != nil || len(d.points) > 0 {
			rest = d.machine.Run(hook)
		} else {
			rest, d.recent = d.machine.Run(nil), history{}
		}
		changes := d.changes()
		switch {
		case rest != "":
			pause(stop{changes + rest, cameToRest})
		case changes != "":
			pause(stop{changes, pointHit})
		case d.interrupted.Load():
			pause(stop{"interrupted", cameToRest})
		}
	}
}

func (d *Debugger) examine(e Event) (stop, bool) {
	if message := d.changes() + d.breaksAt(e); message != "" {
		return stop{message, pointHit}, true
	}
	if d.interrupted.Load() {
		return stop{"interrupted", cameToRest}, true
	}
	return stop{}, d.goal != nil && !e.Continues && d.goal(e)
}

func (d *Debugger) run(g goal) stop {
	d.goal = g
	s, _ := d.proceed()
	return s
}

// runCurrent tells a goal only of the instructions of the current processor that come after the next.
func (d *Debugger) runCurrent(g goal) error {
	p, processor := d.processor(), d.current
	if len(p.Registers()) == 0 {
		return word{column: 1}.fault("%s is not a processor", p.Name())
	}
	shown, _ := p.Next()
	announced := d.held != nil && d.held.Processor == processor
	d.report(d.run(func(e Event) bool {
		if e.Processor != processor {
			return false
		}
		first := !announced && e.Place == shown
		announced = true
		return !first && g(e)
	}))
	return nil
}

func (d *Debugger) report(s stop) {
	if s.message != "" {
		d.say("%s", strings.TrimSuffix(s.message, "\n"))
	}
	d.displayed, d.disassembled, d.listed = nil, nil, 0
	d.showNext()
}
