package slack

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"net/url"
	"strconv"
	"time"

	slackapi "github.com/slack-go/slack"
)

const (
	commandsPath     = "/slack/commands"
	interactionsPath = "/slack/interactions"
	eventsPath       = "/slack/events"

	// maxRequest is ample for a click, which carries the whole message that was clicked.
	maxRequest = 1 << 20
)

// Routes mounts Slack's three endpoints if there is a signing secret, and /slack/install and
// /slack/oauth if there is a client id. It reports whether it mounted any.
func (a *Adapter) Routes(mux *http.ServeMux) bool {
	if a.config.usesOAuth() {
		mux.HandleFunc("GET "+installPath, a.serveInstall)
		mux.HandleFunc("GET "+oauthPath, a.serveOAuth)
	}
	if a.config.SigningSecret == "" {
		return a.config.usesOAuth()
	}
	mux.Handle("POST "+commandsPath, a.signed(a.serveCommand))
	mux.Handle("POST "+interactionsPath, a.signed(a.serveInteraction))
	mux.Handle("POST "+eventsPath, a.signed(a.serveEvent))
	return true
}

// signed passes on only the requests that Slack signed in the last five minutes.
func (a *Adapter) signed(next func(w http.ResponseWriter, r *http.Request, body []byte)) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		defer a.tasks.LogPanic()
		// Not every ResponseWriter has deadlines; the server's own then apply.
		_ = http.NewResponseController(w).SetReadDeadline(time.Now().Add(a.timing.call))
		body, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxRequest))
		_, tooLarge := errors.AsType[*http.MaxBytesError](err)
		verifier, unsigned := slackapi.NewSecretsVerifier(r.Header, a.config.SigningSecret)
		if unsigned == nil {
			_, _ = verifier.Write(body) // A hash takes every write.
		}
		switch {
		case isCertificateCheck(body):
		case unsigned != nil:
			http.Error(w, "missing or stale signature", http.StatusUnauthorized)
		case tooLarge:
			http.Error(w, "request too large", http.StatusRequestEntityTooLarge)
		case err != nil:
			http.Error(w, "unreadable request", http.StatusBadRequest)
		case verifier.Ensure() != nil:
			http.Error(w, "wrong signature: check slack.signing_secret", http.StatusUnauthorized)
		default:
			next(w, r, body)
		}
	}
}

// isCertificateCheck knows Slack's test of the endpoint's certificate, which may be unsigned and wants an empty 200.
func isCertificateCheck(body []byte) bool {
	const longest = 1024
	if len(body) > longest {
		return false
	}
	form, err := url.ParseQuery(string(body))
	return err == nil && form.Has("ssl_check") && !form.Has("user_id") && !form.Has("payload")
}

func (a *Adapter) serveCommand(w http.ResponseWriter, r *http.Request, body []byte) {
	r.Body = io.NopCloser(bytes.NewReader(body))
	command, err := slackapi.SlashCommandParse(r)
	if in, ok := fromCommand(command); err == nil && ok {
		a.serve(in, acknowledgeOver(w))
	} else {
		http.Error(w, "not a slash command", http.StatusBadRequest)
	}
}

func (a *Adapter) serveInteraction(w http.ResponseWriter, _ *http.Request, body []byte) {
	form, err := url.ParseQuery(string(body))
	payload := []byte(form.Get("payload"))
	if err != nil || !json.Valid(payload) {
		http.Error(w, "not an interaction", http.StatusBadRequest)
	} else if in, ok := fromInteraction(payload); ok {
		a.serve(in, acknowledgeOver(w))
	}
}

func (a *Adapter) serveEvent(w http.ResponseWriter, _ *http.Request, body []byte) {
	var e event
	if json.Unmarshal(body, &e) != nil {
		http.Error(w, "not an event", http.StatusBadRequest)
		return
	}
	if e.Type == "url_verification" {
		w.Header().Set("Content-Type", "text/plain")
		_, _ = io.WriteString(w, e.Challenge)
	}
	if !a.handleEvent(e) {
		http.Error(w, "could not act on the event: send it again", http.StatusServiceUnavailable)
	}
}

func acknowledgeOver(w http.ResponseWriter) acknowledger {
	return func(reply *acknowledgement) (err error) {
		var body []byte
		if reply != nil {
			if body, err = json.Marshal(reply); err != nil {
				return err
			}
			w.Header().Set("Content-Type", "application/json")
		}
		w.Header().Set("Content-Length", strconv.Itoa(len(body)))
		if _, err = w.Write(body); err != nil {
			return err
		}
		if err = http.NewResponseController(w).Flush(); errors.Is(err, http.ErrNotSupported) {
			return nil
		}
		return err
	}
}
