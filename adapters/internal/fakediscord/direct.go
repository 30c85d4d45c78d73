package fakediscord

import (
	"encoding/json"
	"net/http"
)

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
	return literal(`{"id":%q,"type":1}`, DirectChannel(body.Recipient))
}
