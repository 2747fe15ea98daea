package fortran

import (
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"glasshouse/emu360/internal/object"
	"glasshouse/punch"
)

// A routine is compiled only when it is wanted, so here a program wants them all.
func TestTheWholeLibraryLinks(t *testing.T) {
	system, err := loadRuntime()
	require.NoError(t, err)
	caller := object.Module{Symbols: []object.Symbol{{Name: "MAIN", Kind: object.Section, ID: 1, Length: 8}}}
	for k, name := range slices.Sorted(maps.Keys(system.routines)) {
		caller.Symbols = append(caller.Symbols, object.Symbol{Name: name, Kind: object.Reference, ID: object.ID(k + 2)})
	}
	image, err := Link(punch.File{Name: "all", Deck: caller.Punch("ALL")})
	require.NoError(t, err)
	for _, name := range []string{"DSQRT", "CDLOG", "IHC$NI", "SLITET", "DUMP"} {
		require.Contains(t, image.Symbols, name)
	}
}

func BenchmarkAssembleLibrary(b *testing.B) {
	for b.Loop() {
		for _, names := range append(slices.Clip(assemblerSources), supervisorSources) {
			_, err := assembleLibrary(names...)
			require.NoError(b, err)
		}
	}
}
