// Package limit holds the limiters: Rate for players and channels, and Background for heavy work.
package limit

import (
	"errors"
	"math"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/time/rate"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/say"
)

const (
	// A player may tap out the largest board at full speed.
	playerBurst = 40
	playerEvery = 500 * time.Millisecond
	// A channel takes this many practice puzzles, and apart from those this many shares.
	channelBurst = 12
	channelEvery = 5 * time.Second
	// maxBuckets bounds the memory. The bucket evicted is the one idle longest, which is full anyway.
	maxBuckets = 1 << 15
)

// ErrTooFast is joined to each refusal of a Rate.
var ErrTooFast = errors.New("too fast")

// Rate keeps one player or channel from crowding out the rest. A nil one admits everything.
type Rate struct {
	buckets *lru.Cache[bucketKey, *rate.Limiter]
}

type bucketKey struct {
	place           chat.Place
	player, command string
}

// NewRate makes a limiter whose buckets are all full.
func NewRate() *Rate {
	buckets, _ := lru.New[bucketKey, *rate.Limiter](maxBuckets) // fails only for a size below 1
	return &Rate{buckets}
}

// AdmitPlayer counts any request by a player, in whichever channel of the community.
func (r *Rate) AdmitPlayer(place chat.Place, player string, now time.Time) error {
	place.Channel = ""
	if wait := r.take(bucketKey{place: place, player: player}, playerEvery, playerBurst, now); wait > 0 {
		return errors.Join(ErrTooFast, say.Refuse("Easy, hunter: that was too fast for me, so it didn't count. Try again in {wait} {wait|second|seconds}.", say.Number("wait", wait)))
	}
	return nil
}

// AdmitPublic counts a reply that the whole channel will see.
func (r *Rate) AdmitPublic(place chat.Place, command string, now time.Time) error {
	if wait := r.take(bucketKey{place: place, command: command}, channelEvery, channelBurst, now); wait > 0 {
		return errors.Join(ErrTooFast, say.Refuse("This channel has had a lot of those just now. Try again in {wait} {wait|second|seconds}.", say.Number("wait", wait)))
	}
	return nil
}

// take uses a token and returns 0, or returns the seconds until there is one.
func (r *Rate) take(key bucketKey, every time.Duration, burst int, now time.Time) (wait int) {
	if r == nil {
		return 0
	}
	bucket, found := r.buckets.Get(key)
	if !found {
		bucket = rate.NewLimiter(rate.Every(every), burst)
		if earlier, found, _ := r.buckets.PeekOrAdd(key, bucket); found {
			bucket = earlier
		}
	}
	// This moves the bucket's own clock to now. Otherwise an empty one stays empty after the clock steps back.
	bucket.SetBurstAt(now, burst)
	if bucket.AllowN(now, 1) {
		return 0
	}
	return max(1, int(math.Ceil((1-bucket.TokensAt(now))*every.Seconds())))
}
