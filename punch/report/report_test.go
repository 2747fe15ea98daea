package report_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"glasshouse/punch"
	"glasshouse/punch/report"
)

func Example() {
	r := report.Report{Title: "STOCK", Heading: "PART  COUNT"}
	r.Printf("%-5s %5d", "BOLT", 12)
	r.Section("ORDERS", "PART  DAY")
	r.Printf("%-5s %3d", "NUT", 7)
	for _, line := range r.Lines() {
		fmt.Println(line.Row, strings.Fields(line.Text))
	}
	// Output:
	// 1 [STOCK PAGE 1]
	// 3 [PART COUNT]
	// 5 [BOLT 12]
	// 8 [ORDERS]
	// 10 [PART DAY]
	// 11 [NUT 7]
}

func title(page int) punch.Line {
	return punch.Line{Page: page, Row: 1, Text: fmt.Sprintf("%-110s PAGE %4d", "T", page)}
}

func TestAFullPageStartsAnotherWithItsHeading(t *testing.T) {
	r := report.Report{Title: "T", Heading: "H"}
	for n := 5; n <= 61; n++ {
		r.Printf("%d", n)
	}
	assert.Equal(t, []punch.Line{{Page: 1, Row: 60, Text: "60"}, title(2), {Page: 2, Row: 3, Text: "H"}, {Page: 2, Row: 5, Text: "61"}}, r.Lines()[57:])
}

func TestNoPageIsLeftBlank(t *testing.T) {
	r := report.Report{Title: "T"}
	r.Space(2)
	r.Eject()
	r.Printf("A")
	r.Space(500)
	r.Eject()
	r.Eject()
	r.Printf("B")
	assert.Equal(t, []punch.Line{title(1), {Page: 1, Row: 3, Text: "A"}, title(2), {Page: 2, Row: 3, Text: "B"}}, r.Lines())
}

func TestASectionDoesNotStartAtTheFoot(t *testing.T) {
	r := report.Report{Title: "T", Heading: "OLD"}
	r.Printf("A")
	r.Space(50)
	r.Section("S", "NEW")
	assert.Equal(t, []punch.Line{title(2), {Page: 2, Row: 3, Text: "S"}, {Page: 2, Row: 5, Text: "NEW"}}, r.Lines()[3:])
}

func TestALongLineRunsOn(t *testing.T) {
	var r report.Report
	full := strings.Repeat("¬", punch.PaperColumns)
	r.Printf("%sREST", full)
	assert.Equal(t, []punch.Line{{Page: 1, Row: 3, Text: full}, {Page: 1, Row: 4, Text: "REST"}}, r.Lines()[1:])
}
