package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"glasshouse/host/internal/claims"
	"glasshouse/host/internal/faults"
	"glasshouse/host/internal/unitrecord"
	"glasshouse/programs/pgs"
	"glasshouse/punch"
)

func (a *app) verifyCommand() *cobra.Command {
	return &cobra.Command{
		Use: "verify [DECK | GRAMMAR]", Short: "Measure the papers' claims", Args: arguments(0, 1),
		Long: "Measures the papers' claims afresh, on the machines where they apply. Given a PDL deck, it holds each picture against\n" +
			"the limit of 40 vertices; given a grammar, its parser against 288 words. If a claim fails, the exit status is 1.",
		Example: "  glasshouse verify\n  glasshouse verify @k4\n  glasshouse verify docs/examples/lists.bnf",
		RunE: func(_ *cobra.Command, args []string) error {
			measured, err := a.measureClaims(args)
			if err == nil {
				err = a.printClaims(measured)
			}
			return withJSON(a, err, verifyJSON{orEmpty(measured), faultsOf(err)})
		},
	}
}

type verifyJSON struct {
	Claims []claims.Claim `json:"claims"`
	Errors []*punch.Error `json:"errors"`
}

func (a *app) measureClaims(args []string) ([]claims.Claim, error) {
	figures := claims.Printed()
	if len(args) == 0 {
		return figures.Measure()
	}
	if grammar, err := pgs.Builtin(strings.ToLower(strings.TrimPrefix(args[0], "@"))); isBuiltIn(args[0]) && err == nil {
		return figures.Grammar(args[0], grammar)
	}
	name, text, err := a.readText(args[0])
	if err != nil {
		return nil, err
	}
	if strings.Contains(text, "<") && strings.Contains(text, ">") { // every grammar has these, and PDL has neither
		return figures.Grammar(name, text)
	}
	deck, err := punch.ParseText(text)
	if err != nil {
		return nil, faults.In(name, err)
	}
	return figures.Pictures(punch.File{Name: name, Deck: deck})
}

// printClaims gives a note once for the claims that share it, and returns an error if any of them fails.
func (a *app) printClaims(all []claims.Claim) error {
	const row, width = "%-58s %-28s %-28s %s", 28
	printer := unitrecord.RunOnPrinter{PrintLine: a.paper.begin()}
	printer.Print(fmt.Sprintf(row, "CLAIM", "PAPER", "MEASURED", "VERDICT"))
	var failed []string
	for k, claim := range all {
		if k == 0 || claim.Note != all[k-1].Note {
			printer.Print("")
			for sentence := range strings.SplitSeq(strings.ReplaceAll(claim.Note, ". ", ".\n"), "\n") {
				printer.Print("* " + sentence)
			}
		}
		verdict := "holds"
		if !claim.Holds {
			verdict, failed = "DOES NOT HOLD", append(failed, claim.Name)
		}
		if max(len(claim.Paper), len(claim.Measured)) <= width {
			printer.Print(fmt.Sprintf(row, claim.Name, claim.Paper, claim.Measured, verdict))
			continue
		}
		printer.Print(fmt.Sprintf(row, claim.Name, "below", "below", verdict))
		for _, side := range [][2]string{{"paper", claim.Paper}, {"measured", claim.Measured}} {
			for items := range slices.Chunk(strings.SplitAfter(side[1], "] "), 3) {
				printer.Print(fmt.Sprintf("    %-9s %s", side[0], strings.Join(items, "")))
				side[0] = ""
			}
		}
	}
	if failed != nil {
		return &punch.Error{Message: fmt.Sprintf("claims that do not hold, %d of %d; the first is %q", len(failed), len(all), failed[0])}
	}
	a.say("every claim holds, %d in all", len(all))
	return nil
}
