package debugger

// A history is the last few instructions that each processor was seen to execute.
type history struct {
	places [][]Place
	last   Event
	known  bool
}

const historyLength = 6

func (h *history) add(e Event) {
	if h.last, h.known = e, true; e.Continues {
		return
	}
	for len(h.places) <= e.Processor {
		h.places = append(h.places, make([]Place, 0, 16*historyLength))
	}
	places := h.places[e.Processor]
	if len(places) == cap(places) {
		places = append(places[:0], h.of(e.Processor)...)
	}
	h.places[e.Processor] = append(places, e.Place)
}

func (h *history) of(processor int) []Place {
	if processor >= len(h.places) {
		return nil
	}
	places := h.places[processor]
	return places[max(len(places)-historyLength, 0):]
}
