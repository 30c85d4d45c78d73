// Package terminal plays the game on a terminal or through a pipe, as one channel of one community.
package terminal

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"time"
	"unicode"

	"werewolf/bot"
	"werewolf/bot/view"
)

// Game is the part of a *bot.Bot that a terminal uses.
type Game interface {
	Handle(ctx context.Context, request bot.Request) bot.Reply
	Greet(ctx context.Context, request bot.Request) []bot.Reply
	Deliver(ctx context.Context, platform bot.Platform) error
	Commands() []bot.Command
}

// Config says who plays, and where.
type Config struct {
	// Player is the player's name. Names that differ only in case are the same player.
	Player string
	// In and Out give a full-screen board when both are terminals.
	In  io.Reader
	Out io.Writer
	// Plain turns off colour and bold text, which are otherwise used when Out is a terminal.
	Plain bool
	// LineByLine prints one message after another on a terminal too, which suits a screen reader.
	LineByLine bool
}

// deliveryInterval bounds how late a daily appears on a terminal that sits open.
const deliveryInterval = 5 * time.Second

// Play shows today's daily, then answers keys or lines until the input ends, the player quits or
// ctx ends. In the last case a read of In may still be pending when it returns.
func Play(ctx context.Context, game Game, config Config) error {
	var err error
	player, console := player{game: game, name: config.Player}, newConsole(config)
	if console.interactive && understandsEscapes() && !config.LineByLine {
		err = playOnScreen(ctx, player, config)
	} else {
		session := session{player: player, console: console, channel: &channel{show: console.print}}
		err = session.run(ctx)
	}
	if errors.Is(err, io.EOF) || ctx.Err() != nil {
		err = nil // leaving is no failure
	}
	return err
}

func commandNames(game Game) []string {
	names := []string{"quit"}
	for _, command := range game.Commands() {
		names = append(names, command.Name)
	}
	return names
}

// player sends one player's requests to the game.
type player struct {
	game Game
	name string
	wide bool
}

// fill adds the player and the place to a request.
func (p player) fill(request bot.Request) bot.Request {
	request.Place = bot.Place{Platform: platformName, Community: "local", Channel: platformName}
	request.ChannelName = platformName
	request.Player = strings.ToLower(p.name)
	request.PlayerName = p.name
	request.Access = fullAccess{}
	request.Unreachable = true
	request.Wide = p.wide
	return request
}

// typed reads a line as the label of a button on offer, or else as a command.
func (p player) typed(text string, offered []view.Button) bot.Request {
	if button, ok := labelled(offered, text); ok && !slices.Contains(commandNames(p.game), strings.ToLower(text)) {
		return bot.Request{Button: button.ID}
	}
	return bot.Request{Text: text}
}

// labelled finds the one button whose label starts with this word, so that "yes" or "alice" presses it.
func labelled(buttons []view.Button, word string) (view.Button, bool) {
	var found []view.Button
	for _, button := range buttons {
		words := strings.FieldsFunc(button.Label, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N) })
		if len(words) > 0 && strings.EqualFold(words[0], word) {
			found = append(found, button)
		}
	}
	if len(found) != 1 {
		return view.Button{}, false
	}
	return found[0], true
}

func isQuit(text string) bool {
	word := strings.TrimLeft(strings.TrimPrefix(strings.ToLower(text), slashCommand), "/ ")
	return word == "quit" || word == "exit"
}

// fullAccess allows everything, since the player can open the database file anyway.
type fullAccess struct{}

func (fullAccess) IsAdmin(context.Context) (bool, error) { return true, nil }
func (fullAccess) CanPost(context.Context) error         { return nil }
