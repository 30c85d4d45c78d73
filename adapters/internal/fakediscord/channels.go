package fakediscord

import (
	"encoding/json"
	"net/http"
	"slices"
	"strconv"
)

// Kind is a type of channel.
type Kind int

// The kinds of channel besides text. The bot is in no private thread.
const (
	Voice         Kind = 2
	GroupChat     Kind = 3
	Announcements Kind = 5
	Thread        Kind = 11
	PrivateThread Kind = 12
)

type channel struct {
	kind        Kind
	closed      int    // the code with which a direct message fails
	guild       string // known once a player has been there
	parent      string // of a thread under a message
	permissions Permissions
	overwrites  []Overwrite
	deleted     bool
	messages    []*Message // the public ones, oldest first
}

// channel makes a channel the first time that it is named. The caller holds the lock.
func (s *Server) channel(id string) *channel {
	if s.channels[id] == nil {
		s.channels[id] = &channel{permissions: Invited}
	}
	return s.channels[id]
}

// SetPermissions sets what the bot may do in a channel.
func (s *Server) SetPermissions(channel string, permissions Permissions) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.channel(channel).permissions = permissions
}

// SetKind changes a channel's type.
func (s *Server) SetKind(channel string, kind Kind) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.channel(channel).kind = kind
}

// Leave takes the bot out of a guild without an event, as a bot on HTTP finds it.
func (s *Server) Leave(guild string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.left[guild] = true
}

// DeleteChannel makes a channel unknown to the bot.
func (s *Server) DeleteChannel(channel string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.channel(channel).deleted = true
}

// DeleteMessage removes a message, as a moderator would.
func (s *Server) DeleteMessage(id string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.messages[id].deleted = true
}

// Chat adds a message by somebody else, with a kind of component that discordgo cannot decode.
func (s *Server) Chat(channel, text string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.add(&Message{Channel: channel, Text: text, Content: text, author: "1", components: []component{{Type: 17}}})
}

// Messages lists the bot's public messages in a channel, oldest first.
func (s *Server) Messages(channel string) []Message {
	s.mu.Lock()
	defer s.mu.Unlock()
	var list []Message
	for _, m := range s.channel(channel).messages {
		if m.author == BotID && !m.deleted {
			list = append(list, *m)
		}
	}
	return list
}

// AwaitMessages waits until the bot has at least count public messages in a channel, and lists them.
func (s *Server) AwaitMessages(channel string, count int) []Message {
	s.t.Helper()
	s.Await(strconv.Itoa(count)+" messages in channel "+channel, func() bool { return len(s.Messages(channel)) >= count })
	return s.Messages(channel)
}

// Refresh returns a message as it is now. A reply's picture, for one, follows its text.
func (s *Server) Refresh(m Message) Message {
	return locked(s, func() Message { return *s.messages[m.ID] })
}

func (s *Server) add(m *Message) {
	m.ID = s.newID()
	s.messages[m.ID] = m
	if !m.Private {
		c := s.channel(m.Channel)
		c.messages = append(c.messages, m)
	}
}

// authorize returns the call's channel, or nil and the refusal.
func (s *Server) authorize(call request, needs Permissions) (*channel, reply) {
	if m := s.messages[call.PathValue("channel_id")]; m != nil && m.Thread == "" {
		return nil, failure(http.StatusNotFound, 10003, "Unknown Channel")
	}
	c, held := s.channel(call.PathValue("channel_id")), s.held(call.PathValue("channel_id"))
	if c.kind == Thread && needs&SendMessages != 0 {
		needs = needs&^SendMessages | SendInThreads
	}
	switch {
	case c.deleted:
		return nil, failure(http.StatusNotFound, 10003, "Unknown Channel")
	case c.closed != 0 && needs != 0:
		return nil, failure(http.StatusForbidden, c.closed, "Cannot send messages to this user")
	case held&ViewChannel == 0 || c.kind == PrivateThread || s.left[c.guild]:
		return nil, failure(http.StatusForbidden, 50001, "Missing Access")
	case held&needs != needs:
		return nil, failure(http.StatusForbidden, 50013, "Missing Permissions")
	default:
		return c, reply{}
	}
}

func (p payload) needs() Permissions {
	var needs Permissions
	if len(p.Embeds) > 0 {
		needs |= EmbedLinks
	}
	if len(p.files) > 0 {
		needs |= AttachFiles
	}
	return needs
}

func (s *Server) post(call request) reply {
	p, err := readPost(call.json, call.files)
	if err != nil {
		return s.violation("post: %v", err)
	}
	if p.Nonce == "" || !p.EnforceNonce || p.Flags&ephemeral != 0 {
		return s.violation("a post needs an enforced nonce, and cannot be private")
	}
	if c, refusal := s.authorize(call, SendMessages|p.needs()); c == nil {
		return refusal
	}
	if earlier := s.nonces[p.Nonce]; earlier != nil && !s.options.NoncesExpire {
		if earlier.deleted {
			return failure(http.StatusNotFound, 10008, "Unknown Message")
		}
		return success(earlier.wire())
	}
	m := &Message{Channel: call.PathValue("channel_id"), author: BotID}
	if err := s.apply(m, p); err != nil {
		return s.reject("post", err)
	}
	m.Notified = m.Highlighted
	s.add(m)
	s.nonces[p.Nonce] = m
	return success(m.wire())
}

func (s *Server) edit(call request) reply {
	if c, refusal := s.authorize(call, 0); c == nil {
		return refusal
	}
	m := s.messages[call.PathValue("message_id")]
	if m == nil || m.deleted || m.Private || m.Channel != call.PathValue("channel_id") {
		return failure(http.StatusNotFound, 10008, "Unknown Message")
	}
	if call.Method == http.MethodGet && s.held(m.Channel)&ReadMessageHistory == 0 {
		return failure(http.StatusForbidden, 50001, "Missing Access")
	}
	if call.Method == http.MethodGet {
		return success(m.wire())
	}
	if call.Method == http.MethodDelete {
		m.deleted = true
		return reply{status: http.StatusNoContent}
	}
	return s.change(m, call.json, call.files)
}

func (s *Server) change(m *Message, data []byte, files map[string][]byte) reply {
	p, err := readPost(data, files)
	setsContent := err == nil && p.Content != nil && *p.Content != ""
	if setsContent && m.layout && !m.Private {
		// The bot keeps no record of which of its posts are layouts, so it may find out this way.
		err = errRefused
	}
	if err == nil {
		err = s.apply(m, p)
	}
	if err != nil {
		return s.reject("message", err)
	}
	m.Edits++
	return success(m.wire())
}

func (s *Server) describeChannel(call request) reply {
	c, refusal := s.authorize(call, 0)
	if c == nil {
		return refusal
	}
	last := "null"
	if len(c.messages) > 0 {
		last = strconv.Quote(c.messages[len(c.messages)-1].ID)
	}
	overwrites := append([]Overwrite{{ID: BotID, Allow: c.permissions, Deny: ^c.permissions}}, c.overwrites...)
	return literal(`{"id":%q,"type":%d,"guild_id":%q,"parent_id":%q,"last_message_id":%s,"permission_overwrites":%s}`,
		call.PathValue("channel_id"), c.kind, c.guild, c.parent, last, success(overwrites).body)
}

func (s *Server) history(call request) reply {
	c, refusal := s.authorize(call, 0)
	if c == nil {
		return refusal
	}
	if c.kind == Voice && c.permissions&Connect == 0 {
		return failure(http.StatusForbidden, 50001, "Missing Access")
	}
	limit, err := strconv.Atoi(call.URL.Query().Get("limit"))
	if err != nil || limit < 1 || limit > 100 {
		return s.violation("history takes a limit of 1 to 100")
	}
	before, _ := strconv.ParseInt(call.URL.Query().Get("before"), 10, 64)
	page := []wireMessage{}
	for _, m := range slices.Backward(c.messages) {
		id, _ := strconv.ParseInt(m.ID, 10, 64)
		visible := c.permissions&ReadMessageHistory != 0 && !m.deleted
		if visible && len(page) < limit && (before == 0 || id < before) {
			page = append(page, m.wire())
		}
	}
	return success(page)
}

// DirectChannel is the id of the channel between the bot and a user. The user's id serves.
func DirectChannel(user string) string { return user }

// CloseDirect makes messages to a user fail with a code: 50007 for their privacy settings, 50278
// for no shared server. As on Discord, the channel still opens.
func (s *Server) CloseDirect(user string, code int) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.channel(DirectChannel(user)).closed = code
}

func (s *Server) openDirect(call request) reply {
	var body struct {
		Recipient string `json:"recipient_id"`
	}
	if json.Unmarshal(call.json, &body) != nil || body.Recipient == "" {
		return failure(http.StatusBadRequest, 50033, "Invalid Recipient(s)")
	}
	if s.options.RateLimits && s.spend("opens").used > opensPerSecond {
		return failure(http.StatusBadRequest, 40003, "You are opening direct messages too fast")
	}
	return literal(`{"id":%q,"type":1}`, DirectChannel(body.Recipient))
}
