package cli

import (
	"github.com/spf13/cobra"

	"glasshouse/host/internal/flagvalue"
	"glasshouse/programs/isg"
	"glasshouse/punch"
)

type isgJSON struct {
	Rounds []isg.Round    `json:"rounds"`
	Errors []*punch.Error `json:"errors"`
}

func (a *app) isgCommand() *cobra.Command {
	options := isg.Options{Limits: isg.Limits{Instances: isg.DefaultInstances, Firings: isg.DefaultFirings, Steps: isg.DefaultSteps}}
	command := &cobra.Command{
		Use: "isg GRAMMAR TOKENS", Short: "Parse tokens with an index set grammar, after Gillett and Kimura", Args: arguments(2, 2),
		Long: "Parse tokens with an index set grammar, after Gillett and Kimura.\n\n" +
			"The built-in grammars are @dfn, @mdfn, @network and @regions; the built-in tokens @example-3.2, @example-3.3 and @islands.",
		Example: "  glasshouse isg @dfn @example-3.2 --derivation\n  echo 'DOT[1,1] DOT[1,2] DOT[5,5]' | glasshouse isg @regions -",
		RunE: func(_ *cobra.Command, args []string) error {
			rounds, err := a.runISG(args[0], args[1], options)
			return withJSON(a, err, isgJSON{orEmpty(rounds), faultsOf(err)})
		},
	}
	flags := command.Flags()
	flags.BoolVar(&options.Derivation, "derivation", false, "print each rule as it fires")
	flags.Var(flagvalue.Count(&options.Limits.Instances), "max-instances", "stop when this many instances are held at once")
	flags.Var(flagvalue.Count(&options.Limits.Firings), "max-firings", "stop a parse after this many rules have fired")
	flags.Var(flagvalue.Count(&options.Limits.Steps), "max-steps", "stop a parse after this many steps of matching")
	return command
}

func (a *app) runISG(grammarName, tokensName string, options isg.Options) ([]isg.Round, error) {
	name, text, err := a.readTextOr(grammarName, isg.Builtin)
	if err != nil {
		return nil, err
	}
	grammar, err := isg.Compile(name, text)
	if err != nil {
		return nil, err
	}
	if name, text, err = a.readTextOr(tokensName, isg.Sample); err != nil {
		return nil, err
	}
	if a.paper.wanted() {
		options.Print = a.paper.begin()
	}
	return grammar.Run(name, text, options)
}
