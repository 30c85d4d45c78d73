package discord

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/bot"
	"werewolf/bot/view"
)

// sized is a view with a picture, and a second line of that many letters.
func sized(title string, letters int) view.View {
	v := withButton(title, "Next")
	v.Lines = append(v.Lines, view.Line{{Text: strings.Repeat("a", letters)}})
	v.Picture = picture()
	return v
}

func TestAPostKeepsItsPictureAsItGrowsAndShrinks(t *testing.T) {
	t.Parallel()
	r := idleFixture(t, fakediscord.Options{})
	r.SetPermissions(channel, fakediscord.Invited&^fakediscord.EmbedLinks)
	for i, sizes := range [][]int{{10, 3500, 10}, {3500, 3000, 10}} {
		post := daily(channel, fmt.Sprint(i))
		post.View, post.Mention = sized(post.Key, sizes[0]), "7"
		r.send(post)
		for _, size := range sizes {
			post.View = sized(post.Key, size)
			expect(t, "Edit", r.adapter.Edit(t.Context(), post, r.last().ID), nil)
			expect(t, "whole", r.last().Text == post.View.Text(), true)
			expect(t, "picture", r.last().Picture != nil, true)
			expect(t, "notified", r.last().Notified, true)
			id, _ := r.adapter.Find(t.Context(), post, time.Now().Add(-time.Hour))
			expect(t, "found", id, r.last().ID)
		}
	}
}

func TestLongRepliesNeedNoEmbed(t *testing.T) {
	for name, patience := range map[string]time.Duration{"prompt": 2 * time.Second, "deferred": time.Millisecond} {
		t.Run(name, func(t *testing.T) {
			overBoth(t, func(t *testing.T, build func(Game) *fixture) {
				views := make(chan view.View, 1)
				r := build(script{handle: func(bot.Request) bot.Reply {
					time.Sleep(20 * time.Millisecond)
					return bot.Reply{View: <-views, Show: bot.InPlace}
				}})
				r.adapter.timing.answer = patience
				r.serve()
				for _, sizes := range [][]int{{10, 3500, 10}, {3500}} {
					var reply fakediscord.Message
					for i, size := range sizes {
						v := sized("Proof", size)
						views <- v
						if i == 0 {
							reply = r.ann.Run("help")
						} else {
							reply = r.ann.Click(reply, "Next")
						}
						r.Await("the picture", func() bool { return r.Refresh(reply).Picture != nil })
						reply = r.Refresh(reply)
						whole := reply.Text == v.Text()
						expect(t, "whole, private and without embeds", whole && reply.Private && len(reply.Embeds) == 0, true)
					}
				}
			})
		})
	}
}
