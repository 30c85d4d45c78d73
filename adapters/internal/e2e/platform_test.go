package e2e

import (
	"net/http"
	"strconv"
	"strings"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/fakeslack"
	"werewolf/storage"
)

// room is a channel of a community, both by number.
type room struct {
	platform
	community, channel int
}

// platform is a whole Discord or Slack, with a bot that may be down.
type platform interface {
	// try sends a command, and returns the reply's text or "" if none came.
	try(r room, player, command string, arguments ...string) string
	messages(r room) []string
	ids(r room, player string) (community storage.CommunityID, channel, playerID string)
	// spoil makes a post go wrong: the room's next on Discord, and anybody's next on Slack.
	spoil(r room, m mishap)
	spoilSearch()
	// sends counts the calls that tried to post.
	sends() int
	deleteChannel(r room)
	forbidPosting(r room)
	// removeApp reports whether the platform tells the bot. If not, its next post finds out.
	removeApp(r room) (told bool)
}

// mishap is what goes wrong with one call.
type mishap struct {
	status int
	drop   bool
	delay  time.Duration
	// landed lets the call take effect first.
	landed bool
}

type discordPlatform struct{ *fakediscord.Server }

func (discordPlatform) channelOf(r room) string {
	return strconv.Itoa(200000000000000000 + 100*r.community + r.channel)
}

func (d discordPlatform) player(r room, name string) fakediscord.Player {
	who := d.Player(name, strconv.Itoa(100000000000000000+r.community), d.channelOf(r))
	if name == admin {
		return who.Admin()
	}
	return who
}

func (d discordPlatform) try(r room, player, command string, arguments ...string) string {
	reply, _ := d.player(r, player).TryRun(command, arguments...)
	return reply.Text
}

func (d discordPlatform) messages(r room) (texts []string) {
	for _, m := range d.Messages(d.channelOf(r)) {
		texts = append(texts, m.Text)
	}
	return texts
}

func (d discordPlatform) ids(r room, player string) (storage.CommunityID, string, string) {
	who := d.player(r, player)
	return storage.NewCommunityID("discord", who.Guild), who.Channel, who.ID
}

func (d discordPlatform) spoil(r room, m mishap) {
	d.Inject(fakediscord.Fault{
		Route: fakediscord.Post, Channel: d.channelOf(r),
		Status: m.status, RetryAfter: time.Second, Drop: m.drop, Delay: m.delay, After: m.landed,
	})
}

func (d discordPlatform) spoilSearch() {
	d.Inject(fakediscord.Fault{Route: fakediscord.History, Status: http.StatusServiceUnavailable})
}

func (d discordPlatform) sends() int           { return d.Calls(fakediscord.Post) }
func (d discordPlatform) deleteChannel(r room) { d.DeleteChannel(d.channelOf(r)) }

func (d discordPlatform) forbidPosting(r room) {
	d.SetPermissions(d.channelOf(r), fakediscord.ViewChannel)
}

func (d discordPlatform) removeApp(r room) bool {
	const unknownGuild = 10004
	d.Inject(fakediscord.Fault{Route: fakediscord.Post, Channel: d.channelOf(r), Times: -1, Status: http.StatusNotFound, Code: unknownGuild})
	return false
}

type slackPlatform struct{ *fakeslack.Server }

func (slackPlatform) person(r room, name string) fakeslack.Person {
	team := strconv.Itoa(r.community)
	return fakeslack.Person{
		Team: "T" + team, Channel: "C" + strconv.Itoa(100*r.community+r.channel),
		ID: "U" + team + strings.ToUpper(name), Name: name, Admin: name == admin,
	}
}

func (s slackPlatform) try(r room, player, command string, arguments ...string) string {
	reply, _ := s.TryType(s.person(r, player), strings.Join(append([]string{command}, arguments...), " "))
	return reply.Text
}

func (s slackPlatform) messages(r room) (texts []string) {
	for _, m := range s.Messages(s.person(r, "").Channel) {
		texts = append(texts, m.Text)
	}
	return texts
}

func (s slackPlatform) ids(r room, player string) (storage.CommunityID, string, string) {
	who := s.person(r, player)
	return storage.NewCommunityID("slack", who.Team), who.Channel, who.ID
}

func (s slackPlatform) spoil(_ room, m mishap) {
	s.Inject("chat.postMessage", fakeslack.Fault{Status: m.status, RetryAfter: time.Second, Drop: m.drop, Delay: m.delay, AfterEffect: m.landed})
}

func (s slackPlatform) spoilSearch() {
	s.Inject("conversations.history", fakeslack.Fault{Status: http.StatusServiceUnavailable})
}

func (s slackPlatform) sends() int { return s.Calls("chat.postMessage") }

func (s slackPlatform) deleteChannel(r room) {
	s.SetChannel(s.person(r, "").Channel, fakeslack.Channel{Deleted: true})
}

func (s slackPlatform) forbidPosting(r room) {
	s.SetChannel(s.person(r, "").Channel, fakeslack.Channel{Restricted: true})
}

func (s slackPlatform) removeApp(r room) bool {
	s.Await("the bot to hear of its removal", func() bool { return s.SendEvent(s.person(r, "").Team, "app_uninstalled") == nil })
	return true
}
