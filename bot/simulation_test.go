//go:build !race

package bot_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/bot"
	"werewolf/engine"
	"werewolf/storage"
)

var simulations = flag.Int("simulations", 6, "how many seeds TestSlowSimulation runs")

// TestSlowSimulation has players act at random in several communities for some weeks, and holds the bot to
// the model after each action. To cover a new feature, add to actions.
func TestSlowSimulation(t *testing.T) {
	var mu sync.Mutex
	counts := map[string]int{}
	t.Run("seeds", func(t *testing.T) {
		for seed := range uint64(*simulations) {
			t.Run(fmt.Sprint(seed), func(t *testing.T) {
				t.Parallel()
				s := newSimulation(t, seed)
				s.run(45 * day)
				if seed%2 == 0 { // chance alone too seldom ends a reminder
					s.sleep(s.players[1])
				}
				s.run(25 * day)
				mu.Lock()
				defer mu.Unlock()
				for name, count := range s.counts {
					counts[name] += count
				}
			})
		}
	})
	t.Log(counts)
	wanted := strings.Fields(`play board mark checks submit guess form nudge read rules card proof reveal resume choose commands unmention
		taken asked confirmed-by-typing confirmed-after-changeover solved-in-grace joined-streak old-thread visitor guest two-in-direct
		reminded ended-idle ended-refused dropped-late skipped-daily unposted-daily failed-write recap crown restart migration
		shared-from-reminder bought-checks free-checks`)
	wanted = append(wanted, caseOutcomes()...)
	for _, command := range newRig(t).bot.Commands() {
		wanted = append(wanted, command.Name)
	}
	for _, name := range wanted {
		if counts[name] == 0 && !t.Failed() {
			t.Errorf("no simulation came to %q", name)
		}
	}
}

type simulation struct {
	*rig
	random   *rand.Rand
	platform *simulatedPlatform
	spy      *spyStore
	racing   *racingStore
	// north and south have dailies. The others are direct messages, and a server that the bot only visits.
	north, south *modelCommunity
	communities  map[string]*modelCommunity
	players      []*modelPlayer
	solved       map[*modelPuzzle]*engine.Verified
	lastChange   time.Time
	requests     int
	counts       map[string]int
	log          []string
}

func newSimulation(t *testing.T, seed uint64) *simulation {
	s := &simulation{
		random: rand.New(rand.NewPCG(seed, 19)), counts: map[string]int{}, communities: map[string]*modelCommunity{},
		solved: map[*modelPuzzle]*engine.Verified{},
	}
	s.rig = newRig(t, func(o *bot.Options) {
		o.Week = [7]string{"easy 5", "easy 5", "easy 6", "easy inquest 8", "easy 6", "easy 5", "easy 6"}
		o.Observe = func(e bot.Event) {
			if e.Kind == bot.CommandEvent {
				s.counts[e.Name]++
			}
		}
	})
	s.seeds.Store(seed << 20)
	s.platform = &simulatedPlatform{chat: s.chat, now: s.now, closed: map[string]bool{}}
	s.attach()
	t.Cleanup(func() {
		if t.Failed() {
			t.Log(strings.Join(s.log[max(0, len(s.log)-60):], "\n"))
		}
	})
	s.north, s.south = s.community("north"), s.community("south")
	s.north.minute, s.south.minute, s.south.weekdays = 9*60, 10*60+30, true
	for _, name := range []string{"ann", "bob", "cy"} {
		s.players = append(s.players, &modelPlayer{
			name: name, reminders: map[*modelCommunity]*modelReminder{}, hidden: map[*modelCommunity]bool{},
			lessons: map[*modelCommunity]time.Time{},
		})
	}
	s.manage(s.channel(s.north, "general"), "setup 9am UTC")
	s.manage(s.hosted(s.north), "setup")
	s.manage(s.channel(s.south, "lobby"), "setup 10:30 UTC weekdays")
	return s
}

// attach puts the spy between the bot and the rig's store.
func (s *simulation) attach() {
	s.spy = &spyStore{Store: s.store}
	s.racing = &racingStore{spyStore: s.spy}
	s.bot = bot.New(s.racing, s.options)
}

func (s *simulation) community(id string) *modelCommunity {
	if s.communities[id] == nil {
		s.communities[id] = &modelCommunity{id: id, name: "Club " + strings.ToUpper(id)}
	}
	return s.communities[id]
}

func (s *simulation) run(span time.Duration) {
	actions := s.actions()
	total := 0
	for _, a := range actions {
		total += a.weight
	}
	for end := s.now().Add(span); s.now().Before(end); {
		pick := s.random.IntN(total)
		at := slices.IndexFunc(actions, func(a action) bool { pick -= a.weight; return pick < 0 })
		if player := oneOf(s, s.players...); s.now().After(player.asleepUntil) {
			actions[at].do(player)
		}
		s.pass(time.Duration(1+s.random.IntN(40)) * time.Second)
	}
}

func oneOf[T any](s *simulation, choices ...T) T { return choices[s.random.IntN(len(choices))] }

func (s *simulation) chance(percent int) bool { return s.random.IntN(100) < percent }

func (s *simulation) fail(format string, arguments ...any) {
	s.Helper()
	s.Fatalf("%s: %s", s.now().Format("Mon 2 Jan 15:04:05"), fmt.Sprintf(format, arguments...))
}

func (s *simulation) channel(c *modelCommunity, name string) modelPlace {
	return modelPlace{channel: name, communities: []*modelCommunity{c}, host: c}
}

// hosted is the shared channel that gets north's daily, as a member of a community sees it.
func (s *simulation) hosted(from *modelCommunity) modelPlace {
	return modelPlace{channel: "hosted", communities: slices.Compact([]*modelCommunity{from, s.north}), host: s.north, shared: true}
}

// unhosted is a shared channel without a daily. Bob comes to it from south, and the others from north.
func (s *simulation) unhosted(p *modelPlayer) modelPlace {
	communities := []*modelCommunity{s.north, s.south}
	if p.name == "bob" {
		slices.Reverse(communities)
	}
	return modelPlace{channel: "unhosted", communities: communities, shared: true}
}

// direct is a community of its own for Ann and Bob, as on Discord, and part of north for Cy, as on Slack.
func (s *simulation) direct(p *modelPlayer) modelPlace {
	place := modelPlace{channel: "@" + p.name, communities: []*modelCommunity{s.north, s.south}, direct: true, shared: p.name == "cy"}
	if !place.shared {
		place.communities = slices.Insert(place.communities, 0, s.community("dm-"+p.name))
	}
	return place
}

func (s *simulation) anywhere(p *modelPlayer) modelPlace {
	switch s.random.IntN(12) {
	case 0, 1:
		return s.channel(s.south, "lobby")
	case 2:
		return s.channel(s.north, "random")
	case 3:
		return s.hosted(oneOf(s, s.north, s.south))
	case 4:
		return s.unhosted(p)
	case 5:
		return modelPlace{channel: "abroad", communities: []*modelCommunity{s.community("visited")}, visiting: true}
	case 6, 7, 8:
		return s.direct(p)
	case 9:
		if s.north.open() == nil {
			break
		}
		if daily := oneOf(s, s.north.open(), oneOf(s, s.north.dailies...)); !daily.posts["general"].IsZero() {
			place := s.channel(s.north, fmt.Sprint("thread-", daily.id.Number))
			place.thread, place.parent, place.message = daily, "general", strconv.Itoa(daily.post)
			return place
		}
	}
	return s.channel(s.north, "general")
}

// playedAt leaves out a guest's own community, where the channel has a host.
func playedAt(place modelPlace) modelPlace {
	if place.shared && place.host != nil {
		place.communities = []*modelCommunity{place.host}
	}
	return place
}

// userAt is a player at a place, with a new request id.
func (s *simulation) userAt(name string, place modelPlace) user {
	u := s.user(name)
	from := place.communities[0]
	s.requests++
	u.request.ID, u.request.Community, u.request.Channel = strconv.Itoa(s.requests), from.id, place.channel
	u.request.ChannelName, u.request.Thread = place.channel, bot.Thread{Channel: place.parent, Message: place.message}
	u.request.Direct, u.request.Shareable, u.request.Visiting = place.direct, place.shared, place.visiting
	if from.minute > 0 {
		u.request.CommunityName = func(context.Context) string { return from.name }
	}
	return u
}

// send makes one request, which is a button's id if it starts with "!". It holds what must be true of every
// reply, and that nothing changed outside the given communities.
func (s *simulation) send(p *modelPlayer, place modelPlace, input string, mayChange ...*modelCommunity) answer {
	s.Helper()
	u := s.userAt(p.name, place)
	if id, isButton := strings.CutPrefix(input, "!"); isButton {
		u.request.Button = id
	} else {
		u.request.Text = input
	}
	s.spy.reset()
	reply := u.send()
	s.log = append(s.log, fmt.Sprintf("%s %s in %s/%s: %s\n\t%.400s %v", s.now().Format("Mon 2 Jan 15:04:05"), p.name,
		u.request.Community, place.channel, input, strings.ReplaceAll(reply.View.Text(), "\n", "\n\t"), labels(reply)))
	if !s.spy.failed {
		s.checkView(reply.View)
	}
	for id := range s.spy.changed {
		if !slices.ContainsFunc(mayChange, func(c *modelCommunity) bool { return storage.NewCommunityID("chat", c.id) == id }) {
			s.fail("%q changed %s", input, id)
		}
	}
	for _, turn := range s.spy.turns {
		s.noteTurn(p, place, turn, u.request.ID)
	}
	return reply
}

// noteTurn tells the model which puzzle a player was shown.
func (s *simulation) noteTurn(p *modelPlayer, place modelPlace, turn storage.Turn, request string) {
	_, id := turn.Community.ID.Split()
	c, visits := s.community(id), turn.Player.Visits
	if len(visits) == 0 || visits[len(visits)-1].Request != request {
		return
	}
	puzzle, at := s.puzzle(c, turn.Puzzle), visits[len(visits)-1].At
	p.turns = append(p.turns, modelTurn{puzzle, place.channel, at})
	delete(p.lessons, c)
	p.reminder(c).idleFrom = len(c.dailies) + 1
	g := puzzle.gameOf(p.name)
	if g.outcome == storage.Unfinished && puzzle.scores(p.name, at) {
		g.openedInTime = true
	}
	if !g.opened {
		g.opened, g.priced = true, puzzle.isDaily() && c.played(p.name) >= 3
	}
}

// puzzle finds a stored puzzle in the model. Only a practice puzzle can be new to it.
func (s *simulation) puzzle(c *modelCommunity, record storage.Puzzle) *modelPuzzle {
	for _, p := range slices.Concat(c.dailies, c.practices) {
		if p.id == record.ID {
			return p
		}
	}
	if record.ID.Series == storage.Daily {
		s.fail("%s has a daily that is not due: %v", c.id, record.ID)
	}
	c.practices = append(c.practices, s.newPuzzle(c, record.ID))
	return c.practices[len(c.practices)-1]
}

func (s *simulation) newPuzzle(c *modelCommunity, id storage.PuzzleID) *modelPuzzle {
	return &modelPuzzle{community: c, id: id, opened: s.now(), posts: map[string]time.Time{}, games: map[string]*modelGame{}}
}

// memberOf is a user who can look up a puzzle's answers.
func (s *simulation) memberOf(c *modelCommunity) user {
	u := s.user("nobody")
	u.request.Community = c.id
	return u
}

func (s *simulation) village(p *modelPuzzle) *engine.Verified {
	if s.solved[p] == nil {
		s.solved[p] = s.memberOf(p.community).village(p.id)
	}
	return s.solved[p]
}

// manage gives an admin's command.
func (s *simulation) manage(place modelPlace, text string) answer {
	s.Helper()
	return s.send(&modelPlayer{name: "admin"}, place, text, place.communities[0])
}

// restart reopens the store, perhaps as format 1 left it: without the index of channels. A guest then plays
// a puzzle that only the index leads to.
func (s *simulation) restart(p *modelPlayer) {
	s.postAt(p, s.unhosted(p))
	s.ok(s.store.Close())
	s.counts["restart"]++
	if s.chance(50) {
		db, err := bbolt.Open(s.path, 0o600, nil)
		s.ok(err)
		s.ok(errors.Join(db.Update(func(tx *bbolt.Tx) error { return tx.DeleteBucket([]byte("channel-communities")) }), db.Close()))
		s.counts["migration"]++
	}
	s.start()
	s.attach()
	for _, guest := range s.players {
		if s.now().After(guest.asleepUntil) {
			s.typeMoveAt(guest, s.unhosted(guest))
		}
	}
}
