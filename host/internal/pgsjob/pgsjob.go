// Package pgsjob runs a generated parser on the 6500, measures it there, and cross-checks it.
package pgsjob

import (
	"errors"
	"slices"

	"glasshouse/cdc6500/compass"
	"glasshouse/host/internal/crosscheck"
	"glasshouse/host/internal/job6500"
	"glasshouse/host/internal/operator"
	"glasshouse/programs/pgs"
	"glasshouse/punch"
)

// Limits leave room for the longest source. Only macros can make a parser run away.
var Limits = operator.Limits{Time: operator.DefaultLimits.Time, Pages: 20_000}

// A Job is a parser, assembled for one source, with that source's cards behind it. Its COMPASS is [job6500.Job.Lone].
type Job struct {
	*job6500.Job
	parser *pgs.Parser
	source *pgs.Source
}

// New writes a parser out and assembles it. With a nil source, it gets no cards.
func New(parser *pgs.Parser, source *pgs.Source) (*Job, error) {
	var (
		part job6500.Part
		err  error
	)
	if part.Source, err = parser.Program(source); err != nil {
		return nil, err
	}
	if part.Program, err = compass.Assemble(part.Source); err != nil {
		return nil, err
	}
	if source != nil {
		part.Data = source.File()
	}
	job, err := job6500.Of(part)
	return &Job{job, parser, source}, err
}

// Measure loads a parser into the 6500, runs it on no cards, and gives the size of
// the driver, table and links once it has found each of their words in storage.
func Measure(parser *pgs.Parser) (*Job, pgs.Size, error) {
	job, err := New(parser, nil)
	if err != nil {
		return nil, pgs.Size{}, err
	}
	outcome, err := job.Run(job6500.Room{})
	if err != nil {
		return nil, pgs.Size{}, err
	}
	program := job.Lone().Program
	// The driver's first word is left out of the comparison: it holds the return jump.
	from, to := program.Symbols[pgs.DriverSymbol]+1, program.Symbols[pgs.ScannerSymbol]
	if outcome.Problem != nil || len(outcome.Memory) < to || !slices.Equal(outcome.Memory[from:to], program.Words[from:to]) {
		return nil, pgs.Size{}, errors.New("the parser in the 6500's storage is not the one that was assembled")
	}
	return job, pgs.SizeOf(program), nil
}

// CrossCheck runs the native parser, and compares its listing with the machine's.
func (j *Job) CrossCheck(printed []punch.Line) error {
	var native []punch.Line
	j.parser.Parse(j.source, func(line punch.Line) { native = append(native, line) })
	return crosscheck.Compare("6500", printed, native)
}
