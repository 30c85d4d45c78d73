package terminal

import (
	"context"
	"errors"
	"io"
	"strconv"
	"strings"
	"time"

	"werewolf/bot"
)

// session answers commands and delivers posts from one goroutine, so a piped game always prints the same order.
type session struct {
	player
	console *console
	channel *channel
}

func (s *session) run(ctx context.Context) error {
	if err := s.showDaily(ctx); err != nil {
		return err
	}
	if s.console.interactive {
		if err := s.channel.notice(`Type "help" for the commands, or "quit" to leave.`); err != nil {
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
	for _, reply := range s.game.Greet(ctx, s.fill(bot.Request{})) {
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

// nextLine reads no further ahead than one line, so that a pipe is not drained past "quit".
func (s *session) nextLine() <-chan inputLine {
	input := make(chan inputLine, 1)
	go func() {
		text, err := s.console.input.readLine()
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
	if isQuit(text) {
		return io.EOF
	}
	if text == "" {
		return nil
	}
	if number, err := strconv.Atoi(text); err == nil {
		choices := s.channel.offered()
		if number < 1 || number > len(choices) {
			return s.channel.notice("There is no choice [" + text + `]. Type "help" for the commands.`)
		}
		return s.submit(ctx, bot.Request{Button: choices[number-1].ID})
	}
	return s.submit(ctx, s.typed(text, s.channel.offered()))
}

func (s *session) submit(ctx context.Context, request bot.Request) error {
	return s.show(ctx, s.game.Handle(ctx, s.fill(request)))
}

func (s *session) show(ctx context.Context, reply bot.Reply) error {
	heading := privateHeading
	if reply.Show == bot.Publicly {
		heading = publicHeading
	}
	if err := s.channel.add(heading, reply.View); err != nil {
		return err
	}
	if reply.Posted != nil {
		reply.Posted(ctx, messageID)
	}
	return nil
}
