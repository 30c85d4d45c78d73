package slack

import (
	"cmp"
	"regexp"
	"strings"
)

var (
	groupReference = regexp.MustCompile(`<!subteam\^(\w+)(?:\|[^<>]*)?>`)
	// reference is a user, channel, group or link as Slack writes it: <target> or <target|label>.
	// Brackets that the player typed arrive as entities.
	reference = regexp.MustCompile(`<([@#!]|https?://|mailto:|tel:)([^<>|]*)(?:\|([^<>]*))?>`)
	// namesPlayer matches the commands that need to know who a mention is.
	namesPlayer = regexp.MustCompile(`(?i)^\PL*(werewolf\PL+)?(exclude|managers?)\b`)
)

// neutralGroups writes each user group as the bot takes it.
func neutralGroups(text string) string { return groupReference.ReplaceAllString(text, "<@&$1>") }

// typedText undoes Slack's escaping of a command, so that a villager who shares a member's name
// is still read as a name. Only a command that takes a player keeps a mention, as <@id>.
// A user group is always kept.
func typedText(escaped string) string {
	keepsMentions := namesPlayer.MatchString(escaped)
	text := reference.ReplaceAllStringFunc(escaped, func(found string) string {
		parts := reference.FindStringSubmatch(found)
		kind, target, label := parts[1], parts[2], parts[3]
		switch {
		case groupReference.MatchString(found):
			return neutralGroups(found)
		case kind == "@" && keepsMentions:
			return "<@" + target + ">"
		case kind == "@", kind == "!":
			return "@" + strings.TrimPrefix(cmp.Or(label, target), "@")
		case kind == "#":
			return "#" + cmp.Or(label, target)
		}
		return cmp.Or(label, kind+target)
	})
	return strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">").Replace(text)
}
