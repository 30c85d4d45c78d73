package slack

import (
	"cmp"
	"regexp"
	"strings"
)

// groupMention is how the bot takes what groupReference matches.
const groupMention = "<@&$1>"

var (
	groupReference = regexp.MustCompile(`<!subteam\^(\w+)(?:\|[^<>]*)?>`)
	// reference is a user, channel, group or link as Slack writes it: <target> or <target|label>.
	// Brackets that the player typed arrive as entities.
	reference = regexp.MustCompile(`<([@#!]|https?://|mailto:|tel:)([^<>|]*)(?:\|([^<>]*))?>`)
	// namesPlayer matches the commands that need to know who a mention is.
	namesPlayer = regexp.MustCompile(`(?i)^\PL*(werewolf\PL+)?(exclude|managers?)\b`)
)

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
			return groupReference.ReplaceAllString(found, groupMention)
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
