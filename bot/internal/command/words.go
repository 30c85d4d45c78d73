package command

import (
	"regexp"
	"slices"
	"strings"

	"werewolf/bot/internal/normalize"
)

// synonyms are the phrases that can mean only one command, and so run it.
func synonyms() map[string][]string {
	return map[string][]string{
		"today":       {"play", "daily", "start", "puzzle", "todays", "board"},
		"accuse":      {"i accuse", "guess", "i guess", "solve"},
		"clear":       {"i clear"},
		"hint":        {"clue", "nudge", "give me a hint"},
		"giveup":      {"give up", "i give up", "surrender", "resign"},
		"explain":     {"proof", "why"},
		"new":         {"practice", "practise"},
		"archive":     {"archive yesterday", "yesterday", "history"},
		"stats":       {"my stats", "streak", "my streak", "score", "my score", "points", "statistics"},
		"leaderboard": {"leader board", "top", "scores", "scoreboard", "ranking", "rankings", "standings", "leaders"},
		"remind":      {"reminder", "reminders", "notify"},
		"help":        {"rules", "how to play", "how do i play", "commands", "instructions"},
		"status":      {"settings"},
		"setup":       {"set up"},
		"managers":    {"manager", "managers list", "list managers"},
		"resume":      {"unpause"},
	}
}

// likelyCommands are those that a word may mean, where running the wrong one would do harm.
func likelyCommands(key string) []string {
	switch key {
	case "stop", "off", "disable", "cancel", "end", "quit", "leave", "mute":
		return []string{"giveup", "remind", "pause", "unsubscribe"}
	case "on", "enable", "restart", "continue", "subscribe":
		return []string{"today", "setup", "resume"}
	case "schedule", "config", "configure", "set", "change", "time", "timezone", "zone", "days", "names", "when":
		return []string{"status", "setup"}
	case "solution", "reveal", "skip":
		return []string{"giveup", "explain"}
	case "delete", "erase", "reset", "hide", "optout":
		return []string{"privacy", "forget"}
	case "next", "another", "again", "more":
		return []string{"hint", "new", "archive"}
	}
	return nil
}

func isFiller(word string) bool {
	word = bare(word)
	return word == "" || slices.Contains(strings.Fields("a an the at @ in on for and with me my please pls thanks here now puzzle game post"), normalize.Fold(word))
}

// firstWord ends at a space, or at the colon of "accuse:Bob".
var firstWord = regexp.MustCompile(`^([^\s\p{Z}][^\s\p{Z}:]*):?[\s\p{Z}]*`)

func cutWord(text string) (word, rest string) {
	match := firstWord.FindStringSubmatch(text)
	if match == nil {
		return "", ""
	}
	return match[1], text[len(match[0]):]
}

// splitCommand gives a command's name, and the text after it as it was typed.
func splitCommand(text string) (name, rest string) {
	text = strings.TrimSpace(text)
	if name, rest = cutWord(text); normalize.Key(name) == "werewolf" {
		text = rest
	}
	if name, rest = cutWord(text); name == "" || name == "?" {
		return "help", rest
	}
	const longestPhrase = 4
	known := synonyms()
	var phrase []string
	for word, after := name, rest; word != "" && len(phrase) < longestPhrase; word, after = cutWord(after) {
		phrase = append(phrase, normalize.Key(word))
		for command, phrases := range known {
			if slices.Contains(phrases, strings.Join(phrase, " ")) {
				name, rest = command, after
			}
		}
	}
	return name, rest
}
