// Package server wires the store, the bot and the chat platforms together, and runs them.
package server

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

	"werewolf/adapters/discord"
	"werewolf/bot"
	"werewolf/cmd/werewolf/internal/config"
	"werewolf/cmd/werewolf/internal/database"
	"werewolf/cmd/werewolf/internal/templates"
	"werewolf/storage/bolt"
)

// Run serves until ctx ends, which is no error, or until any part fails.
func Run(ctx context.Context, settings config.Config, logger *slog.Logger) (err error) {
	if err := settings.CheckPlatforms(); err != nil {
		return err
	}
	_, statErr := os.Stat(settings.Storage.Path)
	newFile := settings.Storage.URL == "" && statErr != nil
	store, err := database.Open(ctx, settings.Storage)
	if err != nil {
		return unlessCancelled(ctx, err)
	}
	defer func() { err = errors.Join(err, store.Close()) }()
	if file, ok := store.(*bolt.Store); ok {
		if stop, err := database.ServeSnapshots(file, settings.Storage.Path); err != nil {
			logger.Warn("backup, export and doctor cannot reach the database until this process stops", "error", err)
		} else {
			defer stop()
		}
	}

	metrics := newMetrics()
	options, err := puzzleOptions(ctx, settings, logger)
	if err != nil {
		return unlessCancelled(ctx, err)
	}
	options.Logger, options.Observe = logger, metrics.observe
	game := bot.New(store, options)
	adapters, err := newAdapters(settings, game, logger)
	if err != nil {
		return err
	}
	health := newHealth(game.Ready, adapters, logger)
	metrics.watch(health, store, game, adapters)
	endpoints, err := listen(planEndpoints(settings, adapters, health, metrics.handler()), logger)
	if err != nil {
		return err
	}
	defer endpoints.close()

	if err := connect(ctx, adapters, logger); err != nil {
		return unlessCancelled(ctx, err)
	}
	if newFile {
		logger.Info("there was no database, so this is a new game")
	}
	logger.Info("serving", "database", settings.Storage.String(), "version", Version())
	if err := unlessCancelled(ctx, serve(ctx, game, adapters, endpoints, logger)); err != nil {
		return err
	}
	logger.Info("stopped")
	return nil
}

// puzzleOptions gives the bot its templates and its week, and logs what had to be left out of them.
func puzzleOptions(ctx context.Context, settings config.Config, logger *slog.Logger) (bot.Options, error) {
	own := templates.Load(ctx, settings.Templates.Folder, settings.Templates.Root)
	if err := ctx.Err(); err != nil {
		return bot.Options{}, err
	}
	for _, warning := range own.Misspellings {
		logger.Warn("a template has a misspelt key", "warning", warning)
	}
	for _, problem := range own.Problems {
		logger.Warn("a template is left out", "error", problem)
	}
	week, err := own.CheckWeek(ctx, settings.Week.ByWeekday())
	for _, fallback := range week.Fallbacks {
		logger.Warn("a day of the week is not as planned", "error", fallback)
	}
	return bot.Options{Templates: own.Usable, Week: week.Days}, err
}

func connect(ctx context.Context, adapters []Adapter, logger *slog.Logger) error {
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
func serve(ctx context.Context, game *bot.Bot, adapters []Adapter, endpoints endpoints, logger *slog.Logger) error {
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
		return endpoints.serve(ctx, logger)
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

// release is set by the linker in a release build, and never changes at run time.
var release string

// Version returns the release, or else the version that Go took from the repository.
func Version() string {
	if release != "" {
		return release
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" && info.Main.Version != "(devel)" {
		return info.Main.Version
	}
	return "unreleased"
}
