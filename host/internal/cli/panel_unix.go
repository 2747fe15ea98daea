//go:build unix

package cli

import (
	"os"
	"syscall"
)

// becomeProgram replaces this process, so that signals reach the program and its status is ours. It returns only if it cannot.
func becomeProgram(path string, args []string) error {
	return syscall.Exec(path, append([]string{path}, args...), os.Environ())
}
