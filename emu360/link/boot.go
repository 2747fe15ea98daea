package link

import (
	_ "embed"
	"fmt"
	"slices"
	"sync"

	"glasshouse/emu360"
	"glasshouse/emu360/asm"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/object"
	"glasshouse/punch"
)

//go:embed bootstrap.asm
var bootstrapSource string

var bootstrapObject = sync.OnceValues(func() (punch.File, error) {
	const name = "bootstrap.asm"
	source, err := punch.ParseText(bootstrapSource)
	if err != nil {
		return punch.File{}, err
	}
	program, err := asm.Assemble(punch.File{Name: name, Deck: source})
	return punch.File{Name: name, Deck: program.Object}, err
})

const (
	// bootRoom holds the bootstrap loader and the card of channel commands that reads it.
	bootRoom = 1024
	// clearStep is the storage that the loader clears at a time.
	clearStep = 128

	// A self-loading deck stops at this address plus the location of the old PSW when
	// the program takes an interruption for which it has no new PSW.
	trapAddress = 0xFFFF00
)

// StorageNeeded is the least storage in which the image's deck can load itself.
func (image *Image) StorageNeeded() int { return int(image.bootAddress()) + bootRoom }

// bootAddress is where the loader goes: above the image, on a multiple of clearStep.
func (image *Image) bootAddress() emu360.Address {
	return max(image.Origin+emu360.Address(len(image.Bytes))+clearStep-1, assignedLength+clearStep) &^ (clearStep - 1)
}

// badDeck is the trap of the loader itself, which no class of interruption has.
const badDeck cpu.Class = 0

var waitCauses = map[cpu.Class]string{
	badDeck:            "the loader met a card that is not part of the program, or the deck ended early",
	cpu.External:       "an external interruption came, and the program has no new PSW for it",
	cpu.SupervisorCall: "the program issued SVC, but there is no supervisor and it has no new PSW of its own",
	cpu.Program:        "a program interruption came, and the program has no new PSW for it",
	cpu.MachineCheck:   "a machine check came, and the program has no new PSW for it",
	cpu.InputOutput:    "an input/output interruption came, and the program has no new PSW for it",
}

// WaitCause explains a disabled wait that a self-loading deck, and not its program, set up.
func WaitCause(psw emu360.PSW) (string, bool) {
	cause, ok := waitCauses[cpu.Class(psw.Address()-trapAddress)]
	return cause, ok
}

// BootDeck punches the image as a deck for initial program loading from any
// card reader. The program's data cards may follow it.
func (image *Image) BootDeck() (punch.Deck, error) {
	if image.StorageNeeded() > cpu.MaxStorage {
		return nil, &punch.Error{Message: "the program leaves no room in storage for its loader"}
	}
	bootstrap, err := bootstrapObject()
	if err != nil {
		return nil, fmt.Errorf("the bootstrap loader: %w", err)
	}
	loader, err := Link(Options{Origin: new(image.bootAddress())}, bootstrap)
	if err != nil {
		return nil, fmt.Errorf("the bootstrap loader: %w", err)
	}
	storage := make([]byte, image.bootAddress())
	copy(storage[image.Origin:], image.Bytes)
	low, start := storage[:assignedLength], loader.Bytes[loader.Symbols["STARTPSW"]-loader.Origin:][:8]
	if image.Entry == 0 && isInitialPSW(low) {
		copy(start, low)
	} else {
		object.Put(start, image.Entry)
	}
	setTraps(low)
	copy(loader.Bytes[loader.Symbols["LOWCORE"]-loader.Origin:], low)
	return slices.Concat(initialCards(loader), absoluteText(storage).Punch("LOAD")), nil
}

// setTraps makes each new PSW that the program leaves empty a disabled wait.
func setTraps(low []byte) {
	for at := firstNewPSW; at < assignedLength; at += 8 {
		if [8]byte(low[at:]) == [8]byte{} {
			object.Put(low[at:at+8], cpu.WaitState|cpu.PSW(trapAddress+at-firstNewPSW+int(cpu.External)))
		}
	}
}

// initialCards are the IPL card, a card of channel commands, and the loader that these read.
func initialCards(loader *Image) punch.Deck {
	const read, transfer, chain, anyLength = 0x02, 0x08, 0x40, 0x20
	doubleword := func(value uint64) []byte {
		bytes := make([]byte, 8)
		object.Put(bytes, value)
		return bytes
	}
	ccw := func(command uint64, at emu360.Address, flags uint64) []byte {
		return doubleword(command<<56 | uint64(at)<<32 | flags<<24 | punch.CardColumns)
	}
	var commands []byte
	var text punch.Deck
	for part := range slices.Chunk(loader.Bytes, punch.CardColumns) {
		commands = append(commands, ccw(read, loader.Origin+emu360.Address(len(text)*punch.CardColumns), chain|anyLength)...)
		text = append(text, punch.CardOf(part))
	}
	commands[len(commands)-4] &^= chain
	commandsAt := loader.Origin + bootRoom - punch.CardColumns
	first := slices.Concat(doubleword(uint64(loader.Origin)), ccw(read, commandsAt, chain|anyLength), ccw(transfer, commandsAt, 0))
	return append(punch.Deck{punch.CardOf(first), punch.CardOf(commands)}, text...)
}

// absoluteText covers the bytes that are not zero, a card's worth at a time.
func absoluteText(storage []byte) *object.Module {
	text := &object.Module{}
	for at := assignedLength; at < len(storage); {
		if storage[at] == 0 {
			at++
			continue
		}
		end := min(at+object.DataLength, len(storage))
		text.AddText(1, emu360.Address(at), storage[at:end])
		at = end
	}
	return text
}
