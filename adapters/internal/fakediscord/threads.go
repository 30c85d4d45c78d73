package fakediscord

import (
	"encoding/json"
	"net/http"
	"slices"
)

// held is what the bot may do in a channel. A thread follows its parent. The caller holds the lock.
func (s *Server) held(id string) Permissions {
	if parent := s.channel(id).parent; parent != "" {
		id = parent
	}
	return s.channel(id).permissions
}

func (s *Server) startThread(call request) reply {
	var body struct {
		Name    string
		Minutes int `json:"auto_archive_duration"`
	}
	durations := []int{0, 60, 1440, 4320, 10080}
	if json.Unmarshal(call.json, &body) != nil || !sized(body.Name, 100) || !slices.Contains(durations, body.Minutes) {
		return s.violation("a thread takes a name of 1 to 100 characters, and one of four durations: %s", call.json)
	}
	c, refusal := s.authorize(call, CreateThreads)
	m := s.messages[call.PathValue("message_id")]
	switch {
	case c == nil:
		return refusal
	case c.kind != 0 && c.kind != Announcements:
		return failure(http.StatusBadRequest, 50024, "Cannot execute action on this channel type")
	case m == nil || m.deleted || m.Private || m.Channel != call.PathValue("channel_id"):
		return failure(http.StatusNotFound, 10008, "Unknown Message")
	case m.Thread != "":
		return failure(http.StatusBadRequest, 160004, "A thread has already been created for this message")
	}
	m.Thread = body.Name
	thread := s.channel(m.ID)
	thread.kind, thread.guild, thread.parent = Thread, c.guild, m.Channel
	return literal(`{"id":%q,"type":%d,"parent_id":%q}`, m.ID, Thread, m.Channel)
}
