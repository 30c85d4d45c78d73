package fakediscord

import (
	"fmt"
	"net/http"
	"strconv"
	"strings"
	"time"
)

// Route names a kind of call, as a method and a path.
type Route string

// The routes that a Fault can match and Calls can count.
const (
	Application    Route = "GET /applications/@me"
	GatewayPlan    Route = "GET /gateway/bot"
	Register       Route = "PUT /applications/{application_id}/commands"
	Post           Route = "POST " + messagesPath
	History        Route = "GET " + messagesPath
	Edit           Route = "PATCH " + messagesPath + "/{message_id}"
	StartThread    Route = "POST " + threadsPath
	OpenDirect     Route = "POST /users/@me/channels"
	Callback       Route = "POST " + callbackPath
	FollowUp       Route = "POST " + webhookPath
	EditReply      Route = "PATCH " + webhookPath + "/messages/{message_id}"
	FetchReply     Route = "GET " + webhookPath + "/messages/{message_id}"
	globalWindow         = "global"
	callsPerRoute        = 5
	callsInAll           = 50
	opensPerSecond       = 5 // a guess, since Discord does not publish it
)

// Fault makes the next calls that match it fail.
type Fault struct {
	// Route, Channel and Uploads narrow the calls that match. Left empty, all do.
	Route   Route
	Channel string
	Uploads bool
	// Times is how many calls fail: one if zero, and all if negative.
	Times int

	// After lets the call take effect before it is delayed, dropped or answered with Status.
	After bool
	Delay time.Duration
	Drop  bool
	// Status, if set, replaces the answer. Code is Discord's error code in it.
	Status, Code int
	// Errors is the JSON object that names the refused fields.
	Errors string
	// RetryAfter and Global describe a 429.
	RetryAfter time.Duration
	Global     bool
}

// Inject adds a fault. Where several match, the oldest applies.
func (s *Server) Inject(fault Fault) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if fault.Times == 0 {
		fault.Times = 1
	}
	s.faults = append(s.faults, &fault)
}

// Calls counts the authorised calls made on a route, failed or not.
func (s *Server) Calls(route Route) int {
	return locked(s, func() int { return s.calls[string(route)] })
}

// RateLimited counts the calls that Options.RateLimits has refused.
func (s *Server) RateLimited() int { return locked(s, func() int { return s.rateLimited }) }

func (s *Server) takeFault(call request, path string) *Fault {
	s.mu.Lock()
	defer s.mu.Unlock()
	route := call.Method + " " + path
	s.calls[route]++
	for _, fault := range s.faults {
		onRoute := fault.Route == "" || string(fault.Route) == route
		inChannel := fault.Channel == "" || fault.Channel == call.PathValue("channel_id")
		withFiles := !fault.Uploads || len(call.files) > 0
		if fault.Times != 0 && onRoute && inChannel && withFiles {
			fault.Times--
			return fault
		}
	}
	return nil
}

func (s *Server) applyFault(w http.ResponseWriter, r *http.Request, fault *Fault, act func() reply) {
	var answer reply
	if fault.After {
		answer = act()
	}
	select {
	case <-time.After(fault.Delay):
	case <-r.Context().Done():
		return
	case <-s.closed:
		return
	}
	switch {
	case fault.Drop:
		panic(http.ErrAbortHandler)
	case fault.Status == http.StatusTooManyRequests && fault.Code == 0:
		answer = tooMany(w.Header(), fault.RetryAfter, fault.Global)
	case fault.Errors != "":
		answer = reply{fault.Status, fmt.Appendf(nil, `{"code":%d,"message":"Invalid Form Body","errors":%s}`, fault.Code, fault.Errors)}
	case fault.Status != 0:
		answer = failure(fault.Status, fault.Code, http.StatusText(fault.Status))
	case !fault.After:
		answer = act()
	}
	write(w, answer)
}

// window counts the calls of one second.
type window struct {
	used int
	ends time.Time
}

func (s *Server) rateLimit(header http.Header, bucket string) (reply, bool) {
	if !s.options.RateLimits {
		return reply{}, false
	}
	all, route := s.spend(globalWindow), s.spend(bucket)
	header.Set("X-RateLimit-Remaining", strconv.Itoa(max(callsPerRoute-route.used, 0)))
	header.Set("X-RateLimit-Reset-After", fmt.Sprintf("%.3f", time.Until(route.ends).Seconds()+0.001))
	switch {
	case all.used > callsInAll:
		s.rateLimited++
		return tooMany(header, time.Until(all.ends), true), true
	case route.used > callsPerRoute && strings.Contains(bucket, "/channels/"):
		s.rateLimited++
		return tooMany(header, time.Until(route.ends), false), true
	}
	return reply{}, false
}

func (s *Server) spend(name string) *window {
	current := s.windows[name]
	if current == nil || time.Now().After(current.ends) {
		current = &window{ends: time.Now().Add(time.Second)}
		s.windows[name] = current
	}
	current.used++
	return current
}

func tooMany(header http.Header, wait time.Duration, global bool) reply {
	header.Set("Retry-After", strconv.Itoa(int(wait.Seconds())+1))
	body := fmt.Appendf(nil, `{"message":"You are being rate limited.","retry_after":%.3f,"global":%t}`, wait.Seconds(), global)
	return reply{http.StatusTooManyRequests, body}
}
