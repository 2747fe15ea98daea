package cp

// A Condition is a set of the errors that can end a program.
type Condition uint8

// The conditions, as in bits 48 to 50 of the exit mode.
const (
	OutOfRange Condition = 1 << iota
	Infinite
	Indefinite

	// illegal is what an instruction that the machine lacks exits with.
	illegal Condition = 0
)

// Registers are what an exchange jump swaps.
type Registers struct {
	X      [8]Word
	A, B   [8]Address
	P      Address   // the next instruction word, relative to RA
	RA, FL Address   // the reference address and the field length
	MA     Address   // the monitor address, for XJ
	Exits  Condition // the exit mode
}

// A Processor is a central processor. It starts out stopped.
type Processor struct {
	Registers
	Running      bool
	Monitor      bool // the monitor flag
	Clock        Cycles
	Busy         Cycles // the part of Clock that was spent running
	Instructions uint64
	ExitParcel   uint8 // where in its word the latest error exit was

	memory *Memory
	cache  *Cache
}

// Install connects the processor to memory. Processors may share a cache.
func (p *Processor) Install(memory *Memory, cache *Cache) { p.memory, p.cache = memory, cache }

// Run executes whole words until the clock reaches a time, the processor stops or the memory's alarm is raised.
func (p *Processor) Run(until Cycles) {
	start, memory, cache := p.Clock, p.memory, p.cache
	for p.Clock < until && p.Running && !memory.Alarm {
		at := p.P
		p.P++
		if at >= p.FL {
			p.exit(&operation{}, OutOfRange)
			break
		}
		word := cache.decoded(at, memory.Load(p.RA+at))
		// A call of its own for each place in the word is easier for the host to predict than a loop.
		in := &word.first
		if !in.execute(p, in) && in.next != nil {
			if in = &word.rest[0]; !in.execute(p, in) && in.next != nil {
				if in = &word.rest[1]; !in.execute(p, in) && in.next != nil {
					in = &word.rest[2]
					in.execute(p, in)
				}
			}
		}
		p.Clock += Cycles(in.cyclesSoFar)
		p.Instructions += uint64(in.countSoFar)
	}
	p.Busy += p.Clock - start
}

// A Step is one executed instruction.
type Step struct {
	RA, P       Address
	Parcel      uint8
	Instruction Instruction
	Cycles      Cycles
	EndsWord    bool // no more of its word will be executed
}

// Trace is Run with a report after each instruction.
func (p *Processor) Trace(until Cycles, report func(Step)) {
	for p.Clock < until && p.Running && !p.memory.Alarm {
		step, start := Step{RA: p.RA, P: p.P}, p.Clock
		if p.P++; step.P >= p.FL {
			p.exit(&operation{}, OutOfRange)
			return
		}
		word := p.cache.decoded(step.P, p.memory.Load(p.RA+step.P))
		for in, before := &word.first, Cycles(0); ; in = in.next {
			clock := p.Clock
			left := in.execute(p, in)
			p.Clock += Cycles(in.cyclesSoFar) - before
			step.Instruction, step.Cycles, before = in.bits, p.Clock-clock, Cycles(in.cyclesSoFar)
			step.Parcel, step.EndsWord = in.parcel, left || in.next == nil
			report(step)
			if step.EndsWord {
				p.Instructions += uint64(in.countSoFar)
				break
			}
		}
		p.Busy += p.Clock - start
	}
}
