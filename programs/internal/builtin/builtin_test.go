package builtin_test

import (
	"testing"
	"testing/fstest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"glasshouse/programs/internal/builtin"
)

func TestRead(t *testing.T) {
	files := fstest.MapFS{"in/box.g": {Data: []byte("rules")}, "in/box.txt": {Data: []byte("data")}, "in/v1.2.g": {}}
	text, err := builtin.Read(files, "in/*.txt", "picture", "BOX")
	require.NoError(t, err)
	assert.Equal(t, "data", text)

	_, err = builtin.Read(files, "in/*.g", "grammar", "*")
	assert.EqualError(t, err, "there is no built-in grammar @*; there are @box, @v1.2")
}
