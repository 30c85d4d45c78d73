package bot_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/engine"
	"werewolf/storage"
	"werewolf/storage/bolt"
)

// rig is a bot on a real store, with a clock and a platform that a test controls.
type rig struct {
	testing.TB
	path    string
	options bot.Options
	store   storage.Store
	bot     *bot.Bot
	chat    *chat
	clock   atomic.Int64
	seeds   atomic.Uint64
}

// newRig starts at 08:00 UTC on Monday 7 January 2030.
func newRig(t testing.TB, adjust ...func(*bot.Options)) *rig {
	r := &rig{TB: t, path: filepath.Join(t.TempDir(), "werewolf.db"), chat: &chat{}}
	r.options = bot.Options{Unlimited: true, Now: r.now, Seed: func() uint64 { return r.seeds.Add(1) }}
	for _, change := range adjust {
		change(&r.options)
	}
	r.setClock("2030-01-07 08:00")
	r.start()
	t.Cleanup(func() { r.ok(r.store.Close()) })
	return r
}

func (r *rig) ok(err error) {
	r.Helper()
	if err != nil {
		r.Fatal(err)
	}
}

func (r *rig) start() {
	store, err := bolt.Open(r.path)
	r.ok(err)
	r.store, r.bot = store, bot.New(store, r.options)
}

func (r *rig) restart() {
	r.ok(r.store.Close())
	r.start()
}

func (r *rig) now() time.Time { return time.Unix(0, r.clock.Load()).UTC() }

func (r *rig) setClock(utc string) {
	moment, err := time.Parse("2006-01-02 15:04", utc)
	r.ok(err)
	r.clock.Store(moment.UnixNano())
}

// at moves the clock, and delivers what is then due.
func (r *rig) at(utc string) {
	r.setClock(utc)
	r.wait(0)
}

func (r *rig) wait(d time.Duration) {
	r.Helper()
	r.clock.Add(int64(d))
	r.ok(r.bot.Deliver(r.Context(), r.chat))
}

func (r *rig) wantPosts(want ...string) {
	r.Helper()
	var got []string
	for _, post := range r.chat.all() {
		title, _, _ := strings.Cut(strings.TrimPrefix(post.View.Text(), "Werewolf "), " ·")
		got = append(got, post.Channel+" "+title)
	}
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		r.Fatalf("posted %q, want %q", got, want)
	}
}

// user is a player in a channel.
type user struct {
	*rig
	request bot.Request
}

func (r *rig) user(name string) user {
	place := bot.Place{Platform: "chat", Community: "guild", Channel: "general"}
	return user{r, bot.Request{Place: place, Player: "id-" + name, PlayerName: name, Access: access{admin: name == "admin"}}}
}

func (u user) in(channel string) user {
	u.request.Channel = channel
	return u
}

func (u user) types(text string) answer {
	u.request.Text, u.request.Button = text, ""
	return u.send()
}

func (u user) send() answer {
	reply := u.bot.Handle(u.Context(), u.request)
	if reply.Posted != nil {
		id, err := u.chat.Send(u.Context(), bot.Post{Place: u.request.Place, View: reply.View})
		u.ok(err)
		reply.Posted(u.Context(), id)
	}
	return answer{u, reply}
}

type answer struct {
	user
	bot.Reply
}

func (a answer) has(parts ...string) answer {
	a.Helper()
	for _, part := range parts {
		if !strings.Contains(a.View.Text(), part) {
			a.Fatalf("no %q in:\n%s", part, a.View.Text())
		}
	}
	return a
}

func (a answer) lacks(parts ...string) answer {
	a.Helper()
	for _, part := range parts {
		if strings.Contains(a.View.Text(), part) {
			a.Fatalf("%q in:\n%s", part, a.View.Text())
		}
	}
	return a
}

// tap presses the button whose label holds the text.
func (a answer) tap(label string) answer {
	a.Helper()
	for _, button := range slices.Concat(a.View.Buttons...) {
		if strings.Contains(button.Label, label) {
			a.request.Text, a.request.Button = "", button.ID
			return a.send()
		}
	}
	a.Fatalf("no button %q in %v:\n%s", label, a.View.Buttons, a.View.Text())
	return a
}

func labels(reply answer) (all []string) {
	for _, button := range slices.Concat(reply.View.Buttons...) {
		all = append(all, button.Label)
	}
	return all
}

func isQuestion(reply answer) bool {
	return slices.ContainsFunc(slices.Concat(reply.View.Buttons...), func(b view.Button) bool { return strings.Contains(b.ID, "choose:") })
}

// post returns a public message as the user now sees it.
func (u user) post(nth int) answer { return answer{u, bot.Reply{View: u.chat.all()[nth].View}} }

func (a answer) shown(want bot.Show) answer {
	a.Helper()
	if a.Show != want {
		a.Fatalf("shown as %d, want %d:\n%s", a.Show, want, a.View.Text())
	}
	return a
}

func daily(n int) storage.PuzzleID    { return storage.PuzzleID{Series: storage.Daily, Number: n} }
func practice(n int) storage.PuzzleID { return storage.PuzzleID{Series: storage.Practice, Number: n} }

// village solves a stored puzzle afresh.
func (u user) village(id storage.PuzzleID) *engine.Verified {
	u.Helper()
	record, err := u.store.Puzzle(u.Context(), storage.NewCommunityID("chat", u.request.Community), id)
	u.ok(err)
	var body struct{ Puzzle engine.Puzzle }
	u.ok(json.Unmarshal(record.Body, &body))
	verified, err := engine.Verify(u.Context(), body.Puzzle)
	u.ok(err)
	return verified
}

func accusation(v *engine.Verified, s engine.Solution) string {
	text, names := "accuse", v.ShortNames()
	for _, wolf := range s.Wolves {
		text += " " + names[wolf] + ","
	}
	if s.Shill != nil {
		text += " shill:" + names[*s.Shill]
	}
	return text
}

func (u user) right(id storage.PuzzleID) string {
	v := u.village(id)
	return accusation(v, v.Solution())
}

// notGiven returns the villagers whose role no fact gives.
func notGiven(v *engine.Verified) (open []int) {
	for villager := range v.ShortNames() {
		gives := func(fact engine.Statement) bool {
			return fact.String() == fmt.Sprintf("WOLF(%d)", villager) || fact.String() == fmt.Sprintf("HUMAN(%d)", villager)
		}
		if !slices.ContainsFunc(v.Puzzle().Facts, gives) {
			open = append(open, villager)
		}
	}
	return open
}

// wrong returns the nth of at least three different wrong accusations.
func (u user) wrong(id storage.PuzzleID, nth int) string {
	v := u.village(id)
	var wrong []string
	open := notGiven(v)
	rest := slices.DeleteFunc(v.Solution().Wolves, func(wolf int) bool { return !slices.Contains(open, wolf) })
	for i, villager := range open {
		guess := engine.Solution{Wolves: []int{villager}}
		if v.Solution().Shill != nil {
			guess.Shill = new(open[(i+1)%len(open)])
		}
		if !slices.Equal(guess.Wolves, rest) {
			wrong = append(wrong, accusation(v, guess))
		}
	}
	return wrong[nth]
}

type access struct {
	admin   bool
	posting error
}

func (a access) IsAdmin(context.Context) (bool, error) { return a.admin, nil }
func (a access) CanPost(context.Context) error         { return a.posting }

// chat is a platform that does not drop duplicates, so any post sent twice shows.
type chat struct {
	mu    sync.Mutex
	posts []bot.Post
	edits int
	// fault, if set, is asked about each send: whether it lands, and what the bot is told.
	fault     func(bot.Post) (lands bool, err error)
	findError error
}

func (c *chat) Name() string { return "chat" }

func (c *chat) all() []bot.Post {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.posts)
}

func (c *chat) Send(_ context.Context, post bot.Post) (string, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	lands, err := true, error(nil)
	if c.fault != nil {
		lands, err = c.fault(post)
	}
	if lands {
		c.posts = append(c.posts, post)
	}
	if err != nil {
		return "", err
	}
	return strconv.Itoa(len(c.posts) - 1), nil
}

func (c *chat) Find(_ context.Context, post bot.Post, _ time.Time) (string, error) {
	at := slices.IndexFunc(c.all(), func(p bot.Post) bool { return p.Key == post.Key })
	if at < 0 || c.findError != nil {
		return "", c.findError
	}
	return strconv.Itoa(at), nil
}

func (c *chat) Edit(_ context.Context, post bot.Post, message string) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	at, err := strconv.Atoi(message)
	c.posts[at].View = post.View
	c.edits++
	return err
}

// unwritable is a store whose disk is full.
type unwritable struct {
	storage.Store
	panics bool
}

func (u unwritable) TakeTurn(context.Context, storage.PlayKey, func(*storage.Turn) error) (storage.Turn, error) {
	if u.panics {
		panic("disk full")
	}
	return storage.Turn{}, errors.New("disk full")
}
