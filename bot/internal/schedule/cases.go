package schedule

import (
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/storage"
)

// caseMemory is how long a case is listed. One that is touched daily for longer no longer keeps a second from its channel.
const caseMemory = 14 * 24 * time.Hour

// CaseHere returns the last case of the call's channel, or of the channel that its thread is in. Its Number is zero if there is none.
func CaseHere(c *chat.Call) storage.CasePost {
	const postingTime = time.Minute // after which a post that is not known to be up has failed
	for _, channel := range []string{c.Place.Channel, c.Thread.Channel} {
		if post := CaseIn(c.Community, channel); post.Number > 0 && (post.Message != "" || c.Now.Sub(post.At) < postingTime) {
			return post
		}
	}
	return storage.CasePost{}
}

// CaseIn returns the case that is listed for a channel, posted or not.
func CaseIn(community storage.Community, channel string) storage.CasePost {
	if at := slices.IndexFunc(community.Cases, func(post storage.CasePost) bool { return post.Channel == channel }); at >= 0 {
		return community.Cases[at]
	}
	return storage.CasePost{}
}

// NoteCase lists a case in place of its channel's last.
func NoteCase(community *storage.Community, post storage.CasePost) {
	const most = 40
	kept := slices.DeleteFunc(slices.Clone(community.Cases), func(earlier storage.CasePost) bool {
		return earlier.Channel == post.Channel || post.At.Sub(earlier.At) > caseMemory
	})
	kept = append(kept, post)
	community.Cases = kept[max(0, len(kept)-most):]
}
