// Package assets holds the sample decks, which the command names with an @, and the panel's lists of exhibits.
package assets

import (
	"embed"
	"fmt"
	"io/fs"
	"strings"
)

//go:embed decks/*.txt
var files embed.FS

// Text is the built-in deck with a name such as "memo", a card to a line. If there is none, the error lists the names.
func Text(name string) (string, error) {
	text, err := files.ReadFile("decks/" + name + ".txt")
	if err != nil {
		paths, _ := fs.Glob(files, "decks/*.txt") // the pattern is well formed
		names := strings.NewReplacer("decks/", "@", ".txt", "").Replace(strings.Join(paths, ", "))
		return "", fmt.Errorf("there is no built-in deck @%s; there are %s", name, names)
	}
	return string(text), nil
}
