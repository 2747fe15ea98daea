package punch

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

var (
	allFormats = []Format{TextFormat, EBCDICFormat, BinFormat, CBNFormat, H80Format}
	allCodes   = []Code{IBM029, Commercial026, Fortran026, CDC026}
)

func marshal(t require.TestingT, format Format, deck Deck) []byte {
	data, err := Encoding{Format: format}.Marshal(deck)
	require.NoError(t, err)
	return data
}

func readAs(format Format, data string) (Reading, error) {
	return Encoding{Format: format}.Read("f", strings.NewReader(data))
}

func typed(t require.TestingT, text string) Deck {
	deck, err := ParseText(text)
	require.NoError(t, err)
	return deck
}

func decksOf(column *rapid.Generator[Column]) *rapid.Generator[Deck] {
	return rapid.Custom(func(t *rapid.T) Deck {
		deck := make(Deck, rapid.IntRange(0, 4).Draw(t, "cards"))
		for k := range deck {
			width := rapid.SampledFrom([]int{0, 1, 5, 72, 80}).Draw(t, "width")
			copy(deck[k][:], rapid.SliceOfN(column, width, width).Draw(t, "columns"))
		}
		return deck
	})
}

var (
	anyHoles    = rapid.Map(rapid.Uint16Range(0, uint16(allRows)), func(n uint16) Column { return Column(n) })
	ebcdicHoles = rapid.Map(rapid.Byte(), Holes)
	textHoles   = rapid.Map(rapid.SampledFrom(Bytes(commonKeys+dualsOn029+fortranDuals+"~eoraw|¬")), Holes)
)

func TestRandomHolesSurviveEveryFormatThatCanHoldThem(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		deck := rapid.OneOf(decksOf(anyHoles), decksOf(ebcdicHoles), decksOf(textHoles)).Draw(t, "deck")
		code := rapid.SampledFrom(allCodes).Draw(t, "code")
		for _, format := range allFormats {
			encoding := Encoding{format, code}
			data, err := encoding.Marshal(deck)
			if fault, refused := err.(*Error); refused && format == EBCDICFormat { //nolint:errorlint // it is not wrapped
				_, fits := deck[fault.Card-1][fault.Column-1].EBCDIC()
				require.False(t, fits)
				continue
			}
			require.NoError(t, err)
			read, err := encoding.Read("f", bytes.NewReader(data))
			require.NoError(t, err)
			require.Equal(t, deck, read.Deck, format)
			if len(deck) > 0 && format != EBCDICFormat && format != BinFormat { // those two have nothing but holes to know them by
				require.Equal(t, format, FormatOf(data))
			}
		}
	})
}

func TestLayouts(t *testing.T) {
	deck := Deck{{Row12 | Row1, Row9, 79: allRows}}
	for format, want := range map[Format]string{
		TextFormat: "~raw44000001" + strings.Repeat("0000", 77) + "7777\n",
		BinFormat:  "\x00\x90\x10\x00" + strings.Repeat("\x00\x00", 77) + "\xf0\xff",
		CBNFormat:  "\xe4\x40\x40\x01" + strings.Repeat("\x40\x40", 77) + "\x7f\x7f",
		H80Format:  "H80\x82\xa1\x80\x90\x00\x01" + strings.Repeat("\x00\x00\x00", 38) + "\x00\x0f\xff",
	} {
		assert.Equal(t, want, string(marshal(t, format, deck)), format)
	}
}

func TestFormatsAreToldApart(t *testing.T) {
	for _, text := range []string{
		"\n", "\n\n", "A", "C\n\nE", "0\n0", "-\n&", "P", "H80=(A+B)$$$", "H80éé", "\n\nX\n", "é", "¬",
		strings.Repeat("@", 30), strings.Repeat("0", 80), strings.Repeat("1234567890", 8), "~eor\n~eof\n~eoi",
	} {
		deck := typed(t, text)
		for _, format := range allFormats {
			if data, err := (Encoding{Format: format}).Marshal(deck); err == nil {
				read, err := readAs(AnyFormat, string(data))
				require.NoError(t, err, "%q as %s", text, format)
				assert.Equal(t, Reading{File: File{"f", deck}, Format: format}, read, "%q as %s", text, format)
			}
		}
	}
	for _, psw := range []string{"\xff\xfe\x00\x00\x00\x00\x04\x00", "\x00\x00\x00\x00\x00\x00\x04\x00"} {
		assert.Equal(t, EBCDICFormat, FormatOf([]byte(psw+"\x02\x00\x04\x00\x20\x00\x00\x50"+strings.Repeat("\x00", 144))), "an IPL card")
	}
	assert.Equal(t, EBCDICFormat, FormatOf(marshal(t, EBCDICFormat, Deck{CardOf([]byte{0, 0, 0, 0}), {}})), "a word of zeros, punched by a program")
}

func TestEscapes(t *testing.T) {
	numbered := typed(t, strings.Repeat(" ", 72)+"00000010")[0]
	numbered[0] = EndOfRecord
	for line, want := range map[string]Card{
		"~eor": {Row7 | Row8 | Row9}, "~EOF  ": {Row6 | Row7 | Row9}, "~Eoi": {Row6 | Row7 | Row8 | Row9},
		"~raw": {}, "~RAW40000001": {Row12, Row9}, "~bin7777": {Row7 | Row9, allRows},
		"~bin" + strings.Repeat("0000", 78) + "0002":  {0: Row7 | Row9, 79: Row8},
		"~eor" + strings.Repeat(" ", 68) + "00000010": numbered,
		"~":       CardOf(Bytes("~")),
		"~(A+B)":  CardOf(Bytes("~(A+B)")),
		"~binary": CardOf(Bytes("~binary")),
		" ~eor":   CardOf(Bytes(" ~eor")),
	} {
		assert.Equal(t, Deck{want}, typed(t, line), line)
	}
	const separators = "~eor\n~eof\n~eoi\n"
	assert.Equal(t, separators, string(marshal(t, TextFormat, typed(t, separators))))

	literal := Deck{CardOf(Bytes("~eor"))}
	text, err := literal.Text()
	require.NoError(t, err)
	assert.Equal(t, literal, typed(t, text))

	text, err = ReadText("f", strings.NewReader("~raw x\n"))
	require.NoError(t, err)
	assert.Equal(t, "~raw x\n", text, "free-form input has no escapes")
}

func TestCBNHasShortCardsAndEndsOfFile(t *testing.T) {
	read, err := readAs(AnyFormat, "\xe4\x40\x40\x01"+"\x8f"+"\xa0"+"\x8f")
	require.NoError(t, err)
	assert.Equal(t, Deck{{Row12 | Row1, Row9}, {EndOfFile}, {Row12}}, read.Deck)
}

func TestH82HasTwoMoreColumns(t *testing.T) {
	card := func(first, last string) string { return "\x80\x80\x80" + first + strings.Repeat("\x00", 117) + last }
	read, err := readAs(AnyFormat, "H82"+card("\x00\x09\x00", "\x00\x10\x00")+card("\x00\x00\x00", "\x00\x00\x02"))
	require.NoError(t, err)
	assert.Equal(t, Deck{{0: Row12 | Row1, 79: Row9}, {}}, read.Deck)
	require.EqualError(t, read.Omitted, "f: card 2, column 81: the holes 8 in column 81 lie outside the 80 columns")
}

func TestDamagedFilesSayWhere(t *testing.T) {
	deck := typed(t, "ONE\nTWO 2\n"+strings.Repeat("THREE", 12))
	cut := func(format Format, size int) string { return string(marshal(t, format, deck)[:size]) }
	flipped := func(format Format, at int, bits byte) string {
		data := marshal(t, format, deck)
		data[at] ^= bits
		return string(data)
	}
	for _, c := range []struct {
		format     Format
		data, want string
	}{
		{AnyFormat, cut(BinFormat, 170), "card 2, column 6: the file is not text, and as a bin deck it ends"},
		{AnyFormat, cut(BinFormat, 400), "card 3, column 41: the file is not text, and as a bin deck it ends"},
		{AnyFormat, cut(EBCDICFormat, 170), "card 3, column 11: the file is not text, and as an EBCDIC deck it ends"},
		{AnyFormat, cut(EBCDICFormat, 80) + "\n", "card 2, column 2: the file is not text"},
		{AnyFormat, cut(H80Format, 200), "card 2, column 49: the file is not text, and as an h80 deck it ends"},
		{AnyFormat, flipped(H80Format, 127, 0x80), "card 2, column 1: the bytes 82 21 80 are not the header"},
		{AnyFormat, flipped(CBNFormat, 181, 1), "card 2, column 11: the byte 41 has even parity"},
		{AnyFormat, flipped(CBNFormat, 320, 0x80), "card 2, column 81: the cbn card runs past column 80"},
		{AnyFormat, flipped(BinFormat, 164, 1), "card 2, column 3: the word 4081 is not a column of a bin deck"},
		{CBNFormat, "A\n", "card 1, column 1: the byte 41 lacks the mark"},
		{H80Format, "A\n", "starts with H80 or H82"},
		{AnyFormat, "A\n~raw00080", `card 2, column 1: '8' is not one of the column's four octal digits`},
		{AnyFormat, "~bin000100", "card 1, column 3: the column has 2 of its four octal digits"},
		{AnyFormat, "~bin" + strings.Repeat("0001", 80), "card 1, column 81: '0' lies past column 80"},
		{AnyFormat, "~raw" + strings.Repeat("0001", 200), "card 1, column 81: '0' lies past column 80"},
		{AnyFormat, "A" + strings.Repeat(" ", 999) + "B", "card 1, column 1001: 'B' lies past column 80"},
		{AnyFormat, "A\n\x1aHIDDEN\n", `card 2, column 1: '\x1a' (U+001A) cannot be punched`},
		{AnyFormat, strings.Repeat("A LINE OF TEXT.\n", 9) + "A LINE\x00OF TEXT.\n", `card 10, column 7: '\x00'`},
		{BinFormat, strings.Repeat("\x00", binCardBytes*(maxCards+1)), "card 250001: the deck is longer than the limit"},
		{CBNFormat, strings.Repeat("\xc0", maxCards+1), "card 250001: the deck is longer than the limit"},
		{"tape", "", `no deck format "tape"`},
	} {
		_, err := readAs(c.format, c.data)
		assert.ErrorContains(t, err, c.want)
	}
}

func TestCodes(t *testing.T) {
	punched := func(code Code, text string) Deck {
		read, err := Encoding{Code: code}.Read("f", strings.NewReader(text))
		require.NoError(t, err)
		return read.Deck
	}
	old := punched(Fortran026, "x=(a+b)'")
	assert.Equal(t, "X#%A&B<@", old[0].String())
	assert.Equal(t, old, punched(Fortran026, "X#%A&B<@"))
	assert.Equal(t, old, punched(Commercial026, "X#%A&B¤@"))
	assert.Equal(t, old, punched(CDC026, `X=(A+B)"`))

	var holes []string
	for _, column := range punched(CDC026, `:@%[\^;'?>]_#&<!`)[0][:16] {
		holes = append(holes, column.String())
	}
	assert.Equal(t, "2-8 5-8 6-8 7-8 12-5-8 12-6-8 12-7-8 11-5-8 11-6-8 11-7-8 0-2-8 0-5-8 0-6-8 0-7-8 12-0 11-0", strings.Join(holes, " "))

	_, err := Encoding{Code: Fortran026}.Read("f", strings.NewReader("P=(&A)"))
	require.EqualError(t, err, "f: card 1, column 4: '&' (U+0026) cannot be punched in the code 026h")
	_, err = typed(t, "A\nB;").Recode(IBM029, Fortran026)
	require.EqualError(t, err, "card 2, column 2: ';' (U+003B) cannot be punched in the code 026h")
}

func TestRecodingKeepsCharactersAndBinaryCards(t *testing.T) {
	binary := Deck{{BinaryMark, Row12}, CardOf([]byte{0x02, 0x50}), CardOf([]byte{0, 0, 0, 0, 0x50}), {EndOfInformation}}
	for code, text := range map[Code]string{Commercial026: "A&#@<%", Fortran026: "A+=')(", CDC026: `A+=")(:@%[\^;'?>]_#&<!`} {
		deck := slices.Concat(typed(t, text), binary)
		there, err := deck.Recode(IBM029, code)
		require.NoError(t, err)
		assert.Equal(t, binary, there[1:])
		written, err := Encoding{Code: code}.Marshal(there[:1])
		require.NoError(t, err)
		if code == Commercial026 {
			text = "A&#@¤%"
		}
		assert.Equal(t, text+"\n", string(written))
		back, err := there.Recode(code, IBM029)
		require.NoError(t, err)
		assert.Equal(t, deck, back)
	}
}

// FuzzFormats gives the same bytes to every reader, and not only to the one that they look made for.
func FuzzFormats(f *testing.F) {
	for k, format := range allFormats {
		f.Add(marshal(f, format, Deck{CardOf(Bytes("X=(A+B)")), CardOf([]byte{2, 0})}), uint8(k))
	}
	f.Add([]byte("~eor\r\n~bin0001\n~raw7777\n\x1a"), uint8(0))
	f.Add([]byte("H82\x80\x80\x80"+strings.Repeat("\x01", 123)), uint8(0))
	f.Fuzz(func(t *testing.T, data []byte, code uint8) {
		for _, format := range allFormats {
			encoding := Encoding{format, allCodes[code%4]}
			_, _ = encoding.ReadText("f", bytes.NewReader(data))
			read, err := encoding.Read("f", bytes.NewReader(data))
			if err != nil {
				require.ErrorContains(t, err, "f: ")
				continue
			}
			again, err := encoding.Marshal(read.Deck)
			require.NoError(t, err)
			back, err := encoding.Read("f", bytes.NewReader(again))
			require.NoError(t, err)
			require.True(t, slices.Equal(read.Deck, back.Deck), format)
		}
	})
}

func BenchmarkConvert(b *testing.B) {
	deck := slices.Repeat(typed(b, strings.Repeat("X=(A+B)*C ", 7)+"  DECK0010"), 100_000)
	for _, format := range allFormats {
		data := marshal(b, format, deck)
		b.Run(string(format), func(b *testing.B) {
			for b.Loop() {
				file, err := Read("f", bytes.NewReader(data))
				require.NoError(b, err)
				marshal(b, format, file.Deck)
			}
		})
	}
}
