package outbox

import (
	"maps"
	"sync"
	"time"

	"werewolf/storage"
)

// retries holds the queued posts whose last attempt in this process failed.
type retries struct {
	mu    sync.Mutex
	posts map[storage.PostKey]storage.Post
}

// note records a post as an attempt has left it.
func (r *retries) note(post storage.Post) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if post.State != storage.Queued {
		delete(r.posts, post.PostKey)
		return
	}
	if r.posts == nil {
		r.posts = map[storage.PostKey]storage.Post{}
	}
	r.posts[post.PostKey] = post
}

// Overdue returns the longest time for which a post that is to be retried has been queued.
func (o *Outbox) Overdue(platform string) (longest time.Duration) {
	now := o.Now()
	o.retries.mu.Lock()
	defer o.retries.mu.Unlock()
	// If the next attempt has not been made here by now, another replica has made it.
	maps.DeleteFunc(o.retries.posts, func(_ storage.PostKey, post storage.Post) bool { return now.Sub(post.Due) > 2*lease })
	for _, post := range o.retries.posts {
		if name, _ := post.Community.Split(); name == platform {
			longest = max(longest, now.Sub(post.Queued))
		}
	}
	return longest
}
