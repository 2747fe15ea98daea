package punch

import (
	"fmt"
	"sync"
	"unicode"
	"unicode/utf8"
)

// A Code is a keypunch's choice of holes for its characters. All agree on letters, digits and - / . $ * ,
type Code uint8

// The punch codes.
const (
	IBM029        Code = iota // with EBCDIC's multi-punches for what its keys lack
	Commercial026             // IBM's set A
	Fortran026                // IBM's set H
	CDC026                    // the 64 characters of display code
)

var codeNames = [...]string{IBM029: "029", Commercial026: "026a", Fortran026: "026h", CDC026: "cdc"}

// String is "029", "026a", "026h" or "cdc".
func (c Code) String() string {
	if int(c) >= len(codeNames) {
		return fmt.Sprintf("Code(%d)", c)
	}
	return codeNames[c]
}

// Each 026 code is given as its own characters, and those of the 029 that have the same holes.
const (
	commonKeys   = " ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-/.$*,"
	dualsOn029   = `&#@<%`
	fortranDuals = `+=')(`
	lozenge      = '¤' // as it is usually typed
	lozengeHoles = Row12 | Row4 | Row8
)

type keyboard struct {
	code       Code
	characters [allRows + 1]rune // 0 where the holes have none
	latin1     [256]Column       // 0 where there is no key
}

var keyboards = [...]func() *keyboard{
	IBM029: sync.OnceValue(func() *keyboard {
		k := &keyboard{}
		for ebcdic, r := range graphics {
			if r != 0 {
				k.characters[holesOf[ebcdic]], k.latin1[r] = r, holesOf[ebcdic]
			}
		}
		return k
	}),
	Commercial026: keyboard026(Commercial026, `&#@`+string(lozenge)+`%`, dualsOn029),
	Fortran026:    keyboard026(Fortran026, fortranDuals, dualsOn029),
	CDC026:        keyboard026(CDC026, `+=")(`+`:@%[\^;'?>]_#&<!`, dualsOn029+`:'="(+|);¬\_>?{}`),
}

// dualsAs029 takes a FORTRAN 026 deck as an 029 spells it, as in X#%A&B<.
var dualsAs029 = keyboard026(Fortran026, dualsOn029, dualsOn029)

func keyboard026(code Code, own, on029 string) func() *keyboard {
	return sync.OnceValue(func() *keyboard {
		k, ebcdic := &keyboard{code: code}, Bytes(commonKeys+on029)
		for n, r := range []rune(commonKeys + own) {
			holes := Holes(ebcdic[n])
			k.characters[holes], k.latin1[r], k.latin1[unicode.ToLower(r)] = r, holes, holes
		}
		return k
	})
}

func (c Code) keyboard() *keyboard {
	if int(c) >= len(keyboards) {
		return &keyboard{code: c}
	}
	return keyboards[c]()
}

// typed is the holes that a character gets. An 026 punches lower case as capitals.
func (k *keyboard) typed(r rune) (Column, bool) {
	if k.characters[lozengeHoles] == lozenge && (r == '<' || r == '⌑' || r == '◊') {
		return lozengeHoles, true
	}
	if r < 0 || int(r) >= len(k.latin1) {
		return 0, false
	}
	return k.latin1[r], k.latin1[r] != 0 || r == ' '
}

func (k *keyboard) character(holes Column) rune {
	if holes > allRows || k.characters[holes] == 0 {
		return utf8.RuneError
	}
	return k.characters[holes]
}

func (c Code) lacks(r rune) string {
	if c == IBM029 {
		return fmt.Sprintf("%q (%U) cannot be punched", r, r)
	}
	return fmt.Sprintf("%q (%U) cannot be punched in the code %v", r, r, c)
}

// Rune is the character of some holes in the code, or U+FFFD if they have none.
func (c Code) Rune(holes Column) rune { return c.keyboard().character(holes) }
