package slack

import (
	"cmp"
	"regexp"
	"strings"
)

var (
	groupReference = regexp.MustCompile(`<!subteam\^(\w+)(?:(\|)@?([^<>]*))?>`)
	// reference is a user, channel, group or link as Slack writes it: <target> or <target|label>.
	// Brackets that the player typed arrive as entities.
	reference = regexp.MustCompile(`<([@#!]|https?://|mailto:|tel:)([^<>|]*)(?:\|([^<>]*))?>`)
)

// neutralGroups writes each user group as the bot takes it, with its handle.
func neutralGroups(text string) string { return groupReference.ReplaceAllString(text, "<@&$1$2$3>") }

// afterMention drops the "@Werewolf" that a direct message may start with.
func afterMention(escaped, botUser string) string {
	if first, rest, ok := strings.Cut(strings.TrimSpace(escaped), ">"); ok && strings.HasPrefix(first+"|", "<@"+botUser+"|") {
		return strings.TrimLeft(rest, " ,:\u00a0")
	}
	return escaped
}

// typedText undoes Slack's escaping of a command. A member and a user group stay mentions, as the bot takes them.
func typedText(escaped string) string {
	text := reference.ReplaceAllStringFunc(escaped, func(found string) string {
		parts := reference.FindStringSubmatch(found)
		kind, target, label := parts[1], parts[2], parts[3]
		switch {
		case groupReference.MatchString(found):
			return neutralGroups(found)
		case kind == "@":
			return found
		case kind == "!":
			return "@" + strings.TrimPrefix(cmp.Or(label, target), "@")
		case kind == "#":
			return "#" + cmp.Or(label, target)
		}
		return cmp.Or(label, kind+target)
	})
	return strings.NewReplacer("&amp;", "&", "&lt;", "<", "&gt;", ">").Replace(text)
}
