package e2e

import (
	"bytes"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"sync"
	"testing"
	"time"
)

// balancer is a load balancer. It keeps one address while processes come and go, sends to each in turn,
// and remembers the last request so that it can be delivered again.
type balancer struct {
	url    string
	client *http.Client

	mu       sync.Mutex
	backends []string
	turn     int
	last     delivery
}

type delivery struct {
	path   string
	header http.Header
	body   []byte
}

func newBalancer(t *testing.T) *balancer {
	// On a loaded machine a late answer becomes a lost one, before the platform's three seconds are up.
	f := &balancer{client: &http.Client{Transport: &http.Transport{DisableKeepAlives: true}, Timeout: 2300 * time.Millisecond}}
	server := httptest.NewServer(f)
	t.Cleanup(server.Close)
	f.url = server.URL
	return f
}

func (f *balancer) use(processes ...*process) {
	var backends []string
	for _, p := range processes {
		backends = append(backends, p.url())
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	f.backends = backends
}

func (f *balancer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return
	}
	status, header, answer := f.forward(delivery{r.URL.Path, r.Header.Clone(), body})
	maps.Copy(w.Header(), header)
	w.WriteHeader(status)
	_, _ = w.Write(answer)
}

func (f *balancer) latest() delivery {
	f.mu.Lock()
	defer f.mu.Unlock()
	return f.last
}

func (f *balancer) forward(d delivery) (status int, header http.Header, body []byte) {
	f.mu.Lock()
	f.turn, f.last = f.turn+1, d
	backend := f.backends[f.turn%len(f.backends)]
	f.mu.Unlock()
	request, err := http.NewRequest(http.MethodPost, backend+d.path, bytes.NewReader(d.body))
	if err != nil {
		return http.StatusBadGateway, nil, nil
	}
	request.Header = d.header
	response, err := f.client.Do(request)
	if err != nil {
		return http.StatusBadGateway, nil, nil
	}
	defer response.Body.Close()
	if body, err = io.ReadAll(response.Body); err != nil {
		return http.StatusBadGateway, nil, nil
	}
	return response.StatusCode, response.Header, body
}
