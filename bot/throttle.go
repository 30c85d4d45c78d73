package bot

import (
	"context"
	"errors"
	"math"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	"golang.org/x/time/rate"

	"werewolf/bot/internal/say"
)

const (
	// A player may tap out the largest board at full speed.
	playerBurst = 40
	playerEvery = 500 * time.Millisecond
	// A channel takes this many practice puzzles, and apart from those this many shares.
	channelBurst = 12
	channelEvery = 5 * time.Second
	// maxBuckets bounds the memory. The bucket forgotten is the one idle longest, which is full anyway.
	maxBuckets = 1 << 15
)

var errTooFast = errors.New("too fast")

// throttle keeps one player or channel from crowding out the rest. A nil one admits everything.
type throttle struct {
	buckets *lru.Cache[bucketKey, *rate.Limiter]
}

type bucketKey struct {
	Place
	player, command string
}

func newThrottle() *throttle {
	buckets, _ := lru.New[bucketKey, *rate.Limiter](maxBuckets) // fails only for a size below 1
	return &throttle{buckets}
}

func (t *throttle) admitPlayer(request Request, now time.Time) error {
	key := bucketKey{Place: Place{Platform: request.Platform, Community: request.Community}, player: request.Player}
	return t.admit(key, playerEvery, playerBurst, now, "Easy, hunter: that was too fast for me, so it didn't count. Try again in {}.")
}

// admitPublic guards a reply that the whole channel will see.
func (b *Bot) admitPublic(ctx context.Context, c *call) error {
	key := bucketKey{Place: c.Place, command: c.name}
	if err := b.throttle.admit(key, channelEvery, channelBurst, c.now, "This channel has had a lot of those just now. Try again in {}."); err != nil {
		return err
	}
	return b.once(ctx, c)
}

func (t *throttle) admit(key bucketKey, every time.Duration, burst int, now time.Time, refusal string) error {
	if t == nil {
		return nil
	}
	bucket, found := t.buckets.Get(key)
	if !found {
		bucket = rate.NewLimiter(rate.Every(every), burst)
		if earlier, found, _ := t.buckets.PeekOrAdd(key, bucket); found {
			bucket = earlier
		}
	}
	// A bucket counts from its last use, so a clock that steps back would keep an empty one empty.
	if bucket.SetBurstAt(now, burst); bucket.AllowN(now, 1) {
		return nil
	}
	wait := (1 - bucket.TokensAt(now)) * every.Seconds()
	return errors.Join(errTooFast, say.OldRefuse(refusal, say.Count(max(1, int(math.Ceil(wait))), "second")))
}
