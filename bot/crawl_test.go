package bot_test

import (
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"werewolf/bot"
	"werewolf/bot/view"
)

var (
	soundID = regexp.MustCompile(`^[\w:.-]+$`)
	// awkwardMark finds pieces of the awkward names, which the bot's own words never hold.
	awkwardMark = regexp.MustCompile(`@everyone|<[@#!]|://|\*\*|\|\||𝔚|ש`)
)

func units(text string) int { return len(utf16.Encode([]rune(text))) }

// checkView holds a view to all that package view promises an adapter.
func (r *rig) checkView(v view.View) {
	r.Helper()
	text := v.Text()
	demand := func(holds bool, what string) {
		r.Helper()
		if !holds {
			r.Fatalf("%s, in a view of %d units and %d lines, with buttons %v:\n%s", what, units(text), len(v.Lines), v.Buttons, text)
		}
	}
	isTidy := func(text string) bool {
		return utf8.ValidString(text) && !strings.ContainsFunc(text, func(r rune) bool {
			return r < ' ' || r > '~' && r != '\u200e' && unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control)
		})
	}
	demand(text != "" && units(text) <= view.MaxText && len(v.Lines) <= view.MaxLines, "the text does not fit")
	demand(!strings.Contains(text, "Something went wrong"), "the bot failed")
	for _, run := range slices.Concat(v.Lines...) {
		demand(isTidy(run.Text), "a run holds a control character")
		demand(run.Style != view.Command || !strings.Contains(run.Text, "`") && !awkwardMark.MatchString(run.Text),
			"a command holds a user's text")
	}
	demand(len(v.Buttons) <= view.MaxRows, "too many rows")
	ids := map[string]bool{}
	for _, row := range v.Buttons {
		demand(len(row) > 0 && len(row) <= view.MaxButtonsPerRow, "a row does not fit")
		for _, button := range row {
			demand(button.Label != "" && units(button.Label) <= view.MaxLabel && isTidy(button.Label), "a label is unsound")
			demand(len(button.ID) <= view.MaxID && soundID.MatchString(button.ID) && !ids[button.ID], "an id is unsound")
			ids[button.ID] = true
		}
	}
	if v.Picture != nil {
		demand(v.Picture.Alt != "" && units(v.Picture.Alt) <= view.MaxAlt && isTidy(v.Picture.Alt), "the alt text is unsound")
	}
}

// try types a command a little later, and checks the reply.
func (u user) try(text string) answer {
	u.Helper()
	u.clock.Add(int64(2 * time.Second))
	reply := u.types(text)
	u.checkView(reply.View)
	return reply
}

// press clicks one of a message's buttons a little later, and checks the reply.
func (u user) press(on bot.Reply, id string) answer {
	u.Helper()
	u.clock.Add(int64(2 * time.Second))
	u.request.Text, u.request.Button = "", id
	reply := u.send()
	u.checkView(reply.View)
	if on.Show == bot.Publicly && reply.Show == bot.InPlace {
		u.Fatalf("%s would replace a public message", id)
	}
	return reply
}

// crawl presses each button that can be reached from a message, once for public messages and once for
// private ones. Those that end a game wait until no other is left. It returns the ids that it pressed.
func (u user) crawl(from bot.Reply) []string {
	u.Helper()
	type tap struct {
		id     string
		public bool
	}
	var pressed []string
	var soon, last []tap
	on := map[tap]bot.Reply{}
	find := func(reply bot.Reply) {
		for _, button := range slices.Concat(reply.View.Buttons...) {
			next := tap{button.ID, reply.Show == bot.Publicly}
			if _, seen := on[next]; seen {
				continue
			}
			if on[next] = reply; strings.HasSuffix(button.ID, ":yes") || strings.HasPrefix(button.ID, "submit:") {
				last = append(last, next)
			} else {
				soon = append(soon, next)
			}
		}
	}
	// The newest button comes first, so that pages are turned while they are current.
	for find(from); len(soon)+len(last) > 0; {
		stack := &soon
		if len(soon) == 0 {
			stack = &last
		}
		next := (*stack)[len(*stack)-1]
		*stack = (*stack)[:len(*stack)-1]
		if pressed = append(pressed, next.id); len(pressed) > 2000 {
			u.Fatalf("the buttons never end: %v", pressed[len(pressed)-10:])
		}
		find(u.press(on[next], next.id).Reply)
	}
	return pressed
}
