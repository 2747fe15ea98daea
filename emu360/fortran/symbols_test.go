package fortran_test

import (
	"encoding/binary"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/emu360/fortran"
	"glasshouse/emu360/internal/rig"
)

func TestSubprogramsSayWhereVariablesLie(t *testing.T) {
	program, err := fortran.Compile(rig.Cards(t, "f", fixedForm("DIMENSION L(99); COMMON X, I /C/ J; I = 1; J = 2; 7 K = 3; L(1) = 4; CALL S(L, K, K); END; "+
		"SUBROUTINE S(A, /B/, N); COMPLEX*16 A(2); LOGICAL B; 8 FORMAT (1X); END")))
	require.NoError(t, err)
	image, err := program.Link()
	require.NoError(t, err)
	storage, units := rig.BootImage(t, image, "").Storage(), program.Subprograms()
	require.Len(t, units, 2)

	values := map[string]uint32{}
	for _, v := range units[0].Variables {
		values[v.Name] = binary.BigEndian.Uint32(storage[image.Symbols[v.Section]+v.Offset:])
	}
	assert.Equal(t, map[string]uint32{"X": 0, "I": 1, "J": 2, "K": 3, "L": 4}, values)
	assert.Equal(t, map[int]int{7: 5}, units[0].Labels)

	passed, ok := units[1].Variables[1].Locate(image, storage)
	require.True(t, ok)
	assert.EqualValues(t, 3, binary.BigEndian.Uint32(storage[passed:]), "B is the caller's K")
	_, ok = units[1].Variables[1].Locate(image, make([]byte, len(storage)))
	assert.False(t, ok, "before any call")

	for k := range units[1].Variables {
		units[1].Variables[k].Offset = 0
	}
	assert.Equal(t, fortran.Subprogram{Name: "S", Labels: map[int]int{8: 12}, Variables: []fortran.Variable{
		{Name: "A", Kind: fortran.Complex, Size: 16, Array: true, Section: "S", Indirect: true},
		{Name: "B", Kind: fortran.Logical, Size: 4, Section: "S", Indirect: true},
		{Name: "N", Kind: fortran.Integer, Size: 4, Section: "S"},
	}}, units[1])
}
