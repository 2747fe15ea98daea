package dfn

import (
	"fmt"
	"maps"
	"slices"
)

// A Box is known by its number, from 0 up.
type Box int64

// NoBox is at an end of an arrow that touches none.
const NoBox Box = -1

// An Arrow is known by its number, from 0 up.
type Arrow int64

// A Link is an arrow, and the boxes that its base and its end touch.
type Link struct {
	Arrow    Arrow
	From, To Box
}

// Attached reports whether both ends touch a box.
func (l Link) Attached() bool { return l.From != NoBox && l.To != NoBox }

// A Network is boxes and arrows. Links and Inside name only boxes that it has, no arrow has two links,
// and no box is inside itself.
type Network struct {
	Boxes []Box // ascending
	// Links are in the order in which they were last attached. Of the arrows in a cycle, the last is the one that closes it.
	Links []Link
	// Inside gives the complex box that directly holds a box.
	Inside map[Box]Box
}

// AtBoundaries makes an arrow that crosses a complex box's boundary touch that box.
// One between a box and its own contents joins no two boxes, and touches none.
func (n Network) AtBoundaries(link Link) Link {
	if len(n.Inside) == 0 || !link.Attached() || link.From == link.To {
		return link
	}
	from, to := n.nest(link.From), n.nest(link.To)
	for level := range min(len(from), len(to)) {
		if from[level] != to[level] {
			return Link{link.Arrow, from[level], to[level]}
		}
	}
	return Link{link.Arrow, NoBox, NoBox}
}

// nest lists a box and those that hold it, the outermost first.
func (n Network) nest(box Box) (boxes []Box) {
	for inside := true; inside && len(boxes) <= len(n.Inside); box, inside = n.Inside[box] {
		boxes = append(boxes, box)
	}
	slices.Reverse(boxes)
	return boxes
}

func (n Network) has(box Box) bool {
	if len(n.Boxes) > 0 && uint64(box-n.Boxes[0]) < uint64(len(n.Boxes)) && n.Boxes[box-n.Boxes[0]] == box { // they are mostly numbered in a row
		return true
	}
	_, found := slices.BinarySearch(n.Boxes, box)
	return found
}

// check finds what makes a network malformed. A session's never is.
func (n Network) check() error {
	last := NoBox
	for _, box := range n.Boxes {
		if box <= last {
			return fmt.Errorf("box %d is out of order; boxes ascend from 0", box)
		}
		last = box
	}
	linked := make(map[Arrow]bool, len(n.Links))
	for _, link := range n.Links {
		switch {
		case linked[link.Arrow]:
			return fmt.Errorf("arrow %d has two links", link.Arrow)
		case link.From != NoBox && !n.has(link.From), link.To != NoBox && !n.has(link.To):
			return fmt.Errorf("arrow %d touches a box that the network lacks", link.Arrow)
		}
		linked[link.Arrow] = true
	}
	return n.checkNesting()
}

func (n Network) checkNesting() error {
	reachedFrom := map[Box]Box{}
	for _, start := range slices.Sorted(maps.Keys(n.Inside)) {
		for box, inside := start, true; inside; box, inside = n.Inside[box] {
			from, reached := reachedFrom[box]
			if reached && from != start {
				break
			}
			if reached {
				return fmt.Errorf("box %d is inside itself", box)
			}
			if !n.has(box) {
				return fmt.Errorf("there is no box %d", box)
			}
			reachedFrom[box] = start
		}
	}
	return nil
}
