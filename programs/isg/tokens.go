package isg

import (
	"glasshouse/programs/internal/parse"
	"glasshouse/programs/internal/source"
)

// This file reads token files.

type verb uint8

const (
	addToken verb = iota
	deleteToken
	parseTokens
)

// An edit is a token to add or delete, or the word parse.
type edit struct {
	at    source.Place
	verb  verb
	token Instance
}

// readEdits ends with a parse.
func (g *Grammar) readEdits(c cursor) (edits []edit) {
	for !c.AtEnd() {
		switch at := c.Peek().At; {
		case c.Accept(",", ";"):
		case c.Accept("parse"):
			edits = append(edits, edit{at: at, verb: parseTokens})
		case c.Accept("delete", "-"):
			edits = append(edits, edit{at, deleteToken, g.readToken(c)})
		default:
			c.Accept("+")
			edits = append(edits, edit{at, addToken, g.readToken(c)})
		}
	}
	if edits == nil || edits[len(edits)-1].verb != parseTokens {
		edits = append(edits, edit{at: c.Peek().At, verb: parseTokens})
	}
	return edits
}

func (g *Grammar) readToken(c cursor) Instance {
	name := c.name()
	token := Instance{Class: name.Typed, Indices: parse.List(c.Cursor, "[", "]", c.index)}
	if _, _, err := g.token(token.Class, token.Indices); err != nil {
		parse.Fail(name.At, "%v", err)
	}
	return token
}

// index allows a set's members to stand without commas, as the report's program prints them.
func (c cursor) index() Index {
	if c.Accept("∅") {
		return Set()
	}
	if !c.Accept("{") {
		return Int(c.integer())
	}
	var members []int64
	for ; !c.Accept("}"); c.Accept(",") {
		members = append(members, c.integer())
	}
	return Set(members...)
}
