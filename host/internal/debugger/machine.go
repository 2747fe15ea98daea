// Package debugger is a terminal debugger with one command language for both
// machines. It sees a machine only through [Machine] and [Processor].
package debugger

import (
	"time"
)

// A Machine is a job that has been set up and started, and has not yet run.
type Machine interface {
	Processors() []Processor
	// Run lets a little emulated time pass, and says why if the machine should not simply be run again.
	// The hook may be nil. It may keep the machine waiting, and everything but Run may be called meanwhile.
	Run(before Hook) (rest string)
	// Arrived is asked before each instruction, until it says that loading is over.
	Arrived(e Event) bool
	Now() time.Duration
	// Operate works the console, and returns what there is to see.
	Operate(act Act, text string) (string, error)
}

// A Hook is called before each instruction. It returns whether it kept the machine waiting.
type Hook func(Event) (held bool)

// An Event is a processor about to do something.
type Event struct {
	Processor int
	Place
	Continues bool // it is in the midst of a long instruction
}

// An Act is something that the operator does. No machine has them all.
type Act uint8

// The acts.
const (
	TypeLine Act = iota
	PressRequest
	PressInterrupt
	ReadScreens
)

// A Processor is registers, the storage that they address, and what is known of the program there.
type Processor interface {
	Name() string
	Notation() *Notation
	Registers() []Register

	Size() Address
	// Load and Store need an address below Size.
	Load(at Address) Cell
	Store(at Address, value Cell)

	// Next is the instruction to come, and a remark if the processor is not about to execute it.
	Next() (at Place, idle string)
	Decode(at Place) Instruction
	Program() *Program
}

// A checker is a processor with program interruptions.
type checker interface {
	// Check describes one that has only just been taken.
	Check() (description string, at Place, ok bool)
}

// An Address counts cells.
type Address uint32

// A Cell is a byte or a word of storage, or the contents of a register.
type Cell uint64

// A Place is where an instruction begins. Only a word that holds several has parcels after 0.
type Place struct {
	Address Address
	Parcel  int
}

// An Instruction is one that has been disassembled.
type Instruction struct {
	Code, Text string
	Next       Place
	Return     Place // where a call comes back to; zero for other instructions
}

// A Register can be read, and perhaps set.
type Register struct {
	Name string
	Bits int
	Get  func() Cell
	Set  func(Cell) error
	// Meaning, if not nil, puts a value into words or into decimal.
	Meaning func(Cell) string
	// Row is the line of the display that it stands on. If it is 0, the register is a part of another, and not shown.
	Row int
}

// noMeaning is for a register that says nothing more in decimal.
func noMeaning(Cell) string { return "" }
