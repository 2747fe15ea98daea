//go:build !unix

package cli

import (
	"os"
	"os/exec"
)

// becomeProgram runs a program, and exits with its status. It returns only if it cannot.
func becomeProgram(path string, args []string) error {
	program := exec.Command(path, args...)
	program.Stdin, program.Stdout, program.Stderr = os.Stdin, os.Stdout, os.Stderr
	err := program.Run()
	if program.ProcessState != nil {
		os.Exit(program.ProcessState.ExitCode())
	}
	return err
}
