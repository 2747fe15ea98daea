package asm_test

import (
	"fmt"
	"log"

	"glasshouse/emu360/asm"
	"glasshouse/punch"
)

func Example() {
	source, err := punch.ParseText(`
DOUBLE   CSECT
         AR    1,1
         BR    14
         END   DOUBLE`)
	if err != nil {
		log.Fatal(err)
	}
	program, err := asm.Assemble(punch.File{Name: "double", Deck: source})
	if err != nil {
		log.Fatal(err)
	}
	for _, card := range program.Object {
		record, _ := card.EBCDIC()
		fmt.Println(punch.Text(record[1:4]), punch.Text(record[72:]))
	}
	fmt.Println("address 2 is from card", program.CardAt(2))
	// Output:
	// ESD DOUB0001
	// TXT DOUB0002
	// END DOUB0003
	// address 2 is from card 4
}

func ExampleProgram_Symbols() {
	source, err := punch.ParseText(`
TABLE    START 256
FIRST    DS    CL5
LESS     EQU   FIRST-*
RECORD   DSECT
         END`)
	if err != nil {
		log.Fatal(err)
	}
	program, err := asm.Assemble(punch.File{Name: "table", Deck: source})
	if err != nil {
		log.Fatal(err)
	}
	for _, symbol := range program.Symbols() {
		fmt.Printf("%+v\n", symbol)
	}
	// Output:
	// {Name:FIRST Value:256 Length:5 InSection:true Section:TABLE}
	// {Name:LESS Value:-5 Length:5 InSection:false Section:}
	// {Name:RECORD Value:0 Length:1 InSection:false Section:}
	// {Name:TABLE Value:256 Length:1 InSection:true Section:TABLE}
}
