package cli

import (
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"glasshouse/host/internal/flagvalue"
	"glasshouse/programs/pgs"
)

func (a *app) pgsCommand() *cobra.Command {
	return group("pgs", "Generate parsers after Mickunas and Schneider, and run them on the CDC 6500", a.pgsBuildCommand(), a.pgsParseCommand())
}

func compressionFlag(flags *pflag.FlagSet, compression *pgs.Compression) {
	flags.Var(flagvalue.MenuOf(pgs.Smaller, pgs.Paper, pgs.Better).One(compression), "compression", "how to compress the M-table")
}

// generate returns a parser beside the error if the grammar is only ambiguous.
func (a *app) generate(name string, compression pgs.Compression) (*pgs.Parser, error) {
	name, text, err := a.readTextOr(name, pgs.Builtin)
	if err != nil {
		return nil, err
	}
	return pgs.Generate(name, text, compression)
}

func (a *app) readParserAndSource(grammar, name string, compression pgs.Compression) (*pgs.Parser, *pgs.Source, error) {
	parser, err := a.generate(grammar, compression)
	if err != nil {
		return nil, nil, err
	}
	name, text, err := a.readText(name)
	if err != nil {
		return nil, nil, err
	}
	source, err := parser.Punch(name, text)
	return parser, source, err
}
