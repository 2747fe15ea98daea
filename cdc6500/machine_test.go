package cdc6500_test

import (
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"glasshouse/cdc6500"
	"glasshouse/cdc6500/compass"
	"glasshouse/cdc6500/monitor"
	"glasshouse/punch"
)

// busyDeck keeps both central processors and all three devices at work for some seconds.
func busyDeck(t *testing.T) punch.Deck {
	text, err := os.ReadFile("../docs/examples/copy.cmp")
	require.NoError(t, err)
	lister, err := compass.Assemble(punch.File{Deck: cards(t, string(text))})
	require.NoError(t, err)
	first, err := monitor.Job(assemble(t, "L:SB1 B1+1; FX1 X1*X1; EQ L"), punch.File{})
	require.NoError(t, err)
	second, err := monitor.Job(lister, punch.File{Deck: cards(t, string(text))})
	require.NoError(t, err)
	return slices.Concat(monitor.Deck(), first, second)
}

type state struct {
	Now      time.Duration
	Centrals [2]cdc6500.Central
	Tables   []cdc6500.Word
	Cards    int
	Paper    punch.Paper
	Tube     []string
}

func (r *room) state() state {
	return state{
		r.Now(), [2]cdc6500.Central{r.Central(0), r.Central(1)}, slices.Clone(r.Memory()[:0o1000]),
		r.reader.CardsRead(), r.printer.Paper(), r.console.Text(cdc6500.LeftTube),
	}
}

func TestSpansDoNotMatter(t *testing.T) {
	const total = 3200 * time.Millisecond
	deck := busyDeck(t)
	whole := deadStart(t, deck)
	whole.Run(total)
	require.NotEmpty(t, whole.lines)
	rapid.Check(t, func(t *rapid.T) {
		r := deadStart(t, deck)
		r.Run(2 * time.Second)
		for _, span := range rapid.SliceOfN(rapid.IntRange(0, 500_000), 0, 20).Draw(t, "spans") {
			r.Run(time.Duration(span) * cdc6500.MinorCycle)
		}
		r.Run(total - r.Now())
		require.Equal(t, whole.state(), r.state())
	})
}

func TestSnapshot(t *testing.T) {
	r := deadStart(t, busyDeck(t))
	r.Run(2900 * time.Millisecond)
	snapshot, then := r.Snapshot(), r.state()
	r.lines = nil
	r.Run(time.Second)
	later, lines := r.state(), r.lines
	require.NotEqual(t, then.Paper, later.Paper)
	for range 2 {
		require.NoError(t, r.Restore(snapshot))
		assert.Equal(t, then, r.state())
		r.lines = nil
		r.Run(time.Second)
		assert.Equal(t, later, r.state())
		assert.Equal(t, lines, r.lines)
	}
	assert.Error(t, cdc6500.New().Restore(snapshot))
}

func TestASecondDeadStart(t *testing.T) {
	r := deadStart(t, busyDeck(t))
	r.Run(10 * time.Second)
	first := r.lines
	r.lines = nil
	r.reader.Load(busyDeck(t))
	r.DeadStart(monitor.Panel())
	r.Run(10 * time.Second)
	require.Len(t, r.lines, len(first))
	assert.Equal(t, punch.Line{Page: 2, Row: 1, Text: first[0].Text}, r.lines[0])
}

func TestWaitingProcessorsSleep(t *testing.T) {
	r := deadStart(t, monitor.Deck())
	r.Run(3010 * time.Millisecond)
	for n := 1; n < cdc6500.PeripheralProcessors; n++ {
		assert.True(t, r.Peripheral(n).Idle, "PP %d", n)
	}
}

func runCards(t require.TestingT, columns []uint16) {
	deck := make(punch.Deck, len(columns)/punch.CardColumns+1)
	for n, holes := range columns {
		deck[n/punch.CardColumns][n%punch.CardColumns] = punch.Column(holes & 0o7777)
	}
	r := deadStart(t, deck)
	if r.Run(70 * time.Millisecond) {
		require.Equal(t, 70*time.Millisecond, r.Now())
	}
	require.Positive(t, r.reader.CardsRead())
	require.False(t, slices.ContainsFunc(r.Memory(), func(w cdc6500.Word) bool { return w>>60 != 0 }))
	require.False(t, slices.ContainsFunc(r.Peripheral(0).Memory, func(b cdc6500.Byte) bool { return b>>12 != 0 }))
	r.state()
}

func TestRandomCards(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { runCards(t, rapid.SliceOfN(rapid.Uint16(), 80, 160).Draw(t, "columns")) })
}

func FuzzDeadStart(f *testing.F) {
	f.Add([]byte{0x03, 0x20, 0x05, 0x80, 0x0F, 0x41, 0x00, 0xC0})
	f.Fuzz(func(t *testing.T, data []byte) {
		columns := make([]uint16, len(data)/2)
		for n := range columns {
			columns[n] = uint16(data[2*n])<<8 | uint16(data[2*n+1])
		}
		runCards(t, columns)
	})
}

func TestThePeripheralStepLoopDoesNotAllocate(t *testing.T) {
	r := boot(t, "TOP:AOD 20B; LDN 40B; CWD 20B; CRD 30B; RPN 0; UJN TOP")
	r.Run(time.Second) // past the reading of its cards
	before := r.Memory()[0o40]
	assert.Zero(t, testing.AllocsPerRun(5, func() { r.Run(10 * time.Millisecond) }))
	assert.NotEqual(t, before, r.Memory()[0o40])
}
