package dfn

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"

	"glasshouse/programs/internal/source"
	"glasshouse/punch"
)

// The limits of a session's network.
const (
	mostBoxes  = 5_000
	mostArrows = 20_000
)

// An origin is where a command was given, and when.
type origin struct {
	source.Place
	time int
}

func later(a, b origin) origin {
	if b.time > a.time {
		return b
	}
	return a
}

// A side is an arrow's base or its end.
type side uint8

const (
	base side = iota
	end
)

func (s side) String() string { return [...]string{"base", "end"}[s] }

// A tie is a connection to a box.
type tie struct {
	origin
	box Box
}

// A draft is an arrow between parses. As in the report, a round's commands may come in any order,
// so until then it may have ties before it is added, ties to boxes yet to come, and several on a side.
type draft struct {
	added *origin
	ties  [2][]tie
}

type connection struct {
	arrow Arrow
	side  side
	box   Box
}

// An editor holds the network that the commands describe.
type editor struct {
	boxes   map[Box]origin
	arrows  map[Arrow]*draft
	added   int // of the arrows
	inside  map[Box]tie
	severed map[connection]bool // in this round, by the deletion of a box or an arrow
}

func newEditor() editor {
	return editor{boxes: map[Box]origin{}, arrows: map[Arrow]*draft{}, inside: map[Box]tie{}, severed: map[connection]bool{}}
}

var (
	errRepeated = errors.New("it is there already")
	errFull     = errors.New("the network is at its limit")
)

func (e *editor) hasBox(box Box) bool {
	_, there := e.boxes[box]
	return there
}

func (e *editor) addBox(at origin, box Box) error {
	switch {
	case e.hasBox(box):
		return errRepeated
	case len(e.boxes) == mostBoxes:
		return fmt.Errorf("%w of %d boxes", errFull, mostBoxes)
	}
	e.boxes[box] = at
	return nil
}

func (e *editor) draft(arrow Arrow) *draft {
	if e.arrows[arrow] == nil {
		e.arrows[arrow] = &draft{}
	}
	return e.arrows[arrow]
}

func (e *editor) addArrow(at origin, arrow Arrow) error {
	d := e.draft(arrow)
	switch {
	case d.added != nil:
		return errRepeated
	case e.added == mostArrows:
		return fmt.Errorf("%w of %d arrows", errFull, mostArrows)
	}
	d.added = &at
	e.added++
	return nil
}

func (d *draft) find(c connection) int {
	return slices.IndexFunc(d.ties[c.side], func(t tie) bool { return t.box == c.box })
}

func (e *editor) attach(at origin, c connection) error {
	const mostPending = 8
	switch d := e.draft(c.arrow); {
	case d.find(c) >= 0:
		return errRepeated
	case len(d.ties[c.side]) == mostPending:
		return errors.New(twoBoxes(c.arrow, c.side, d.ties[c.side][0].box))
	default:
		d.ties[c.side] = append(d.ties[c.side], tie{at, c.box})
		return nil
	}
}

func twoBoxes(arrow Arrow, s side, first Box) string {
	return fmt.Sprintf("the %v of arrow %d already touches box %d, and can touch only one", s, arrow, first)
}

func (e *editor) detach(c connection) error {
	if !e.draft(c.arrow).untie(c) && !e.severed[c] {
		return fmt.Errorf("the %v of arrow %d does not touch box %d", c.side, c.arrow, c.box)
	}
	return nil
}

func (d *draft) untie(c connection) bool {
	k := d.find(c)
	if k >= 0 {
		d.ties[c.side] = slices.Delete(d.ties[c.side], k, k+1)
	}
	return k >= 0
}

func (e *editor) deleteArrow(arrow Arrow) error {
	d := e.draft(arrow)
	if d.added == nil {
		return fmt.Errorf("there is no arrow %d", arrow)
	}
	for s, ties := range d.ties {
		for _, t := range ties {
			e.severed[connection{arrow, side(s), t.box}] = true
		}
	}
	delete(e.arrows, arrow)
	e.added--
	return nil
}

// deleteBox leaves its arrows loose, and its contents where it stood.
func (e *editor) deleteBox(box Box) error {
	if !e.hasBox(box) {
		return fmt.Errorf("there is no box %d", box)
	}
	for arrow, d := range e.arrows {
		for s := range d.ties {
			if c := (connection{arrow, side(s), box}); d.untie(c) {
				e.severed[c] = true
			}
		}
	}
	outer, nested := e.inside[box]
	for inner, t := range e.inside {
		if t.box == box && nested {
			e.inside[inner] = outer
		} else if t.box == box {
			delete(e.inside, inner)
		}
	}
	delete(e.inside, box)
	delete(e.boxes, box)
	return nil
}

func (e *editor) putInside(at origin, box, outer Box) error {
	switch t, nested := e.inside[box]; {
	case nested && t.box == outer:
		return errRepeated
	case nested:
		return fmt.Errorf("box %d is already inside box %d; din takes it out", box, t.box)
	case len(e.inside) == mostBoxes:
		return fmt.Errorf("%w of %d boxes", errFull, mostBoxes)
	}
	for t, nested := (tie{box: outer}), true; nested; t, nested = e.inside[t.box] {
		if t.box == box {
			return fmt.Errorf("box %d would be inside itself", box)
		}
	}
	e.inside[box] = tie{at, outer}
	return nil
}

func (e *editor) takeOut(box, outer Box) error {
	if t, nested := e.inside[box]; !nested || t.box != outer {
		return fmt.Errorf("box %d is not inside box %d", box, outer)
	}
	delete(e.inside, box)
	return nil
}

// settle ends a round. It drops the ties that cannot stand, and gives a fault for each, in the order of the commands.
func (e *editor) settle() (faults []*punch.Error) {
	times := map[*punch.Error]int{}
	refuse := func(t tie, format string, args ...any) {
		faults = append(faults, t.Fault(format, args...))
		times[faults[len(faults)-1]] = t.time
	}
	for arrow, d := range e.arrows {
		for s, ties := range d.ties {
			kept := ties[:0]
			for _, t := range ties {
				switch {
				case d.added == nil:
					refuse(t, "there is no arrow %d", arrow)
				case !e.hasBox(t.box):
					refuse(t, "there is no box %d", t.box)
				case len(kept) > 0:
					refuse(t, "%s", twoBoxes(arrow, side(s), kept[0].box))
				default:
					kept = append(kept, t)
				}
			}
			d.ties[s] = kept
		}
		if d.added == nil {
			delete(e.arrows, arrow)
		}
	}
	for box, t := range e.inside {
		if k := slices.IndexFunc([]Box{box, t.box}, func(b Box) bool { return !e.hasBox(b) }); k >= 0 {
			refuse(t, "there is no box %d", []Box{box, t.box}[k])
			delete(e.inside, box)
		}
	}
	clear(e.severed)
	slices.SortFunc(faults, func(a, b *punch.Error) int { return cmp.Compare(times[a], times[b]) })
	return faults
}

// A datedLink has the command that completed it, and the last that named the arrow, for when one box completes several.
type datedLink struct {
	Link
	completed, named origin
}

// link is for a settled editor, as is network.
func (e *editor) link(arrow Arrow) datedLink {
	d := e.arrows[arrow]
	l, boxes := datedLink{named: *d.added}, [2]Box{NoBox, NoBox}
	for s, ties := range d.ties {
		for _, t := range ties {
			boxes[s], l.named, l.completed = t.box, later(l.named, t.origin), later(l.completed, e.boxes[t.box])
		}
	}
	l.Link, l.completed = Link{arrow, boxes[base], boxes[end]}, later(l.completed, l.named)
	return l
}

func (e *editor) network() Network {
	n := Network{Boxes: slices.Sorted(maps.Keys(e.boxes)), Inside: map[Box]Box{}}
	for box, t := range e.inside {
		n.Inside[box] = t.box
	}
	links := make([]*datedLink, 0, len(e.arrows))
	for arrow := range e.arrows {
		links = append(links, new(e.link(arrow)))
	}
	slices.SortFunc(links, func(a, b *datedLink) int {
		return cmp.Or(a.completed.time-b.completed.time, a.named.time-b.named.time)
	})
	for _, l := range links {
		n.Links = append(n.Links, l.Link)
	}
	return n
}
