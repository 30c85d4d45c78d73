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
		"new 11":                             "takes 4 to 10",
		"new villagers:many":                 "from 4 to 12",
		"new hadr":                           "Did you mean hard?",
		"new dificulty:hard":                 "Did you mean difficulty:?",
		"new difficulty:nightmare":           "easy, medium, hard or fiendish",
		"new easy hard":                      "difficulty: twice",
		"new difficulty:":                    "needs a value",
		"acuse Alice":                        "Did you mean /werewolf accuse?",
		"dance":                              "/werewolf help",
		"accuse suspects:Zebedee":            "“zebedee”",
		"setup 9:30 PM Europe/Paris":         "21:30 (Europe/Paris)",
		"setup zone:Asia/Tokyo time:7 am":    "07:00 (Asia/Tokyo)",
		"setup time:25":                      "as a time",
		"setup 9 Mars/Olympus":               "not sure about “Mars/Olympus”",
		strings.Repeat("a ", 3000):           "too long",
	} {
		newRig(t).user("admin").types(text).has(want)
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

func TestLooseTypingMeansWhatItSays(t *testing.T) {
	for _, c := range [][2]string{
		{"setup days mon wed", "on Mondays and Wednesdays"},
		{"setup days: all weekdays", "on weekdays"},
		{"setup daily on weekends", "on weekends"},
		{"setup days:all", "every day"},
		{"setup 9 30 pm", "21:30"},
		{"setup time: 21 30 zone: new york", "21:30 (America/New_York)"},
		{"setup at 8am in paris on weekdays", "on weekdays at 08:00 (Europe/Paris)"},
		{"setup time 8am zone paris", "08:00 (Europe/Paris)"},
		{"setup 8am paris time", "08:00 (Europe/Paris)"},
		{"setup timezone: paris", "Europe/Paris"},
		{"setup time zone: paris", "Europe/Paris"},
		{"setup time", "needs a value"},
		{"new easy puzzle with 5 villagers please", "easy · 5 villagers"},
		{"leaderboard monthly", "Leaderboard · This month"},
		{"privacy off", "hide or show"},
		{"accuse:Zebedee", "“zebedee”"},
		{"play", "Werewolf Daily #1"},
	} {
		newRig(t).user("admin").types(c[0]).has(c[1])
	}
}

func TestStatsDoNotTellAPlayerWhoHasBegunToStart(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.types("hint").tap("Hint")
	ann.types("stats").has("Played 1", "under way").lacks("Start with")
}
