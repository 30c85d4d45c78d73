package server

import (
	"context"
	"log/slog"
	"net/http"

	"werewolf/adapters/discord"
	"werewolf/adapters/slack"
	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/cmd/werewolf/internal/config"
)

// Adapter is a chat platform that the server runs. Package adapters states what each method must do.
type Adapter interface {
	bot.Platform
	bot.Messenger
	Connect(ctx context.Context) error
	Run(ctx context.Context) error
	Routes(mux *http.ServeMux) bool
	Ready() error
	Check(ctx context.Context) error
	Locate(ctx context.Context, channel string) (bot.Place, error)
	Inspect(ctx context.Context, place bot.Place, player string, views []view.View, report func(subject, found string, problem error))
	Delete(ctx context.Context, post bot.Post, message string) error
}

// Platform is a chat platform that the configuration turns on.
type Platform struct {
	Name string
	New  func(game *bot.Bot, logger *slog.Logger) (Adapter, error)
}

// Platforms lists those that are turned on.
func Platforms(settings config.Config) (platforms []Platform) {
	if keys := settings.Discord; keys.Token != "" {
		platforms = append(platforms, Platform{"discord", func(game *bot.Bot, logger *slog.Logger) (Adapter, error) {
			return discord.New(discord.Config{
				Token: keys.Token, ApplicationID: keys.ApplicationID, PublicKey: keys.PublicKey, APIURL: keys.APIURL, Logger: logger,
			}, game)
		}})
	}
	if keys := settings.Slack; keys.InUse() {
		platforms = append(platforms, Platform{"slack", func(game *bot.Bot, logger *slog.Logger) (Adapter, error) {
			return slack.New(slack.Config{
				BotToken: keys.BotToken, AppToken: keys.AppToken, SigningSecret: keys.SigningSecret, APIURL: keys.APIURL, Logger: logger,
				ClientID: keys.ClientID, ClientSecret: keys.ClientSecret, EncryptionKey: keys.EncryptionKey, PublicURL: keys.PublicURL,
			}, game)
		}})
	}
	return platforms
}

func newAdapters(settings config.Config, game *bot.Bot, logger *slog.Logger) ([]Adapter, error) {
	var adapters []Adapter
	for _, platform := range Platforms(settings) {
		adapter, err := platform.New(game, logger)
		if err != nil {
			return nil, err
		}
		adapters = append(adapters, adapter)
	}
	return adapters, nil
}
