// Package cdc6500 is a Control Data 6500: two central processors with 131,072
// words of memory, ten peripheral processors, twelve channels, and the 405
// reader, 501 printer and DD60 console.
//
// Make a [Machine], attach devices, put cards in the reader, call
// [Machine.DeadStart] and then [Machine.Run]. Time is emulated, and a run
// depends only on its input, not on how it is cut into spans. Package
// monitor has a panel setting and decks to start from; [Machine.Start] runs a
// central program without them.
//
// Between runs, the processors and memory can be read and set, and
// [Machine.Snapshot] records everything. A debugger runs the machine with
// [Machine.Inspect].
package cdc6500
