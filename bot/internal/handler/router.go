package handler

import (
	"context"
	"errors"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Router takes a command or a click to its handler.
type Router struct {
	Commands command.Table
	// Greet answers bot.Greet. If it fails, the replies are those that came before the failure.
	Greet func(context.Context, *chat.Call) ([]chat.Reply, error)
	// Home answers bot.Home.
	Home func(context.Context, *chat.Call) (view.View, error)

	puzzleButtons map[chat.Verb]action
	// otherButtons need no puzzle loaded.
	otherButtons map[chat.Verb]click
	// commandButtons name the command that a button stands for.
	commandButtons map[chat.Verb]string
	// adminButtons are parts of setup.
	adminButtons map[chat.Verb]func(ctx context.Context, c *chat.Call, argument string) (chat.Reply, error)
	loader       *puzzles.Loader
	guard        guard
	questions    questions
	sharing      sharing
	remote       remote
}

// action is something that a player does to a puzzle. The argument is a button's, or a command's first option.
type action func(ctx context.Context, c *chat.Call, p puzzles.Puzzle, argument string) (chat.Reply, error)

// click answers a button, given the rest of its id.
type click func(ctx context.Context, c *chat.Call, puzzle chat.Ref, argument string) (chat.Reply, error)

// Command answers the named command with the call's options or, if there is no name, the typed text.
func (r *Router) Command(ctx context.Context, c *chat.Call, name, text string) (chat.Reply, error) {
	var cmd command.Command
	var err error
	if name == "" {
		cmd, c.Options, err = r.Commands.Parse(text)
	} else {
		cmd, c.Options, err = r.Commands.Check(name, c.Options)
	}
	c.Name = cmd.Name
	if err == nil {
		err = r.sharing.routeCommand(ctx, c, cmd)
	}
	if err == nil {
		err = r.Follow(ctx, c, cmd)
	}
	var reply chat.Reply
	if err == nil {
		reply, err = r.run(ctx, c, cmd)
	}
	return r.finish(ctx, c, reply, err)
}

// Follow moves a command that is typed in a direct message to the community that reminded the player.
// An admin's command stays, since the direct message may have a daily of its own.
func (r *Router) Follow(ctx context.Context, c *chat.Call, cmd command.Command) error {
	if !c.Direct || cmd.Admin {
		return nil
	}
	return r.remote.routeCommand(ctx, c)
}

func (r *Router) finish(ctx context.Context, c *chat.Call, reply chat.Reply, err error) (chat.Reply, error) {
	reply, err = r.questions.askIfUnsure(ctx, c, reply, err)
	if c.Remote {
		return keepRemote(c, reply, err)
	}
	return reply, err
}

func (r *Router) run(ctx context.Context, c *chat.Call, cmd command.Command) (chat.Reply, error) {
	if err := admitVisitor(c, cmd); err != nil {
		return chat.Reply{}, err
	}
	if cmd.Admin {
		return r.guard.asAdmin(ctx, c, cmd.Run)
	}
	return cmd.Run(ctx, c)
}

// runChoice runs a command that the player has confirmed.
func (r *Router) runChoice(ctx context.Context, c *chat.Call, choice storage.Choice) (chat.Reply, error) {
	cmd, err := r.Commands.Find(choice.Command)
	if err != nil {
		return chat.Reply{}, err
	}
	c.Name, c.Options, c.Confirmed, c.Chosen = cmd.Name, nil, true, choice.Puzzle
	for _, option := range choice.Options {
		c.Options = append(c.Options, chat.Argument(option))
	}
	return r.run(ctx, c, cmd)
}

// Click answers the button with this id. If it is a form's, the call's options are the fields, unchecked.
func (r *Router) Click(ctx context.Context, c *chat.Call, buttonID string) (chat.Reply, error) {
	c.Clicked = true
	reply, err := r.click(ctx, c, buttonID)
	return r.finish(ctx, c, reply, err)
}

func (r *Router) click(ctx context.Context, c *chat.Call, buttonID string) (chat.Reply, error) {
	buttonID, err := r.remote.routeClick(ctx, c, buttonID)
	if err != nil {
		return chat.Reply{}, err
	}
	verb, ref, argument := chat.ParseButton(buttonID)
	if name, ok := r.commandButtons[verb]; ok {
		cmd, err := r.Commands.Find(name)
		if err != nil {
			return chat.Reply{}, err
		}
		c.Name, c.Options = cmd.Name, nil
		if argument != "" && len(cmd.Options) > 0 {
			c.Options = chat.Arguments{{Name: cmd.Options[0].Name, Value: argument}}
		}
		if err := r.sharing.routeCommand(ctx, c, cmd); err != nil {
			return chat.Reply{}, err
		}
		return r.run(ctx, c, cmd)
	}
	if answer, ok := r.adminButtons[verb]; ok {
		cmd := command.Command{Name: "setup", Admin: true, Run: func(ctx context.Context, c *chat.Call) (chat.Reply, error) { return answer(ctx, c, argument) }}
		c.Name = cmd.Name
		if err := r.sharing.routeCommand(ctx, c, cmd); err != nil {
			return chat.Reply{}, err
		}
		return r.run(ctx, c, cmd)
	}
	if err := r.sharing.routeClick(ctx, c, verb, ref, argument); err != nil {
		return chat.Reply{}, err
	}
	if answer, ok := r.otherButtons[verb]; ok {
		c.Name = string(verb)
		return answer(ctx, c, ref, argument)
	}
	act := r.puzzleButtons[verb]
	if act == nil || ref.ID.Series == "" {
		return chat.Reply{}, say.Refuse("I don't know that button. `/werewolf today` shows the daily.")
	}
	c.Name = string(verb)
	if c.Visiting && ref.ID.Series == storage.Daily {
		return chat.Reply{}, compose.PracticeOnly()
	}
	p, err := r.loader.Load(ctx, c.Community.ID, ref.ID)
	if errors.Is(err, storage.ErrNotFound) || err == nil && !ref.Names(p.Record) {
		err = compose.PuzzleGone(ref.ID)
	}
	if err != nil {
		return chat.Reply{}, err
	}
	return act(ctx, c, p, argument)
}

// on makes a command that acts on the puzzle that find returns.
func on(find func(context.Context, *chat.Call) (puzzles.Puzzle, error), act action) command.Handler {
	return func(ctx context.Context, c *chat.Call) (chat.Reply, error) {
		p, err := find(ctx, c)
		if err != nil {
			return chat.Reply{}, err
		}
		return act(ctx, c, p, firstOption(c))
	}
}

// inPlace makes an action's reply replace the message whose button was clicked.
func inPlace(act action) action {
	return func(ctx context.Context, c *chat.Call, p puzzles.Puzzle, argument string) (chat.Reply, error) {
		reply, err := act(ctx, c, p, argument)
		reply.Show = chat.InPlace
		return reply, err
	}
}
