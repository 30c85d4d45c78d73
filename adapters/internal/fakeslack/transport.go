package fakeslack

import (
	"crypto/hmac"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"strconv"
	"strings"
	"time"
)

// The kinds of request, by their names in Socket Mode.
const (
	slashCommands = "slash_commands"
	interactive   = "interactive"
	eventsAPI     = "events_api"
)

const ackDeadline = 3 * time.Second

var errLate = errors.New("no acknowledgement within 3 seconds")

// DeliverTo sends requests to the app's HTTP endpoints under a base URL, instead of over Socket Mode.
func (s *Server) DeliverTo(baseURL string) {
	defer s.lock()()
	s.appURL = strings.TrimRight(baseURL, "/")
}

// Sign returns the headers with which Slack would send a body at that time.
func Sign(secret, body string, at time.Time) http.Header {
	timestamp := strconv.FormatInt(at.Unix(), 10)
	mac := hmac.New(sha256.New, []byte(secret))
	mac.Write([]byte("v0:" + timestamp + ":" + body))
	return http.Header{
		"Content-Type":              {"application/x-www-form-urlencoded"},
		"X-Slack-Request-Timestamp": {timestamp},
		"X-Slack-Signature":         {fmt.Sprintf("v0=%x", mac.Sum(nil))},
	}
}

// deliver returns the payload of the app's acknowledgement.
func (s *Server) deliver(kind string, body object) (ack []byte, err error) {
	s.mu.Lock()
	appURL := s.appURL
	s.mu.Unlock()
	if appURL == "" {
		ack, err = s.deliverOverSocket(kind, body)
	} else {
		ack, err = s.deliverOverHTTP(appURL, kind, body)
	}
	if errors.Is(err, errLate) || os.IsTimeout(err) {
		s.violation("%s: %v", kind, errLate)
	}
	return ack, err
}

func (s *Server) deliverOverHTTP(appURL, kind string, body object) ([]byte, error) {
	encoded, err := json.Marshal(body)
	if err != nil {
		return nil, err
	}
	path, text := "/slack/events", string(encoded)
	switch kind {
	case interactive:
		path, text = "/slack/interactions", url.Values{"payload": {text}}.Encode()
	case slashCommands:
		form := url.Values{}
		for name, value := range body {
			form.Set(name, fmt.Sprint(value))
		}
		path, text = "/slack/commands", form.Encode()
	}
	request, err := http.NewRequest(http.MethodPost, appURL+path, strings.NewReader(text))
	if err != nil {
		return nil, err
	}
	request.Header = Sign(SigningSecret, text, time.Now())
	if kind == eventsAPI {
		request.Header.Set("Content-Type", "application/json")
	}
	client := http.Client{Transport: s.http.Client().Transport, Timeout: ackDeadline}
	answer, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer answer.Body.Close()
	if answer.StatusCode != http.StatusOK {
		return nil, fmt.Errorf("%s answered %s", path, answer.Status)
	}
	return io.ReadAll(answer.Body)
}
