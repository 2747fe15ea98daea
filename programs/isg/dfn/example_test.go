package dfn_test

import (
	"fmt"

	"glasshouse/programs/isg/dfn"
)

func ExampleSession() {
	session := dfn.NewSession(dfn.Options{Round: func(r dfn.Round) { fmt.Println(r.MDFNs[0].Heads, r.Delete) }})
	session.Read("script", `
		ab 1  ab 2  aa 7  abatb 7 1  aeatb 7 2  c
		aa 8  abatb 8 2  aeatb 8 1  c`)
	// Output:
	// [1] []
	// [1] [8]
}

func ExampleDirect() {
	network := dfn.Network{Boxes: []dfn.Box{1, 2, 3}, Links: []dfn.Link{{Arrow: 7, From: 1, To: 3}, {Arrow: 8, From: 2, To: 3}}}
	round, err := dfn.Direct{}.Parse(network, nil)
	fmt.Println(round.MDFNs, err)
	// Output: [mdfn[{ 1 2 },{ },{ 3 },{ 7 8 }]] <nil>
}
