package fakeslack

import (
	"cmp"
	"encoding/json"
	"net/http"
	"net/url"
	"slices"
	"strconv"
	"strings"
	"time"
)

// object is a JSON object on its way to the app.
type object map[string]any

func failure(code string) object { return object{"error": code} }

func writeJSON(w http.ResponseWriter, answer object) {
	answer["ok"] = answer["error"] == nil
	w.Header().Set("Content-Type", "application/json")
	_ = json.NewEncoder(w).Encode(answer)
}

// call is a Web API call with a valid token.
type call struct {
	url.Values
	team string // empty for the token that works everywhere
}

type method struct {
	scope     string // a leading ":" stands after "channels" or "groups", by the channel's kind
	perMinute int
	serve     func(call) object
}

func (s *Server) method(name string) (method, bool) {
	m, ok := map[string]method{
		"auth.test":                    {"", 600, s.authTest},
		"apps.connections.open":        {"connections:write", 60, s.openConnection},
		"users.info":                   {"users:read", 100, s.userInfo},
		"chat.postMessage":             {"chat:write", 600, s.postMessage},
		"chat.postEphemeral":           {"chat:write", 100, s.postEphemeral},
		"chat.update":                  {"chat:write", 50, s.update},
		"chat.delete":                  {"chat:write", 50, s.deleteMessage},
		"chat.getPermalink":            {"", 600, s.permalink},
		"usergroups.list":              {"usergroups:read", 20, s.listGroups},
		"conversations.members":        {":read", 100, s.members},
		"views.open":                   {"", 100, s.openView},
		"views.push":                   {"", 100, s.pushView},
		"views.update":                 {"", 100, s.updateView},
		"views.publish":                {"", 100, s.publishView},
		"files.delete":                 {"files:write", 50, s.deleteFile},
		"conversations.info":           {":read", 50, s.channelInfo},
		"conversations.join":           {"channels:join", 50, s.join},
		"conversations.history":        {":history", 50, s.history},
		"files.getUploadURLExternal":   {"files:write", 100, s.beginUpload},
		"files.completeUploadExternal": {"files:write", 100, s.completeUpload},
	}[name]
	return m, ok
}

func (s *Server) serveAPI(w http.ResponseWriter, r *http.Request) {
	name := r.PathValue("method")
	m, known := s.method(name)
	if !known || parseArguments(r) != nil {
		s.violation("unknown method or unreadable call: %s", name)
		writeJSON(w, failure("unknown_method"))
		return
	}
	defer s.lock()()
	token := cmp.Or(strings.TrimPrefix(r.Header.Get("Authorization"), "Bearer "), r.PostForm.Get("token"))
	team, code := s.authenticate(token, name)
	if code != "" {
		writeJSON(w, failure(code))
		return
	}
	if name == "auth.test" {
		w.Header().Set("X-OAuth-Scopes", s.scopes())
	}
	c := call{r.PostForm, team}
	if strings.HasPrefix(m.scope, ":") {
		if s.channel(c.Get("channel")).Private {
			m.scope = "groups" + m.scope
		} else {
			m.scope = "channels" + m.scope
		}
	}
	if s.withheld[m.scope] {
		writeJSON(w, object{"error": "missing_scope", "needed": m.scope})
	} else if wait := s.rateLimit(name, m, c); wait > 0 {
		refuse(w, http.StatusTooManyRequests, wait)
	} else {
		writeJSON(w, m.serve(c))
	}
}

// parseArguments fills r.PostForm from a query, a form or a JSON object.
func parseArguments(r *http.Request) error {
	if r.Method == http.MethodGet {
		r.PostForm = r.URL.Query()
		return nil
	}
	if !strings.HasPrefix(r.Header.Get("Content-Type"), "application/json") || r.ContentLength == 0 {
		return r.ParseForm()
	}
	var arguments map[string]json.RawMessage
	err := json.NewDecoder(r.Body).Decode(&arguments)
	r.PostForm = url.Values{}
	for name, value := range arguments {
		text := string(value)
		_ = json.Unmarshal(value, &text) // Anything but a string stays as JSON.
		r.PostForm.Set(name, text)
	}
	return err
}

func (s *Server) authenticate(token, method string) (team, code string) {
	team, installed := strings.CutPrefix(token, TokenFor(""))
	holder, issued := s.issued[token]
	if issued {
		team = holder.ID
	}
	switch {
	case token == "":
		return "", "not_authed"
	case s.revoked[token]:
		return "", "token_revoked"
	case s.addressBarred, !installed && token != BotToken && token != AppToken:
		return "", "invalid_auth"
	case method != "auth.test" && (token == AppToken) != (method == "apps.connections.open"):
		return "", "not_allowed_token_type"
	case !installed, holder.OrgWide:
		return "", ""
	}
	return team, ""
}

func (s *Server) rateLimit(name string, m method, c call) time.Duration {
	switch {
	case name == "conversations.history" && s.options.HistoryEvery > 0:
		return s.throttle(name+" "+c.team, 1, s.options.HistoryEvery)
	case !s.options.RateLimits:
		return 0
	case name == "chat.postMessage":
		return s.throttle(c.Get("channel"), 1, time.Second)
	}
	return s.throttle(name+" "+cmp.Or(c.team, s.channel(c.Get("channel")).team), m.perMinute, time.Minute)
}

func (s *Server) authTest(c call) object {
	return object{"team": "Test Village", "team_id": cmp.Or(c.team, "T1"), "user_id": BotUser, "bot_id": "BBOT"}
}

func (s *Server) userInfo(c call) object {
	who, ok := s.people[c.Get("user")]
	known := c.team == "" || c.team == who.Team
	for _, ch := range s.channels {
		known = known || ch.team == c.team && slices.Contains(ch.members, who.ID)
	}
	if !ok || !known {
		return failure("user_not_found")
	}
	return object{"user": object{
		"id": who.ID, "team_id": who.Team, "name": who.Name, "is_admin": who.Admin, "is_owner": who.Owner, "tz": who.Zone,
		"enterprise_user": object{"enterprise_id": who.Enterprise, "is_admin": who.OrgAdmin},
		"is_restricted":   who.Guest,
		"profile":         object{"display_name": who.DisplayName},
	}}
}

// visible returns the call's channel, or nil if the bot cannot know of it.
func (s *Server) visible(c call) *channel {
	ch := s.channel(c.Get("channel"))
	hidden, foreign := ch.Private && ch.BotAbsent, c.team != "" && ch.team != "" && c.team != ch.team
	if c.Get("channel") == "" || ch.Deleted || hidden || foreign {
		return nil
	}
	return ch
}

// find returns a public message of the call's channel.
func (s *Server) find(c call, id string) (Message, bool) {
	for _, m := range s.channel(c.Get("channel")).messages {
		if m.ID == id && !m.Private {
			return m, true
		}
	}
	return Message{}, false
}

func (s *Server) permalink(c call) object {
	if _, ok := s.find(c, c.Get("message_ts")); !ok || s.visible(c) == nil {
		return failure("message_not_found")
	}
	return object{"permalink": archives + c.Get("channel") + "/" + c.Get("message_ts")}
}

func (s *Server) listGroups(call) object {
	groups := []object{}
	for handle, id := range s.groups {
		groups = append(groups, object{"id": id, "handle": handle})
	}
	return object{"usergroups": groups}
}

// members gives one to a page, since Slack may give fewer than were asked for.
func (s *Server) members(c call) object {
	ch := s.visible(c)
	if ch == nil {
		return failure("channel_not_found")
	}
	at, _ := strconv.Atoi(c.Get("cursor"))
	if at >= len(ch.members) {
		return object{"members": []string{BotUser}}
	}
	return object{"members": ch.members[at : at+1], "response_metadata": object{"next_cursor": strconv.Itoa(at + 1)}}
}

// readMessage checks a call that writes to a channel, and returns its message or Slack's error.
func (s *Server) readMessage(c call) (Message, string) {
	switch ch := s.visible(c); {
	case ch == nil:
		return Message{}, "channel_not_found"
	case ch.Archived:
		return Message{}, "is_archived"
	case ch.BotAbsent && s.withheld["chat:write.public"]:
		return Message{}, "not_in_channel"
	case ch.Restricted:
		return Message{}, "restricted_action"
	case ch.ThreadsLocked && c.Has("thread_ts"):
		return Message{}, "restricted_action_thread_locked"
	case ch.NoFiles && strings.Contains(c.Get("blocks"), `"slack_file"`):
		return Message{}, "slack_connect_file_link_sharing_blocked"
	}
	off := func(name string) *bool { return new(c.Get(name) != "false") }
	edited, _ := s.find(c, c.Get("ts"))
	unasked := strings.Contains(c.Get("metadata"), `"`+unaskedPost+`"`) || edited.metadata.Type == unaskedPost
	return s.read(payload{
		Thread: c.Get("thread_ts"), mayPing: unasked,
		Text: c.Get("text"), Blocks: json.RawMessage(c.Get("blocks")),
		Markdown: off("mrkdwn"), UnfurlLinks: off("unfurl_links"), UnfurlMedia: off("unfurl_media"),
	})
}

func (s *Server) postMessage(c call) object {
	m, code := s.readMessage(c)
	if code != "" {
		return failure(code)
	}
	if c.Has("metadata") {
		if json.Unmarshal([]byte(c.Get("metadata")), &m.metadata) != nil || !m.metadata.valid() {
			s.violation("bad metadata: %s", c.Get("metadata"))
			return failure("invalid_metadata_format")
		}
	}
	if _, ok := s.find(c, m.Thread); m.Thread != "" && !ok {
		return failure("cannot_reply_to_message")
	}
	to := c.Get("channel")
	if strings.HasPrefix(to, "U") {
		to = DirectChannel(to)
	}
	m.Notified = m.Mentions
	m = s.add(to, m)
	if m.metadata.Type != unaskedPost {
		s.answerOldest(m)
	}
	return object{"channel": m.Channel, "ts": m.ID}
}

func (s *Server) postEphemeral(c call) object {
	m, code := s.readMessage(c)
	if code != "" {
		return failure(code)
	}
	m.Private, m.viewer = true, c.Get("user")
	m = s.add(c.Get("channel"), m)
	for _, x := range s.exchanges {
		if !x.over && x.who.ID == m.viewer && x.inView() {
			x.answer(m)
		}
	}
	return object{"message_ts": m.ID}
}

func (s *Server) update(c call) object {
	m, code := s.readMessage(c)
	if code != "" {
		return failure(code)
	}
	if len(c.Get("text")) > 4000 { // Only this method counts bytes.
		return failure("msg_too_long")
	}
	if _, ok := s.find(c, c.Get("ts")); !ok {
		return failure("message_not_found")
	}
	m, _ = s.replace(c.Get("channel"), c.Get("ts"), m)
	return object{"channel": m.Channel, "ts": m.ID}
}

func (s *Server) deleteMessage(c call) object {
	ch := s.visible(c)
	if ch == nil {
		return failure("channel_not_found")
	}
	i := slices.IndexFunc(ch.messages, func(m Message) bool { return m.ID == c.Get("ts") && !m.Private })
	if i < 0 {
		return failure("message_not_found")
	}
	ch.messages = slices.Delete(ch.messages, i, i+1)
	return object{"channel": c.Get("channel"), "ts": c.Get("ts")}
}

func (s *Server) channelInfo(c call) object {
	ch := s.visible(c)
	if ch == nil {
		return failure("channel_not_found")
	}
	info := object{"id": c.Get("channel"), "is_private": ch.Private, "is_archived": ch.Archived, "is_member": !ch.BotAbsent}
	if ch.Restricted || ch.Announcements {
		info["properties"] = object{"posting_restricted_to": object{"type": []string{"admin"}}}
	} else if rule := (object{"type": []string{ch.Posters}}); ch.Posters != "" {
		info["properties"] = object{"posting_restricted_to": rule, "threads_restricted_to": rule}
	}
	return object{"channel": info}
}

func (s *Server) join(c call) object {
	if ch := s.visible(c); ch != nil {
		if ch.Archived {
			return failure("is_archived")
		}
		ch.BotAbsent = false
	}
	return s.channelInfo(c)
}

func (s *Server) history(c call) object {
	ch := s.visible(c)
	if ch == nil {
		return failure("channel_not_found")
	} else if ch.BotAbsent {
		return failure("not_in_channel")
	}
	// An absent number counts as 0, which is each one's default.
	oldest, _ := strconv.ParseFloat(c.Get("oldest"), 64)
	latest, _ := strconv.ParseFloat(cmp.Or(c.Get("cursor"), c.Get("latest")), 64)
	limit, _ := strconv.Atoi(c.Get("limit"))
	limit = cmp.Or(limit, 100)
	if s.options.HistoryEvery > 0 {
		limit = min(limit, 15)
	}
	found, last, next := []object{}, "", ""
	for _, m := range slices.Backward(ch.messages) {
		at, _ := strconv.ParseFloat(m.ID, 64)
		inRange := at > oldest && (latest <= 0 || at < latest)
		if m.Private || m.Thread != "" || !inRange {
			continue
		}
		if len(found) == limit {
			next = last
			break
		}
		found, last = append(found, m.wire(c.Get("include_all_metadata") == "1" || c.Get("include_all_metadata") == "true")), m.ID
	}
	return object{"messages": found, "has_more": next != "", "response_metadata": object{"next_cursor": next}}
}
