package asm_test

import (
	"errors"
	"fmt"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"glasshouse/emu360/asm"
	"glasshouse/emu360/internal/cpu"
	"glasshouse/emu360/internal/rig"
	"glasshouse/emu360/link"
	"glasshouse/punch"
)

func load(t require.TestingT, program *asm.Program) *link.Image {
	image, err := link.Link(link.Options{AsAssembled: true}, punch.File{Deck: program.Object})
	require.NoError(t, err)
	return image
}

func TestEncodings(t *testing.T) {
	source, err := os.ReadFile("testdata/encodings.asm")
	require.NoError(t, err)
	program, err := asm.Assemble(rig.Cards(t, "encodings.asm", string(source)))
	require.NoError(t, err)
	image := load(t, program)
	made := map[int]string{}
	for offset, b := range image.Bytes {
		made[program.CardAt(image.Origin+cpu.Address(offset))] += fmt.Sprintf("%02X", b)
	}
	for k, line := range strings.Split(string(source), "\n")[1:] {
		if _, want, ok := strings.Cut(line, "=> "); ok {
			assert.Equal(t, want, made[k+2], line)
		}
	}
	assert.Contains(t, punch.Text(image.Bytes), "AND SO GOES ON")
}

func TestWhatIsDisassembledAssemblesAgain(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		code := rapid.SliceOfN(rapid.Byte(), 6, 6).Draw(t, "code")
		text := cpu.Disassemble(code)
		program, err := asm.Assemble(rig.Cards(t, "again", " "+text+"\n END\n"))
		require.NoError(t, err)
		again := load(t, program).Bytes
		require.Len(t, again, cpu.Length(code[0]))
		require.Equal(t, text, cpu.Disassemble(again))
	})
}

func TestErrorsGiveCardColumnAndCause(t *testing.T) {
	for source, want := range map[string]string{
		" L 1,NONE":                      "card 1, column 6: NONE is not defined",
		"A L 1,A":                        "card 1, column 7: no USING covers the address 000000",
		" LR 1,16":                       "card 1, column 7: a register must be 0 to 15, not 16",
		" LR 1":                          "card 1, column 6: ',' is expected",
		" LR 1,2)":                       "card 1, column 8: ')' is not expected here",
		" L 1,4096(0,1)":                 "card 1, column 6: with a base register, the displacement must be an absolute 0 to 4095",
		" MVC 0(257,1),0(2)":             "card 1, column 8: the length must be 0 to 256, not 257",
		" ICM 1,15,0":                    "card 1, column 2: ICM is not a System/360 operation",
		" STIMER REAL":                   "card 1, column 2: STIMER is a system macro that the built-in library does not have",
		"A DS F\nA DS F":                 "card 2, column 1: A is already defined on card 1",
		"1A DS F":                        "card 1, column 1: 1A is not a symbol, which is a letter followed by letters and digits",
		"ALONE":                          "card 1, column 1: ALONE has no operation after it; only a name may start in column 1",
		" DS (N)F\nN EQU 1":              "card 1, column 6: N must be defined before it is used here",
		"A EQU A+1":                      "card 1, column 7: A is not defined",
		"A DC A(A*2)":                    "card 1, column 9: a relocatable term cannot be multiplied or divided",
		" DC H'32768'":                   "card 1, column 6: '32768' is too large for 16 bits",
		" DC E'1E99'":                    "card 1, column 6: '1E99' is outside the range of floating point, about 5.4E-79 to 7.2E75",
		" DC F":                          "card 1, column 6: a value in quotes is expected",
		" DC X'G'":                       "card 1, column 6: 'G' is not hexadecimal",
		" DC C'OPEN":                     "card 1, column 6: the quote is never closed",
		" DS 16777215F":                  "card 1, column 2: the location counter passes the last address, X'FFFFFF'",
		" DC 9000000C'A'":                "card 1, column 2: the program has more than 8 MB of text",
		" EXTRN TOOLONGNAME":             "card 1, column 8: the external name TOOLONGNAME is longer than 8 characters",
		fmt.Sprintf("%-71sX", " LR 1,1"): "card 1, column 72: a punch in column 72 continues the statement, but the next card does not start in column 16",
	} {
		program, err := asm.Assemble(rig.Cards(t, "f", source+"\n END\n"))
		require.EqualError(t, err, "f: "+want, source)
		assert.Nil(t, program.Object)
		assert.Contains(t, rig.Text(program.Listing()), strings.ToUpper(want))
	}
	_, err := asm.Assemble(rig.Cards(t, "f", " LR 1,X\n LR 1,Y\n"))
	require.EqualError(t, err, "f: card 1, column 7: X is not defined\nf: card 2: the deck has no END card\nf: card 2, column 7: Y is not defined")
}

const sample = `DEMO     CSECT
         ENTRY BACK
         USING *,15
         L     1,=V(ELSE)
BACK     BR    14
         END   DEMO
`

func TestObjectCardsHaveIBMsLayout(t *testing.T) {
	data, err := rig.Assemble(t, "sample", sample).Deck.EBCDIC()
	require.NoError(t, err)
	var cards []string
	for at := 0; at < len(data); at += 80 {
		cards = append(cards, fmt.Sprintf("%X %s", strings.TrimRight(string(data[at:at+72]), "\x40"), punch.Text(data[at+72:at+80])))
	}
	assert.Equal(t, []string{
		"02C5E2C4404040404040003040400001" + "C4C5D4D640404040000000004000000C" + "C5D3E2C5404040400200000040404040" + "C2C1C3D2404040400100000440000001 DEMO0001",
		"02E3E7E3400000004040000C40400001" + "5810F00807FE000000000000 DEMO0002",
		"02D9D3C4404040404040000840404040" + "000200011C000008 DEMO0003",
		"02C5D5C4400000004040404040400001 DEMO0004",
	}, cards)
}

func TestAWeakNameIsWeakInEveryConstant(t *testing.T) {
	for _, source := range []string{" WXTRN W\n DC V(W),A(W)\n END\n", " DC V(W),A(W)\n WXTRN W\n END\n"} {
		program, err := asm.Assemble(rig.Cards(t, "f", source))
		require.NoError(t, err)
		assert.Equal(t, make([]byte, 8), load(t, program).Bytes)
	}
}

func TestANameMayBeEnteredTwice(t *testing.T) {
	program, err := asm.Assemble(rig.Cards(t, "f", "A CSECT\n ENTRY B\n ENTRY B\n DS F\nB DS F\n END\n"))
	require.NoError(t, err)
	assert.EqualValues(t, 4, load(t, program).Symbols["B"])
}

func TestADummySectionMakesNoBytes(t *testing.T) {
	program, err := asm.Assemble(rig.Cards(t, "f", " LR 1,1\nD DSECT\n CCW 1,2,3,4\n CNOP 2,4\n LR 1,1\n DC F'1'\n END\n"))
	require.NoError(t, err)
	assert.Equal(t, []int{1, 0, 0, 0}, []int{program.CardAt(0), program.CardAt(8), program.CardAt(10), program.CardAt(12)})
}

func TestListingControls(t *testing.T) {
	program, err := asm.Assemble(rig.Cards(t, "f", " SPACE 2\n* A\n SPACE 3\n* B\n EJECT\n* C\n PRINT OFF\n EJECT\n* D\n PRINT ON\n* E\n END\n"))
	require.NoError(t, err)
	var places []string
	for _, line := range program.Listing() {
		if _, remark, found := strings.Cut(line.Text, "* "); found {
			places = append(places, fmt.Sprint(remark, line.Page, line.Row))
		}
	}
	assert.Equal(t, []string{"A1 5", "B1 9", "C2 5", "E2 6"}, places)
}

func TestListing(t *testing.T) {
	program, err := asm.Assemble(rig.Cards(t, "sample", " TITLE 'A SAMPLE'\n"+sample))
	require.NoError(t, err)
	listing := rig.Text(program.Listing())
	for _, line := range []string{
		"A SAMPLE  ",
		"000000 5810 F008               000008    5           L     1,=V(ELSE)\n",
		"000008 00000000                                            =V(ELSE)\n",
		"BACK      LD   01  000004",
		"  01      02     1C    000008\n",
		"BACK         2  000004     6      3\n",
		"NO STATEMENTS FLAGGED",
	} {
		assert.Contains(t, listing, line)
	}
}

func FuzzAssemble(f *testing.F) {
	source, err := os.ReadFile("testdata/encodings.asm")
	require.NoError(f, err)
	f.Add(string(source))
	f.Add(sample)
	f.Fuzz(assembleAnything)
}

func assembleAnything(t *testing.T, source string) {
	deck, err := punch.ParseText(source)
	if err != nil {
		return
	}
	program, err := asm.Assemble(punch.File{Name: "f", Deck: deck})
	require.NotEmpty(t, program.Listing())
	require.Equal(t, err == nil, program.Object != nil)
	if faults, ok := errors.AsType[punch.Errors](err); ok {
		for _, fault := range faults {
			require.True(t, fault.Card <= len(deck) && (fault.Card > 0 || len(deck) == 0), fault)
		}
	}
}
