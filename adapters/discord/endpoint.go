package discord

import (
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"io"
	"net/http"
	"strconv"
	"time"
)

const (
	maxInteractionSize = 256 << 10
	maxSignatureAge    = 5 * time.Minute
	bodyTimeout        = 5 * time.Second
	// callBackBy leaves time for an HTTP response if the call fails.
	callBackBy = 2500 * time.Millisecond
)

// serveInteraction is the signed HTTP endpoint. It also takes webhook events, which are signed alike.
func (a *Adapter) serveInteraction(w http.ResponseWriter, r *http.Request) {
	control := http.NewResponseController(w)
	_ = control.SetReadDeadline(time.Now().Add(bodyTimeout)) // without it, the server's own applies
	data, err := io.ReadAll(http.MaxBytesReader(w, r.Body, maxInteractionSize))
	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		http.Error(w, "the request is larger than 256 KiB", http.StatusRequestEntityTooLarge)
		return
	}
	if err != nil || !signed(a.publicKey, r.Header, data, time.Now()) {
		http.Error(w, "the signature is wrong or more than five minutes old", http.StatusUnauthorized)
		return
	}
	if a.handleWebhookEvent(data) {
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusNoContent)
		return
	}
	in, err := parseInteraction(data)
	if err != nil {
		http.Error(w, err.Error(), http.StatusBadRequest)
		return
	}
	hook := a.webhook(in)
	if !a.tasks.Begin() {
		hook.count(false)
		http.Error(w, "busy or shutting down", http.StatusServiceUnavailable)
		return
	}
	var answer answer
	var sent response
	// Discord has the response only when this handler returns, so the rest happens elsewhere.
	defer func() { a.tasks.Finish(func() { hook.followUp(answer, sent, err) }) }()
	ctx, cancel := context.WithTimeout(context.Background(), callBackBy)
	defer cancel()
	answer = a.respond(in)
	sent = answer.drafts[0]
	// Discord never says that it has refused an HTTP response, so one that has a fallback goes by a call, as over the gateway.
	if len(answer.drafts) > 1 {
		if sent, err = hook.acknowledge(ctx, answer); err == nil || detailsOf(err).refused() && detailsOf(err).code != 0 {
			w.Header().Set("Content-Length", "0")
			w.WriteHeader(http.StatusAccepted)
			_ = control.Flush()
			return
		}
	}
	first := encode(sent)
	w.Header().Set("Content-Type", first.contentType)
	w.Header().Set("Content-Length", strconv.Itoa(len(first.bytes)))
	if _, err = w.Write(first.bytes); err != nil {
		a.log.Warn("could not answer an interaction", "error", err)
	}
	_ = control.Flush() // so that a shutdown which has seen this reply end cannot cut it off
	in.answered = time.Now()
}

// signed checks the signature and, as discordgo does not, its age.
func signed(key ed25519.PublicKey, header http.Header, data []byte, now time.Time) bool {
	timestamp := header.Get("X-Signature-Timestamp")
	unix, err := strconv.ParseInt(timestamp, 10, 64)
	if err != nil || now.Sub(time.Unix(unix, 0)).Abs() > maxSignatureAge {
		return false
	}
	signature, err := hex.DecodeString(header.Get("X-Signature-Ed25519"))
	return err == nil && ed25519.Verify(key, append([]byte(timestamp), data...), signature)
}
