package database

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"werewolf/storage/bolt"
)

const (
	// maxSocketPath is within every system's limit, the least of which is 104 bytes.
	maxSocketPath = 100
	// copyTimeout ends a copy whose reader has stalled, since it keeps the store from reusing its pages.
	copyTimeout = 30 * time.Minute
)

// errNotServed means that no serve is running on the file.
var errNotServed = errors.New("nobody answers at the socket")

// refusal is the running bot's account of what is wrong with its store.
type refusal string

func (r refusal) Error() string { return string(r) }

// socketPath is the same by whichever link the database is named.
func socketPath(database string) string { return resolve(database) + ".sock" }

// ServeSnapshots lets this user's other werewolf commands copy and ping a file that store has locked,
// through a Unix socket beside it. Call stop before closing the store.
func ServeSnapshots(store *bolt.Store, database string) (stop func(), err error) {
	path := socketPath(database)
	listener, err := listenPrivately(path)
	if err != nil {
		return nil, err
	}
	mux := http.NewServeMux()
	mux.HandleFunc("GET /snapshot", func(w http.ResponseWriter, r *http.Request) {
		body := &startedWriter{Writer: w}
		if err := store.Snapshot(r.Context(), body); err != nil && body.started {
			panic(http.ErrAbortHandler) // The caller sees a broken stream, not a short file.
		} else if err != nil {
			http.Error(w, err.Error(), http.StatusServiceUnavailable)
		}
	})
	mux.HandleFunc("GET /ping", func(w http.ResponseWriter, r *http.Request) {
		if err := store.Ping(r.Context()); err != nil {
			http.Error(w, err.Error(), http.StatusServiceUnavailable)
		}
	})
	server := &http.Server{Handler: mux, ReadHeaderTimeout: 5 * time.Second, WriteTimeout: copyTimeout}
	go func() { _ = server.Serve(listener) }()
	ctx, cancel := context.WithCancel(context.Background())
	var renewing sync.WaitGroup
	renewing.Go(func() { renewSocket(ctx, server, listener, path) })
	return func() {
		cancel()
		renewing.Wait()
		_ = os.Remove(path)
		_ = server.Close()
	}, nil
}

// renewSocket replaces a socket that was deleted, perhaps with the database, whose game only it can then save.
func renewSocket(ctx context.Context, server *http.Server, current net.Listener, path string) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
		}
		if _, err := os.Lstat(path); !errors.Is(err, fs.ErrNotExist) {
			continue
		}
		if listener, err := listenPrivately(path); err == nil {
			_ = current.Close()
			current = listener
			go func() { _ = server.Serve(listener) }()
		}
	}
}

type startedWriter struct {
	io.Writer
	started bool
}

func (w *startedWriter) Write(p []byte) (int, error) {
	w.started = true
	return w.Writer.Write(p)
}

// listenPrivately binds in a folder that nobody else can enter, so that the socket is never open
// to others. Moving it into place replaces any that a killed process left: we hold the file's lock.
func listenPrivately(path string) (net.Listener, error) {
	if info, err := os.Lstat(path); err == nil && info.Mode().Type() != fs.ModeSocket {
		return nil, fmt.Errorf("%s is in the way: move it", path)
	}
	folder, err := os.MkdirTemp(filepath.Dir(path), ".sock")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(folder)
	short, cleanup, err := shortAlias(folder)
	if err != nil {
		return nil, err
	}
	defer cleanup()
	listener, err := net.ListenUnix("unix", &net.UnixAddr{Net: "unix", Name: filepath.Join(short, "s")})
	if err != nil {
		return nil, err
	}
	listener.SetUnlinkOnClose(false)
	bound := filepath.Join(folder, "s")
	if err = os.Chmod(bound, 0o600); err == nil {
		err = os.Rename(bound, path)
	}
	if err != nil {
		return nil, errors.Join(err, listener.Close())
	}
	return listener, nil
}

// shortAlias gives an absolute path a name that fits in a socket's address, until cleanup is called.
func shortAlias(path string) (short string, cleanup func(), err error) {
	if len(path) <= maxSocketPath {
		return path, func() {}, nil
	}
	base := os.TempDir()
	if len(base) > maxSocketPath-20 {
		base = "/tmp"
	}
	folder, err := os.MkdirTemp(base, "ww")
	if err != nil {
		return "", nil, err
	}
	short, cleanup = filepath.Join(folder, "l"), func() { _ = os.RemoveAll(folder) }
	if err := os.Symlink(path, short); err != nil {
		cleanup()
		return "", nil, err
	}
	return short, cleanup, nil
}

func isServed(ctx context.Context, database string) bool {
	return !errors.Is(askServer(ctx, database, "/ping", io.Discard), errNotServed) && ctx.Err() == nil
}

// askServer copies to w what the bot that serves a database answers on a route of its socket.
func askServer(ctx context.Context, database, route string, w io.Writer) error {
	client := http.Client{Timeout: copyTimeout, Transport: &http.Transport{
		DisableKeepAlives:     true,
		ResponseHeaderTimeout: 10 * time.Second,
		DialContext: func(ctx context.Context, _, _ string) (net.Conn, error) {
			short, cleanup, err := shortAlias(socketPath(database))
			if err != nil {
				return nil, errors.Join(errNotServed, err)
			}
			defer cleanup()
			conn, err := new(net.Dialer).DialContext(ctx, "unix", short)
			if err != nil {
				return nil, errors.Join(errNotServed, err)
			}
			return conn, nil
		},
	}}
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, "http://serve"+route, nil)
	if err != nil {
		return err
	}
	response, err := client.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode == http.StatusServiceUnavailable {
		reason, _ := io.ReadAll(response.Body)
		return refusal(strings.TrimSpace(string(reason)))
	}
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("the running werewolf answered %q", response.Status)
	}
	_, err = io.Copy(w, response.Body)
	return err
}
