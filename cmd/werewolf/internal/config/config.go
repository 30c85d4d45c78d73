// Package config reads the settings of "werewolf serve" from a TOML file and the environment.
//
// Any value may be a secret pasted in the wrong place, so no error repeats one.
package config

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"time"
)

// DefaultFile is read, if it exists, when no file is named.
const DefaultFile = "config.toml"

// DefaultListen is the address of the HTTP listener unless another is set.
const DefaultListen = "127.0.0.1:8080"

// maxFileSize is far above any real configuration, and stops a wrong path from filling memory.
const maxFileSize = 1 << 20

// Config holds every setting.
type Config struct {
	Storage   Storage
	HTTP      HTTP
	Metrics   Metrics
	Log       Log
	Discord   Discord
	Slack     Slack
	Week      Week
	Templates Templates
}

// Storage says where the game is kept.
type Storage struct {
	Path string
	// URL names a PostgreSQL database, which is used in place of Path. It is a secret.
	URL string
}

// String names the store without giving away a password.
func (s Storage) String() string {
	if s.URL != "" {
		return "PostgreSQL"
	}
	return s.Path
}

// HTTP describes the listener of the signed endpoints and the health checks.
type HTTP struct {
	Listen string
}

// Metrics describes the listener of /metrics, which is off without an address.
type Metrics struct {
	Listen string
}

// Log says what is logged, and how.
type Log struct {
	Level  string
	Format string
}

// Discord is in use when it has a token.
type Discord struct {
	Token         string
	ApplicationID string
	PublicKey     string
	APIURL        string
}

// Slack is in use when it has a bot token, or a client id with which workspaces install it.
type Slack struct {
	BotToken      string
	AppToken      string
	SigningSecret string
	ClientID      string
	ClientSecret  string
	EncryptionKey string
	PublicURL     string
	APIURL        string
}

// InUse reports whether Slack is to be served.
func (s Slack) InUse() bool { return s.BotToken != "" || s.ClientID != "" }

// Templates says where the operator's own puzzle templates are, if there are any.
type Templates struct {
	Folder string
	Root   string // where operator files may lie, besides a template's own folder
}

// Week describes each day's daily in the words that "/werewolf new" takes. An empty day keeps its usual puzzle.
type Week struct {
	Monday, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday string
}

// ByWeekday returns the days, indexed by time.Weekday.
func (w Week) ByWeekday() [7]string {
	return [...]string{
		time.Monday: w.Monday, time.Tuesday: w.Tuesday, time.Wednesday: w.Wednesday, time.Thursday: w.Thursday,
		time.Friday: w.Friday, time.Saturday: w.Saturday, time.Sunday: w.Sunday,
	}
}

func defaults() Config {
	return Config{
		Storage: Storage{Path: "werewolf.db"},
		HTTP:    HTTP{Listen: DefaultListen},
		Log:     Log{Level: "info", Format: "text"},
	}
}

// Load lays the file over the defaults, and environ, a list of NAME=value, over both.
// An empty file name stands for DefaultFile, which need not exist.
func Load(file string, environ []string) (Config, error) {
	config := defaults()
	optional := file == ""
	if optional {
		file = DefaultFile
	}
	data, err := readFile(file)
	switch {
	case err == nil:
		if err := config.applyFile(data); err != nil {
			return Config{}, fmt.Errorf("%s, %w", file, err)
		}
		// The same file must find the same game from any working folder.
		for _, path := range []*string{&config.Storage.Path, &config.Templates.Folder, &config.Templates.Root} {
			if *path != "" && !filepath.IsAbs(*path) {
				*path = filepath.Join(filepath.Dir(file), *path)
			}
		}
	case !errors.Is(err, fs.ErrNotExist):
		return Config{}, fmt.Errorf("cannot read the configuration (%w): give --config a readable TOML file", err)
	case !optional:
		return Config{}, fmt.Errorf("%s does not exist: check --config, or copy config.example.toml there", file)
	}
	if err := config.applyEnvironment(environ); err != nil {
		return Config{}, err
	}
	return config, nil
}

func readFile(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, fmt.Errorf("%s is larger than 1 MiB", name)
	}
	return data, err
}

// CheckPlatforms fails unless there is a platform to serve, and none is half set up.
func (c Config) CheckPlatforms() error {
	discord, slack := c.Discord, c.Slack
	switch {
	case discord.Token == "" && discord.PublicKey != "":
		return errors.New("discord.public_key is set, but the token is missing: set " + BothNames("discord.token"))
	case slack.ClientID == "" && (slack.ClientSecret != "" || slack.EncryptionKey != ""):
		return errors.New("the OAuth install for Slack is half set up: set " + BothNames("slack.client_id"))
	case !slack.InUse() && (slack.AppToken != "" || slack.SigningSecret != ""):
		return errors.New("the Slack bot token (xoxb-…) is missing: set " + BothNames("slack.bot_token"))
	case slack.InUse() && slack.AppToken == "" && slack.SigningSecret == "":
		return fmt.Errorf("no way to receive Slack's commands: set %s for Socket Mode, or %s for HTTP",
			BothNames("slack.app_token"), BothNames("slack.signing_secret"))
	case discord.Token == "" && !slack.InUse():
		return fmt.Errorf(`no token is set: set %s or %s, or run "werewolf play", which needs none`,
			BothNames("discord.token"), BothNames("slack.bot_token"))
	}
	return nil
}
