package e2e

import (
	"strings"
	"testing"
)

func TestConformanceAnInquestIsPlayedToItsShare(t *testing.T) {
	each(t, transports, func(t *testing.T, via transport) {
		g := newRecordingBot(t)
		g.pictured.Store(true)
		r, see := g.startOn(t, via), viewChecker(t, g)
		post := see(r.say("Robin", "new", "kind:inquest", "villagers:8"), "testifies")
		chain := g.practice(t, r).chain
		choose := func(board message, v verdict) message {
			t.Helper()
			return see(board.tap("Robin", "❔ "+v.name), "Is "+v.name+" human or a werewolf?")
		}

		chosen := choose(see(post.tap("Robin", "Play"), "3 tries left"), chain[0])
		see(chosen.tap("Robin", chain[0].button()), "That follows")
		// A double tap is one verdict, and one mistake.
		board := see(chosen.tap("Robin", chain[0].button()), "3 tries left")
		chosen = choose(board, chain[1])
		see(see(chosen.tap("Robin", chain[1].opposite().button()), "does not follow"), "2 tries left")
		see(chosen.tap("Robin", chain[1].opposite().button()), "2 tries left")

		for i, v := range chain[1:] {
			want := "That follows: " + v.name
			if v == chain[len(chain)-1] {
				want = "Solved"
			}
			if i%2 == 0 {
				command, option := v.typed()
				board = see(r.say("Robin", command, option), want)
			} else {
				board = see(choose(board, v).tap("Robin", v.button()), want)
			}
			expect(t, "private", board.private, true)
		}
		share := see(board.tap("Robin", "Share"), "🟩🟥"+strings.Repeat("🟩", 6))
		expect(t, "the share is private", share.private, false)
		for _, v := range chain {
			expect(t, "the share names "+v.name, strings.Contains(share.text, v.name), false)
		}
	})
}
