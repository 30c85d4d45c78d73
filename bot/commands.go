package bot

import (
	"slices"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/village"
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

// commandTable is the one declaration of the commands. Registration, parsing, help and the docs follow it.
func (b *Bot) commandTable() []Command {
	anything := func(string) bool { return true }
	return []Command{
		{Name: "today", Summary: "Show the daily puzzle", run: (*Bot).today},
		{Name: "accuse", Summary: "Name all the werewolves", run: (*Bot).guess, Options: []Option{
			{Name: "suspects", Summary: "All the werewolves, such as: Alice Bob", Required: true, fits: anything, suggest: (*Bot).suggestGuess},
		}},
		{Name: "new", Summary: "Post a practice puzzle in this channel", Public: true, run: (*Bot).newPractice, Options: []Option{
			{Name: "difficulty", Summary: "How hard it is (medium if not given)", Choices: []string{"easy", "medium", "hard", "fiendish"}},
			{Name: "villagers", Summary: "How many villagers (6 if not given)", Min: village.MinVillagers, Max: village.MaxVillagers},
			{Name: "kind", Summary: "The kind of puzzle (village if not given)", Choices: b.shelf.kindNames()},
			{Name: "variant", Summary: "A twist on the rules", Choices: []string{"classic", "half-truth", "shill"}},
			{Name: "facts", Summary: "How many statements are given as certain", Max: village.MaxFacts},
			{Name: "code", Summary: "A puzzle's code, to post that very puzzle", fits: looksLikeCode},
		}},
		{Name: "help", Summary: "Learn the rules and the commands", run: (*Bot).help},
		{Name: "status", Summary: "See where and when the daily is posted", run: (*Bot).status},
		{Name: "setup", Summary: "Post the daily in this channel", Admin: true, run: (*Bot).setup, Options: []Option{
			{Name: "time", Summary: "When to post, such as 9am or 21:30", fits: func(text string) bool { _, ok := calendar.ParseTime(text); return ok }},
			{Name: "zone", Summary: "Your time zone, such as Europe/Paris", catchAll: true, fits: func(text string) bool { _, err := b.zones.Find(text); return err == nil }},
		}},
	}
}
