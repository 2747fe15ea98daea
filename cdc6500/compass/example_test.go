package compass_test

import (
	"fmt"
	"log"

	"glasshouse/cdc6500/compass"
	"glasshouse/punch"
)

func Example() {
	source, err := punch.ParseText(`
START     SA1    FIVE
          IX6    X1+X1
          PS
FIVE      DATA   5
          END    START`)
	if err != nil {
		log.Fatal(err)
	}
	program, err := compass.Assemble(punch.File{Name: "double", Deck: source})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%o %v\n", program.Entry, program.Words[program.Entry])
	fmt.Printf("%o %v\n", program.Symbols["FIVE"], program.Words[program.Symbols["FIVE"]])
	// Output:
	// 100 51100001023661146000
	// 102 00000000000000000005
}
