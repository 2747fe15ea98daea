package cli

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

// group is a command that only holds others. Unlike cobra's own, it refuses a name that it does not know.
func group(name, short string, commands ...*cobra.Command) *cobra.Command {
	command := &cobra.Command{
		Use: name, Short: short, Args: cobra.ArbitraryArgs, SuggestionsMinimumDistance: 2,
		RunE: func(c *cobra.Command, args []string) error {
			if len(args) == 0 {
				return c.Help()
			}
			if near := c.SuggestionsFor(args[0]); len(near) > 0 {
				return usageError(c, fmt.Errorf("there is no command %q; did you mean %s?", args[0], strings.Join(near, " or ")))
			}
			return usageError(c, fmt.Errorf("there is no command %q", args[0]))
		},
	}
	command.AddCommand(commands...)
	return command
}

func usageError(c *cobra.Command, err error) error {
	return fmt.Errorf("%s: %w\nusage: %s; see '%[1]s --help'", c.CommandPath(), err, c.UseLine())
}

// arguments checks their number. A most of -1 allows any.
func arguments(least, most int) cobra.PositionalArgs {
	return func(c *cobra.Command, args []string) error {
		switch {
		case len(args) == 0 && least > 0:
			return usageError(c, errors.New("a file must be named"))
		case len(args) < least:
			return usageError(c, errors.New("another file must be named"))
		case most >= 0 && len(args) > most:
			return usageError(c, fmt.Errorf("%q is one argument too many", args[most]))
		}
		return nil
	}
}
