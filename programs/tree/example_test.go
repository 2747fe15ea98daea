package tree_test

import (
	"fmt"
	"strings"

	"glasshouse/programs/tree"
)

func Example() {
	text, _ := tree.Builtin("passive")
	program, _ := tree.Compile("@passive", text)
	_, _ = program.Run("data", "S(NP(WE) VP(V(SAW) NP(HER)))", tree.Options{
		Put: func(t tree.Tree) { fmt.Println(strings.Join(t.Draw(), "\n")) },
	})
	// Output:
	//        S
	//  +----++------+
	//  NP  AUX      VP
	//  |    |    +--+---+
	// SHE  WAS   V      PP
	//            |    +-+-+
	//           SEEN  BY  NP
	//                     |
	//                     US
}
