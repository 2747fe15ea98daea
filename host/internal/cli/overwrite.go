package cli

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"io/fs"
	"os"
	"regexp"
	"slices"
	"unicode/utf8"

	"github.com/spf13/pflag"
)

// This file keeps an output from replacing what the user would miss.

func (a *app) refuseInput(name string) error { return a.refuseAnyOf(a.inputs, name) }

func (a *app) refuseAnyOf(inputs []string, name string) error {
	existing, err := os.Stat(name)
	if err != nil || !existing.Mode().IsRegular() {
		return nil //nolint:nilerr // what is not there is no input
	}
	for _, input := range inputs {
		var read fs.FileInfo
		if input == standardInput {
			read = infoOf(a.stdin)
		} else {
			read, _ = os.Stat(input) // nil is the same as no file
		}
		if os.SameFile(read, existing) {
			return fmt.Errorf("%s is an input, and is not overwritten", name)
		}
	}
	return nil
}

// An outputKind is what a flag writes.
type outputKind struct {
	name       string
	extensions []string
	// mayReplace is asked about the start of a file that has none of the extensions.
	mayReplace func(start []byte) bool
}

func startsWith(marks ...string) func([]byte) bool {
	return func(start []byte) bool {
		return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) })
	}
}

var (
	pdfOutput  = outputKind{"a PDF", []string{"pdf"}, startsWith("%PDF")}
	svgOutput  = outputKind{"an SVG", []string{"svg"}, startsWith("<svg", "<?xml")}
	treeOutput = outputKind{"a tree", []string{"tree", "txt"}, regexp.MustCompile(`^\S+\(.*\n?$`).Match}
	deckOutput = outputKind{"a punched deck", []string{"ebc", "ebcdic", "bin", "cbn", "h80", "obj", "deck", "txt"}, func(start []byte) bool {
		return !utf8.Valid(start) || bytes.Contains(start, []byte{0})
	}}

	outputFlags = map[string]outputKind{
		"pdf": pdfOutput, "svg": svgOutput, "tree": treeOutput, "punch": deckOutput, "object": deckOutput, "boot-deck": deckOutput,
	}
)

// refuse is for a flag whose own file name was forgotten, so that it has taken that of a deck.
func (k outputKind) refuse(flag, name string) error {
	const enough = 1024
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() || slices.Contains(k.extensions, extensionOf(name)) {
		return nil //nolint:nilerr // what is not there cannot be lost
	}
	file, err := os.Open(name)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // it is only read
	start, err := io.ReadAll(io.LimitReader(file, enough))
	if err != nil || len(start) == 0 || k.mayReplace(start) {
		return err
	}
	return fmt.Errorf("--%s would replace %s, which is not %s; give the flag a name of its own, or remove the file", flag, name, k.name)
}

// checkOutputs looks at the files that the flags name, before anything is run. It tells whether there are any.
func (a *app) checkOutputs(flags *pflag.FlagSet, inputs []string) (writes bool, err error) {
	flags.Visit(func(flag *pflag.Flag) {
		kind, isOutput := outputFlags[flag.Name]
		if name := flag.Value.String(); isOutput && name != standardOutput {
			writes, err = true, cmp.Or(err, a.refuseAnyOf(inputs, name), kind.refuse(flag.Name, name))
			if ending := extensionOf(name); flag.Name == "svg" && (ending == "png" || ending == "pdf" || ending == "jpg") {
				a.say("warning: --svg writes SVG, though %s is named otherwise", name)
			}
		}
	})
	return writes, err
}
