package bot_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"werewolf/bot"
)

// setupOutcome is "asked" or "refused" if a setup changed nothing, or else the reply to it.
func setupOutcome(r *rig, text string) string {
	admin := r.user("admin")
	admin.request.Community = fmt.Sprintf("%x", sha256.Sum256([]byte(text)))
	reply := admin.types("setup " + text)
	switch {
	case !strings.Contains(admin.types("status").View.Text(), "No channel"):
		return reply.View.Text() + "\n"
	case len(reply.View.Buttons) > 0:
		return "asked"
	}
	return "refused"
}

// The right values are model-labelled.
func TestSetupAsAdminsTypeIt(t *testing.T) {
	r := newRig(t)
	for want, texts := range map[string][]string{
		"asked": {
			"zone:Victoria", "UTC 2", "zone:UTC 5:30", "zone:GMT 10", "zone:GMT 2", "days:all, ❌ sun", "names:Ann, Ben, Cy, Di 9am",
			"names:Ann, Ben, Cy, Di at 10am weekdays", "9am Paris, Texas", "9am 5pm", "9am Paris?", "9 to 5", "9am my time",
			"9 -5", "9am −5", "9:00 -5:00", "GMT-3:30", "zone:+9:30", "zone:UTC+12:45",
		},
		"refused": {
			"zone:West", "zone:East", "zone:North", "zone:South", "days:Sun-Sun", "days:!sat !sun", "5 days", "names:Ann, Bo, etc.",
			"names:and, or, not, Bo", "in 2 hours", "9am starting monday", "9am every other day",
			"help", "?",
		},
		"on weekdays at 09:00 (UTC)": {
			"days:Mon..Fri", "days:Mon...Fri", "days:Mon…Fri", "days:Mon~Fri", "days:Mon～Fri", "days:Mon→Fri", "days:Mon>Fri",
			"days:Mon−Fri", "days:Mon‑Fri", "days:Mon till Fri", "days:Ｍｏｎ－Ｆｒｉ", "days:Monday thru Friday", "days:from Monday to Friday",
			"days:M-F", "days:week days", "days:week-days", "days:work days", "days:working days", "days:business days",
			"days:no weekends", "days:not weekends", "9am M-F", "9am no weekends", "9am skip weekends",
		},
		"on Mondays, Wednesdays and Fridays at": {
			"days:Mon-Wed-Fri", "days:M W F", "days:MWF", "days:M/W/F",
		},
		"on Mondays, Tuesdays, Thursdays and Fridays at":                        {"days:m t th f", "1300 m t th f"},
		"on Mondays, Tuesdays, Wednesdays, Thursdays, Fridays and Saturdays at": {"days:every day except Sunday", "9am except Sunday"},
		"every day at 09:00 (UTC)": {
			"7 days", "9am!", "nine", "nine am", "9 o'clock", "9 o’clock", "@9am", "time：9am", "for 9am", "to 9am",
		},
		"at 09:30":             {"9:30.", "half past nine", "time:half past nine", "9 h 30", "9.30", "9h30"},
		"at 12:00":             {"12 noon"},
		"every day at 08:00":   {"8 in the morning", "every morning at 8"},
		"at 20:00":             {"8 in the evening", "8 at night", "UTC 8 pm", "8pm,Berlin"},
		"at 21:30":             {"21:30h"},
		"at 17:00":             {"1700 hrs"},
		"09:00 (Asia/Kolkata)": {"zone:GMT+5:30", "zone:UTC+05:30", "zone:India Standard Time", "9am GMT+5:30", "9am GMT +5:30"},
		"(Asia/Kathmandu)":     {"zone:UTC+5:45"},
		"(America/St_Johns)":   {"zone:St Johns"},
		"09:00 (UTC+2)":        {"zone:+2", "zone:+02:00", "9:00 +02:00", "zone:UTC+2 (now 04:40)"},
		"09:00 (UTC-5)":        {"zone:-0500", "9 zone:-5", "9 UTC-5", "9 -05:00"},
		"09:00 (America/New_York)": {
			"zone:Eastern Standard Time", "zone:(UTC-05:00) Eastern Time (US & Canada)", "zone:New York City", "zone:NY",
			"zone:New York, NY", "zone:Pittsburgh", "9am Eastern Standard Time", "9am (UTC-05:00) Eastern Time (US & Canada)",
		},
		"(America/Los_Angeles)": {"zone:Pacific Daylight Time", "zone:Pacific Time (US & Canada)"},
		"(Europe/Amsterdam)":    {"zone:(UTC+01:00) Amsterdam, Berlin, Bern, Rome, Stockholm, Vienna", "(UTC+01:00) Amsterdam, Berlin, …"},
		"09:00 (Europe/Paris)":  {"zone:Central European Time", "zone:Paris, France", "zone:Europe/Paris (now 04:40)"},
		"(Europe/London)":       {"zone:London, UK"},
		"(America/Chicago)":     {"zone:Austin, TX"},
		"(Europe/Berlin)":       {"zone:München"},
		"(Europe/Warsaw)":       {"zone:Krakow"},
		"(Asia/Tokyo)":          {"time zone Tokyo", "tz:Tokyo"},
		"star Ann, Ben, Cy and Di.\n": {
			"names:Ann, Ben, Cy & Di", "names:Ann, Ben, Cy, and Di.", "names:Ann / Ben / Cy / Di", "names:1. Ann 2. Ben 3. Cy 4. Di",
		},
		"star Ann Lee and Ben Ray.": {"names:Ann Lee\nBen Ray", "names:Ann Lee and Ben Ray", "names:“Ann Lee” “Ben Ray”"},
		"أحمد, فاطمة, علي and عمر":  {"names:أحمد، فاطمة، علي، عمر"},
		"محمد علي and فاطمة حسن":    {"names:محمد علي، فاطمة حسن"},
		"the usual villagers":       {"names:none", "names:off", "names:clear"},
		"はは, ばば, パパ and ママ":         {"names:はは, ばば, パパ, ママ"},
		"मनु, मनू, राम and रीता":    {"names:मनु, मनू, राम, रीता"},
	} {
		for _, text := range texts {
			if got := setupOutcome(r, text); !strings.Contains(got, want) {
				t.Errorf("%q: got %q, want %q", text, got, want)
			}
		}
	}
}

func TestAStrayWordNeverChangesAScheduleInSilence(t *testing.T) {
	r := newRig(t)
	random := rand.New(rand.NewPCG(1, 2))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	for range 300 {
		parts := []string{
			pick("9am", "at 21:30", "time:7 pm", "half past nine"),
			pick("Paris", "in New York", "zone:UTC+5:30", "Austin, TX"),
			pick("weekdays", "mon wed", "days:tue to sat", "every day except Sunday"),
		}
		random.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		words := strings.Fields(strings.Join(parts, " "))
		stray := pick("banana", "maybe", "or", "we", "w", "f", "ish", "before", "off", "west", "half",
			"?", "❌", "🙂", "*", "#", "≠", "%", ":)")
		text := strings.Join(slices.Insert(slices.Clone(words), random.IntN(len(words)+1), stray), " ")
		if got := setupOutcome(r, text); got != "asked" && got != "refused" {
			t.Errorf("%q was taken as %q", text, got)
		}
	}
}

func TestAnUnclearSetupIsOneTapAway(t *testing.T) {
	admin := newRig(t).user("admin")
	admin.types("setup 8am IST weekdays names:Ann, Bo").has("nothing has changed").
		tap("Europe/Dublin").has("on weekdays at 08:00 (Europe/Dublin)", "Ann and Bo")
	admin.types("setup no fridays").tap("Saturdays").has("Thursdays, Saturdays and Sundays at 08:00")
	admin.types("setup names:Cy, Di at 10am").tap("Yes").has("at 10:00", "Cy and Di.")
	admin.types("setup 7pm sharpish").has("“sharpish”", "at 19:00").tap("Yes").has("This channel gets the daily", "at 19:00")
}

func TestAnOffsetWithSummerTimeIsAskedAbout(t *testing.T) {
	admin := newRig(t).user("admin")
	admin.types("setup 9am UTC-3:30").has("America/St_Johns has summer time").tap("Yes").has("09:00 (America/St_Johns)")
	admin.types("setup 9 -5").has("“-5”").tap("Yes").has("09:00 (UTC-5)")
}

func TestNoBeforeAnOptionTurnsItOff(t *testing.T) {
	r := newRig(t)
	for text, same := range map[string]string{
		"no threads": "threads off", "9am weekdays no thread": "9am weekdays threads off",
		"without threads 8am": "8am threads off", "no pings": "mention none",
	} {
		if got, want := setupOutcome(r, text), setupOutcome(r, same); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestSetupReadsAPlatformsFields(t *testing.T) {
	admin := newRig(t).user("admin")
	admin.request.Command = "setup"
	admin.request.Options = []bot.Argument{{Name: "time", Value: "8am weekdays"}, {Name: "zone", Value: "Europe/Paris (now 04:40)"}}
	admin.send().has("on weekdays at 08:00 (Europe/Paris)")
}

func TestSetupNamesTheChannelsThatItMoves(t *testing.T) {
	admin := newRig(t).user("admin")
	admin.in("first").types("setup 9am")
	admin.in("second").types("setup").lacks("#first")
	admin.in("third").types("setup 5pm").has("It was every day at 09:00", "#first", "#second").lacks("#third")
}

func TestTheWordsThatPeopleTryFirst(t *testing.T) {
	for want, texts := range map[string][]string{
		"How to play":             {"rules", "how to play"},
		"Werewolf Daily #1":       {"daily", "start"},
		"only just made":          {"clue", "hint please"},
		"takes nothing after it":  {"hint Bob", "hint how much does it cost?", "resume 3 days", "stats @bob"},
		"/werewolf hint ·":        {"hint help"},
		"/werewolf pause":         {"stop"},
		"/werewolf accuse":        {"Alice Bob"},
		"Leaderboard":             {"top", "leader board"},
		"last-week, month or all": {"leaderboard last year", "leaderboard yesterday"},
		"5 villagers":             {"new easy 5 people", "new game with five"},
		"archive is empty":        {"archive yesterday"},
	} {
		for _, text := range texts {
			newRig(t).user("admin").types(text).has(want)
		}
	}
	for text, same := range map[string]string{
		"I give up": "giveup", "giveup confirm": "giveup", "forget me": "forget", "my stats": "stats", "score": "stats", "streak": "stats",
		"privacy on": "privacy hide", "privacy hide me": "privacy hide", "unpause": "resume", "pause please": "pause",
		"guess Zed": "accuse Zed",
	} {
		newRig(t).user("admin").types(text).has(newRig(t).user("admin").types(same).View.Text())
	}
}
