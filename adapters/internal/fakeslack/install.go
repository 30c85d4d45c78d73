package fakeslack

import (
	"maps"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"time"
)

// The app's credentials for the OAuth install.
const (
	ClientID     = "1234.5678"
	ClientSecret = "fake-client-secret"
)

const allScopes = "commands,chat:write,chat:write.public,files:write,files:read,users:read," +
	"channels:read,groups:read,channels:join,channels:history,groups:history,im:history,usergroups:read"

// BotUser is the app's own user id.
const BotUser = "UBOT"

// Workspace is where a visitor installs the app. With OrgWide, ID is an enterprise's.
type Workspace struct {
	ID, Name  string
	OrgWide   bool
	Installer string // the id of the user who allows the app
}

type consent struct {
	Workspace
	redirect string
}

// Approve plays a visitor who allows the app on the consent page at that address.
// It returns the address to which Slack sends their browser.
func (s *Server) Approve(address string, where Workspace) string {
	defer s.lock()()
	page, rawQuery, _ := strings.Cut(address, "?")
	query, err := url.ParseQuery(rawQuery)
	if err != nil || page != s.http.URL+"/oauth/v2/authorize" || query.Get("client_id") != ClientID || query.Get("scope") == "" {
		s.violation("not this app's consent page: %s", address)
	}
	code := s.nextID("code")
	s.consents[code] = consent{where, query.Get("redirect_uri")}
	return query.Get("redirect_uri") + "?" + url.Values{"code": {code}, "state": {query.Get("state")}}.Encode()
}

// Uninstall revokes every token that the OAuth install has issued for a workspace. It sends no event.
func (s *Server) Uninstall(team string) {
	defer s.lock()()
	for token, holder := range s.issued {
		s.revoked[token] = s.revoked[token] || holder.ID == team
	}
}

func (s *Server) serveAccess(w http.ResponseWriter, r *http.Request) {
	defer s.lock()()
	given, known := s.consents[r.PostFormValue("code")]
	switch {
	case r.PostFormValue("client_id") != ClientID:
		writeJSON(w, failure("invalid_client_id"))
	case r.PostFormValue("client_secret") != ClientSecret:
		writeJSON(w, failure("bad_client_secret"))
	case !known:
		writeJSON(w, failure("invalid_code"))
	case r.PostFormValue("redirect_uri") != given.redirect:
		writeJSON(w, failure("bad_redirect_uri"))
	default:
		delete(s.consents, r.PostFormValue("code"))
		token := TokenFor(given.ID)
		if s.revoked[token] {
			token = s.nextID(token + "-")
		}
		s.issued[token] = given.Workspace
		answer := object{"access_token": token, "token_type": "bot", "scope": s.scopes(), "is_enterprise_install": given.OrgWide}
		answer["authed_user"] = object{"id": given.Installer}
		holder := "team"
		if given.OrgWide {
			holder = "enterprise"
		}
		answer[holder] = object{"id": given.ID, "name": given.Name}
		writeJSON(w, answer)
	}
}

func (s *Server) scopes() string {
	return strings.Join(slices.DeleteFunc(strings.Split(allScopes, ","), func(scope string) bool { return s.withheld[scope] }), ",")
}

// Event is a delivery of the Events API. Without an ID it gets a new one.
type Event struct {
	Kind, ID, Team, Enterprise        string
	At                                time.Time // left out if zero
	UserTokens                        bool      // tokens_revoked names a person's token, not the bot's
	User, Inviter, Channel, Text, Tab string
	Subtype, Thread                   string
}

// SendEvent delivers an undated event, such as "app_uninstalled", and waits for its acknowledgement.
func (s *Server) SendEvent(team, kind string) error { return s.Deliver(Event{Team: team, Kind: kind}) }

// Deliver sends an event, and waits for its acknowledgement.
func (s *Server) Deliver(e Event) error {
	if e.ID == "" {
		unlock := s.lock()
		e.ID = s.nextID("Ev")
		unlock()
	}
	inner := object{"type": e.Kind, "user": e.User, "inviter": e.Inviter, "channel": e.Channel, "text": e.Text, "tab": e.Tab}
	inner["subtype"], inner["thread_ts"] = e.Subtype, e.Thread
	maps.DeleteFunc(inner, func(_ string, value any) bool { return value == "" })
	if e.Kind == "tokens_revoked" {
		inner["tokens"] = object{"bot": []string{BotUser}}
		if e.UserTokens {
			inner["tokens"] = object{"oauth": []string{"U1"}}
		}
	}
	body := object{"type": "event_callback", "team_id": e.Team, "enterprise_id": e.Enterprise, "event_id": e.ID, "event": inner}
	maps.DeleteFunc(body, func(_ string, value any) bool { return value == "" })
	if e.User != "" {
		body["authorizations"] = []object{{"team_id": e.Team, "user_id": BotUser, "is_bot": true}}
	}
	if !e.At.IsZero() {
		body["event_time"] = e.At.Unix()
	}
	_, err := s.deliver(eventsAPI, body)
	return err
}
