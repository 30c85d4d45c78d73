package fakediscord

import (
	"encoding/json"
	"net/http"
	"time"
)

// The kinds of interaction, and of first response.
const (
	command      = 2
	click        = 3
	autocomplete = 4
	submission   = 5

	newMessage      = 4
	deferredMessage = 5
	deferredUpdate  = 6
	update          = 7
	suggestions     = 8
	modal           = 9

	deadline = 3 * time.Second
)

// interaction is the server's record of a command or click.
type interaction struct {
	id, token     string
	kind          int
	user, channel string
	clicked       *Message
	sent          time.Time
	heldUp        bool // on its way to the bot

	acknowledged bool
	original     *Message
	// result is the last message that the bot wrote in answer.
	result *Message
	// placeholder is a deferred reply, which the bot may yet swap for a follow-up.
	placeholder bool
	choices     []Choice
}

func (s *Server) callback(call request) reply {
	in := s.interactions[call.PathValue("interaction_token")]
	if in == nil || in.id != call.PathValue("interaction_id") {
		return failure(http.StatusNotFound, 10062, "Unknown interaction")
	}
	return s.acknowledge(in, call.json, call.files)
}

func (s *Server) acknowledge(in *interaction, data []byte, files map[string][]byte) reply {
	if in.acknowledged {
		// A client cannot know that a call took effect if its response was lost.
		if len(s.faults) == 0 {
			s.violation("interaction %s was acknowledged twice", in.id)
		}
		return failure(http.StatusBadRequest, 40060, "Interaction has already been acknowledged.")
	}
	if late := time.Since(in.sent); late > deadline {
		if len(s.faults) == 0 && !in.heldUp {
			s.violation("interaction %s was acknowledged after %v", in.id, late)
		}
		return failure(http.StatusNotFound, 10062, "Unknown interaction")
	}
	var first struct {
		Type int
		Data json.RawMessage
	}
	var details struct {
		Flags   int
		Choices []Choice
	}
	if err := json.Unmarshal(data, &first); err != nil || first.Data != nil && json.Unmarshal(first.Data, &details) != nil {
		return s.violation("unreadable first response %s", data)
	}
	switch {
	case in.kind == autocomplete && first.Type == suggestions && details.Choices != nil && validChoices(details.Choices):
		in.choices = details.Choices
	case in.kind != autocomplete && first.Type == newMessage:
		if answer := s.create(in, first.Data, files); answer.status != http.StatusOK {
			return answer
		}
		in.original = in.result
	case in.kind != autocomplete && first.Type == deferredMessage && details.Flags&^ephemeral == 0:
		in.original, in.placeholder = in.blank(details.Flags), true
		in.original.thinking = true
		s.add(in.original)
	case in.clicked != nil && first.Type == deferredUpdate:
		in.original = in.clicked
	case in.clicked != nil && first.Type == update:
		if answer := s.change(in.clicked, first.Data, files); answer.status != http.StatusOK {
			return answer
		}
		in.original, in.result = in.clicked, in.clicked
	case (in.kind == command || in.kind == click) && first.Type == modal:
		form, err := s.readForm(first.Data)
		if err != nil {
			return s.reject("modal", err)
		}
		form.from = in.clicked
		in.result = &Message{Channel: in.channel, Private: true, Form: form, viewer: in.user}
	default:
		return s.violation("an interaction of kind %d cannot take the response %s", in.kind, data)
	}
	in.acknowledged = true
	return reply{status: http.StatusNoContent}
}

func (in *interaction) blank(flags int) *Message {
	return &Message{Channel: in.channel, Private: flags&ephemeral != 0, author: BotID, viewer: in.user}
}

func (s *Server) create(in *interaction, data []byte, files map[string][]byte) reply {
	p, err := readPayload(data, files)
	m := in.blank(p.Flags)
	if err == nil {
		err = s.apply(m, p)
	}
	if err != nil {
		return s.reject("reply", err)
	}
	s.add(m)
	in.result = m
	return success(m.wire())
}

// byWebhook returns nil until the interaction is acknowledged.
func (s *Server) byWebhook(call request) *interaction {
	in := s.interactions[call.PathValue("webhook_token")]
	if in != nil && in.original != nil && call.PathValue("webhook_id") == ApplicationID {
		return in
	}
	return nil
}

func (s *Server) followUp(call request) reply {
	in := s.byWebhook(call)
	if in == nil {
		return failure(http.StatusNotFound, 10015, "Unknown Webhook")
	}
	if in.original.thinking {
		// Discord fills the placeholder instead, and ignores the follow-up's flags.
		in.result = in.original
		return s.change(in.original, call.json, call.files)
	}
	return s.create(in, call.json, call.files)
}

func (s *Server) webhookMessage(call request) reply {
	in := s.byWebhook(call)
	if in == nil {
		return failure(http.StatusNotFound, 10015, "Unknown Webhook")
	}
	m := s.messages[call.PathValue("message_id")]
	if call.PathValue("message_id") == "@original" {
		m = in.original
	}
	if m == nil || m.deleted {
		return failure(http.StatusNotFound, 10008, "Unknown Message")
	}
	switch call.Method {
	case http.MethodDelete:
		m.deleted = true
		return reply{status: http.StatusNoContent}
	case http.MethodPatch:
		answer := s.change(m, call.json, call.files)
		if answer.status == http.StatusOK {
			in.result = m
		}
		return answer
	default:
		return success(m.wire())
	}
}
