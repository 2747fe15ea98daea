package fortran_test

import (
	"fmt"
	"log"
	"time"

	"glasshouse/emu360"
	"glasshouse/emu360/fortran"
	"glasshouse/punch"
)

func Example() {
	source, _ := punch.ParseText(`
      READ (5,10) X
      WRITE (6,10) X, SQRT(X)
   10 FORMAT (2F8.4)
      END
`)
	data, _ := punch.ParseText("  2.0")

	program, err := fortran.Compile(punch.File{Name: "root.f", Deck: source})
	if err != nil {
		log.Fatal(err)
	}
	image, err := program.Link()
	if err != nil {
		log.Fatal(err)
	}
	deck, err := image.BootDeck()
	if err != nil {
		log.Fatal(err)
	}

	machine, _ := emu360.New(emu360.Storage256K)
	reader := &emu360.Reader{}
	reader.Load(append(deck, data...))
	_ = machine.Attach(emu360.ReaderUnit, reader)
	_ = machine.Attach(emu360.PrinterUnit, &emu360.Printer{Print: func(line punch.Line) { fmt.Println(line.Text) }})
	machine.Load(emu360.ReaderUnit)
	machine.Run(time.Minute)
	if failure := fortran.FailureIn(image, machine.Storage()); failure != nil {
		log.Fatal(failure.Message)
	}
	// Output: 2.0000  1.4142
}
