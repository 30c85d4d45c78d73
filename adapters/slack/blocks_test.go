package slack

import (
	"strings"
	"testing"
)

func TestCommandsCanBeCopied(t *testing.T) {
	for _, command := range []string{"/werewolf setup time:21:30 zone:Europe/Paris days:mon,wed", "/invite @Werewolf", "/werewolf accuse <names>"} {
		if got := inert(command); got != command {
			t.Errorf("got %q", got)
		}
	}
}

func FuzzInert(f *testing.F) {
	f.Add("<!here> :a:b: www.example.com <@U1> :100:")
	f.Fuzz(func(t *testing.T, text string) {
		got := inert(text)
		if activeMarkup.MatchString(got) || strings.ReplaceAll(got, "\u200b", "") != strings.ReplaceAll(text, "\u200b", "") {
			t.Errorf("%q became %q", text, got)
		}
	})
}
