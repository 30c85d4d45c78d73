//go:build !race

package play

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"werewolf/storage"
)

// This file holds the simulated player of a village.

// experience counts how often each role went with each sign, such as being named by a nudge.
type experience map[string]map[byte]float64

func (e experience) add(sign string, role byte) {
	if e[sign] == nil {
		e[sign] = map[byte]float64{}
	}
	e[sign][role]++
}

// odds is the logarithm of how much likelier the sign makes the role.
func (e experience) odds(sign string, role byte) float64 {
	const prior = 4 // villagers' worth of doubt
	total := func(s string) float64 { return e[s]['h'] + e[s]['w'] + e[s]['s'] }
	usual := (e[""][role] + 1) / (total("") + 1)
	return math.Log((e[sign][role] + prior*usual) / (total(sign) + prior) / usual)
}

type weighed struct {
	world  string
	weight float64
}

// guesser never reasons. They weigh every world by their outlook, and by the names in nudges and objections,
// as experience has taught them. They drop those that a step or a wrong guess rules out.
type guesser struct {
	village
	experience
	learning bool
	play     storage.Play
	possible []weighed
	nudged   []int // the villagers whom nudges have been about
}

func (g *guesser) notice(villager int, sign string) {
	if g.given[villager] != 'u' {
		return
	}
	if g.learning {
		g.add(sign, g.answer[villager])
	}
	odds := [...]float64{'h': g.odds(sign, 'h'), 'w': g.odds(sign, 'w'), 's': g.odds(sign, 's')}
	for i, p := range g.possible {
		g.possible[i].weight += odds[p.world[villager]]
	}
}

func (g *guesser) best() string {
	return slices.MaxFunc(g.possible, func(a, b weighed) int { return cmp.Compare(a.weight, b.weight) }).world
}

func (g *guesser) keep(fits func(world string) bool) {
	g.possible = slices.DeleteFunc(g.possible, func(p weighed) bool { return !fits(p.world) })
}

// flip buys the checks, unless one world is left, and so finds the answer. The test holds that flipping does.
func (g *guesser) flip() {
	if len(g.possible) > 1 {
		g.play.Checks = storage.ChecksBought
		g.keep(func(world string) bool { return world == g.answer })
	}
}

func (g *guesser) guess() {
	guess := g.best()
	objection := guessAt(g.Puzzle, &g.play, guess).Verdict.Objection
	g.keep(func(world string) bool { return world != guess })
	named := g.named(objection)
	for villager := range g.names {
		if len(named) > 0 {
			g.notice(villager, fmt.Sprint("objection", guess[villager], villager == named[0], villager < named[0]))
		}
	}
}

// hint takes the next hint with these marks on the board.
func (g *guesser) hint(marks string) {
	g.play.Marks = marks
	var isStep bool
	g.play, isStep = hinted(g.Puzzle, g.play)
	named := g.named(g.play.Hint.Text)
	if isStep {
		// As if the player knew the order of the proof, and the step gave all that comes before it.
		settled := firstDifference(marks, g.play.Marks)
		for _, at := range g.order {
			g.keep(func(world string) bool { return world[at] == g.answer[at] })
			if at == settled {
				break
			}
		}
		return
	}
	for at := range marks { // no mark was called wrong
		g.keep(func(world string) bool { return marks[at] == 'u' || world[at] == marks[at] })
	}
	if len(named) == 0 {
		return
	}
	speakers, settled := named[:len(named)-1], named[len(named)-1]
	fromGiven := slices.ContainsFunc(speakers, func(speaker int) bool { return g.given[speaker] != 'u' })
	for villager := range g.names {
		if speaks := slices.Contains(speakers, villager); speaks || villager == settled {
			g.notice(villager, fmt.Sprint("nudge", len(g.nudged), marks[settled] == 'u', min(len(speakers), 3), speaks, villager == settled,
				slices.Contains(speakers, settled), fromGiven, strings.Trim(g.given, "u"), slices.Contains(g.nudged, villager)))
		}
	}
	g.nudged = append(g.nudged, settled)
}

// probe marks those whose roles the player is sure of, and the first of the others.
func (g *guesser) probe() string {
	marks, best, probed := []byte(g.given), g.best(), false
	for at := range marks {
		isOpen := slices.ContainsFunc(g.possible, func(p weighed) bool { return p.world[at] != best[at] })
		if !isOpen || !probed {
			marks[at], probed = best[at], probed || isOpen
		}
	}
	return string(marks)
}

// followVillage plays a plan, then guesses until the game ends. In a plan:
//
//	g  guesses
//	h  takes a hint, leaving the board as it is
//	n  marks whom the nudges were about, for a nudge on the next step
//	m  marks the best guess, and takes a hint
//	p  marks the best guess for one more villager, and takes a hint
//	a  marks everyone human, and takes a hint
//	f  flips marks until no clash shows
func followVillage(plan string, o outlook, v village, e experience, learning bool) storage.Play {
	const conviction = 3 // one statement outweighs most signs
	g := guesser{village: v, experience: e, learning: learning}
	g.play.Marks = v.given
	sizes := make([]float64, len(v.names))
	for _, world := range v.worlds {
		sizes[strings.Count(world, "w")]++
	}
	count := "count" + strings.Trim(v.given, "u")
	var priors []float64
	for wolves, size := range sizes {
		priors = append(priors, math.Log((e[count][byte(wolves)]+1)/size))
	}
	for _, world := range v.worlds {
		weight, set := priors[strings.Count(world, "w")], wolvesOf(world)
		for _, appeal := range v.appeals[o] {
			weight += conviction * appeal[set]
		}
		g.possible = append(g.possible, weighed{world, weight})
	}
	if learning {
		e.add(count, byte(strings.Count(v.answer, "w")))
	}
	for villager := range v.names {
		g.notice(villager, "")
	}
	for _, move := range plan + "ggg" {
		switch marks := []byte(v.given); {
		case IsFinished(g.play):
		case move == 'g':
			g.guess()
		case move == 'f':
			g.flip()
		case move == 'h':
			g.hint(g.play.Marks)
		case move == 'm':
			g.hint(g.best())
		case move == 'p':
			g.hint(g.probe())
		case move == 'a':
			g.hint(strings.ReplaceAll(v.given, "u", "h"))
		default:
			for _, villager := range g.nudged {
				marks[villager] = g.best()[villager]
			}
			g.hint(string(marks))
		}
	}
	return g.play
}
