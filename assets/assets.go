// Package assets holds the sample decks, which the command names with an @, and the panel's lists of exhibits.
package assets

import (
	"embed"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
)

//go:embed decks/*.txt
var files embed.FS

// Open opens the built-in deck with a name such as "memo". If there is none, the error lists the names.
func Open(name string) (fs.File, error) {
	file, err := files.Open("decks/" + name + ".txt")
	if err != nil {
		paths, _ := fs.Glob(files, "decks/*.txt") // the pattern is well formed
		names := strings.NewReplacer("decks/", "@", ".txt", "").Replace(strings.Join(paths, ", "))
		return nil, fmt.Errorf("there is no built-in deck @%s; there are %s", name, names)
	}
	return file, nil
}

// Text is all that [Open] would give.
func Text(name string) (string, error) {
	file, err := Open(name)
	if err != nil {
		return "", err
	}
	text, err := io.ReadAll(file)
	return string(text), errors.Join(err, file.Close())
}
