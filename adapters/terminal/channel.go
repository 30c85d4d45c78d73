package terminal

import (
	"context"
	"slices"
	"sync"
	"time"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	platformName = "terminal"
	// messageID stands for every message, because a printed one is never looked up again.
	messageID = "printed"

	publicHeading  = "── To the channel ──"
	privateHeading = "── Only you ──"
)

// channel is the bot.Platform that shows messages, and remembers the buttons on offer.
type channel struct {
	show func(heading string, message view.View) error

	mu      sync.Mutex
	printed bool
	choices []view.Button // of the last message that had any
}

func (c *channel) Name() string { return platformName }

func (c *channel) Send(_ context.Context, post bot.Post) (string, error) {
	if err := c.add(publicHeading, post.View); err != nil {
		return "", &bot.DeliveryError{Fault: bot.Busy, Advice: "The terminal could not be written to.", Err: err}
	}
	return messageID, nil
}

// Find finds nothing: a post in doubt was printed, if at all, by a run that has ended.
func (c *channel) Find(context.Context, bot.Post, time.Time) (string, error) { return "", nil }

// Edit leaves the screen alone, since printing a post again for a new count would scroll the game out of view.
func (c *channel) Edit(context.Context, bot.Post, string) error { return nil }

func (c *channel) add(heading string, message view.View) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.printed = true
	if buttons := slices.Concat(message.Buttons...); len(buttons) > 0 {
		c.choices = buttons
	}
	return c.show(heading, message)
}

// notice prints the terminal's own words.
func (c *channel) notice(text string) error {
	return c.add("", tasks.Notice(text))
}

func (c *channel) empty() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return !c.printed
}

func (c *channel) offered() []view.Button {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.choices
}
