package bot_test

import (
	"strings"
	"testing"
)

func TestCommandsAsPeopleTypeThem(t *testing.T) {
	for text, want := range map[string]string{
		"":                                   "How to play",
		"/Werewolf HELP":                     "How to play",
		"new 8":                              "8 villagers",
		"new 8 villagers, easy":              "8 villagers",
		"new Villagers: 4 difficulty=“Easy”": "4 villagers",
		"new 11":                             "from 4 to 10",
		"new villagers:many":                 "from 4 to 10",
		"new hadr":                           "Did you mean hard?",
		"new dificulty:hard":                 "Did you mean difficulty:?",
		"new difficulty:nightmare":           "easy, medium, hard or fiendish",
		"new easy hard":                      "a second difficulty:",
		"new difficulty:":                    "needs a value",
		"acuse Alice":                        "Did you mean /werewolf accuse?",
		"dance":                              "/werewolf help",
		"accuse suspects:Zebedee":            "“zebedee”",
		"setup 9:30 PM Europe/Paris":         "21:30 (Europe/Paris)",
		"setup zone:Asia/Tokyo time:7 am":    "07:00 (Asia/Tokyo)",
		"setup time:25":                      "as a time",
		"setup 9 Mars/Olympus":               "zone “Mars/Olympus”",
		strings.Repeat("a ", 3000):           "too long",
	} {
		newRig(t).user("admin").say(text).has(want)
	}
}

func FuzzHandle(f *testing.F) {
	for _, text := range []string{"new hard 8", "accuse a & b shill:c", "setup 9:30 pm zone: UTC", "new code:W0000000", "\xff:="} {
		f.Add(text)
	}
	r := newRig(f)
	f.Fuzz(func(t *testing.T, text string) {
		request := r.user("admin").request
		request.Text = text
		if got := r.bot.Handle(t.Context(), request).View.Text(); got == "" || strings.Contains(got, "Something went wrong") {
			t.Errorf("%q: got %q", text, got)
		}
	})
}
