package e2e

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
)

func onDiscord(t *testing.T, test func(t *testing.T, g *recordingBot, r room, d *discordDriver)) {
	each(t, []transport{discordGateway, discordHTTP}, func(t *testing.T, via transport) {
		g := newRecordingBot(t)
		r := g.startOn(t, via)
		d := r.platform.(*discordDriver)
		test(t, g, r, d)
		expect(t, "a layout was refused", strings.Contains(d.logged(), "layout"), false)
	})
}

func TestDiscordSetsEachMarkBesideItsTestimony(t *testing.T) {
	onDiscord(t, func(t *testing.T, _ *recordingBot, r room, d *discordDriver) {
		for villagers := 4; villagers <= 10; villagers += 3 {
			player := d.player(r, fmt.Sprint("Robin", villagers))
			board := player.Click(player.Run("new", fmt.Sprint("villagers:", villagers), "facts:0"), "Play")
			for range 2 {
				marks := slices.DeleteFunc(slices.Clone(board.Buttons), func(b fakediscord.Button) bool { return b.Beside == "" })
				if len(marks) < villagers-1 { // the seer may have settled one
					t.Fatalf("%d of %d marks stand beside a testimony: %+v", len(marks), villagers, board.Buttons)
				}
				board = player.Click(board, marks[0].Label)
			}
		}
	})
}

func TestDiscordFromTheSetupFormToAShareFromAReminder(t *testing.T) {
	onDiscord(t, func(t *testing.T, g *recordingBot, r room, d *discordDriver) {
		ada, robin := d.player(r, admin), d.player(r, "Robin")
		role, _ := d.group()
		saved := ada.Submit(ada.Run("setup"), map[string]string{"time": "9am", "zone": "UTC", "threads": "on", "mention": role})
		expect(t, saved.Text+": names the role", strings.Contains(saved.Text, "Puzzlers"), true)
		r.deliver()

		d.server.CloseDirect(robin.ID, 50007)
		refusal := robin.Run("remind").Text
		expect(t, refusal+": names the cure", strings.Contains(refusal, "privacy settings"), true)
		d.server.CloseDirect(robin.ID, 0)
		robin.Run("remind")
		opens := d.server.Calls(fakediscord.OpenDirect)
		g.seconds.Add(int64(24 * time.Hour / time.Second))
		r.deliver()
		r.deliver()
		expect(t, "opens for the reminder", d.server.Calls(fakediscord.OpenDirect), opens)

		inbox := d.server.Messages(fakediscord.DirectChannel(robin.ID))
		board := robin.Click(inbox[len(inbox)-1], "Play")
		receipt := robin.Click(robin.Click(robin.Click(board, "Give up"), "Yes, give up"), "Share")
		posts := d.server.Messages(robin.Channel)
		daily := posts[len(posts)-1]
		expect(t, receipt.Text+": links the thread", strings.Contains(receipt.Text, "#"+daily.ID), true)
		expect(t, "shares in the thread", len(d.server.Messages(daily.ID)), 1)
		expect(t, "the daily notifies, as plain text", daily.Notified && !daily.PictureOnTop, true)
		g.seconds.Add(15)
		r.deliver()
		expect(t, "the banner moves to the top", d.server.Refresh(daily).PictureOnTop, true)
	})
}

func TestDiscordOpensNoThreadInAVoiceChannel(t *testing.T) {
	onDiscord(t, func(t *testing.T, _ *recordingBot, r room, d *discordDriver) {
		d.server.SetKind(d.channelOf(r), fakediscord.Voice)
		r.say(admin, "setup", "time:9am", "threads:on")
		r.deliver()
		expect(t, "posts", len(r.posts()), 1)
		expect(t, "calls to start a thread", d.server.Calls(fakediscord.StartThread), 0)
	})
}
