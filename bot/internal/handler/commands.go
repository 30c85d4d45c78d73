package handler

import (
	"context"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

const maxDailyNumber = 999_999

// These commands are also run by a question that another command or a button asks.
const (
	guessCommand  = "answer"
	giveUpCommand = "giveup"
	hintCommand   = "hint"
	lessonCommand = "lesson"
	newCommand    = "new"
	shareCommand  = "share"
)

// commandTable holds every fact about each command. Routing, parsing, registration, help and the manual all follow it.
func (h *Handler) commandTable() command.Table {
	confirm := []command.Option{{Name: "confirm", Summary: "Don't ask first", Choices: []string{chat.Yes}}}
	stopReminders := say.Line("To stop your own reminders, type `/werewolf remind off`.")
	guess := func(name, summary string) []command.Option {
		return []command.Option{{Name: name, Summary: summary, Required: true, Verbatim: true, Suggest: h.suggestGuess}}
	}
	return command.Table{{
		Name: "today", Summary: "Show the daily puzzle", Run: h.today,
		Aliases: "play, daily, start, puzzle, todays, board", Related: starting,
	}, {
		Name: "accuse", Summary: "Name all the werewolves", Scope: command.Move, Visitors: true, Run: h.typedAccuse,
		Aliases: "i accuse, guess, i guess, solve", Options: guess("suspects", "All the werewolves, such as: Alice Bob"),
	}, {
		Name: "clear", Summary: "In an inquest, say that a villager is human", Scope: command.Move, Visitors: true, Run: h.typedClear,
		Aliases: "i clear", Options: guess("villager", "One villager, such as: Bob"),
	}, {
		Name: guessCommand, Summary: "Answer a puzzle of another kind, such as a grid", Scope: command.Move, Visitors: true, Run: h.typedAnswer,
		Options: guess("text", "Your answer"),
	}, {
		Name: hintCommand, Summary: "Get a nudge (1 point), then the step (4 points)", Scope: command.Move, Visitors: true, Run: h.typedHint,
		Aliases: "clue, nudge, give me a hint", Related: goingOn,
	}, {
		Name: giveUpCommand, Summary: "End your game and see the answer", Scope: command.Move, Visitors: true, Run: h.typedGiveUp,
		Aliases: "give up, i give up, surrender, resign", Related: stopping + ", " + revealing, Options: confirm,
	}, {
		Name: "explain", Summary: "Read the proof, once you have finished", Scope: command.Result, Visitors: true,
		Run: on(h.find.LastVisited, h.explain), Aliases: "proof, why", Related: revealing,
	}, {
		Name: shareCommand, Summary: "Post your result, without spoilers", Scope: command.Result, Visitors: true,
		Run: on(h.find.LastFinished, h.share), Public: true, Threaded: true,
	}, {
		Name: newCommand, Summary: "Post a practice puzzle in this channel", Visitors: true, Public: true, Run: h.newPractice,
		Aliases: "practice, practise", Related: goingOn, Options: h.Generator.Options(),
	}, {
		Name: "archive", Summary: "Play a past daily, for no points", Run: h.archive,
		Aliases: "archive yesterday, yesterday, history", Related: goingOn,
		Options: []command.Option{{Name: "number", Summary: "The daily's number", Min: 1, Max: maxDailyNumber}},
	}, {
		Name: "stats", Summary: "See your record and your streak", Run: h.stats,
		Aliases: "my stats, streak, my streak, score, my score, points, statistics",
	}, {
		Name: "leaderboard", Summary: "See who leads", Run: h.leaderboard, Options: []command.Option{periodOption()},
		Aliases: "leader board, top, scores, scoreboard, ranking, rankings, standings, leaders, lb, whos winning, who is winning",
	}, {
		Name: "remind", Summary: "Get a direct message about each daily", Scope: command.Reminder, Asks: true, Run: h.remind,
		Aliases: "reminder, reminders, notify, remindme", Related: stopping, Options: h.remindOptions(),
		Shortcut: command.Shortcut{Adds: chat.Off, Phrases: "stop reminding, stop reminders, stop reminder, stop the reminders, " +
			"dont remind, do not remind, no reminders, no more reminders, unremind, cancel reminders, disable reminders, turn off reminders"},
	}, {
		Name: "privacy", Summary: "Stay off leaderboards and recaps", Scope: command.Record, Visitors: true, Run: h.privacy,
		Related: erasing, Options: []command.Option{{
			Name: "name", Summary: "Whether others see your name",
			Choices: []string{chat.Hidden, chat.Shown}, Synonyms: map[string]string{"on": chat.Hidden},
		}},
	}, {
		Name: "forget", Summary: "Erase your data here", Scope: command.Record, Visitors: true, Run: h.forget,
		Related: erasing, Options: confirm,
	}, {
		Name: "status", Summary: "See where and when the daily is posted", Scope: command.Status, Run: status,
		Aliases: "settings", Related: scheduling,
	}, {
		Name: "help", Summary: "Learn the rules and the commands", Visitors: true, Help: true, Run: help,
		Aliases: "rules, how to play, how do i play, commands, instructions, hi, hello, hey",
	}, {
		Name: lessonCommand, Summary: "Learn by doing, with a few tiny puzzles", Visitors: true, Run: h.typedLesson,
		Aliases: "tutorial, learn, teach me",
	}, {
		Name: "yes", Summary: "Confirm what I have just asked you", Visitors: true, Answers: true, Run: h.typedReply(firstChoice),
		Aliases: "yeah, yep, yup, ok, okay, confirm, yes please",
	}, {
		Name: "no", Unlisted: true, Visitors: true, Answers: true, Run: h.typedReply(chat.No), Aliases: "nope, no thanks",
	}, {
		Name: "checks", Unlisted: true, Scope: command.Move, Visitors: true, Run: on(h.find.Target, h.open),
		Aliases: "show checks, hide checks",
	}, {
		Name: "thanks", Unlisted: true, Visitors: true, Run: thanks, Aliases: "thank you, thx, ty, cheers",
	}, {
		Name: "setup", Summary: "Post the daily in this channel", Scope: command.Admin, Asks: true, Run: h.setupOrForm,
		Aliases: "set up", Related: starting + ", " + scheduling, Options: h.setupOptions(),
	}, {
		Name: "pause", Summary: "Stop posting the daily for now", Scope: command.Admin, Run: h.pause, Related: stopping,
		ForPlayers: stopReminders, Options: []command.Option{
			{Name: "until", Summary: "When it comes back, such as 5 Jan, 2 weeks or monday"},
			{Name: "skip", Summary: "The days to skip, such as tomorrow, 3 days, or 14 Jan to 18 Jan", CatchAll: true},
		},
	}, {
		Name: "resume", Summary: "Start posting it again", Scope: command.Admin, Run: h.resume, Aliases: "unpause", Related: starting,
	}, {
		Name: "unsubscribe", Summary: "Stop posting the daily in this channel", Scope: command.Admin, Run: h.unsubscribe, Related: stopping,
		ForPlayers: stopReminders,
	}, {
		Name: "exclude", Summary: "Take a player off the leaderboard, or put them back", Scope: command.Admin, Run: h.exclude,
		Shortcut: command.Shortcut{Adds: restore, Phrases: "include, unexclude, reinclude, unban"},
		Options: []command.Option{
			{Name: "player", Summary: "Their name, or a mention", Required: true, CatchAll: true, Player: true, Suggest: h.suggestPlayer},
			{Name: "action", Summary: "Take them off (if not given), or put them back", Choices: []string{remove, restore}},
		},
	}, {
		Name: "managers", Summary: "Let a member manage the bot, or see who can", Scope: command.Admin, Run: h.managers,
		Aliases: "manager, managers list, list managers", Options: []command.Option{
			{Name: "player", Summary: "Their name, or a mention", CatchAll: true, Player: true, Suggest: h.suggestPlayer},
			{Name: "action", Summary: "Add them (if not given), or remove them", Choices: []string{add, remove}},
		},
	}}
}

// These words are related to several commands.
const (
	stopping   = "stop, off, disable, cancel, end, quit, leave, mute"
	starting   = "on, enable, restart, continue, subscribe"
	scheduling = "schedule, config, configure, set, change, time, timezone, zone, days, names, when"
	revealing  = "solution, reveal, skip"
	erasing    = "delete, erase, reset, hide, optout"
	goingOn    = "next, another, again, more"
)

func help(context.Context, *chat.Call) (chat.Reply, error) {
	return chat.Reply{View: compose.Help()}, nil
}

func thanks(context.Context, *chat.Call) (chat.Reply, error) {
	return chat.Reply{View: view.View{Lines: say.Lines(say.Text("You're welcome. 🐺"))}}, nil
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
