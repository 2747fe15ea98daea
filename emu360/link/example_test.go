package link_test

import (
	"fmt"
	"log"
	"time"

	"glasshouse/emu360"
	"glasshouse/emu360/asm"
	"glasshouse/emu360/link"
	"glasshouse/punch"
)

func Example() {
	assemble := func(name, text string) punch.File {
		source, _ := punch.ParseText(text)
		program, err := asm.Assemble(punch.File{Name: name, Deck: source})
		if err != nil {
			log.Fatal(err)
		}
		return punch.File{Name: name, Deck: program.Object}
	}
	image, err := link.Link(link.Options{}, assemble("main", `MAIN     CSECT
         USING *,15
         L     1,=V(TABLE)
         L     2,0(,1)
         BR    14
         END
`), assemble("table", `TABLE    CSECT
         DC    F'75'
         END
`))
	if err != nil {
		log.Fatal(err)
	}
	deck, err := image.BootDeck()
	if err != nil {
		log.Fatal(err)
	}

	machine, _ := emu360.New(emu360.Storage256K)
	reader := &emu360.Reader{}
	reader.Load(deck)
	_ = machine.Attach(emu360.ReaderUnit, reader)
	machine.Load(emu360.ReaderUnit)
	machine.Run(time.Minute)
	fmt.Printf("TABLE is at %X, and holds %d\n", image.Symbols["TABLE"], machine.Registers()[2])
	// Output: TABLE is at 1018, and holds 75
}
