package command

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/say"
)

func table() Table {
	return Table{
		{Name: "help", Help: true},
		{Name: "giveup", Aliases: "give up"},
		{Name: "pause", Scope: Admin, Related: "stop"},
		{Name: "new", Options: []Option{{Name: "level", Choices: []string{"easy", "hard"}}, {Name: "villagers", Min: 4, Max: 10}}},
		{Name: "setup", Options: []Option{
			{Name: "time", Fits: func(text string) bool { return text == "9" || text == "9 pm" }},
			{Name: "zone", Aliases: "timezone", Fits: func(text string) bool { return text == "New York" || text == "Paris" }},
		}},
		{Name: "accuse", Aliases: "i accuse, guess", Options: []Option{{Name: "suspects", Verbatim: true}}},
	}
}

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"":                                  "help []",
		"/Werewolf Give Up":                 "giveup []",
		"new 8 villagers, HARD":             "new [{villagers 8} {level hard}]",
		"new level=“Easy” villagers: #4":    "new [{level easy} {villagers 4}]",
		"I accuse “Al”,\n~Bo~  suspects:x!": "accuse [{suspects “Al”,\n~Bo~  suspects:x!}]",
		"guess suspects: Al?":               "accuse [{suspects Al?}]",
		"accuse <@U1|alice> <@!2>":          "accuse [{suspects @alice @2}]",
		"new a hard puzzle":                 "new [{level hard}]",
		"setup at 9 pm New York":            "setup [{time 9 pm} {zone New York}]",
		"setup time 9 timezone:Paris":       "setup [{time 9} {zone Paris}]",
	} {
		command, arguments, err := table().Parse(text)
		if got := fmt.Sprint(command.Name, " ", arguments); err != nil || got != want {
			t.Errorf("%q gave %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestRefusalsNameTheMistake(t *testing.T) {
	for text, want := range map[string]string{
		"setpu":          "Did you mean /werewolf setup?",
		"pause 3 days":   "takes nothing after it",
		"new hadr":       "Did you mean hard?",
		"new levle:easy": "Did you mean level:?",
		"new level:":     "needs a value",
		"new level:grim": "takes easy or hard, not “grim”",
		"new 11":         "from 4 to 10",
		"new easy hard":  "level: twice",
		"new !hard":      "Did you mean hard?",
		"stop":           "/werewolf pause",
		"new help":       "villagers:",
	} {
		_, _, err := table().Parse(text)
		if refusal, ok := errors.AsType[*say.Refusal](err); !ok || !strings.Contains(refusal.Error(), want) {
			t.Errorf("%q gave %v, want %q", text, err, want)
		}
	}
}

func TestOptionsFromAPlatformAreCheckedToo(t *testing.T) {
	for _, bad := range []chat.Argument{{Name: "villagers", Value: "3"}, {Name: "colour", Value: "red"}} {
		if _, _, err := table().Check("new", chat.Arguments{bad}); err == nil {
			t.Errorf("%v was accepted", bad)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{"new hard 8", "setup time 9 pm zone: UTC", "new level level", "\xff:="} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		command, arguments, err := table().Parse(text)
		if _, refused := errors.AsType[*say.Refusal](err); err != nil && !refused {
			t.Fatalf("%q gave an error that no player can be shown: %v", text, err)
		}
		for _, argument := range arguments {
			if !slices.ContainsFunc(command.Options, func(o Option) bool { return o.Name == argument.Name }) {
				t.Errorf("%q gave %s the option %v", text, command.Name, argument)
			}
		}
	})
}
