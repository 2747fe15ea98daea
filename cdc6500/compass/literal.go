package compass

import (
	"fmt"

	"glasshouse/cdc6500"
)

// A literalPool follows the last word of the program. Literals that are written alike share words,
// unless SET has changed a name in them.
type literalPool struct {
	origin  int
	offsets map[string]int
	words   []cdc6500.Word
}

// literal reads what follows an equals sign, and gives its place in the pool.
func (s *scanner) literal() int {
	start, earlier, pool := s.at, len(s.variables), s.literals
	words := s.item(true)
	key := s.text[min(start, len(s.text)):min(s.at, len(s.text))]
	for _, f := range s.variables[earlier:] {
		if f.kind == locationFactor {
			s.fail(start, "a literal cannot use *")
		} else {
			key += fmt.Sprint(" ", s.valueOf(f))
		}
	}
	offset, ok := pool.offsets[key]
	if !ok {
		offset, pool.offsets[key] = len(pool.words), len(pool.words)
		pool.words = append(pool.words, words...)
	}
	copy(pool.words[offset:], words) // the first pass may not have known its names
	return offset
}

func (a *assembler) placeLiterals() {
	a.location = max(a.location, len(a.Words))
	a.literals.origin = a.location
	a.emitWords(a.literals.words)
}
