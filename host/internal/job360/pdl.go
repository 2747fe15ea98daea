package job360

import (
	"slices"
	"sync"
	"time"

	"glasshouse/emu360/fortran"
	"glasshouse/host/internal/crosscheck"
	"glasshouse/host/internal/operator"
	"glasshouse/programs/pdl"
	"glasshouse/punch"
)

// PDLLimits leave room for a large deck, since the PDL programs cannot run away.
var PDLLimits = operator.Limits{Time: 4 * time.Hour, Pages: 20_000}

// pdlJobs are the two programs compiled and linked, each once and only if it is wanted.
var pdlJobs = [...]func() (*Job, error){
	pdl.Standard: sync.OnceValues(func() (*Job, error) { return buildPDL(pdl.Standard) }),
	pdl.Matrix:   sync.OnceValues(func() (*Job, error) { return buildPDL(pdl.Matrix) }),
}

func buildPDL(p pdl.Program) (*Job, error) {
	source, err := p.Source()
	if err != nil {
		return nil, err
	}
	program, err := fortran.Compile(source)
	if err != nil {
		return nil, err
	}
	return FromFortran(program, source, punch.File{})
}

// FromPDL makes a job of one of the memo's programs and a deck of pictures.
func FromPDL(p pdl.Program, data punch.File) (*Job, error) {
	built, err := pdlJobs[p]()
	if err != nil {
		return nil, err
	}
	job := *built
	job.Deck, job.data = slices.Concat(job.Deck, pdl.Repunch(data.Deck)), data.Name
	return &job, nil
}

// CrossCheck runs the native version within the machine's limits, and compares
// its listing with the machine's.
func CrossCheck(p pdl.Program, deck punch.Deck, printed []punch.Line) error {
	var native []punch.Line
	limits := pdl.Limits{Vertices: pdl.PaperVertices, Primitives: pdl.MachinePrimitives}
	p.Run(pdl.Repunch(deck), limits, func(line punch.Line) { native = append(native, line) })
	return crosscheck.Compare("360", printed, native)
}

// PDLFaults repeats a listing's errors with the file's name, which the program does not know.
func PDLFaults(file string, pictures []pdl.Picture) (faults punch.Errors) {
	for _, picture := range pictures {
		for _, m := range picture.Errors {
			faults = append(faults, &punch.Error{File: file, Card: m.Card, Column: m.Column, Message: m.Text + ": " + m.Reason})
		}
	}
	return faults
}
