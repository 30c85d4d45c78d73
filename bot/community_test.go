package bot_test

import (
	"context"
	"slices"
	"strconv"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
)

// under puts the user in the thread of the nth post, which has a channel id of its own.
func (u user) under(nth int) user {
	u.request.Thread = bot.Thread{Channel: u.request.Channel, Message: strconv.Itoa(nth)}
	return u.in("thread-" + strconv.Itoa(nth))
}

// submit sends the form as it stands, but for the given names and values.
func (a answer) submit(changes ...string) answer {
	a.Helper()
	if a.View.Form == nil {
		a.Fatalf("no form on:\n%s", a.View.Text())
	}
	u := a.user
	u.request.Text, u.request.Button = "", a.View.Form.ID
	for _, field := range a.View.Form.Fields {
		if at := slices.Index(changes, field.Name); at >= 0 {
			field.Value = changes[at+1]
		}
		u.request.Options = append(u.request.Options, bot.Argument{Name: field.Name, Value: field.Value})
	}
	return answer{a.user, u.send().Reply}
}

func (a answer) hasFields(want ...string) answer {
	a.Helper()
	var got []string
	for _, field := range a.View.Form.Fields {
		got = append(got, field.Value)
	}
	if !slices.Equal(got, want) {
		a.Fatalf("the form holds %q, want %q", got, want)
	}
	return a
}

func TestADailysThreadTakesItsSharesAndCommands(t *testing.T) {
	r := newRig(t)
	admin, ann, ben := r.user("admin"), r.user("ann"), r.user("ben")
	admin.types("setup 9am")
	r.at("2030-01-07 09:00")
	r.at("2030-01-08 09:00")
	r.restart()
	ann.types("new")
	ann.under(1).types(ann.right(daily(2))).has("Solved! Daily #2")
	if got := ann.types("share").Thread; got != (bot.Thread{Channel: "general", Message: "1"}) {
		t.Errorf("the share went to %v", got)
	}
	ann.under(0).types("explain").has("Daily #1")
	ann.under(0).types(ann.right(daily(1))).has("Solved! Daily #1")
	ann.under(1).types("share").has("Daily #2")
	if got := ann.in("random").types("share").Thread; got != (bot.Thread{}) {
		t.Errorf("a share in another channel went to %v", got)
	}
	ben.under(0).types("today")
	ben.under(0).types("hint").has("Which puzzle")

	admin.under(1).types("setup threads off").has("no thread")
	admin.types("status").has("no threads").lacks("thread-1")
	r.at("2030-01-09 09:00")
	if posts := r.chat.all(); posts[0].Thread != "Werewolf Daily #1" || posts[3].Thread != "" ||
		ann.types("share").Thread != (bot.Thread{}) {
		t.Errorf("the threads are %q and %q, or a share still goes to one", posts[0].Thread, posts[3].Thread)
	}
}

func TestTheDailyMentionsOneGroup(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	for _, everyone := range []string{"@everyone", "@here", "<!channel>", "<@&guild>"} {
		admin.types("setup mention:" + everyone).has("never notify everyone")
	}
	admin.types("setup mention:@puzzlers").has("can't find")
	admin.types("setup <@&41> at 8:30 on weekdays").has("on weekdays at 08:30", "mentions").lacks("thread")
	r.at("2030-01-07 09:00")
	picker := admin
	picker.request.Command, picker.request.Options = "setup", []bot.Argument{{Name: "mention", Value: "<@&42> 9am club"}}
	reply := picker.send().has("08:30", "mentions 9am club").Reply
	r.at("2030-01-08 09:00")
	answer{r.user("ann"), reply}.tap("Stop the mention").has("Only an admin")
	answer{admin, reply}.tap("Stop the mention").has("nobody")
	r.at("2030-01-09 09:00")
	admin.types("setup mention <@&43>").has("mentions the group")
	admin.types("setup mention:none").has("nobody")
	r.at("2030-01-10 09:00")
	var got []string
	for _, post := range r.chat.all() {
		got = append(got, post.Mention)
	}
	if !slices.Equal(got, []string{"41", "42", "", ""}) {
		t.Errorf("the posts mention %q", got)
	}
}

func TestAWeekIsCrownedOnceItIsFinal(t *testing.T) {
	r := newRig(t)
	admin, ann, ben, cy := r.user("admin"), r.user("ann"), r.user("ben"), r.user("cy")
	admin.types("setup 9am mon,tue,sun")
	r.at("2030-01-13 09:00")
	cy.types("privacy hide")
	cy.types(cy.right(daily(1)))
	ann.types(ann.right(daily(1)))
	ben.types("today")
	r.at("2030-01-14 08:59")
	ann.types("leaderboard last week").has("Not final yet: Daily #1", "#1 ann")
	ann.types("top today").has("Daily #1", "#1 ann")
	r.at("2030-01-14 09:00")
	ann.post(1).has("👑 Last week: ann leads with 10 points. Late solves stop counting in 15 minutes.")
	ann.under(1).types(ann.right(daily(2)))
	r.wait(time.Minute)
	ann.post(1).has("1 solver so far")
	ben.under(0).types(ben.right(daily(1))).has("10 points")
	ben.types("leaderboard").lacks("ben").tap("Last week").has("Not final", "#1 ben")
	r.at("2030-01-14 09:16")
	ann.post(1).has("👑 Last week: ann and ben shared the win with 10 points.")
	ann.types("leaderboard last week").lacks("Not final")
	r.at("2030-01-15 09:00")
	ann.post(2).lacks("👑")

	admin.types("pause until 29 Jan")
	r.at("2030-01-29 09:00")
	r.at("2030-01-29 09:16")
	ann.post(3).has("👑 The week of 14 Jan: ann won with 10 points.")
	r.at("2030-02-04 09:00")
	ann.post(4).lacks("👑")
}

func TestTheCrownWaitsForAPostThatArrives(t *testing.T) {
	r := newRig(t)
	ann := r.user("ann")
	r.user("admin").types("setup 9am")
	r.at("2030-01-13 09:00")
	ann.types(ann.right(daily(1)))
	r.chat.fault = func(bot.Post) (bool, error) { return false, &bot.DeliveryError{Fault: bot.Busy} }
	r.at("2030-01-14 09:00")
	r.chat.fault = nil
	r.at("2030-01-15 09:00")
	ann.post(1).has("Daily #3", "ann won")
}

func TestTheSetupFormLosesNothing(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.request.Forms, admin.request.Zone = true, func(context.Context) string { return "Asia/Tokyo" }
	form := admin.types("setup").hasFields("09:00", "Asia/Tokyo", "mon,tue,wed,thu,fri,sat,sun", "on", "")
	answer{r.user("ann"), form.Reply}.submit().has("Only an admin")
	for field, value := range map[string]string{"zone": "Narnia", "days": "", "mention": "@everyone", "time": "teatime"} {
		if got := form.submit("threads", "off", field, value).View.Mistake; got.Field != field || got.Text == "" {
			t.Errorf("for %q the mistake is %+v", value, got)
		}
	}
	mistake := form.submit("time", "teatime", "days", "mon,wed", "threads", "off", "mention", "<@&7> Fans").has("teatime")
	admin.types("status").has("No channel")
	mistake.tap("Change my answers")
	form = mistake.tap("Change my answers").hasFields("teatime", "Asia/Tokyo", "mon,wed", "off", "<@&7> Fans")
	form = form.submit("time", "8pm or so").has("not sure").tap("Change my answers")
	done := form.submit("time", "8pm").has("Mondays and Wednesdays at 20:00 (Asia/Tokyo)", "your own time zone", "no thread", "Fans")
	names := done.tap("Name the villagers").hasFields("").submit("names", "Al, al").tap("Change my answers").hasFields("Al, al")
	names.submit("names", "Al, Bo").has("Al and Bo").lacks("mentions nobody")
	form = admin.types("setup").hasFields("20:00", "Asia/Tokyo", "mon,wed", "off", "<@&7> Fans")
	form.submit("mention", "").has("20:00", "mentions nobody").lacks("your own", "usual villagers")

	// The form of format 2's release had a box for the names, and none for the mention.
	form.View.Form.Fields = []view.Field{{Name: "days", Value: "every day"}, {Name: "names"}, {Name: "threads", Value: "yes"}}
	form.submit().has("every day at 20:00", "usual villagers", "gets a thread")
}

func TestThreadsArePromisedOnlyWhereTheyCanBe(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	admin.request.Missing = func(context.Context) []bot.Feature { return []bot.Feature{bot.Threads} }
	admin.types("setup 8").has("Create Public Threads")
	admin.types("setup threads:on").has("Create Public Threads").lacks("gets a thread")
	admin.types("setup threads:off").lacks("Create Public Threads")
	admin = admin.in("voice")
	admin.request.Threadless, admin.request.Forms = true, true
	admin.types("setup threads:on").has("can't have threads").lacks("gets a thread", "Create Public Threads")
	admin.types("setup").hasFields("08:00", "UTC", "mon,tue,wed,thu,fri,sat,sun", "")
	r.wait(0)
	for _, post := range r.chat.all() {
		if post.Thread != "" {
			t.Errorf("%s is to get a thread", post.Channel)
		}
	}
}

func TestAPauseEndsByItself(t *testing.T) {
	r := newRig(t)
	admin, ann := r.user("admin"), r.user("ann")
	admin.types("setup 9am weekdays")
	r.at("2030-01-07 09:00")
	ann.types(ann.right(daily(1)))
	admin.types("pause until soon").has("can't read")
	admin.types("pause 2029-01-01").has("nothing has changed")
	admin.types("pause for 2 weeks please").has("10 dailies, from Tue 8 Jan to Mon 21 Jan", "Tue 22 Jan at 09:00")
	admin.types("pause 1/12").has("not sure").tap("12 January").has("Mon 14 Jan at 09:00")
	r.at("2030-01-11 09:00")
	ann.types("status").has("paused", "Mon 14 Jan")
	r.restart()
	r.at("2030-01-14 09:00")
	ann.types(ann.right(daily(2))).has("streak 2")
	ann.types("status").lacks("paused")
	admin.types("pause tomorrow")
	admin.types("pause").lacks("by itself")
	r.at("2030-01-16 09:00")
	r.wantPosts("general Daily #1", "general Daily #2")
}

func TestAManagerDoesAllButChooseManagers(t *testing.T) {
	r := newRig(t)
	admin, ann := r.user("admin"), r.user("ann")
	admin.types("managers").has("Only admins")
	ann.types("managers <@id-ann>").has("Only an admin")
	admin.types("managers add <@id-ann|ann>").has("ann can now manage")
	ann.types("setup 10am").has("10:00")
	ann.types("managers").has("ann")
	ann.types("managers <@id-ben>").has("Only an admin can choose")
	admin.types("managers ann remove").has("not a manager")
	ann.types("pause").has("Only an admin")
}

func TestTheWelcomeComesOncePerInstallation(t *testing.T) {
	r := newRig(t)
	admin := r.user("admin")
	want := func(place bot.Place, want bool) {
		t.Helper()
		if v, ok := r.bot.Welcome(t.Context(), place); ok != want || len(v.Lines) != 2 {
			t.Errorf("got %v, want %v, with:\n%s", ok, want, v.Text())
		}
	}
	admin.types("setup")
	want(admin.request.Place, false)
	r.ok(r.bot.Removed(t.Context(), "chat", "guild"))
	want(admin.request.Place, true)
	want(admin.request.Place, false)
	r.ok(r.bot.NotWelcomed(t.Context(), admin.request.Place))
	want(admin.request.Place, true)
	welcome, _ := r.bot.Welcome(t.Context(), bot.Place{Platform: "chat", Community: "new"})
	answer{r.user("ann"), bot.Reply{View: welcome}}.tap("Play").has("Daily #1")
	admin.request.Forms = true
	answer{admin, bot.Reply{View: welcome}}.tap("Set up").submit().has("This channel gets the daily")
	want(bot.Place{Platform: "chat", Community: "newer"}, true)

	admin.types("status").lacks("installs me again")
	admin.request.Missing = func(context.Context) []bot.Feature { return []bot.Feature{bot.Threads} }
	admin.types("status").has("can't open threads").lacks("Home")
}

func TestAVisitorGetsOnlyPractice(t *testing.T) {
	r := newRig(t)
	visitor := r.user("admin")
	post := visitor.types("today")
	visitor.request.Visiting = true
	for _, command := range []string{"today", "setup", "managers <@id-ann>", "leaderboard", "archive", "status"} {
		visitor.types(command).has("only visiting")
	}
	answer{visitor, post.Reply}.tap("Play").has("only visiting")
	visitor.types("hint").has("no puzzle open")
	visitor.types("new")
	visitor.types(visitor.right(practice(1))).has("Solved!")
	r.wait(time.Hour)
	if r.chat.edits != 0 {
		t.Error("a visitor's post was edited")
	}
}
