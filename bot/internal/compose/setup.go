package compose

import (
	"cmp"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Welcome is what the bot says on being added.
func Welcome() view.View {
	v := message(
		say.Line("🐺 *Werewolf is a daily logic puzzle.* Tap *Play* to try today's."),
		say.Line("An admin can tap *Set up* to have it posted here every day, or type `/werewolf setup` in another channel."),
	)
	v.Buttons = [][]view.Button{{
		chat.Toned(view.Primary, chat.CommandButton("Play", chat.Today, "")), chat.CommandButton("Set up", chat.Setup, ""),
	}}
	return v
}

// NamesField is also the argument of the button that opens a form with only that field, since a form holds five.
const NamesField = "names"

// SetupForm has a field for each of the given values of setup's options.
func SetupForm(c *chat.Call, values chat.Arguments) view.View {
	form := &view.Form{ID: string(chat.Setup), Title: "Post the daily here", Submit: "Save"}
	for _, field := range []view.Field{
		{Name: "time", Label: "Time to post", Example: "9am or 21:30", Control: view.Clock, Required: true},
		{Name: "zone", Label: "Time zone, or a big city near you", Example: "Paris", Required: true},
		{Name: "days", Label: "Days", Example: "every day, weekdays or mon,wed", Control: view.Weekdays, Required: true},
		{Name: NamesField, Label: "Your own villagers, with commas between them", Example: "Leave this empty for the usual ones"},
		{Name: "threads", Label: "A thread for each daily", Example: "on or off", Control: view.Switch},
		{
			Name: "mention", Label: say.Tidy(say.Plain("A {group} to notify", say.Word("group", c.GroupNoun)), view.MaxFieldText),
			Control: view.Group,
		},
	} {
		if field.Value = values.Get(field.Name); values.Has(field.Name) && len(form.Fields) < view.MaxFields {
			form.Fields = append(form.Fields, field)
		}
	}
	v := message(say.Line("To post the daily in this channel, say when: `/werewolf setup 9am weekdays Paris`"))
	if v.Form = form; len(form.Fields) == 1 {
		form.Title, v.Lines = "Name the villagers", say.Lines(say.Line("To name the villagers, type `/werewolf setup names:Ann, Ben, Cy`."))
	}
	return v
}

// WithMistake makes a refusal of a form's field, with a button that brings the form back.
func WithMistake(refusal *say.Refusal, field string, again view.Button) {
	const most = 300
	if v := &refusal.View; field != "" {
		v.Mistake = view.Mistake{Field: field, Text: say.Tidy(v.Text(), most)}
	}
	refusal.View.Buttons = append(refusal.View.Buttons, []view.Button{chat.Toned(view.Primary, again)})
}

// ReopenLabel is on the button that brings back a form that had a mistake.
const ReopenLabel = "Change my answers"

// UnmentionButtons is empty unless the channel's daily mentions a group.
func UnmentionButtons(s *storage.Subscription) [][]view.Button {
	if s == nil || s.Mention.ID == "" {
		return nil
	}
	return [][]view.Button{{chat.CommandButton("Stop the mention", chat.Unmention, "")}}
}

// MentionLine says whom a channel's daily notifies.
func MentionLine(group storage.Group) view.Line {
	switch {
	case group.ID == "":
		return say.Text("The daily mentions nobody here.")
	case group.Name == "":
		return say.Text("Each daily here mentions the group that you named.")
	}
	return say.Line("Each daily here mentions {group}.", say.User("group", group.Name))
}

func threadsLine(on bool) view.Line {
	if on {
		return say.Text("Each daily here gets a thread, where shares go.")
	}
	return say.Text("The daily gets no thread here, so shares go to the channel.")
}

// channelNotes is what status says of a channel's own settings, where they are not the usual ones.
func channelNotes(s storage.Subscription) (notes view.Line) {
	if s.NoThreads {
		notes = say.Text(" · no threads")
	}
	if s.Mention.ID != "" {
		notes = append(notes, say.Line(" · mentions {group}", say.User("group", cmp.Or(s.Mention.Name, "a group")))...)
	}
	return notes
}

// MissingLines says what the bot cannot do in the call's channel, and the cure.
func MissingLines(c *chat.Call, missing []chat.Feature) (lines []view.Line) {
	if s := schedule.Subscription(&c.Community, c.Place.Channel); s != nil && !s.NoThreads && slices.Contains(missing, chat.Threads) {
		lines = append(lines, say.Line("⚠️ *I can't open threads here,* so shares go to the channel. Give me Create Public Threads and Send Messages in Threads, under Edit Channel, Permissions."))
	}
	if slices.Contains(missing, chat.Home) {
		lines = append(lines, say.Line("*If an admin installs me again,* all scores and settings stay, and you gain a Home tab, and play in direct messages."))
	}
	return lines
}

// Managers lists those whom an admin has let manage the bot.
func Managers(managers []storage.Player) view.View {
	if len(managers) == 0 {
		return message(say.Line("*Only admins manage me here.* To let a member do it too, an admin mentions them after `/werewolf managers`."))
	}
	lines := say.Lines(say.Line("*Managers,* besides the admins"))
	for _, player := range managers {
		lines = append(lines, say.Line("{player}", say.User("player", play.NameOrID(player))))
	}
	return message(append(lines, say.Line("To remove one, an admin gives their name and `action:remove`."))...)
}

// Appointment tells an admin whether a player is now a manager.
func Appointment(p storage.Player) view.View {
	player := say.User("player", cmp.Or(p.Name, "That member"))
	if !p.Manager {
		return message(say.Line("{player} is *not a manager* now. An admin can always manage me.", player))
	}
	return message(
		say.Line("{player} *can now manage me:* set up, pause and stop the daily, and exclude players. Only admins can choose managers.", player),
		say.Line("To undo that, give the same command with `action:remove`."),
	)
}

// PracticeOnly refuses a visitor what only a member of the community can do.
func PracticeOnly() error {
	return say.Refuse("I'm only visiting here, so I offer just practice puzzles: `/werewolf new`").
		And("The daily, streaks and leaderboards need an admin to add me to a server.")
}

// HostedElsewhere refuses a guest a command about the schedule.
func HostedElsewhere() error {
	return say.Refuse("Another workspace runs the daily in this channel, and only its admins can change that. Everyone here can play: `/werewolf today`.").
		And("For your own workspace's daily, type that command in another channel.")
}
