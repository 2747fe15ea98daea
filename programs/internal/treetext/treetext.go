// Package treetext has the tree language's lexical values, strings and trees as plain data, and the text
// that its PUT writes and its GET reads. The parser generator writes its parse trees so too.
package treetext

import (
	"strconv"
	"strings"
	"unicode"
)

// TagDigits is the fixed length of a tag.
const TagDigits = 18

// MaxTag is the largest.
const MaxTag = 999_999_999_999_999_999

// A Word is a lexical value. One without a tag counts as having the tag 0.
type Word struct {
	Text   string
	Tag    int64
	Tagged bool
}

func (w Word) String() string { return w.Text + w.tagText() }

func (w Word) tagText() string {
	if !w.Tagged {
		return ""
	}
	return "/" + strconv.FormatInt(w.Tag, 10)
}

// An Item is a word at some depth.
type Item struct {
	Word
	Depth int
}

// Data are items in preorder. Those of a string all have depth 0, as only the first of a tree has.
type Data []Item

// AsString has blanks between the words.
func (d Data) AsString() string {
	words := make([]string, len(d))
	for k, item := range d {
		words[k] = item.String()
	}
	return strings.Join(words, " ")
}

// AsTree is ROOT(CHILD CHILD). A word that would not be read back as itself is put in double quotes.
func (d Data) AsTree() string {
	var text strings.Builder
	depth := 0
	for k, item := range d {
		if item.Depth > depth {
			text.WriteByte('(')
		} else if k > 0 {
			text.WriteString(strings.Repeat(")", depth-item.Depth))
			text.WriteByte(' ')
		}
		depth = item.Depth
		if t := item.Text; t == "" || t[0] == '"' || strings.ContainsFunc(t, isDelimiter) || wordOf(item.String()) != item.Word {
			text.WriteString(`"` + strings.ReplaceAll(t, `"`, `""`) + `"`)
		} else {
			text.WriteString(t)
		}
		text.WriteString(item.tagText())
	}
	return text.String() + strings.Repeat(")", depth)
}

func isDelimiter(r rune) bool { return r == '(' || r == ')' || unicode.IsSpace(r) }

// wordOf parts a tag from a word. A treebank's 1\/2 has none, nor has a date such as 12/05.
func wordOf(text string) Word {
	slash := strings.LastIndexByte(text, '/')
	if slash <= 0 || text[slash-1] == '\\' || unicode.IsDigit(rune(text[slash-1])) && strings.HasPrefix(text[slash:], "/0") && text[slash:] != "/0" {
		return Word{Text: text}
	}
	if tag, ok := tagOf(text[slash+1:]); ok {
		return Word{text[:slash], tag, true}
	}
	return Word{Text: text}
}

func tagOf(digits string) (tag int64, ok bool) {
	n, err := strconv.ParseUint(digits, 10, 64)
	return int64(n), err == nil && len(digits) <= TagDigits
}
