package fakediscord

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"mime"
	"mime/multipart"
	"net/http"
	"strings"
)

const maxRequest = 25 << 20

// request is a call whose body has been read.
type request struct {
	*http.Request
	json  []byte
	files map[string][]byte // by form field
}

type reply struct {
	status int
	body   []byte
}

func success[T any](value T) reply {
	body, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return reply{http.StatusOK, body}
}

func failure(status, code int, message string) reply {
	return reply{status, fmt.Appendf(nil, `{"code":%d,"message":%q}`, code, message)}
}

func literal(format string, args ...any) reply {
	return reply{http.StatusOK, fmt.Appendf(nil, format, args...)}
}

// The paths are named as in Discord's OpenAPI description.
const (
	callbackPath = "/interactions/{interaction_id}/{interaction_token}/callback"
	webhookPath  = "/webhooks/{webhook_id}/{webhook_token}"
	messagesPath = "/channels/{channel_id}/messages"
	threadsPath  = messagesPath + "/{message_id}/threads"
)

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	route := func(method, path string, handle func(request) reply) {
		mux.HandleFunc(method+" /api/{version}"+path, func(w http.ResponseWriter, r *http.Request) { s.serve(w, r, path, handle) })
	}
	route("GET", "/users/@me", func(request) reply { return literal(`{"id":%q,"username":"Werewolf","bot":true}`, BotID) })
	route("GET", "/applications/@me", s.application)
	route("GET", "/gateway/bot", s.gatewayPlan)
	route("PUT", "/applications/{application_id}/commands", s.register)
	route("GET", "/applications/{application_id}/commands", s.listCommands)
	route("GET", "/guilds/{guild_id}/members/{user_id}", s.describeMember)
	route("GET", "/channels/{channel_id}", s.describeChannel)
	route("GET", "/guilds/{guild_id}", s.describeGuild)
	route("GET", "/guilds/{guild_id}/channels", func(call request) reply { return success(s.listChannels(call.PathValue("guild_id"))) })
	route("POST", "/users/@me/channels", s.openDirect)
	route("GET", messagesPath, s.history)
	route("POST", messagesPath, s.post)
	route("PATCH", messagesPath+"/{message_id}", s.edit)
	route("GET", messagesPath+"/{message_id}", s.edit)
	route("POST", threadsPath, s.startThread)
	route("DELETE", messagesPath+"/{message_id}", s.edit)
	route("POST", callbackPath, s.callback)
	route("POST", webhookPath, s.followUp)
	for _, method := range []string{"GET", "PATCH", "DELETE"} {
		route(method, webhookPath+"/messages/{message_id}", s.webhookMessage)
	}
	mux.HandleFunc("GET /socket/", s.serveGateway)
	mux.HandleFunc("/", func(w http.ResponseWriter, r *http.Request) {
		s.violation("no such route: %s %s", r.Method, r.URL.Path)
		http.NotFound(w, r)
	})
	return mux
}

// serve runs handle under the lock, once the call has passed every check and fault.
func (s *Server) serve(w http.ResponseWriter, r *http.Request, path string, handle func(request) reply) {
	body, err := io.ReadAll(io.LimitReader(r.Body, maxRequest+1))
	if err != nil {
		return // the client was killed, or gave up
	}
	call, err := parseRequest(r, body)
	if err == nil && len(body) > 0 {
		err = s.validate(r.Method, path, call.json)
	}
	if err != nil {
		write(w, s.violation("%s %s: %v", r.Method, path, err))
		return
	}
	exempt := strings.Contains(path, "_token}")
	if !exempt && (r.Header.Get("Authorization") != "Bot "+Token || locked(s, func() bool { return s.revoked })) {
		write(w, failure(http.StatusUnauthorized, 0, "401: Unauthorized"))
		return
	}
	act := func() reply {
		return locked(s, func() reply {
			if !exempt {
				if refusal, limited := s.rateLimit(w.Header(), r.Method+path+r.PathValue("channel_id")); limited {
					return refusal
				}
			}
			return handle(call)
		})
	}
	if fault := s.takeFault(call, path); fault != nil {
		s.applyFault(w, r, fault, act)
		return
	}
	write(w, act())
}

func write(w http.ResponseWriter, answer reply) {
	w.Header().Set("Content-Type", "application/json")
	w.WriteHeader(answer.status)
	_, _ = w.Write(answer.body) // the client may be gone
}

func parseRequest(r *http.Request, body []byte) (request, error) {
	call := request{Request: r, files: map[string][]byte{}}
	kind, parameters, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	switch {
	case len(body) > maxRequest:
		return call, errors.New("the request is over 25 MiB")
	case len(body) == 0 || kind == "application/json":
		call.json = body
		return call, nil
	case kind != "multipart/form-data":
		return call, fmt.Errorf("unknown content type %q", kind)
	}
	parts := multipart.NewReader(bytes.NewReader(body), parameters["boundary"])
	for {
		part, err := parts.NextPart()
		if errors.Is(err, io.EOF) {
			return call, nil
		}
		if err != nil {
			return call, err
		}
		content, err := io.ReadAll(part)
		if err != nil {
			return call, err
		}
		if part.FormName() == "payload_json" {
			call.json = content
		} else {
			call.files[part.FormName()] = content
		}
	}
}
