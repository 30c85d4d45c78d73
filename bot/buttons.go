package bot

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// A button's id is "verb:puzzle:argument". It holds all that a click needs and nothing secret.
// Posts keep their buttons for ever, so a verb is never renamed.
type verb string

const (
	// These answer with a new message, so they may stand on a public post.
	verbPlay    verb = "play"
	verbHint    verb = "hint"
	verbRules   verb = "rules"
	verbExplain verb = "explain"
	verbShare   verb = "share"
	verbStats   verb = "stats"

	// These replace the private message that they stand on.
	verbBoard     verb = "board"
	verbMark      verb = "mark"
	verbSubmit    verb = "submit"
	verbBoardHint verb = "nudge"
	verbReadHint  verb = "read"
	verbGiveUp    verb = "giveup"
	verbProofPage verb = "proof"
	verbPeriod    verb = "top"
	verbPrivacy   verb = "privacy"
	verbForget    verb = "forget"
)

// action is something that a player does to a puzzle.
type action func(b *Bot, ctx context.Context, c *call, p puzzle, argument string) (Reply, error)

func actionOf(v verb) action {
	return map[verb]action{
		verbPlay: (*Bot).play, verbHint: (*Bot).hint, verbRules: (*Bot).rules, verbExplain: (*Bot).explain,
		verbShare: (*Bot).share, verbBoard: (*Bot).backToBoard, verbMark: (*Bot).mark, verbSubmit: (*Bot).submit,
		verbBoardHint: (*Bot).boardHint, verbReadHint: (*Bot).readHint, verbGiveUp: (*Bot).giveUp, verbProofPage: (*Bot).proofPage,
	}[v]
}

// commandOf gives the command that a button without a puzzle stands for. Its argument is the
// command's one option.
func commandOf(v verb) string {
	return map[verb]string{verbStats: "stats", verbPeriod: "leaderboard", verbPrivacy: "privacy", verbForget: "forget"}[v]
}

func button(label string, v verb, id storage.PuzzleID, argument string) view.Button {
	puzzle := ""
	if id.Series != "" {
		puzzle = string(id.Series[:1]) + strconv.Itoa(id.Number)
	}
	return view.Button{ID: strings.TrimRight(string(v)+":"+puzzle+":"+argument, ":"), Label: label}
}

func commandButton(label string, v verb, argument string) view.Button {
	return button(label, v, storage.PuzzleID{}, argument)
}

func toned(tone view.Tone, b view.Button) view.Button {
	b.Tone = tone
	return b
}

func (b *Bot) click(ctx context.Context, c *call) (Reply, error) {
	name, rest, _ := strings.Cut(c.Button, ":")
	reference, argument, _ := strings.Cut(rest, ":")
	if standsFor := commandOf(verb(name)); standsFor != "" {
		command, err := b.findCommand(standsFor)
		if err != nil {
			return Reply{}, err
		}
		c.name = command.Name
		if c.Options = nil; argument != "" && len(command.Options) > 0 {
			c.Options = []Argument{{command.Options[0].Name, argument}}
		}
		return command.run(b, ctx, c)
	}
	act := actionOf(verb(name))
	id, ok := parseReference(reference)
	if act == nil || !ok {
		return Reply{}, say.OldRefuse("I don't know that button. `/werewolf today` shows the daily.")
	}
	c.name = name
	p, err := b.shelf.load(ctx, c.community.ID, id)
	if errors.Is(err, storage.ErrNotFound) {
		return Reply{}, say.OldRefuse("I no longer have {}. `/werewolf new` posts a fresh puzzle.", title(id))
	} else if err != nil {
		return Reply{}, err
	}
	return act(b, ctx, c, p, argument)
}

func parseReference(text string) (storage.PuzzleID, bool) {
	for _, series := range []storage.Series{storage.Daily, storage.Practice} {
		if digits, ok := strings.CutPrefix(text, string(series[:1])); ok {
			number, err := strconv.ParseUint(digits, 10, 31)
			return storage.PuzzleID{Series: series, Number: int(number)}, err == nil
		}
	}
	return storage.PuzzleID{}, false
}
