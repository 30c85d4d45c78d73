package slack

import (
	"cmp"
	"context"
	"sync"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"

	"werewolf/adapters/internal/tasks"
)

const (
	nameCacheSize = 20_000
	nameTTL       = 6 * time.Hour
	// lookupsPerMinute leaves half of what Slack allows users.info for the checks of admins.
	lookupsPerMinute = 50
	lookupTimeout    = 2 * time.Second
	// nameGrace is how long a click, which is already acknowledged, waits for a name.
	nameGrace = 300 * time.Millisecond
)

// displayNames remembers what players are called. A request carries only a user name, such as "a.smith2".
type displayNames struct {
	mu    sync.Mutex
	known *lru.Cache[member, knownName]
	spent *lru.Cache[string, lookups] // by community, as Slack counts them
}

type lookups struct {
	minute time.Time
	count  int
}

type member struct{ community, player string }

type knownName struct {
	name    string
	expires time.Time
}

func newDisplayNames() *displayNames {
	return &displayNames{known: newCache[member, knownName](nameCacheSize), spent: newCache[string, lookups](clientCacheSize)}
}

// get returns the last name known, and whether the caller should look it up. A lookup that fails is
// not repeated for a minute.
func (d *displayNames) get(who member, now time.Time) (name string, lookUp bool) {
	d.mu.Lock()
	defer d.mu.Unlock()
	spent, _ := d.spent.Get(who.community)
	if now.Sub(spent.minute) >= time.Minute {
		spent = lookups{minute: now}
	}
	entry, _ := d.known.Get(who)
	if now.Before(entry.expires) || spent.count >= lookupsPerMinute {
		return entry.name, false
	}
	spent.count++
	d.spent.Add(who.community, spent)
	d.known.Add(who, knownName{entry.name, now.Add(time.Minute)})
	return entry.name, true
}

// displayName returns the cached name, or else the user name. A command never waits for a lookup, because its
// acknowledgement carries the reply.
func (a *Adapter) displayName(in incoming) string {
	who := member{in.request.Community, in.request.Player}
	name, lookUp := a.names.get(who, time.Now())
	if lookUp && a.tasks.Begin() {
		found := make(chan string, 1)
		a.tasks.Finish(func() { found <- a.lookUpName(who) })
		if name == "" && in.request.PlayerName == "" { // An event carries no name at all.
			name, _ = tasks.Await(context.Background(), lookupTimeout, found)
		} else if name == "" && in.isClick() {
			name, _ = tasks.Await(context.Background(), nameGrace, found)
		}
	}
	return cmp.Or(name, in.request.PlayerName)
}

func (a *Adapter) lookUpName(who member) string {
	ctx, cancel := context.WithTimeout(context.Background(), lookupTimeout)
	defer cancel()
	api, err := a.clientFor(ctx, who.community)
	if err != nil {
		return ""
	}
	user, err := api.GetUserInfoContext(ctx, who.player)
	if err != nil {
		a.log.Debug("a player goes by their user name", "error", a.redact(err))
		return ""
	}
	name := cmp.Or(user.Profile.DisplayName, user.Profile.RealName, user.Name)
	a.names.known.Add(who, knownName{name, time.Now().Add(nameTTL)})
	return name
}
