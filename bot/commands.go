package bot

import (
	"slices"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/villagekind"
)

// Commands lists the chat commands, in the order that help shows them.
func (b *Bot) Commands() []Command {
	commands := slices.Clone(b.commands)
	for i := range commands {
		commands[i].Options = slices.Clone(commands[i].Options)
		for j := range commands[i].Options {
			option := &commands[i].Options[j]
			option.Choices = slices.Clone(option.Choices)
			option.Suggests = option.suggest != nil
		}
	}
	return commands
}

func difficulties() []string { return []string{"easy", "medium", "hard", "fiendish"} }

func variants() []string { return []string{"classic", "half-truth", "shill"} }

// commandTable is the one declaration of the commands. Registration, parsing, help and the docs follow it.
func (b *Bot) commandTable() []Command {
	anything := func(string) bool { return true }
	confirm := []Option{{Name: "confirm", Summary: "Don't ask first", Choices: []string{"yes"}}}
	return []Command{
		{Name: "today", Summary: "Show the daily puzzle", run: (*Bot).today},
		{Name: "accuse", Summary: "Name all the werewolves", run: onTarget((*Bot).guess), Options: []Option{
			{Name: "suspects", Summary: "All the werewolves, such as: Alice Bob", Required: true, fits: anything, suggest: (*Bot).suggestGuess},
		}},
		{Name: "answer", Summary: "Answer a puzzle of another kind, such as a grid", run: onTarget((*Bot).guess), Options: []Option{
			{Name: "text", Summary: "Your answer", Required: true, fits: anything, suggest: (*Bot).suggestGuess},
		}},
		{Name: "hint", Summary: "Get a nudge, then the next step", run: onTarget((*Bot).hint)},
		{Name: "giveup", Summary: "End your game and see the answer", run: onTarget((*Bot).giveUp), Options: confirm},
		{Name: "explain", Summary: "Read the proof, once you have finished", run: (*Bot).explainLast},
		{Name: "share", Summary: "Post your result, without spoilers", Public: true, run: (*Bot).shareLast},
		{Name: "new", Summary: "Post a practice puzzle in this channel", Public: true, run: (*Bot).newPractice, Options: []Option{
			{Name: "difficulty", Summary: "How hard it is (medium if not given)", Choices: difficulties()},
			{Name: "villagers", Summary: "How many villagers (6 if not given)", Min: villagekind.MinVillagers, Max: villagekind.MaxVillagers},
			{Name: "kind", Summary: "The kind of puzzle (village if not given)", Choices: b.shelf.kindNames(), suggest: b.kindSuggester()},
			{Name: "variant", Summary: "A twist on the rules", Choices: variants()},
			{Name: "facts", Summary: "How many statements are given as certain", Max: villagekind.MaxFacts},
			{Name: "code", Summary: "A puzzle's code, to post that very puzzle", fits: looksLikeCode},
		}},
		{Name: "archive", Summary: "Play a past daily, for no points", run: (*Bot).archive, Options: []Option{
			{Name: "number", Summary: "The daily's number", Min: 1, Max: maxDailyNumber},
		}},
		{Name: "stats", Summary: "See your record and your streak", run: (*Bot).stats},
		{Name: "leaderboard", Summary: "See who leads", run: (*Bot).leaderboard, Options: []Option{
			{Name: "period", Summary: "Over what time (this week if not given)", Choices: []string{week, month, allTime}},
		}},
		{Name: "privacy", Summary: "Stay off leaderboards and recaps", run: (*Bot).privacy, Options: []Option{
			{Name: "name", Summary: "Whether others see your name", Choices: []string{hide, show}},
		}},
		{Name: "forget", Summary: "Erase your data here", run: (*Bot).forget, Options: confirm},
		{Name: "status", Summary: "See where and when the daily is posted", run: (*Bot).status},
		{Name: "help", Summary: "Learn the rules and the commands", run: (*Bot).help},
		{Name: "setup", Summary: "Post the daily in this channel", Admin: true, run: (*Bot).setup, Options: []Option{
			{Name: "time", Summary: "When to post, such as 9am or 21:30", fits: func(text string) bool { _, ok := calendar.ParseTime(text); return ok }},
			{Name: "zone", Summary: "Your time zone, or a big city near you", catchAll: true, suggest: (*Bot).suggestZone, fits: func(text string) bool { return len(b.zones.Matches(text)) > 0 }},
			{Name: "days", Summary: "Which days, such as weekdays or mon,wed", fits: func(text string) bool { _, ok := calendar.ParseDays(text); return ok }},
			{Name: "names", Summary: "Your own villagers, with commas between them, or: default"},
		}},
		{Name: "pause", Summary: "Stop posting the daily for now", Admin: true, run: (*Bot).pause},
		{Name: "resume", Summary: "Start posting it again", Admin: true, run: (*Bot).resume},
		{Name: "unsubscribe", Summary: "Stop posting the daily in this channel", Admin: true, run: (*Bot).unsubscribe},
	}
}
