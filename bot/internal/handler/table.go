// Package handler declares the chat commands and the buttons, and answers them. A handler asks play,
// schedule or the store to act, and compose for the view; the rules and the wording are in those.
package handler

import (
	"context"
	"log/slog"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

const maxDailyNumber = 999_999

// Services are the parts of the bot that handlers use. Each group of handlers gets only its own.
type Services struct {
	Store     storage.Store
	Log       *slog.Logger
	Loader    *puzzles.Loader
	Generator puzzles.Generator
	Scheduler *schedule.Scheduler
	Game      play.Game
	Posts     compose.Posts
	Rate      *limit.Rate
}

// New makes the router. It holds the one declaration of the commands, which registration, parsing,
// help and the manual all follow.
func New(s Services) *Router {
	find := play.Finder{Store: s.Store, Loader: s.Loader, Scheduler: s.Scheduler}
	guard := guard{s.Store, s.Rate}
	moves := moves{s.Game, find, s.Posts.Pictures}
	results := results{s.Store, guard}
	posting := posting{s.Store, s.Log, s.Generator, s.Game, find, s.Posts, guard}
	records := records{s.Store, s.Loader, s.Game, s.Posts, moves.open}
	admin := admin{s.Scheduler, s.Scheduler.Planner}
	sharing := sharing{s.Store, s.Scheduler.Planner}
	form := setupForm{s.Store, admin, sharing.asSoleHost(s.Scheduler, admin.setup)}
	r := &Router{sharing: sharing, Greet: posting.greet, loader: s.Loader, guard: guard, questions: questions{s.Store}}

	reminders := reminders{s.Store, admin}
	r.remote = remote{s.Store, sharing}
	r.Home = home{s.Store, find, records.leaderboard}.show

	help := func(context.Context, *chat.Call) (chat.Reply, error) {
		return chat.Reply{View: compose.Help()}, nil
	}
	confirm := []command.Option{{Name: "confirm", Summary: "Don't ask first", Choices: []string{chat.Yes}}}
	r.Commands = command.Table{
		{Name: "today", Summary: "Show the daily puzzle", Run: posting.today},
		{Name: "accuse", Summary: "Name all the werewolves", Run: moves.typedGuess, Options: []command.Option{
			{Name: "suspects", Summary: "All the werewolves, such as: Alice Bob", Required: true, Verbatim: true, Suggest: moves.suggestGuess},
		}},
		{Name: "clear", Summary: "In an inquest, say that a villager is human", Run: moves.typedClear, Options: []command.Option{
			{Name: "villager", Summary: "One villager, such as: Bob", Required: true, Verbatim: true, Suggest: moves.suggestGuess},
		}},
		{Name: "answer", Summary: "Answer a puzzle of another kind, such as a grid", Run: moves.typedGuess, Options: []command.Option{
			{Name: "text", Summary: "Your answer", Required: true, Verbatim: true, Suggest: moves.suggestGuess},
		}},
		{Name: "hint", Summary: "Get a nudge (1 point), then the step (4 points)", Run: moves.typedHint},
		{Name: "giveup", Summary: "End your game and see the answer", Run: moves.typedGiveUp, Options: confirm},
		{Name: "explain", Summary: "Read the proof, once you have finished", Run: on(find.LastVisited, results.explain)},
		{Name: "share", Summary: "Post your result, without spoilers", Public: true, Run: on(find.LastFinished, results.share)},
		{Name: "new", Summary: "Post a practice puzzle in this channel", Public: true, Run: posting.newPractice, Options: s.Generator.Options()},
		{Name: "archive", Summary: "Play a past daily, for no points", Run: records.archive, Options: []command.Option{
			{Name: "number", Summary: "The daily's number", Min: 1, Max: maxDailyNumber},
		}},
		{Name: "stats", Summary: "See your record and your streak", Run: records.stats},
		{Name: "leaderboard", Summary: "See who leads", Run: records.leaderboard, Options: []command.Option{
			{Name: "period", Summary: "Over what time (this week if not given)", Choices: []string{play.Today, play.Week, play.LastWeek, play.Month, play.AllTime}, Synonyms: map[string]string{
				"day": play.Today, "daily": play.Today, "todays": play.Today, "previousweek": play.LastWeek, "lastweeks": play.LastWeek,
			}},
		}},
		{Name: "remind", Summary: "Get a direct message about each daily", Asks: true, Run: reminders.remind, Options: reminders.options()},
		{Name: "privacy", Summary: "Stay off leaderboards and recaps", Run: records.privacy, Options: []command.Option{
			{Name: "name", Summary: "Whether others see your name", Choices: []string{chat.Hidden, chat.Shown}, Synonyms: map[string]string{"on": chat.Hidden}},
		}},
		{Name: "forget", Summary: "Erase your data here", Run: records.forget, Options: confirm},
		{Name: "status", Summary: "See where and when the daily is posted", Run: status},
		{Name: "help", Summary: "Learn the rules and the commands", Run: help},
		{Name: "setup", Summary: "Post the daily in this channel", Admin: true, Asks: true, Run: form.openOrRun, Options: admin.setupOptions()},
		{Name: "pause", Summary: "Stop posting the daily for now", Admin: true, Run: admin.pause, Options: []command.Option{
			{Name: "until", Summary: "When it comes back, such as 5 Jan, 2 weeks or monday", Fits: isEnd},
		}},
		{Name: "resume", Summary: "Start posting it again", Admin: true, Run: admin.resume},
		{Name: "unsubscribe", Summary: "Stop posting the daily in this channel", Admin: true, Run: admin.unsubscribe},
		{Name: "exclude", Summary: "Take a player off the leaderboard, or put them back", Admin: true, Run: records.exclude, Options: []command.Option{
			{Name: "player", Summary: "Their name, or a mention", Required: true, CatchAll: true, Suggest: records.suggestPlayer},
			{Name: "action", Summary: "Take them off (if not given), or put them back", Choices: []string{remove, restore}},
		}},
		{Name: "managers", Summary: "Let a member manage the bot, or see who can", Admin: true, Run: records.managers, Options: []command.Option{
			{Name: "player", Summary: "Their name, or a mention", CatchAll: true, Suggest: records.suggestPlayer},
			{Name: "action", Summary: "Add them (if not given), or remove them", Choices: []string{add, remove}},
		}},
	}
	r.puzzleButtons = map[chat.Verb]action{
		chat.Play:      moves.open,
		chat.Board:     inPlace(moves.open),
		chat.Mark:      moves.mark,
		chat.Clear:     moves.clear,
		chat.Checks:    moves.checks,
		chat.Submit:    moves.submit,
		chat.Guess:     moves.tappedGuess,
		chat.Form:      moves.form,
		chat.Answer:    moves.answer,
		chat.Hint:      moves.tappedHint,
		chat.BoardHint: moves.boardHint,
		chat.HintPage:  moves.hintPage,
		chat.GiveUp:    moves.giveUp,
		chat.Rules:     rules,
		chat.Card:      moves.card,
		chat.Explain:   results.explain,
		chat.ProofPage: inPlace(results.explain),
		chat.Reveal:    records.reveal,
		chat.Share:     results.share,
	}
	r.otherButtons = map[chat.Verb]click{
		chat.Lesson: moves.lesson,
		chat.Choose: func(ctx context.Context, c *chat.Call, _ chat.Ref, argument string) (chat.Reply, error) {
			return r.questions.answer(ctx, c, argument, r.runChoice)
		},
		chat.Resume: func(ctx context.Context, c *chat.Call, _ chat.Ref, _ string) (chat.Reply, error) {
			return on(find.Target, inPlace(moves.open))(ctx, c)
		},
		chat.Commands: func(context.Context, *chat.Call, chat.Ref, string) (chat.Reply, error) {
			return chat.Reply{View: compose.Commands(r.Commands), Show: chat.InPlace}, nil
		},
	}
	r.adminButtons = map[chat.Verb]func(context.Context, *chat.Call, string) (chat.Reply, error){chat.Setup: form.click, chat.Unmention: admin.unmention}
	r.commandButtons = map[chat.Verb]string{chat.Today: "today", chat.Stats: "stats", chat.Period: "leaderboard", chat.Privacy: "privacy", chat.Forget: "forget", chat.Remind: "remind"}
	return r
}
