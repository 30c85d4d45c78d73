package load

import (
	"bufio"
	"bytes"
	"context"
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/http/httptest"
	"net/url"
	"strconv"
	"sync"
	"testing"
	"time"

	"werewolf/adapters/discord"
	"werewolf/adapters/slack"
	"werewolf/bot"
)

const (
	connections   = 128
	signingSecret = "load"
)

// command is one player's "/werewolf name", with suspects if it is an accusation.
type command struct {
	id, community, player int
	name, suspects        string
}

// endpoint is an adapter's signed HTTP endpoint.
type endpoint struct {
	bot.Platform
	*standIn
	address string
	// sign returns a whole HTTP request.
	sign func(command) []byte
}

type adapter interface {
	bot.Platform
	Routes(*http.ServeMux) bool
	Run(context.Context) error
}

func newEndpoint(b *testing.B, w *fixture, platform string) *endpoint {
	e := &endpoint{standIn: newStandIn(b)}
	var a adapter
	if platform == "discord" {
		key := ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
		publicKey := hex.EncodeToString(key.Public().(ed25519.PublicKey))
		config := discord.Config{Token: "load", PublicKey: publicKey, APIURL: e.url, Logger: w.log}
		a, e.sign = must(discord.New(config, w.game)), func(c command) []byte { return c.signForDiscord(key) }
	} else {
		config := slack.Config{BotToken: "xoxb-load", SigningSecret: signingSecret, APIURL: e.url + "/slack/", Logger: w.log}
		a, e.sign = must(slack.New(config, w.game)), func(c command) []byte { return c.signForSlack(e.url + "/respond") }
	}
	mux := http.NewServeMux()
	a.Routes(mux)
	server := httptest.NewServer(mux)
	b.Cleanup(server.Close)
	keepRunning(b, a.Run)
	e.Platform, e.address = a, server.Listener.Addr().String()
	return e
}

func (c command) interaction() []byte {
	options, where := "", place("discord", c.community)
	if c.suspects != "" {
		options = fmt.Sprintf(`{"name":"suspects","type":3,"value":%q}`, c.suspects)
	}
	return fmt.Appendf(nil, `{"id":%[1]q,"application_id":"1","type":2,"token":"%0200[2]d","version":1,"locale":"en-GB",`+
		`"guild_id":%[3]q,"channel_id":%[4]q,"channel":{"id":%[4]q,"name":"puzzles","type":0},"app_permissions":"117760",`+
		`"member":{"user":{"id":%[5]q,"username":"player%[6]d"},"roles":[],"permissions":"3072","joined_at":"2024-01-01T00:00:00Z"},`+
		`"data":{"id":"1","name":"werewolf","type":1,"options":[{"name":%[7]q,"type":1,"options":[%[8]s]}]}}`,
		snowflake(4, c.id), c.id, where.Community, where.Channel, playerID(c.player), c.player, c.name, options)
}

func (c command) signForDiscord(key ed25519.PrivateKey) []byte {
	body, now := c.interaction(), strconv.FormatInt(time.Now().Unix(), 10)
	return fmt.Appendf(nil, "POST /discord/interactions HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"+
		"X-Signature-Timestamp: %s\r\nX-Signature-Ed25519: %x\r\nContent-Length: %d\r\n\r\n%s",
		now, ed25519.Sign(key, append([]byte(now), body...)), len(body), body)
}

func (c command) signForSlack(responseURL string) []byte {
	where, now := place("slack", c.community), strconv.FormatInt(time.Now().Unix(), 10)
	body := url.Values{
		"command": {"/werewolf"}, "text": {c.name + " " + c.suspects}, "trigger_id": {snowflake(4, c.id)}, "response_url": {responseURL},
		"team_id": {where.Community}, "channel_id": {where.Channel},
		"user_id": {playerID(c.player)}, "user_name": {"player" + strconv.Itoa(c.player)},
	}.Encode()
	mac := hmac.New(sha256.New, []byte(signingSecret))
	mac.Write([]byte("v0:" + now + ":" + body))
	return fmt.Appendf(nil, "POST /slack/commands HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/x-www-form-urlencoded\r\n"+
		"X-Slack-Request-Timestamp: %s\r\nX-Slack-Signature: v0=%x\r\nContent-Length: %d\r\n\r\n%s", now, mac.Sum(nil), len(body), body)
}

// signedRequest is a signed request, and a word that its answer must hold.
type signedRequest struct {
	request []byte
	want    string
	// after, if set, is closed once the same player's last request is answered, as done is for this one.
	after, done chan struct{}
}

// sendAll sends the requests and returns how long each took. With a rate, that is counted from when the
// request was due, so a stall counts against every request that it holds up. Without one, each connection
// sends again as soon as it has its answer.
func (e *endpoint) sendAll(b *testing.B, requests func(yield func(signedRequest) bool), rate int) []time.Duration {
	type job struct {
		signedRequest
		due time.Time
	}
	var (
		mu      sync.Mutex
		took    []time.Duration
		bad     int
		example []byte
		clients sync.WaitGroup
	)
	jobs := make(chan job)
	for range connections {
		conn := must(net.Dial("tcp", e.address))
		clients.Go(func() {
			defer conn.Close()
			reader := bufio.NewReader(conn)
			for o := range jobs {
				if o.after != nil {
					<-o.after
				}
				if rate == 0 {
					o.due = time.Now()
				}
				answer := exchange(conn, reader, o.request)
				elapsed := time.Since(o.due)
				if o.done != nil {
					close(o.done)
				}
				mu.Lock()
				took = append(took, elapsed)
				if !bytes.Contains(answer, []byte(o.want)) {
					bad, example = bad+1, answer
				}
				mu.Unlock()
			}
		})
	}
	due := time.Now()
	for s := range requests {
		if rate > 0 {
			due = due.Add(time.Second / time.Duration(rate))
			time.Sleep(time.Until(due))
		}
		jobs <- job{s, due}
	}
	close(jobs)
	clients.Wait()
	if bad > 0 {
		b.Errorf("%d answers were not the one expected, such as %s", bad, example)
	}
	return took
}

func exchange(conn net.Conn, reader *bufio.Reader, request []byte) []byte {
	check(conn.SetDeadline(time.Now().Add(time.Minute)))
	must(conn.Write(request))
	response, err := http.ReadResponse(reader, nil)
	check(err)
	defer response.Body.Close()
	return must(io.ReadAll(response.Body))
}
