package fakediscord

import (
	"fmt"
	"maps"
	"net/http"
	"slices"
	"strings"
	"time"
)

// Join adds the bot to a guild, and tells it by the gateway or else by a webhook event. The guild's
// channels are those that a Player has been in, in the order of their ids. A joining time in the
// past stands for the event that a login repeats.
func (s *Server) Join(guild, systemChannel string, joined time.Time) {
	s.t.Helper()
	about := fmt.Sprintf(`"id":%q,"system_channel_id":%q,"rules_channel_id":%q`, guild, systemChannel, RulesChannel(guild))
	endpoint := locked(s, func() string { return s.endpoint })
	if endpoint == "" {
		channels := locked(s, func() []byte { return success(s.listChannels(guild)).body })
		created := fmt.Sprintf(`{%s,"joined_at":%q,"channels":%s}`, about, joined.Format(time.RFC3339Nano), channels)
		s.SendGuildEvent(guild, "GUILD_CREATE", created)
		return
	}
	for _, body := range []string{
		`{"version":1,"type":0}`,
		`{"version":1,"type":1,"event":{"type":"APPLICATION_AUTHORIZED","data":{"integration_type":0,"guild":{` + about + `}}}}`,
	} {
		if status, _, err := s.send(endpoint, s.Sign([]byte(body), time.Now()), []byte(body)); status != http.StatusNoContent {
			s.t.Errorf("fakediscord: the webhook event %s got %d, %v", body, status, err)
		}
	}
}

// RulesChannel is the id of the channel that holds a guild's rules, if a Player has been there.
func RulesChannel(guild string) string { return guild + "0" }

func (s *Server) listChannels(guild string) []eventChannel {
	list := []eventChannel{}
	for _, id := range slices.Sorted(maps.Keys(s.channels)) {
		if c := s.channels[id]; c.guild == guild && c.parent == "" {
			list = append(list, eventChannel{ID: id, Type: c.kind})
		}
	}
	return list
}

func (s *Server) describeGuild(call request) reply {
	id := call.PathValue("guild_id")
	if s.left[id] {
		return failure(http.StatusNotFound, 10004, "Unknown Guild")
	}
	roles := []Role{{ID: id, Name: "@everyone", Permissions: ordinary}}
	for _, role := range slices.Sorted(maps.Keys(s.roles)) {
		roles = append(roles, s.role(role))
	}
	return literal(`{"id":%q,"name":"Test Village","roles":%s}`, id, success(roles).body)
}

// Member is a user's record in a guild. With the roles and overwrites, it is what the bot
// reads outside an interaction, and has no effect on Player.Permissions.
type Member struct {
	User          wireUser  `json:"user"`
	Roles         []string  `json:"roles"`
	TimedOutUntil time.Time `json:"communication_disabled_until,omitzero"`
}

// SetMember changes a player's record.
func (s *Server) SetMember(p Player, member Member) {
	s.mu.Lock()
	defer s.mu.Unlock()
	member.User = wireUser{ID: p.ID, Username: p.Name}
	s.members[[2]string{p.Guild, p.ID}] = member
}

func (s *Server) describeMember(call request) reply {
	member, known := s.members[[2]string{call.PathValue("guild_id"), call.PathValue("user_id")}]
	if member.User.ID = call.PathValue("user_id"); !known && member.User.ID != BotID {
		return failure(http.StatusNotFound, 10007, "Unknown Member")
	}
	return success(member)
}

// Overwrite changes what a role or a member may do in a channel. The guild's id stands for everyone.
type Overwrite struct {
	ID    string      `json:"id"`
	Allow Permissions `json:"allow,string"`
	Deny  Permissions `json:"deny,string"`
}

// SetOverwrites replaces a channel's overwrites.
func (s *Server) SetOverwrites(channel string, overwrites ...Overwrite) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.channel(channel).overwrites = overwrites
}

// Role is a server's role. Until SetRole says otherwise, each is named Puzzlers and anyone may mention it.
type Role struct {
	ID          string      `json:"id"`
	Permissions Permissions `json:"permissions,string"`
	Name        string      `json:"name"`
	Mentionable bool        `json:"mentionable"`
}

// SetRole changes a role.
func (s *Server) SetRole(id string, role Role) {
	s.mu.Lock()
	defer s.mu.Unlock()
	role.ID = id
	s.roles[id] = role
}

func (s *Server) role(id string) Role {
	if role, set := s.roles[id]; set {
		return role
	}
	return Role{Name: "Puzzlers", Mentionable: true}
}

func (s *Server) mayNotify(role, channel string) bool {
	return s.role(role).Mentionable || s.held(channel)&MentionEveryone != 0
}

// resolved describes the roles that a command names.
type resolved struct {
	Roles map[string]Role `json:"roles"`
}

func (s *Server) resolve(command given) (found resolved) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, o := range command.Options {
		if o.Type == roleOption {
			id := strings.Trim(string(o.Value), `"`)
			found.Roles = map[string]Role{id: s.role(id)}
		}
	}
	return found
}
