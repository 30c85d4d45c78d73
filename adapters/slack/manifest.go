package slack

import (
	"encoding/json"
	"errors"
	"strings"

	slackapi "github.com/slack-go/slack"
)

const botScopes = "commands,chat:write,chat:write.public,files:write,files:read,users:read," +
	"channels:read,groups:read,channels:join,channels:history,groups:history"

// optionalScopes are those that older installations lack, and that Check therefore only notes.
const optionalScopes = "im:history,usergroups:read"

const allScopes = botScopes + "," + optionalScopes

// manifest replaces slack-go's App Home, which leaves out a false, and so leaves the app's messages read-only.
type manifest struct {
	slackapi.Manifest
	Features struct {
		slackapi.Features
		AppHome struct {
			HomeTab     bool `json:"home_tab_enabled"`
			MessagesTab bool `json:"messages_tab_enabled"`
			ReadOnly    bool `json:"messages_tab_read_only_enabled"`
		} `json:"app_home"`
	} `json:"features"`
}

// Manifest returns the app's manifest as JSON, to paste into Slack. With no public URL the app
// uses Socket Mode; otherwise Slack sends its requests to the endpoints under that URL,
// and other workspaces can install it.
func Manifest(publicURL string) (string, error) {
	base := strings.TrimRight(strings.TrimSpace(publicURL), "/")
	if publicURL != "" {
		if u := plainURL(base); u == nil || u.Scheme != "https" {
			return "", errors.New("the public URL must be a plain https address, such as https://werewolf.example.com")
		}
	}
	endpoint := func(path string) string {
		if base == "" {
			return ""
		}
		return base + path
	}
	var m manifest
	m.Features.AppHome.HomeTab, m.Features.AppHome.MessagesTab = true, true
	m.Metadata.MajorVersion = 1
	m.Display = slackapi.Display{Name: "Werewolf", Description: "A daily logic puzzle: find the werewolves.", BackgroundColor: "#1b2140"}
	m.Features.BotUser = slackapi.BotUser{DisplayName: "Werewolf", AlwaysOnline: true}
	m.Features.SlashCommands = []slackapi.ManifestSlashCommand{{
		Command:      "/werewolf",
		Description:  "Play the daily logic puzzle",
		UsageHint:    "today | new | accuse Alice Bob | help",
		ShouldEscape: true, // so that a mention carries its user's id
		Url:          endpoint(commandsPath),
	}}
	m.OAuthConfig.Scopes.Bot = strings.Split(allScopes, ",")
	if base != "" {
		m.OAuthConfig.RedirectUrls = []string{base + oauthPath}
		m.Settings.OrgDeployEnabled = true
	}
	m.Settings.SocketModeEnabled = base == ""
	m.Settings.Interactivity = &slackapi.Interactivity{IsEnabled: true, RequestUrl: endpoint(interactionsPath)}
	m.Settings.EventSubscriptions = &slackapi.EventSubscriptions{
		RequestUrl: endpoint(eventsPath),
		BotEvents:  []string{"app_uninstalled", "tokens_revoked", "app_home_opened", "member_joined_channel", "message.im"},
	}
	encoded, err := json.MarshalIndent(m, "", "  ")
	return string(encoded) + "\n", err
}
