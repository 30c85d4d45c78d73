// Werewolf gives a Discord server, a Slack workspace or a terminal a daily logic puzzle.
// It also generates and solves puzzles. Run "werewolf help" for the commands.
package main

import (
	"os"
	_ "time/tzdata" // Windows and small containers have no zone database.

	"werewolf/cmd/werewolf/internal/cli"
)

func main() {
	fitAddressSpace()
	os.Exit(cli.Run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}
