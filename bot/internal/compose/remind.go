package compose

import (
	"strings"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// WithPost is what a player types or taps for a reminder that comes with the daily's post.
const WithPost = "posted"

// Reminder is the direct message about an unfinished daily. It names the community, since a player may be in several communities.
func Reminder(c chat.Snapshot, p puzzles.Puzzle, turn storage.Turn) view.View {
	news := say.Line("Today's puzzle is ready for you.")
	if turn.Player.Reminder.Timed {
		news = say.Line("You haven't solved this one yet.")
	}
	var origin view.Line
	if name := CommunityName(c.Community); name != "" {
		origin = say.Line("It is the daily from {where}, and counts for your streak there.", where(name))
	}
	return chat.InCommunity(view.View{
		Lines:   say.Lines(heading(p), news, origin, Closing(c, turn)),
		Buttons: [][]view.Button{{playButton(p), stopButton()}},
	}, c.Community.ID)
}

func stopButton() view.Button { return chat.CommandButton("Stop reminders", chat.Remind, chat.Off) }

// remindButtons offers reminders to a player who has solved a daily, and has none.
func remindButtons(c *chat.Call, p puzzles.Puzzle, turn storage.Turn) []view.Button {
	solvedDaily := p.IsDaily() && turn.Play.Outcome == storage.Solved
	canRemind := schedule.IsRunning(turn.Community) && !c.Unreachable && !c.Visiting
	if !solvedDaily || !canRemind || turn.Player.Reminder != nil {
		return nil
	}
	return []view.Button{chat.CommandButton("Remind me daily", chat.Remind, chat.On)}
}

// FirstDirect is the direct message that shows that a player can be reached.
func FirstDirect(community storage.Community) view.View {
	line := say.Line("🔔 Your Werewolf reminders will come here.")
	if name := CommunityName(community); name != "" {
		line = say.Line("🔔 Your Werewolf reminders from {where} will come here.", where(name))
	}
	return chat.InCommunity(view.View{Lines: say.Lines(line), Buttons: [][]view.Button{{stopButton()}}}, community.ID)
}

// CannotReach refuses reminders to a player whose direct message was refused.
func CannotReach(advice string, timed bool) error {
	refusal := say.Refuse("🔕 *I can't send you a direct message,* so reminders are not on. {advice}", say.Word("advice", say.Tidy(advice, maxAdvice)))
	if timed { // a button would not hold the hour and the zone
		return refusal.And("Then type the command again.")
	}
	refusal.View.Buttons = [][]view.Button{{chat.CommandButton("Try again", chat.Remind, chat.On)}}
	return refusal
}

// EndingLine says why the bot ended a player's reminders.
func EndingLine(ended storage.Ending) view.Line {
	if ended == storage.Idle {
		return say.Line("🔕 *Your reminders ended* when you had missed {most} dailies in a row. `/werewolf remind` brings them back.", say.Number("most", schedule.MaxMissed))
	}
	return say.Line("🔕 *Your reminders ended* when a direct message to you was refused. `/werewolf remind` tries again.")
}

// ReminderSet confirms a reminder, whose hour and zone are in plan. It is untested if no direct message could be sent just now.
func ReminderSet(c chat.Snapshot, reminder storage.Reminder, plan calendar.Plan, untested bool) view.View {
	state := say.Phrase("state", say.Line("🔔 *Reminders are on.*"))
	if untested {
		state = say.Phrase("state", say.Line("🔔 *Reminders are set,* but I couldn't check just now that I can reach you."))
	}
	lines := say.Lines(
		say.Line("{state} I'll send you a direct message when each daily is posted.", state),
		say.Line("For an hour of your own, try `/werewolf remind 7pm`."),
	)
	buttons := []view.Button{stopButton()}
	if reminder.Timed {
		lines = say.Lines(say.Line("{state} I'll send you a direct message at {time} ({zone}) if you haven't finished the daily.", state,
			say.Word("time", calendar.FormatTime(reminder.Minute)), say.Word("zone", calendar.Label(plan.Zone.String()))))
		if reminder.Zone == "" {
			lines = append(lines, say.Line("If you live in another time zone, add a big city near you: `/werewolf remind 7pm Tokyo`"))
		}
		buttons = append(buttons, chat.CommandButton("Remind me when it's posted", chat.Remind, WithPost))
	}
	if schedule.IsPaused(c) {
		lines = append(lines, say.Text("The daily is paused, so none will come until it is back."))
	}
	lines = append(lines, say.Line("They end if I can't message you, or if you miss {most} dailies in a row.", say.Number("most", schedule.MaxMissed)))
	return view.View{Lines: lines, Buttons: [][]view.Button{buttons}}
}

// RemindersOff confirms that the named community's reminders have ended.
func RemindersOff(name string) view.View {
	return message(say.Line("🔕 *Reminders are off* for {where}. `/werewolf remind` turns them on.", where(name)))
}

// OwnDirectMessages names the community that a Discord direct message is.
const OwnDirectMessages = "our direct messages"

// NoReminders says that the named community sends none and, if the bot ended them, why.
func NoReminders(name string, ended storage.Ending) view.View {
	switch {
	case ended != "":
		return message(say.Line("*You get no reminders* from {where}.", where(name)), EndingLine(ended))
	case name == OwnDirectMessages:
		return message(say.Line("🔕 *You get no reminders* here. `/werewolf remind` turns them on."))
	}
	return message(say.Line("🔕 *You get no reminders* from {where}. `/werewolf remind` turns them on.", where(name)))
}

// WithOtherReminder adds that another community still sends reminders, with a button to stop them.
func WithOtherReminder(v view.View, community storage.CommunityID, name string) view.View {
	label := say.Tidy(say.Plain("Stop those from {where}", where(name)), view.MaxLabel)
	stop := view.View{Buttons: [][]view.Button{{chat.CommandButton(label, chat.Remind, chat.Off)}}}
	v.Lines = append(v.Lines, say.Line("You still get them from {where}.", where(name)))
	v.Buttons = append(v.Buttons, chat.InCommunity(stop, community).Buttons...)
	return v
}

// AskReminder offers each reading of a remind command. Unread holds any words that fit none.
func AskReminder(readings []chat.Choice, unread string) *chat.Question {
	line := say.Line("*Which do you mean?* Nothing has changed yet.")
	if len(readings) == 1 {
		line = say.Line("*Is this what you mean?* Nothing has changed yet.")
	}
	if unread != "" {
		line = say.Line("I'm not sure about “{typed}”, so nothing has changed yet. Is this what you mean?", say.User("typed", unread))
	}
	for i, reading := range readings {
		when, zone := reading.Options.Get("time"), calendar.Label(reading.Options.Get("zone"))
		switch when {
		case chat.Off:
			readings[i].Label = "Stop reminders"
		case WithPost:
			readings[i].Label = "Remind me when it's posted"
		case chat.On:
			readings[i].Label = "Remind me daily"
		case "":
			readings[i].Label = zone
		default:
			readings[i].Label = strings.TrimSpace(say.Plain("Remind me at {time} {zone}", say.Word("time", when), say.Word("zone", zone)))
		}
	}
	return &chat.Question{Lines: say.Lines(line), Choices: readings}
}
