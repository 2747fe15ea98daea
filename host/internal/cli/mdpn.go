package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"glasshouse/host/internal/flagvalue"
	"glasshouse/programs/mdpn"
	"glasshouse/punch"
)

type mdpnFlags struct {
	mdpn.Options
	find bool
	svg  string
}

func (a *app) mdpnCommand() *cobra.Command {
	f := mdpnFlags{Options: mdpn.Options{Limits: mdpn.Limits{Steps: mdpn.DefaultSteps}}}
	command := &cobra.Command{
		Use: "mdpn GRAMMAR FILE", Short: "Parse a picture with Pressey's multi-directional pattern notation", Args: arguments(2, 2),
		Example: "  glasshouse mdpn @plankalkul @plankalkul\n  glasshouse mdpn @box @box --find --svg boxes.svg\n" +
			"  glasshouse mdpn @drawing @drawing --find --start Box,Mark,Arrow,Feeder",
		RunE: func(c *cobra.Command, args []string) error {
			if f.FirstOnly && !f.find {
				return usageError(c, errors.New("--first needs --find"))
			}
			result, err := a.searchPicture(args[0], args[1], &f)
			if result != nil {
				return errors.Join(err, a.showMatches(result, &f))
			}
			return withJSON(a, err, unsearchedJSON{Errors: faultsOf(err)})
		},
	}
	flags := command.Flags()
	flags.BoolVar(&f.find, "find", false, "report every instance anywhere, and not one from the origin")
	flags.BoolVar(&f.FirstOnly, "first", false, "with --find, take only the first instance from each cell")
	flags.StringSliceVar(&f.Start, "start", nil, "look for these productions in turn, and not the first; `NAMES` have commas between")
	flags.StringVar(&f.svg, "svg", "", "draw the picture and the pointer's path in `FILE`")
	flags.Var(flagvalue.Count(&f.Limits.Steps), "max-steps", "stop a match after this many steps")
	return command
}

// unsearchedJSON has the keys of a result, for a grammar or a picture that could not be read.
type unsearchedJSON struct {
	Matched   bool           `json:"matched"`
	Instances [0]struct{}    `json:"instances"`
	Failure   *struct{}      `json:"failure"`
	Steps     int            `json:"steps"`
	Errors    []*punch.Error `json:"errors"`
	Warnings  [0]struct{}    `json:"warnings"`
}

// searchPicture has a result, beside any error, once the search has begun.
func (a *app) searchPicture(grammarName, pictureName string, f *mdpnFlags) (*mdpn.Result, error) {
	name, text, err := a.readTextOr(grammarName, mdpn.Builtin)
	if err != nil {
		return nil, err
	}
	grammar, err := mdpn.Compile(name, text)
	if err != nil {
		return nil, err
	}
	for _, warning := range grammar.Warnings() {
		a.say("warning: %v", warning)
	}
	if name, text, err = a.readTextOr(pictureName, mdpn.Sample); err != nil {
		return nil, err
	}
	picture, err := mdpn.NewPicture(name, text)
	if err != nil {
		return nil, err
	}
	search, remedy := grammar.Match, "--max-steps raises it"
	if f.find {
		search = grammar.Find
	}
	if f.find && !f.FirstOnly {
		remedy += ", and --first needs fewer"
	}
	switch result, err := search(picture, f.Options); {
	case errors.Is(err, mdpn.ErrStepLimit):
		return result, fmt.Errorf("%w; %s", err, remedy)
	case err != nil:
		return result, err
	case !f.find && result.Failure != nil && result.Failure.At == mdpn.Point{}:
		return result, fmt.Errorf("%w\nhint: a match must begin at the file's first character, even a blank; --find looks everywhere", result.Err())
	default:
		return result, result.Err()
	}
}

func (a *app) showMatches(result *mdpn.Result, f *mdpnFlags) error {
	if a.paper.wanted() {
		a.paper.printAll(result.Listing())
	}
	a.say("MDPN: instances found %s, steps %s", grouped(len(result.Matches)), grouped(result.Steps))
	if err := withJSON(a, nil, result); err != nil || f.svg == "" {
		return err
	}
	drawing, err := result.SVG()
	if err != nil {
		return err
	}
	return a.writeFile(f.svg, drawing)
}
