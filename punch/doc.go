// Package punch models the two media of the machine room: punched cards and
// fanfold paper.
//
// # Cards
//
// A [Card] is 80 columns of 12 holes and knows nothing of characters. The IBM
// card code gives a meaning to 256 of the 4,096 patterns of a column; the 64
// keys of the 029 keypunch are among them. The 026 had other [Code]s.
// [Holes] and [CardOf] punch EBCDIC, and [Card.EBCDIC] reads it back. [Bytes]
// and [Text] go between Go's strings and EBCDIC, as [Encode] and [Decode] do
// for one character.
//
// # Deck files
//
// A [Deck] is kept in a file in some [Format]. The way in depends on what is known:
//
//   - [Read] takes a user's file, tells its format, and names the file in any [Error].
//   - [ReadText] does the same for a free-form language, whose lines need not fit on cards.
//   - An [Encoding] does both with a chosen format and code, and writes files.
//   - [ParseText] and [ParseEBCDIC] take what is in memory and of known format, such as
//     a source in a string. [Deck.Text] and [Deck.EBCDIC] undo them.
//
// # Paper
//
// [Paper] is a form of 66 rows and 132 columns under a carriage tape. What is
// printed on it comes out as [Line] values, which a [Listing] writes as text.
package punch
