package slack

import (
	"strings"
	"testing"

	"werewolf/adapters/internal/fakeslack"
)

func TestTypedText(t *testing.T) {
	for escaped, want := range map[string]string{
		"Exclude <@U1|a smith> action:restore":            "Exclude <@U1|a smith> action:restore",
		"accuse <@U1|alice> &amp; <#C1|bob>":              "accuse <@U1|alice> & #bob",
		"names <http://Dr.No|Dr.No>, <!here>, <tel:1|12>": "names Dr.No, @here, 12",
		"answer <https://a.b> <!subteam^S1|@team>":        "answer https://a.b <@&S1|team>",
		"answer 1 < 2 > 0 &lt;@U1&gt;":                    "answer 1 < 2 > 0 <@U1>",
	} {
		if got := typedText(escaped); got != want {
			t.Errorf("%q became %q, want %q", escaped, got, want)
		}
	}
}

func TestExcludeTakesAMention(t *testing.T) {
	d := deploy(t)
	d.install(d.replica(oauthConfig()), "T1")
	player := fakeslack.Person{ID: "U2", Name: "a.smith2", DisplayName: "Alex"}
	admin := fakeslack.Person{ID: "U1", Admin: true}
	d.Type(admin, "new")
	d.Await("the player's display name to be stored", func() bool {
		d.Type(player, "hint")
		return strings.Contains(d.Type(admin, "exclude @a.smith2").Text, "Alex")
	})
}

func FuzzTypedText(f *testing.F) {
	f.Add("exclude <@U1|a> &amp; <http://a|b>")
	f.Fuzz(func(t *testing.T, typed string) {
		if got := typedText(strings.NewReplacer("&", "&amp;", "<", "&lt;", ">", "&gt;").Replace(typed)); got != typed {
			t.Errorf("%q became %q", typed, got)
		}
		typedText(typed)
	})
}

func FuzzAfterMention(f *testing.F) {
	f.Add("<@UBOT|werewolf> help")
	f.Fuzz(func(t *testing.T, text string) {
		if got := afterMention(text, "UBOT"); got != text && !strings.Contains(text, "<@UBOT") {
			t.Errorf("%q became %q", text, got)
		}
	})
}
