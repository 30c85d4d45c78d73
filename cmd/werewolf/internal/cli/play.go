package cli

import (
	"bytes"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"os/user"
	"path/filepath"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"werewolf/adapters/terminal"
	"werewolf/bot"
	"werewolf/cmd/werewolf/internal/templates"
	"werewolf/storage/bolt"
)

const maxPlayerName = 80

func playCommand() *cobra.Command {
	var database, player, folder, root string
	var plain bool
	command := &cobra.Command{
		Use:   "play",
		Short: "Play in this terminal, with no token or configuration",
		Long: `Play in this terminal, with no token or configuration.

It opens today's daily on a full-screen board: the arrows move, Space marks, and
Tab goes to Accuse. You can also type the same commands as in chat: "help" lists
them, and "quit" leaves. From a pipe, or with --plain, it takes one command a
line, and a number presses a button.`,
		Example: `  werewolf play
  echo "accuse Alice Bob" | werewolf play --as Robin`,
		Args: onlyFlags,
		RunE: func(command *cobra.Command, _ []string) error {
			return play(command, database, player, folder, root, plain)
		},
	}
	command.Flags().StringVar(&database, "db", "", "the `file` that keeps the game (default werewolf/play.db in your configuration folder)")
	command.Flags().StringVar(&player, "as", "", "the player's `name` (default your login name)")
	command.Flags().StringVar(&folder, "templates", "", "a `folder` of puzzle templates to offer beside the shipped ones")
	command.Flags().StringVar(&root, "template-root", "", rootUsage)
	command.Flags().BoolVar(&plain, "plain", false, "print line by line, without the full-screen board, for a screen reader")
	return command
}

func play(command *cobra.Command, database, player, folder, root string, plain bool) (err error) {
	player = strings.TrimSpace(player)
	if player == "" {
		player = loginName()
	}
	if utf8.RuneCountInString(player) > maxPlayerName || !utf8.ValidString(player) || strings.ContainsFunc(player, unicode.IsControl) {
		return fmt.Errorf("--as must be a name of at most %d printable characters", maxPlayerName)
	}
	if command.Flags().Changed("templates") {
		if _, err := templates.List(folder); err != nil {
			return fmt.Errorf("--templates: %w", err)
		}
	}
	if database == "" {
		if database, err = defaultDatabase(); err != nil {
			return fmt.Errorf("there is nowhere to keep the game (%w): name a file with --db", err)
		}
	}
	if info, err := os.Stat(database); err == nil && info.Mode().IsRegular() && info.Size() == 0 {
		fmt.Fprintf(command.ErrOrStderr(), "werewolf: %s is empty, so this is a new game\n", database)
	}
	store, err := bolt.Open(database)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, store.Close()) }()

	ctx, stop := untilSignalled(command.Context())
	defer stop()
	own := templates.Load(ctx, folder, root)
	printMisspellings(command.ErrOrStderr(), own.Misspellings)
	for _, problem := range own.Problems {
		fmt.Fprintln(command.ErrOrStderr(), "werewolf: left out", oneLine(problem.Error()))
	}
	log := command.ErrOrStderr()
	if !plain && isTerminal(log) && isTerminal(os.Stdin) {
		// The board would draw over an error, so errors wait until it is gone.
		held := new(bytes.Buffer)
		defer func() { fmt.Fprint(command.ErrOrStderr(), held) }()
		log = held
	}
	logger := slog.New(slog.NewTextHandler(log, &slog.HandlerOptions{Level: slog.LevelError}))
	game := bot.New(store, bot.Options{Logger: logger, Zone: time.Local, Unlimited: true, Templates: own.Usable})
	return terminal.Play(ctx, game, terminal.Config{
		Player:     player,
		In:         command.InOrStdin(),
		Out:        command.OutOrStdout(),
		Plain:      plain || os.Getenv("NO_COLOR") != "",
		LineByLine: plain,
	})
}

// defaultDatabase is the same from any working folder. It creates the file's folder.
func defaultDatabase() (string, error) {
	base, err := os.UserConfigDir()
	if err != nil {
		return "", err
	}
	folder := filepath.Join(base, "werewolf")
	return filepath.Join(folder, "play.db"), os.MkdirAll(folder, 0o700)
}

func loginName() string {
	account, err := user.Current()
	if err != nil || account.Username == "" {
		return "player"
	}
	// Windows puts the domain first.
	return account.Username[strings.LastIndex(account.Username, `\`)+1:]
}
