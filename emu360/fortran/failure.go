package fortran

import (
	"strings"

	"glasshouse/emu360/internal/object"
	"glasshouse/emu360/link"
	"glasshouse/punch"
)

// A Failure is why the supervisor ended a job early.
type Failure struct {
	Message string
	// Card is the source card that was being executed, or 0 if that is not known.
	Card int
	// DataCard and DataColumn are the place in the data that is at fault, or 0.
	DataCard, DataColumn int
}

// FailureIn reads what the supervisor left in the storage of a machine that has
// run an image made by [Link]. It returns nil if the job has not failed.
func FailureIn(image *link.Image, storage []byte) *Failure {
	const words, textLength = 3, 132
	at, linked := image.Symbols["FAILURE#"]
	if !linked || int(at)+4*words+textLength > len(storage) {
		return nil
	}
	record := storage[at:]
	failure := &Failure{
		Message:    strings.TrimSpace(punch.Text(record[4*words:][:textLength])),
		Card:       int(object.Get(record[0:4])),
		DataCard:   int(object.Get(record[4:8])),
		DataColumn: int(object.Get(record[8:12])),
	}
	if failure.Message == "" {
		return nil
	}
	return failure
}
