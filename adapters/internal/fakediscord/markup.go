package fakediscord

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
)

var (
	blockMarker = regexp.MustCompile(`^ *(\*\*)?(#{1,3} |-# |> |>>> |[-*+] |\d+[.)] )`)
	// reference is a time, a tappable command or a link to a channel.
	reference = regexp.MustCompile(`^<(?:t:(\d+):([tfR])|(/werewolf [a-z-]+):` + CommandID + `|(#\d+))>`)
	// token is the next piece of a line. The order of the alternatives decides between them.
	token = regexp.MustCompile(`^(?:\\(?P<escaped>[^0-9A-Za-z\s])` + "|`(?P<code>[^`]+)`" + `|(?P<bold>\*\*)` +
		`|(?P<live>[*_` + "`" + `]|~~|\|\||\[[^\]]*\]\(|<[^ ][^>]*>|://|discord\.gg/|:[a-z_]+:|@everyone|@here)|(?s:.))`)
)

// Read returns the text that Discord shows for markup. It fails on anything that would ping,
// link or format, other than bold, code and references.
// It models the client, whose rules are not published.
func Read(markup string) (string, error) {
	if inner, ok := strings.CutPrefix(markup, "```\n"); ok {
		inner, ok = strings.CutSuffix(inner, "\n```")
		if !ok || strings.Contains(inner, "```") {
			return "", fmt.Errorf("a code block is broken in %q", markup)
		}
		return inner, nil
	}
	lines := strings.Split(markup, "\n")
	for i, line := range lines {
		shown, err := readLine(line)
		if err != nil {
			return "", err
		}
		lines[i] = shown
	}
	return strings.Join(lines, "\n"), nil
}

func readLine(line string) (string, error) {
	if blockMarker.MatchString(line) {
		return "", fmt.Errorf("%q would be a heading, quote or list", line)
	}
	var shown strings.Builder
	bold := false
	for rest := line; rest != ""; {
		if plain := strings.IndexAny(rest, "\\`*_~|[<:d@"); plain != 0 {
			if plain < 0 {
				plain = len(rest)
			}
			shown.WriteString(rest[:plain])
			rest = rest[plain:]
			continue
		}
		if match := reference.FindStringSubmatch(rest); match != nil {
			shown.WriteString(readTime(match[1], match[2]) + match[3] + match[4])
			rest = rest[len(match[0]):]
			continue
		}
		match := token.FindStringSubmatch(rest)
		switch escaped, code, marker, live := match[1], match[2], match[3], match[4]; {
		case live != "":
			return "", fmt.Errorf("%q is live markup in %q", live, line)
		case marker != "":
			bold = !bold
		case escaped+code != "":
			shown.WriteString(escaped + code)
		default:
			shown.WriteString(match[0])
		}
		rest = rest[len(match[0]):]
	}
	if bold {
		return "", fmt.Errorf("bold is left open in %q", line)
	}
	return strings.ReplaceAll(shown.String(), "@\u200b", "@"), nil
}

// readTime is for a reader in UTC. A countdown shows its end, since there is no clock to count by.
func readTime(unix, style string) string {
	seconds, err := strconv.ParseInt(unix, 10, 64)
	if err != nil {
		return ""
	}
	layouts := []string{"15:04", "January 2, 2006 at 15:04", "in the time until 15:04"}
	return time.Unix(seconds, 0).UTC().Format(layouts[strings.Index("tfR", style)])
}
