// Package terminal plays the game on a terminal or through a pipe, as one channel of one community.
package terminal

import (
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"werewolf/bot"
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
	// In and Out give line editing when both are terminals.
	In  io.Reader
	Out io.Writer
	// Plain turns off bold text, which is otherwise used when Out is a terminal.
	Plain bool
}

// deliveryInterval bounds how late a daily appears on a terminal that sits open.
const deliveryInterval = 5 * time.Second

// Play shows today's daily, then answers one command a line until the input ends, the player
// quits or ctx ends. In the last case a read of In may still be pending when it returns.
func Play(ctx context.Context, game Game, config Config) error {
	console, err := openConsole(config, commandNames(game))
	if err != nil {
		return err
	}
	defer console.close()

	session := session{game: game, player: config.Player, console: console, channel: &channel{console: console}}
	err = session.run(ctx)
	if errors.Is(err, io.EOF) || ctx.Err() != nil {
		return nil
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

// session answers commands and delivers posts from one goroutine, so a piped game always prints the same order.
type session struct {
	game    Game
	player  string
	console *console
	channel *channel
}

func (s *session) run(ctx context.Context) error {
	if err := s.showDaily(ctx); err != nil {
		return err
	}
	if s.console.interactive() {
		if err := s.channel.notice(`Type "help" for the commands, or "quit" to leave. Tab completes a command.`); err != nil {
			return err
		}
	}

	ticker := time.NewTicker(deliveryInterval)
	defer ticker.Stop()
	input := s.nextLine()
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-ticker.C:
			if err := s.game.Deliver(ctx, s.channel); err != nil {
				return err
			}
		case line := <-input:
			if err := s.answer(ctx, line); err != nil {
				return err
			}
			// "setup" can make a daily due at once.
			if err := s.game.Deliver(ctx, s.channel); err != nil {
				return err
			}
			input = s.nextLine()
		}
	}
}

// showDaily asks for the daily only if the schedule has not just posted it.
func (s *session) showDaily(ctx context.Context) error {
	if err := s.game.Deliver(ctx, s.channel); err != nil {
		return err
	}
	if !s.channel.empty() {
		return nil
	}
	for _, reply := range s.game.Greet(ctx, s.withSender(bot.Request{})) {
		if err := s.show(ctx, reply); err != nil {
			return err
		}
	}
	return nil
}

type inputLine struct {
	text string
	err  error
}

// nextLine reads no further ahead than one line, so that the prompt follows the reply.
func (s *session) nextLine() <-chan inputLine {
	input := make(chan inputLine, 1)
	go func() {
		text, err := s.console.readLine()
		input <- inputLine{text, err}
	}()
	return input
}

// answer returns io.EOF when the player leaves.
func (s *session) answer(ctx context.Context, line inputLine) error {
	if errors.Is(line.err, errLineTooLong) {
		return s.channel.notice("That line is too long to be a command. Keep it under " + strconv.Itoa(maxLine) + " bytes.")
	}
	if line.err != nil {
		return line.err
	}

	text := strings.TrimSpace(line.text)
	switch strings.TrimLeft(strings.TrimPrefix(strings.ToLower(text), slashCommand), "/ ") {
	case "quit", "exit":
		return io.EOF
	}
	if text == "" {
		return nil
	}
	if number, err := strconv.Atoi(text); err == nil {
		button, ok := s.channel.choice(number)
		if !ok {
			return s.channel.notice("There is no choice [" + text + `]. Type "help" for the commands.`)
		}
		return s.submit(ctx, bot.Request{Button: button.ID})
	}
	if button, ok := s.channel.labelled(text); ok && !slices.Contains(commandNames(s.game), strings.ToLower(text)) {
		return s.submit(ctx, bot.Request{Button: button.ID})
	}
	return s.submit(ctx, bot.Request{Text: text})
}

func (s *session) submit(ctx context.Context, request bot.Request) error {
	return s.show(ctx, s.game.Handle(ctx, s.withSender(request)))
}

// withSender fills in the player and the place of a request.
func (s *session) withSender(request bot.Request) bot.Request {
	request.Place = bot.Place{Platform: platformName, Community: "local", Channel: platformName}
	request.ChannelName = platformName
	request.Player = strings.ToLower(s.player)
	request.PlayerName = s.player
	request.Access = fullAccess{}
	request.Unreachable = true
	return request
}

func (s *session) show(ctx context.Context, reply bot.Reply) error {
	heading := privateHeading
	if reply.Show == bot.Publicly {
		heading = publicHeading
	}
	if err := s.channel.show(heading, reply.View); err != nil {
		return err
	}
	if reply.Posted != nil {
		reply.Posted(ctx, messageID)
	}
	return nil
}

// fullAccess allows everything, since the player can open the database file anyway.
type fullAccess struct{}

func (fullAccess) IsAdmin(context.Context) (bool, error) { return true, nil }
func (fullAccess) CanPost(context.Context) error         { return nil }
