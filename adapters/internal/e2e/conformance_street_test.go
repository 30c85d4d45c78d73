package e2e

import (
	"fmt"
	"strings"
	"testing"
)

func TestConformanceTheLargestStreetIsPlayedByNumbers(t *testing.T) {
	each(t, transports, func(t *testing.T, via transport) {
		g := newRecordingBot(t)
		g.pictured.Store(true)
		r, see := g.startOn(t, via), viewChecker(t, g)
		if r.isRemote() {
			see(r.say(admin, "setup", "names:"+casts()["escapes"]), "New puzzles star")
		}
		see(r.say("Robin", "lesson"), "Lesson 1")
		post := see(r.say("Robin", "new", "difficulty:hard", "villagers:10", "clues:street"), "hard · street · 10 villagers")
		v := g.practice(t, r)
		board := see(post.tap("Robin", "Play"), "Your first street?")
		board = see(see(board.tap("Robin", "Street lesson"), "4 · Sam").tap("Robin", "Skip the lesson"), "10 · "+v.names[9])
		see(board.tap("Robin", "Hint"), "Hint 1")
		var houses []string
		for _, wolf := range v.answer.Wolves {
			houses = append(houses, fmt.Sprint(wolf+1))
		}
		see(r.say("Robin", "accuse", "suspects:"+strings.Join(houses, " ")), "Solved")
	})
}
