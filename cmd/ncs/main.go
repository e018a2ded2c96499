// Command ncs solves network connection selection problems. Run "ncs help" for its commands.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"

	"example.org/ncs/internal/plain/text"
)

// The exit codes.
const (
	exitAnswer   = 0
	exitBadInput = 1
	exitBadUsage = 2
)

// command is one verb. setup declares its flags and returns what runs once they are parsed.
type command struct {
	name, operands, summary string
	setup                   func(flags *flag.FlagSet) action
}

type action func(ctx context.Context, out io.Writer, files []string) error

var commands = []command{
	{"solve", "FILE...", "solve scenarios", solveCommand},
	{"pareto", "FILE...", "list the time × cost front", paretoCommand},
	{"simulate", "FILE...", "play a transfer while the network changes, with and without replanning", simulateCommand},
	{"study", "[FILE]", "compare the method's options with the optimum", studyCommand},
	{"export", "FILE", "write the model for CPLEX, Gurobi or HiGHS (--lp)", exportCommand},
	{"import", "FILE...", "turn tables, listings, HAR files and folders into a scenario", importCommand},
	{"link", "FILE", "print a link that opens a scenario in the page", linkCommand},
	{"vary", "FILE", "print a student's own variant of a scenario (--variant)", varyCommand},
	{"generate", "", "print a random scenario", generateCommand},
	{"examples", "[NAME]", "list the built-in examples, or print one", examplesCommand},
}

// usageError is a fault in the command line rather than in a file.
type usageError string

func (e usageError) Error() string { return string(e) }

func main() {
	// The first interrupt asks for the best answer so far; the second ends the program.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	context.AfterFunc(ctx, stop)
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

func run(ctx context.Context, args []string, out, errOut io.Writer) int {
	if len(args) == 0 {
		usage(errOut)
		return exitBadUsage
	}
	var names []string
	for _, c := range commands {
		if c.name == args[0] {
			return c.run(ctx, args[1:], out, errOut)
		}
		names = append(names, c.name)
	}
	switch args[0] {
	case "help", "-h", "-help", "--help":
		usage(out)
		return exitAnswer
	case "version", "-version", "--version":
		info, _ := debug.ReadBuildInfo()
		fmt.Fprintln(out, version(info))
		return exitAnswer
	}
	fmt.Fprintf(errOut, "ncs: unknown command %s%s\n", text.Quote(args[0]), text.Suggest(args[0], names))
	return exitBadUsage
}

func usage(out io.Writer) {
	fmt.Fprint(out, "Usage: ncs COMMAND [flags] [operands]\n\n")
	for _, c := range commands {
		fmt.Fprintf(out, "  %-9s %-8s %s\n", c.name, c.operands, c.summary)
	}
	fmt.Fprint(out, "\nA FILE may be - for standard input, or example:NAME. \"ncs COMMAND --help\" lists the flags,\nand \"ncs --version\" names this build.\n")
}

func (c command) run(ctx context.Context, args []string, out, errOut io.Writer) int {
	flags := flag.NewFlagSet(c.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := c.setup(flags)
	files, err := parseAnywhere(flags, args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Fprintf(out, "Usage: ncs %s [flags] %s\n\n", c.name, c.operands)
		flags.SetOutput(out)
		flags.PrintDefaults()
		return exitAnswer
	}
	if err != nil {
		err = usageError(err.Error())
	} else {
		err = act(ctx, out, files)
	}
	if err == nil {
		return exitAnswer
	}
	if _, ok := errors.AsType[usageError](err); ok {
		fmt.Fprintf(errOut, "ncs %s: %v\nSee \"ncs %s --help\".\n", c.name, err, c.name)
		return exitBadUsage
	}
	fmt.Fprintln(errOut, err)
	return exitBadInput
}

// parseAnywhere lets flags stand before or after the operands. All after "--" are operands.
func parseAnywhere(flags *flag.FlagSet, args []string) (operands []string, err error) {
	for {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		rest := flags.Args()
		if used := len(args) - len(rest); len(rest) == 0 || used > 0 && args[used-1] == "--" {
			return append(operands, rest...), nil
		}
		operands, args = append(operands, rest[0]), rest[1:]
	}
}
