package fakeslack

import (
	"bytes"
	"cmp"
	"io"
	"net/http"
	"net/http/httptest"
	"strconv"
	"time"
)

// The names, beside the Web API's methods, that Inject and Calls take.
const (
	Upload      = "upload"
	ResponseURL = "response_url"
)

// Fault is what goes wrong with one call. With only a Delay or Until, the call then succeeds.
type Fault struct {
	Delay       time.Duration
	Until       <-chan struct{} // holds the call until it closes
	Status      int             // an HTTP status, such as 429 or 503
	RetryAfter  time.Duration   // sent with the status
	Code        string          // an error of Slack's own, such as "internal_error"
	Drop        bool            // the connection closes with no answer
	AfterEffect bool            // the call takes effect first
}

// Inject queues faults for the next calls to a method, one each.
func (s *Server) Inject(method string, faults ...Fault) {
	defer s.lock()()
	s.faults[method] = append(s.faults[method], faults...)
}

func (s *Server) nextFault(method string) (fault Fault) {
	defer s.lock()()
	s.calls[method]++
	if queue := s.faults[method]; len(queue) > 0 {
		fault, s.faults[method] = queue[0], queue[1:]
	}
	return fault
}

func (s *Server) withFault(method string, serve http.HandlerFunc) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		// A request that is cut short, as by a killed app, has no effect and breaks no rule.
		body, err := io.ReadAll(r.Body)
		if err != nil {
			return
		}
		r.Body = io.NopCloser(bytes.NewReader(body))
		fault := s.nextFault(method)
		outcome := httptest.NewRecorder()
		if fault.AfterEffect {
			serve(outcome, r)
		}
		if fault.Delay > 0 || fault.Until != nil {
			select {
			case <-fault.Until:
			case <-time.After(cmp.Or(fault.Delay, awaitTimeout)):
			case <-r.Context().Done():
				return
			case <-s.closed:
				return
			}
		}
		switch {
		case fault.Drop:
			panic(http.ErrAbortHandler)
		case fault.Status != 0:
			refuse(w, fault.Status, fault.RetryAfter)
		case fault.Code != "":
			writeJSON(w, failure(fault.Code))
		case fault.AfterEffect:
			w.WriteHeader(outcome.Code)
			_, _ = outcome.Body.WriteTo(w)
		default:
			serve(w, r)
		}
	}
}

func refuse(w http.ResponseWriter, status int, retryAfter time.Duration) {
	if retryAfter > 0 {
		w.Header().Set("Retry-After", strconv.Itoa(int((retryAfter+time.Second-1)/time.Second)))
	}
	w.WriteHeader(status)
}

// throttle returns how long a call must wait, or counts it and returns 0.
func (s *Server) throttle(bucket string, calls int, window time.Duration) time.Duration {
	recent := s.recent[bucket]
	for len(recent) > 0 && time.Since(recent[0]) >= window {
		recent = recent[1:]
	}
	if len(recent) >= calls {
		return window - time.Since(recent[0])
	}
	s.recent[bucket] = append(recent, time.Now())
	return 0
}
