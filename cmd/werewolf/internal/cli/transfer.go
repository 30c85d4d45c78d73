package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"werewolf/cmd/werewolf/internal/config"
	"werewolf/cmd/werewolf/internal/database"
)

// transfer moves the game between a store and a file, and says what it did. The file may be "-".
type transfer func(ctx context.Context, command *cobra.Command, place config.Storage, file string) (done string, err error)

func backupCommand() *cobra.Command {
	return transferCommand("backup FILE", "Copy the database to a file, even while it is being served",
		"Every record of the copy is read back before the file appears. A backup of PostgreSQL is an export.",
		func(ctx context.Context, _ *cobra.Command, place config.Storage, file string) (string, error) {
			if file == "-" {
				return "", errors.New(`a backup needs a file: "werewolf export" writes to standard output`)
			}
			records, err := database.Backup(ctx, place, file)
			return fmt.Sprintf("Backed up %s from %s to %s.", counted(records, "record"), place, file), err
		})
}

func restoreCommand() *cobra.Command {
	return transferCommand("restore FILE", "Put a backup or an export in the database's place",
		"Stop the bot first. The file is checked before anything changes, and the old database is kept beside the new.\nA PostgreSQL database must be empty.",
		func(ctx context.Context, _ *cobra.Command, place config.Storage, file string) (string, error) {
			if file == "-" {
				return "", errors.New(`restore needs a file: "werewolf import -" reads standard input`)
			}
			records, kept, err := database.Restore(ctx, place, file)
			done := fmt.Sprintf("Restored %s to %s.", counted(records, "record"), place)
			if kept != "" {
				done += " The old database is kept as " + kept
			}
			return done, err
		})
}

func exportCommand() *cobra.Command {
	return transferCommand("export [FILE]", "Write the whole game as JSON Lines, even while it is being served",
		"Without a file it writes to standard output.",
		func(ctx context.Context, command *cobra.Command, place config.Storage, file string) (string, error) {
			if file == "-" {
				_, err := database.Export(ctx, place, command.OutOrStdout())
				return "", err
			}
			records, err := database.ExportFile(ctx, place, file)
			return fmt.Sprintf("Exported %s from %s to %s.", counted(records, "record"), place, file), err
		})
}

func importCommand() *cobra.Command {
	return transferCommand("import FILE", "Fill an empty database from an export",
		"The file - is standard input. If any line is wrong, nothing is imported.",
		func(ctx context.Context, command *cobra.Command, place config.Storage, file string) (_ string, err error) {
			var records int
			if file == "-" {
				records, err = database.Import(ctx, place, "standard input", command.InOrStdin())
			} else {
				records, err = database.ImportFile(ctx, place, file)
			}
			return fmt.Sprintf("Imported %s into %s.", counted(records, "record"), place), err
		})
}

func transferCommand(use, short, more string, run transfer) *cobra.Command {
	var configFile, db string
	command := &cobra.Command{
		Use: use, Short: short, Long: short + ".\n\n" + more,
		Args: func(command *cobra.Command, args []string) error {
			if len(args) == 1 && args[0] != "" || len(args) == 0 && strings.HasSuffix(use, "[FILE]") {
				return nil
			}
			return fmt.Errorf("%s takes one file: %s", command.Name(), seeHelp(command))
		},
		RunE: func(command *cobra.Command, args []string) error {
			place, err := findStore(command, configFile, db)
			if err != nil {
				return err
			}
			ctx, stop := untilSignalled(command.Context())
			defer stop()
			done, err := run(ctx, command, place, append(args, "-")[0])
			if err == nil && done != "" {
				_, err = fmt.Fprintln(command.OutOrStdout(), oneLine(done))
			}
			return err
		},
	}
	addConfigFlag(command, &configFile)
	command.Flags().StringVar(&db, "db", "", "the database's `file` or postgres:// URL, in place of the configuration's")
	return command
}

func findStore(command *cobra.Command, configFile, db string) (config.Storage, error) {
	switch {
	case !command.Flags().Changed("db"):
		settings, err := config.Load(configFile, os.Environ())
		return settings.Storage, err
	case configFile != "":
		return config.Storage{}, errors.New("--db and --config both name a database: give one of them")
	case strings.HasPrefix(db, "postgres://") || strings.HasPrefix(db, "postgresql://"):
		return config.Storage{URL: db}, nil
	case db == "" || strings.Contains(db, "://"):
		return config.Storage{}, errors.New("--db must be a file, or a URL that starts with postgres://")
	}
	return config.Storage{Path: db}, nil
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
