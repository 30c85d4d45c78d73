package config

import (
	"encoding/hex"
	"errors"
	"fmt"
	"net"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// setting ties a key to its field.
type setting struct {
	key   string
	field *string
	// check returns what is wrong with a value, worded to follow the key's name.
	check func(value string) error
}

// settings is the one list of keys, which the file, the environment and suggestions share.
func (c *Config) settings() []setting {
	return []setting{
		{"storage.path", &c.Storage.Path, checkPath},
		{"storage.url", &c.Storage.URL, checkPostgresURL},
		{"http.listen", &c.HTTP.Listen, checkAddress},
		{"metrics.listen", &c.Metrics.Listen, checkAddress},
		{"log.level", &c.Log.Level, oneOf("debug", "info", "warn", "error")},
		{"log.format", &c.Log.Format, oneOf("text", "json")},
		{"discord.token", &c.Discord.Token, checkDiscordToken},
		{"discord.application_id", &c.Discord.ApplicationID, CheckApplicationID},
		{"discord.public_key", &c.Discord.PublicKey, checkPublicKey},
		{"discord.api_url", &c.Discord.APIURL, checkURL},
		{"slack.bot_token", &c.Slack.BotToken, checkSecret},
		{"slack.app_token", &c.Slack.AppToken, checkSecret},
		{"slack.signing_secret", &c.Slack.SigningSecret, checkSecret},
		{"slack.client_id", &c.Slack.ClientID, checkSecret},
		{"slack.client_secret", &c.Slack.ClientSecret, checkSecret},
		{"slack.encryption_key", &c.Slack.EncryptionKey, checkSecret},
		{"slack.public_url", &c.Slack.PublicURL, checkURL},
		{"slack.api_url", &c.Slack.APIURL, checkURL},
		{"templates.folder", &c.Templates.Folder, checkFolder},
		{"templates.root", &c.Templates.Root, checkFolder},
		{"week.monday", &c.Week.Monday, checkOneLine},
		{"week.tuesday", &c.Week.Tuesday, checkOneLine},
		{"week.wednesday", &c.Week.Wednesday, checkOneLine},
		{"week.thursday", &c.Week.Thursday, checkOneLine},
		{"week.friday", &c.Week.Friday, checkOneLine},
		{"week.saturday", &c.Week.Saturday, checkOneLine},
		{"week.sunday", &c.Week.Sunday, checkOneLine},
	}
}

// set stores a value. An empty one changes nothing, since templates and container files leave unused keys empty.
func (s setting) set(value string) error {
	value = strings.TrimSpace(value)
	if value == "" {
		return nil
	}
	value = s.foldCase(value)
	if err := s.check(value); err != nil {
		return err
	}
	*s.field = value
	return nil
}

// foldCase lowers what has no case: a choice, and a URL's scheme. Paths and secrets keep theirs.
func (s setting) foldCase(value string) string {
	scheme, rest, isURL := strings.Cut(value, "://")
	switch {
	case strings.HasPrefix(s.key, "log."):
		return strings.ToLower(value)
	case strings.HasSuffix(s.key, "url") && isURL:
		return strings.ToLower(scheme) + "://" + rest
	case s.key == "discord.token" && strings.HasPrefix(strings.ToLower(value), "bot "):
		return "Bot " + value[len("bot "):]
	}
	return value
}

const windowsPathAdvice = `write a Windows path in single quotes, as in 'C:\bots\werewolf.db'`

func checkPath(value string) error {
	if strings.ContainsFunc(value, unicode.IsControl) {
		return errors.New("holds a control character: " + windowsPathAdvice)
	}
	if strings.Contains(value, "://") {
		return errors.New("must be the path of a file, not a URL: PostgreSQL's goes in storage.url")
	}
	return nil
}

func checkFolder(value string) error {
	if strings.Contains(value, "://") {
		return errors.New("must be the path of a folder, not a URL")
	}
	return checkPath(value)
}

func checkPostgresURL(value string) error {
	if !strings.HasPrefix(value, "postgres://") && !strings.HasPrefix(value, "postgresql://") {
		return errors.New("must be a URL such as postgres://user:password@host/database: a file goes in storage.path")
	}
	return nil
}

// checkOneLine leaves the meaning of a day's words to the bot.
func checkOneLine(value string) error {
	if strings.ContainsFunc(value, unicode.IsControl) {
		return errors.New(`must be words on one line, such as "hard 7"`)
	}
	return nil
}

func checkAddress(value string) error {
	if _, port, err := net.SplitHostPort(value); err == nil {
		if _, err := strconv.ParseUint(port, 10, 16); err == nil {
			return nil
		}
	}
	return errors.New(`must be an address and a port, such as "127.0.0.1:8080"`)
}

func oneOf(choices ...string) func(string) error {
	return func(value string) error {
		if !slices.Contains(choices, value) {
			return fmt.Errorf("must be one of: %s", strings.Join(choices, ", "))
		}
		return nil
	}
}

func checkSecret(value string) error {
	stray := func(r rune) bool { return r <= ' ' || r > '~' || r == '"' || r == '\'' }
	if strings.ContainsFunc(value, stray) {
		return errors.New("holds a space, a quote or another stray character: copy it again, with nothing around it")
	}
	return nil
}

// checkDiscordToken allows the prefix that Discord's own examples put before a token.
func checkDiscordToken(value string) error {
	return checkSecret(strings.TrimPrefix(value, "Bot "))
}

// CheckApplicationID returns what is wrong with a Discord application's id, worded to follow its name.
func CheckApplicationID(value string) error {
	if _, err := strconv.ParseUint(value, 10, 64); err != nil {
		return errors.New("must be a number: copy the Application ID from General Information in Discord's developer portal")
	}
	return nil
}

func checkPublicKey(value string) error {
	if key, err := hex.DecodeString(value); err != nil || len(key) != 32 {
		return errors.New("must be 64 hexadecimal digits: copy the Public Key from General Information in Discord's developer portal")
	}
	return nil
}

func checkURL(value string) error {
	address, err := url.Parse(value)
	if err != nil || address.Host == "" || (address.Scheme != "http" && address.Scheme != "https") {
		return errors.New("must be a URL that starts with http:// or https://")
	}
	return nil
}
