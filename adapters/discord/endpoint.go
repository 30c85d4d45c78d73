package discord

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"io"
	"net/http"
	"strconv"
	"sync/atomic"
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
	defer func() { a.tasks.Finish(func() { hook.followUp(answer, sent, cmp.Or(err, hook.confirm(answer))) }) }()
	ctx, cancel := context.WithTimeout(context.Background(), callBackBy)
	defer cancel()
	answer = a.respond(in)
	sent = answer.drafts[0]
	if len(answer.drafts) > 1 && time.Now().Unix() < a.layouts.callBackUntil.Load() {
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

// layouts is what is known of the layouts that went as HTTP responses. Discord never says that it has refused one.
type layouts struct {
	// largest is the size in bytes of the largest that was seen to arrive.
	largest atomic.Int64
	// callBackUntil is the Unix time until which they go by a call, as over the gateway, so that they can fall back.
	callBackUntil atomic.Int64
}

// confirm looks for a layout that went as the HTTP response, unless a larger one has arrived. It fails if that is missing.
func (w webhook) confirm(answer answer) error {
	if w.in.answered.IsZero() || len(answer.drafts) < 2 || !answer.drafts[0].Data.isLayout() {
		return nil
	}
	size := int64(len(encode(answer.drafts[0]).bytes))
	if size <= w.layouts.largest.Load() {
		return nil
	}
	ctx, cancel := context.WithTimeout(context.Background(), followUpTimeout)
	defer cancel()
	switch _, err := w.call(ctx, http.MethodGet, original, body{}); {
	case err == nil:
		w.layouts.largest.Store(size)
	case statusOf(err) == http.StatusNotFound:
		w.log.Warn("a reply did not arrive, so for a day each layout goes by a call that shows a refusal", "error", err)
		w.layouts.callBackUntil.Store(time.Now().Add(24 * time.Hour).Unix())
		return err
	}
	return nil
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
