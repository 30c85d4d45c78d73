package discord

import (
	"compress/zlib"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/url"
	"time"

	"github.com/bwmarrin/discordgo"
	"github.com/gorilla/websocket"
)

// maxFrame is far above the size of any event that the bot acts on.
const maxFrame = 4 << 20

var errFrameTooLarge = fmt.Errorf("it is over %d MiB", maxFrame>>20)

func dialGateway(ctx context.Context, address string, limit time.Duration) (*websocket.Conn, error) {
	target, err := url.Parse(address)
	if err != nil {
		return nil, err
	}
	query := target.Query()
	query.Set("v", "10")
	query.Set("encoding", "json")
	target.RawQuery = query.Encode()
	// The dialer ignores a context that ends while it waits for the upgrade.
	release := func() bool { return false }
	dialer := websocket.Dialer{
		Proxy:            http.ProxyFromEnvironment,
		HandshakeTimeout: limit,
		NetDialContext: func(dialing context.Context, network, address string) (net.Conn, error) {
			conn, err := new(net.Dialer).DialContext(dialing, network, address)
			if err == nil {
				release = context.AfterFunc(ctx, func() { conn.Close() })
			}
			return conn, err
		},
	}
	socket, response, err := dialer.DialContext(ctx, target.JoinPath("/").String(), nil)
	release()
	if response != nil {
		response.Body.Close()
		if err != nil {
			err = fmt.Errorf("%w: %s", err, response.Status)
		}
	}
	return socket, err
}

// readEvents passes on events until the socket fails or done is closed. It skips a frame that it
// cannot read, since hanging up would only have that frame replayed.
func readEvents(socket *websocket.Conn, log *slog.Logger, events chan<- discordgo.Event, done <-chan struct{}) error {
	for {
		kind, frame, err := socket.NextReader()
		if err != nil {
			return err
		}
		event, err := readFrame(frame, kind == websocket.BinaryMessage)
		if err != nil {
			log.Warn("skipped a gateway frame", "error", err)
			continue
		}
		select {
		case events <- event:
		case <-done:
			return nil
		}
	}
}

// readFrame decodes only the envelope, and holds no more than maxFrame, however far a frame inflates.
func readFrame(frame io.Reader, compressed bool) (event discordgo.Event, err error) {
	if compressed {
		frame, err = zlib.NewReader(frame)
		if err != nil {
			return event, err
		}
	}
	data, err := io.ReadAll(io.LimitReader(frame, maxFrame+1))
	if err != nil {
		return event, err
	}
	if len(data) > maxFrame {
		return event, errFrameTooLarge
	}
	err = json.Unmarshal(data, &event)
	return event, err
}
