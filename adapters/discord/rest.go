package discord

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"github.com/bwmarrin/discordgo"
)

const (
	callTimeout  = 15 * time.Second
	maxErrorBody = 64 << 10
	maxErrorText = 1000
	maxAnswer    = 16 << 20 // ample for a page of history
)

// restClient makes one attempt at a call. It keeps discordgo from seeing a failed response or
// owning a rate-limit bucket: discordgo would resend on a 502, sleep through a cancelled context,
// queue every user's edits behind one lock, and keep a bucket for each interaction for good.
type restClient struct {
	session   *discordgo.Session
	api       string
	token     string
	transport *http.Transport
	limiter   *rateLimiter
	// tokenRefused is set by a 401, until a call with the token works again.
	tokenRefused atomic.Bool
}

func newRESTClient(base *url.URL, token string) *restClient {
	session, _ := discordgo.New("Bot " + token) // it never fails
	return &restClient{
		session: session,
		api:     base.JoinPath("api", "v"+discordgo.APIVersion).String() + "/",
		token:   token,
		limiter: newLimiter(),
		transport: &http.Transport{
			Proxy:               http.ProxyFromEnvironment,
			ForceAttemptHTTP2:   true,
			MaxIdleConnsPerHost: 64,
			IdleConnTimeout:     time.Minute,
			TLSHandshakeTimeout: 10 * time.Second,
			HTTP2:               &http.HTTP2Config{SendPingTimeout: 30 * time.Second},
		},
	}
}

func (c *restClient) close() { c.transport.CloseIdleConnections() }

// call is a request to Discord's API.
type call struct {
	method string
	path   string
	body   body
	// bucket names the route's rate limit, where the path holds more than the route and channel.
	bucket string
	// secret is the interaction token in the path. Such calls are outside the global rate limit.
	secret string
}

type body struct {
	contentType string
	bytes       []byte
}

func get(path string) call { return call{method: http.MethodGet, path: path} }

// encode takes only this package's wire types, which always marshal.
func encode[T message | newThread | response | recipient | slashCommand | []json.RawMessage](value T) body {
	encoded, _ := json.Marshal(value)
	return body{contentType: "application/json", bytes: encoded}
}

// fetch makes a call and decodes its answer.
func fetch[T any](ctx context.Context, c *restClient, call call) (T, error) {
	var value T
	answer, err := c.do(ctx, call)
	if err != nil {
		return value, err
	}
	if err := json.Unmarshal(answer, &value); err != nil {
		return value, &callError{text: "unreadable answer from Discord: " + err.Error(), status: http.StatusOK}
	}
	return value, nil
}

// do fails with a *callError.
func (c *restClient) do(ctx context.Context, call call) ([]byte, error) {
	ctx, cancel := context.WithTimeout(ctx, callTimeout)
	defer cancel()
	route := ""
	if call.secret == "" {
		route = call.method + " " + cmp.Or(call.bucket, call.path)
		if err := c.limiter.wait(ctx, route); err != nil {
			return nil, err
		}
	}
	var connected atomic.Bool
	traced := httptrace.WithClientTrace(ctx, &httptrace.ClientTrace{
		GotConn: func(httptrace.GotConnInfo) { connected.Store(true) },
	})
	client := &http.Client{Transport: roundTripper(func(request *http.Request) (*http.Response, error) {
		return c.roundTrip(request, route)
	})}
	answer, err := c.session.RequestWithLockedBucket(call.method, c.api+call.path, call.body.contentType, call.body.bytes,
		discordgo.NewRatelimiter().LockBucket(""), 0, discordgo.WithContext(traced), discordgo.WithClient(client))
	if err == nil {
		return answer, nil
	}
	failure, answered := errors.AsType[*callError](err)
	if !answered {
		if withURL, ok := errors.AsType[*url.Error](err); ok {
			err = withURL.Err
		}
		failure = &callError{text: "no answer from Discord: " + err.Error(), unsent: !connected.Load(), cause: ctx.Err()}
	}
	failure.text = shorten(redact(failure.text, c.token, call.secret), maxErrorText)
	return nil, failure
}

// roundTrip turns every response but a success into an error.
func (c *restClient) roundTrip(request *http.Request, route string) (*http.Response, error) {
	response, err := c.transport.RoundTrip(request)
	if err != nil {
		return nil, err
	}
	succeeded := response.StatusCode < http.StatusMultipleChoices
	if route != "" && (succeeded || response.StatusCode == http.StatusUnauthorized) {
		c.tokenRefused.Store(!succeeded)
	}
	if succeeded {
		c.limiter.observe(route, response.Header, nil)
		response.Header = nil // discordgo would fail a good call over a header that it cannot parse
		response.Body = http.MaxBytesReader(nil, response.Body, maxAnswer)
		return response, nil
	}
	defer response.Body.Close()
	answer, _ := io.ReadAll(io.LimitReader(response.Body, maxErrorBody)) // the status says enough
	failure := readFailure(response.StatusCode, response.Header, answer)
	c.limiter.observe(route, response.Header, failure)
	return nil, failure
}

type roundTripper func(*http.Request) (*http.Response, error)

func (f roundTripper) RoundTrip(request *http.Request) (*http.Response, error) { return f(request) }

func readFailure(status int, header http.Header, answer []byte) *callError {
	var detail struct {
		Code       int     `json:"code"`
		Message    string  `json:"message"`
		RetryAfter float64 `json:"retry_after"`
		Global     bool    `json:"global"`
		// Errors names the fields that were refused.
		Errors json.RawMessage `json:"errors"`
	}
	_ = json.Unmarshal(answer, &detail) // proxies answer in HTML
	failure := &callError{
		text:   fmt.Sprintf("Discord answered %d %s", status, cmp.Or(detail.Message, http.StatusText(status))),
		status: status,
		code:   detail.Code,
		global: detail.Global || header.Get("X-RateLimit-Global") != "",
	}
	if detail.Code != 0 {
		failure.text += fmt.Sprintf(" (code %d)", detail.Code)
	}
	var fields bytes.Buffer
	if json.Compact(&fields, detail.Errors) == nil {
		failure.text += ": " + fields.String()
	}
	failure.retryAfter = cmp.Or(seconds(detail.RetryAfter), headerSeconds(header, "Retry-After"))
	if status == http.StatusTooManyRequests {
		failure.retryAfter = cmp.Or(failure.retryAfter, time.Second)
	}
	return failure
}

func redact(text string, secrets ...string) string {
	for _, secret := range secrets {
		if secret != "" {
			text = strings.ReplaceAll(text, secret, "[token]")
		}
	}
	return text
}
