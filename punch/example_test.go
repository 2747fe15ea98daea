package punch_test

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"strings"

	"glasshouse/punch"
)

func ExampleParseText() {
	deck, err := punch.ParseText("X=1\n~eor\n")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(deck[0], deck[0][:3], deck[1][0] == punch.EndOfRecord)
	// Output: X=1 [0-7 6-8 1] true
}

func ExampleRead() {
	_, err := punch.Read("prices.txt", strings.NewReader("TEA  $2\nCAKE €3\n"))
	fmt.Println(err)
	// Output: prices.txt: card 2, column 6: '€' (U+20AC) cannot be punched
}

// A deck from an 026 is kept as column binary, and punched again for an 029.
func ExampleEncoding() {
	old, err := punch.Encoding{Code: punch.Fortran026}.Read("old.txt", strings.NewReader("X=(A+B)"))
	if err != nil {
		log.Fatal(err)
	}
	data, err := punch.Encoding{Format: punch.CBNFormat}.Marshal(old.Deck)
	if err != nil {
		log.Fatal(err)
	}
	file, err := punch.Read("old.cbn", bytes.NewReader(data))
	if err != nil {
		log.Fatal(err)
	}
	recoded, err := file.Deck.Recode(punch.Fortran026, punch.IBM029)
	fmt.Println(file.Deck[0], recoded[0], err)
	// Output: X#%A&B< X=(A+B) <nil>
}

func ExampleListing() {
	var paper punch.Paper
	listing := punch.NewListing(os.Stdout)
	listing.Add(paper.Write('1', "HEADING"))
	listing.Add(paper.Write('0', "AFTER A BLANK ROW"))
	if err := listing.Flush(); err != nil {
		log.Fatal(err)
	}
	// Output:
	// HEADING
	//
	// AFTER A BLANK ROW
}
