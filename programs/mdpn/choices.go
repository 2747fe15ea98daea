package mdpn

// A choice is a thread that waits to be tried, with an answer to its call or a count for its repetition.
type choice struct {
	thread
	answer *answer
	count  int32
	stale  int32 // of a run
}

const noCount = -1

// choices are a stack. It grows by blocks, since one array would be copied again and again, and kept twice meanwhile.
type choices struct {
	blocks []*[choiceBlock]choice
	count  uint
}

const choiceBlock = 64

func (s *choices) push(c choice) {
	if s.count == uint(len(s.blocks))*choiceBlock {
		s.blocks = append(s.blocks, new([choiceBlock]choice))
	}
	s.blocks[s.count/choiceBlock][s.count%choiceBlock] = c
	s.count++
}

func (s *choices) pop() choice {
	s.count--
	return s.blocks[s.count/choiceBlock][s.count%choiceBlock]
}
