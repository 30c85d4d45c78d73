package fakediscord

import (
	"bytes"
	"crypto/ed25519"
	"encoding/hex"
	"fmt"
	"io"
	"net/http"
	"strconv"
	"time"
)

// UseEndpoint saves an Interactions Endpoint URL, so that interactions go there and not over the gateway.
// Like the Developer Portal, it first sends one good ping and one with a bad signature.
func (s *Server) UseEndpoint(url string) {
	s.t.Helper()
	ping := []byte(`{"type":1}`)
	var status int
	var body []byte
	s.Await("the endpoint to listen", func() bool {
		var err error
		status, body, err = s.send(url, s.Sign(ping, time.Now()), ping)
		return err == nil
	})
	if status != http.StatusOK || string(bytes.TrimSpace(body)) != `{"type":1}` {
		s.t.Fatalf("fakediscord: a ping got %d %s", status, body)
	}
	if status, _, err := s.send(url, s.Sign(nil, time.Now()), ping); status != http.StatusUnauthorized {
		s.t.Fatalf("fakediscord: a bad signature got %d, %v", status, err)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.endpoint = url
}

// DelayAnswers makes an HTTP response take effect late, so that a webhook call can overtake it.
func (s *Server) DelayAnswers(delay time.Duration) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.answerDelay = delay
}

// Sign returns the headers with which Discord would send a body at a given time.
func (s *Server) Sign(body []byte, at time.Time) http.Header {
	timestamp := strconv.FormatInt(at.Unix(), 10)
	header := http.Header{}
	header.Set("Content-Type", "application/json")
	header.Set("X-Signature-Timestamp", timestamp)
	header.Set("X-Signature-Ed25519", hex.EncodeToString(ed25519.Sign(s.key, append([]byte(timestamp), body...))))
	return header
}

func (s *Server) send(url string, header http.Header, body []byte) (int, []byte, error) {
	request, err := http.NewRequest(http.MethodPost, url, bytes.NewReader(body))
	if err != nil {
		return 0, nil, err
	}
	request.Header = header
	response, err := s.client.Do(request)
	if err != nil {
		return 0, nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	return response.StatusCode, answer, err
}

func (s *Server) deliverByHTTP(url string, in *interaction, body []byte) error {
	status, answer, err := s.send(url, s.Sign(body, time.Now()), body)
	if err != nil {
		return err
	}
	if status == http.StatusAccepted && len(answer) == 0 { // the bot has used the callback
		return nil
	}
	if status != http.StatusOK {
		return fmt.Errorf("the endpoint answered %d %s", status, answer)
	}
	time.Sleep(locked(s, func() time.Duration { return s.answerDelay }))
	if result := locked(s, func() reply { return s.acknowledge(in, answer, nil) }); result.status != http.StatusNoContent {
		return fmt.Errorf("the first response was refused: %s", result.body)
	}
	if err := s.validate(http.MethodPost, callbackPath, answer); err != nil {
		s.violation("first response: %v", err)
	}
	return nil
}
