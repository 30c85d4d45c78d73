package slack

import (
	"cmp"
	"errors"
	"log/slog"
	"net/netip"
	"net/url"
	"strings"

	slackapi "github.com/slack-go/slack"
)

// Config holds the keys of the configuration's [slack] table.
type Config struct {
	BotToken      string // of one workspace; optional with the OAuth install
	AppToken      string // turns on Socket Mode
	SigningSecret string // turns on the HTTP endpoints
	APIURL        string // replaces https://slack.com/api/
	Logger        *slog.Logger

	// These four turn on the OAuth install, by which any workspace can add the app.
	ClientID      string
	ClientSecret  string
	EncryptionKey string // at least 32 random characters, the same on every replica
	PublicURL     string // where browsers reach the routes, such as https://werewolf.example.com
}

func (c Config) normalized() Config {
	for _, value := range []*string{
		&c.BotToken, &c.AppToken, &c.SigningSecret, &c.APIURL, &c.ClientID, &c.ClientSecret, &c.EncryptionKey, &c.PublicURL,
	} {
		*value = strings.TrimSpace(*value)
	}
	c.APIURL = strings.TrimRight(cmp.Or(c.APIURL, slackapi.APIURL), "/") + "/"
	c.PublicURL = strings.TrimRight(c.PublicURL, "/")
	return c
}

func (c Config) usesOAuth() bool { return c.ClientID != "" || c.ClientSecret != "" }

const (
	botTokenCure = "set slack.bot_token to the Bot User OAuth Token (xoxb-…) on the app's Install App page"
	addressCure  = "check the allowed IP addresses on the app's OAuth & Permissions page"
	appTokenCure = "set slack.app_token to an app-level token (xapp-…) with the scope connections:write, from the app's Basic Information page"
)

func (c Config) check() error {
	switch {
	case strings.HasPrefix(c.BotToken, "xapp-") && strings.HasPrefix(c.AppToken, "xox"):
		return errors.New("slack.bot_token and slack.app_token are swapped: the bot token starts with xoxb- and the app token with xapp-")
	case c.BotToken == "" && !c.usesOAuth():
		return errors.New("the Slack bot token is missing: " + botTokenCure)
	case strings.HasPrefix(c.BotToken, "xapp-"), strings.HasPrefix(c.BotToken, "xoxp-"):
		return errors.New("the Slack bot token is another kind of token: " + botTokenCure)
	case strings.HasPrefix(c.AppToken, "xox"):
		return errors.New("the Slack app token is another kind of token: " + appTokenCure)
	case strings.HasPrefix(c.SigningSecret, "xox"), strings.HasPrefix(c.SigningSecret, "xapp-"):
		return errors.New("slack.signing_secret holds a token: set it to the Signing Secret on the app's Basic Information page")
	case c.AppToken == "" && c.SigningSecret == "":
		return errors.New("no commands can arrive from Slack: set slack.app_token for Socket Mode, or slack.signing_secret for HTTP")
	}
	if u, err := url.Parse(c.APIURL); err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		return errors.New("slack.api_url is not a web address: write it like https://slack.com/api/, or leave it out")
	}
	return c.checkOAuth()
}

func (c Config) checkOAuth() error {
	switch {
	case !c.usesOAuth():
		return nil
	case c.ClientID == "" || c.ClientSecret == "":
		return errors.New("the OAuth install needs both its id and its secret: " + clientCure)
	case len(c.EncryptionKey) < minKeyLength:
		return errors.New("slack.encryption_key needs at least 32 random characters: make one with openssl rand -hex 32, and keep it safe")
	}
	if u := plainURL(c.PublicURL); u == nil || u.Scheme != "https" && (u.Scheme != "http" || !isLoopback(u.Hostname())) {
		return errors.New("the OAuth install needs the bot's public https address: set slack.public_url, like https://werewolf.example.com")
	}
	return nil
}

// plainURL returns nil unless a path can be added to the address.
func plainURL(address string) *url.URL {
	u, err := url.Parse(address)
	if err != nil || u.Hostname() == "" || u.User != nil || strings.ContainsAny(address, "?# ") {
		return nil
	}
	return u
}

func isLoopback(host string) bool {
	ip, err := netip.ParseAddr(host)
	return host == "localhost" || err == nil && ip.IsLoopback()
}
