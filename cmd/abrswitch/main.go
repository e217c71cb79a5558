// Command abrswitch emulates ATM ABR explicit-rate switches, cell by cell.
package main

import (
	"os"

	"github.com/abrswitch/abrswitch/internal/cli"
)

func main() { os.Exit(cli.Main(os.Args[1:], os.Stdout, os.Stderr)) }
