//go:build !race

package play

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/villagekind"
	"werewolf/bot/view"
	"werewolf/engine"
)

// This file holds what simulated players see in a daily.

// outlook is what a player who never reasons makes of the statements.
type outlook int

const (
	blind    outlook = iota // reads none
	believer                // favours the sets of werewolves that make the most of them true
	gossip                  // suspects whoever is most often called a werewolf, and least often cleared
	outlooks
)

func (o outlook) String() string { return [...]string{"blind", "believer", "gossip"}[o] }

// village is a daily with what its board shows at a glance. Roles are the letters of the kind's marks.
type village struct {
	puzzles.Puzzle
	names  []string
	given  string   // 'u' where no role is given
	worlds []string // every guess that fits the given role, with two to half werewolves
	answer string
	order  []int // of the proof
	// appeals say how much each speaker's testimony makes an outlook favour each set of werewolves, which is a bit for each.
	appeals [outlooks][][]float64
}

// newDaily gives an inquest no given role, worlds or order.
func newDaily(t *testing.T, day string, seed uint64) village {
	p, err := villagekind.Village().Make(t.Context(), kind.Spec{Day: day, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	var stored struct{ Puzzle engine.Puzzle }
	if body, err := p.Body(); err != nil || json.Unmarshal(body, &stored) != nil {
		t.Fatalf("%s, seed %d cannot be read: %v", day, seed, err)
	}
	v, keys := village{Puzzle: puzzles.Puzzle{Puzzle: p}}, slices.Concat(p.Board("").Keys...)
	for speaker, key := range keys {
		v.names = append(v.names, key.Label[strings.LastIndex(key.Label, " ")+1:])
		believed, rumoured := appealsOf(stored.Puzzle.Statements[speaker], len(keys))
		v.appeals[believer], v.appeals[gossip] = append(v.appeals[believer], believed), append(v.appeals[gossip], rumoured)
	}
	if v.IsStepwise() {
		for _, name := range v.names {
			v.answer += map[bool]string{false: "h", true: "w"}[strings.Contains(p.Explain().Answer, name)]
		}
		return v
	}
	v.findWorlds(keys)
	v.answer = v.given
	for strings.Contains(v.answer, "u") {
		hint, _ := p.Hint(v.answer, "")
		v.order = append(v.order, firstDifference(v.answer, hint.Marks))
		v.answer = hint.Marks
	}
	if !slices.Contains(v.worlds, v.answer) {
		t.Fatalf("%s, seed %d: the player would never guess %s", day, seed, v.answer)
	}
	return v
}

// appealsOf weighs every set of werewolves by one testimony. To the gossip a plain accusation counts 1, "A or B" a third
// against each, and a defence as much the other way. What matters is who is more suspect than the average.
func appealsOf(testimony []engine.Statement, villagers int) (believed, rumoured []float64) {
	believed, rumoured = make([]float64, 1<<villagers), make([]float64, 1<<villagers)
	roles, suspicion, total := make([]engine.Role, villagers), make([]float64, villagers), 0.0
	for _, statement := range testimony {
		var holding []int
		for wolves := range believed {
			for villager := range roles {
				roles[villager] = [...]engine.Role{engine.RoleHuman, engine.RoleWolf}[wolves>>villager&1]
			}
			if holds, _ := statement.Eval(roles); holds {
				believed[wolves]++
				holding = append(holding, wolves)
			}
		}
		for _, wolves := range holding {
			for villager := range suspicion {
				share := float64(2*(wolves>>villager&1)-1) / float64(len(holding))
				suspicion[villager], total = suspicion[villager]+share, total+share
			}
		}
	}
	for wolves := range rumoured {
		for villager := range suspicion {
			rumoured[wolves] += float64(wolves>>villager&1) * (suspicion[villager] - total/float64(villagers))
		}
	}
	return believed, rumoured
}

func wolvesOf(roles string) (wolves int) {
	for villager, role := range roles {
		if role == 'w' {
			wolves |= 1 << villager
		}
	}
	return wolves
}

func (v *village) findWorlds(keys []kind.Key) {
	roles, shills := "hw", 0
	if strings.Contains(v.Present().Label, "shill") {
		roles, shills = "hws", 1
	}
	v.worlds = []string{""}
	for i, key := range keys {
		open := roles
		if v.Mark("", key.Move) == "" { // its role is given
			open = key.Move[:1]
			v.given += open
		} else {
			v.given += "u"
			if v.Mark("", "w"+strconv.Itoa(i)) == "" { // cleared, but may be the shill
				open = "hs"
			}
		}
		var longer []string
		for _, world := range v.worlds {
			for _, role := range open {
				longer = append(longer, world+string(role))
			}
		}
		v.worlds = longer
	}
	v.worlds = slices.DeleteFunc(v.worlds, func(world string) bool {
		wolves := strings.Count(world, "w")
		return wolves < 2 || wolves > len(keys)/2 || strings.Count(world, "s") != shills
	})
}

// named lists the villagers in a text, in order.
func (v village) named(text string) (found []int) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" ,.:'’\n", r) }) {
		if at := slices.Index(v.names, word); at >= 0 {
			found = append(found, at)
		}
	}
	return found
}

func firstDifference(a, b string) int {
	for i := range len(a) {
		if a[i] != b[i] {
			return i
		}
	}
	return -1
}

// flipUntilNoClash marks villagers in turn, and goes back when the board shows a clash.
func flipUntilNoClash(v village, marks []byte) bool {
	if strings.Contains(view.View{Lines: v.Board(string(marks)).Lines(kind.Detail{Checks: true})}.Text(), "Clash") {
		return false
	}
	at := slices.Index(marks, 'u')
	if at < 0 {
		return true
	}
	for _, role := range []byte("hws") {
		if !slices.ContainsFunc(v.worlds, func(world string) bool { return world[at] == role }) {
			continue
		}
		marks[at] = role
		if flipUntilNoClash(v, marks) {
			return true
		}
	}
	marks[at] = 'u'
	return false
}
