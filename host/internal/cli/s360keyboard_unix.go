//go:build unix

package cli

import (
	"os/signal"
	"syscall"
)

// keepRunningInBackground makes a background job find the terminal's input ended, where it would be suspended.
func keepRunningInBackground() { signal.Ignore(syscall.SIGTTIN) }
