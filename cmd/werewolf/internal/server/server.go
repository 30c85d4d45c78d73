// Package server wires the store, the bot and the chat platforms together, and runs them.
package server

import (
	"context"
	"errors"
	"log/slog"
	"net/http"

	"golang.org/x/sync/errgroup"

	"werewolf/adapters/discord"
	"werewolf/adapters/slack"
	"werewolf/bot"
	"werewolf/cmd/werewolf/internal/config"
	"werewolf/storage/bolt"
)

// adapter is what the chat platforms have in common.
type adapter interface {
	bot.Platform
	Connect(ctx context.Context) error
	Run(ctx context.Context) error
	Routes(mux *http.ServeMux) bool
}

// Run serves until ctx ends, which is no error, or until any part fails.
func Run(ctx context.Context, settings config.Config, logger *slog.Logger) (err error) {
	if err := settings.CheckPlatforms(); err != nil {
		return err
	}
	store, err := bolt.Open(settings.Storage.Path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, store.Close()) }()

	game := bot.New(store, bot.Options{Logger: logger, Week: settings.Week.ByWeekday()})
	if err := game.CheckWeek(ctx); err != nil {
		return unlessCancelled(ctx, err)
	}
	adapters, err := newAdapters(settings, game, logger)
	if err != nil {
		return err
	}
	endpoints, err := listen(settings.HTTP.Listen, adapters, logger)
	if err != nil {
		return err
	}
	defer endpoints.close()

	if err := connect(ctx, adapters, logger); err != nil {
		return unlessCancelled(ctx, err)
	}
	logger.Info("serving", "database", settings.Storage.Path)
	if err := unlessCancelled(ctx, serve(ctx, game, adapters, endpoints)); err != nil {
		return err
	}
	logger.Info("stopped")
	return nil
}

func newAdapters(settings config.Config, game *bot.Bot, logger *slog.Logger) ([]adapter, error) {
	var adapters []adapter
	if keys := settings.Discord; keys.Token != "" {
		adapter, err := discord.New(discord.Config{
			Token: keys.Token, ApplicationID: keys.ApplicationID, PublicKey: keys.PublicKey, APIURL: keys.APIURL, Logger: logger,
		}, game)
		if err != nil {
			return nil, err
		}
		adapters = append(adapters, adapter)
	}
	if keys := settings.Slack; keys.BotToken != "" {
		adapter, err := slack.New(slack.Config{
			BotToken: keys.BotToken, AppToken: keys.AppToken, SigningSecret: keys.SigningSecret, APIURL: keys.APIURL, Logger: logger,
		}, game)
		if err != nil {
			return nil, err
		}
		adapters = append(adapters, adapter)
	}
	return adapters, nil
}

func connect(ctx context.Context, adapters []adapter, logger *slog.Logger) error {
	for _, adapter := range adapters {
		if err := adapter.Connect(ctx); err != nil {
			return err
		}
		if adapter, ok := adapter.(*discord.Adapter); ok && adapter.InviteURL() != "" {
			logger.Info("open this link to add the bot to a Discord server", "url", adapter.InviteURL())
		}
	}
	return nil
}

// serve stops the adapters only after the endpoints, so that they can finish the replies to the last requests.
func serve(ctx context.Context, game *bot.Bot, adapters []adapter, endpoints *endpoints) error {
	group, ctx := errgroup.WithContext(ctx)
	adapterCtx, stopAdapters := context.WithCancel(context.WithoutCancel(ctx))
	defer stopAdapters()

	platforms := make([]bot.Platform, len(adapters))
	for i, adapter := range adapters {
		platforms[i] = adapter
		group.Go(func() error { return adapter.Run(adapterCtx) })
	}
	group.Go(func() error { return game.Run(ctx, platforms...) })
	group.Go(func() error {
		defer stopAdapters()
		return endpoints.serve(ctx)
	})
	return group.Wait()
}

// unlessCancelled drops an error that only reports the request to stop.
func unlessCancelled(ctx context.Context, err error) error {
	if ctx.Err() != nil && (errors.Is(err, context.Canceled) || errors.Is(err, context.Cause(ctx))) {
		return nil
	}
	return err
}
