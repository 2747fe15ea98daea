// Package builtin finds embedded texts by the names that users give after an @.
package builtin

import (
	"fmt"
	"io/fs"
	"path"
	"strings"
)

// Read gives the text of the file that matches a pattern and has a name, in either case and less its extension.
// The kind is what a message calls such a text.
func Read(files fs.FS, pattern, kind, name string) (string, error) {
	paths, err := fs.Glob(files, pattern)
	if err != nil {
		return "", err
	}
	var names []string
	for _, each := range paths {
		known := strings.TrimSuffix(path.Base(each), path.Ext(each))
		if strings.EqualFold(known, name) {
			text, err := fs.ReadFile(files, each)
			return string(text), err
		}
		names = append(names, "@"+known)
	}
	return "", fmt.Errorf("there is no built-in %s @%s; there are %s", kind, name, strings.Join(names, ", "))
}
