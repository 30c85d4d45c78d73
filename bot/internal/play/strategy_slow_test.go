//go:build !race

package play

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"werewolf/bot/internal/gridkind"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/templatekind"
	"werewolf/bot/internal/villagekind"
	"werewolf/bot/view"
	"werewolf/engine/template"
	"werewolf/storage"
)

// village is a daily with what its board shows at a glance. Roles are the letters of the kind's marks.
type village struct {
	puzzles.Puzzle
	names  []string
	given  string   // 'u' where no role is given
	worlds []string // every guess that fits the given role, with two to half werewolves
	answer string
	order  []int // of the proof
}

func newVillage(t *testing.T, day string, seed uint64) village {
	p, err := villagekind.Village().Make(t.Context(), kind.Spec{Day: day, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	v, roles, shills := village{Puzzle: puzzles.Puzzle{Puzzle: p}, worlds: []string{""}}, "hw", 0
	if strings.Contains(p.Present().Label, "shill") {
		roles, shills = "hws", 1
	}
	keys := slices.Concat(p.Board("").Keys...)
	for i, key := range keys {
		v.names = append(v.names, strings.Fields(key.Label)[1])
		open := roles
		if p.Mark("", key.Move) == "" { // its role is given
			open = key.Move[:1]
			v.given += open
		} else {
			v.given += "u"
			if p.Mark("", "w"+strconv.Itoa(i)) == "" { // cleared, but may be the shill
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

// named lists the villagers in a text, in order.
func (v village) named(text string) (found []int) {
	for word := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(" ,.:'’\n", r) }) {
		if at := slices.Index(v.names, word); at >= 0 {
			found = append(found, at)
		}
	}
	return found
}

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

// blindPlayer never reads a statement. They weigh every world by the names in nudges and objections,
// as experience has taught them, and drop those that a step or a wrong guess rules out.
type blindPlayer struct {
	village
	experience
	learning bool
	play     storage.Play
	weights  map[string]float64
	nudged   []int // the villagers whom nudges have been about
}

func (b *blindPlayer) notice(villager int, sign string) {
	if b.given[villager] != 'u' {
		return
	}
	if b.learning {
		b.add(sign, b.answer[villager])
	}
	odds := map[byte]float64{'h': b.odds(sign, 'h'), 'w': b.odds(sign, 'w'), 's': b.odds(sign, 's')}
	for world := range b.weights {
		b.weights[world] += odds[world[villager]]
	}
}

func (b *blindPlayer) best() (best string) {
	for _, world := range b.worlds {
		if weight, possible := b.weights[world]; possible && (best == "" || weight > b.weights[best]) {
			best = world
		}
	}
	return best
}

func (b *blindPlayer) guess() {
	guess := b.best()
	objection := guessAt(b.Puzzle, &b.play, guess).Verdict.Objection
	delete(b.weights, guess)
	named := b.named(objection)
	for villager := range b.names {
		if len(named) > 0 {
			b.notice(villager, fmt.Sprint("objection", guess[villager], villager == named[0], villager < named[0]))
		}
	}
}

// hint takes the next hint with these marks on the board.
func (b *blindPlayer) hint(marks string) {
	b.play.Marks = marks
	var isStep bool
	b.play, isStep = hinted(b.Puzzle, b.play)
	keep := func(fits func(world string) bool) {
		maps.DeleteFunc(b.weights, func(world string, _ float64) bool { return !fits(world) })
	}
	named := b.named(b.play.Hint.Text)
	if isStep {
		// As if the player knew the order of the proof, and the step gave all that comes before it.
		settled := firstDifference(marks, b.play.Marks)
		for _, at := range b.order {
			keep(func(world string) bool { return world[at] == b.answer[at] })
			if at == settled {
				break
			}
		}
		return
	}
	for at := range marks { // no mark was called wrong
		keep(func(world string) bool { return marks[at] == 'u' || world[at] == marks[at] })
	}
	if len(named) == 0 {
		return
	}
	speakers, settled := named[:len(named)-1], named[len(named)-1]
	fromGiven := slices.ContainsFunc(speakers, func(speaker int) bool { return b.given[speaker] != 'u' })
	for villager := range b.names {
		if speaks := slices.Contains(speakers, villager); speaks || villager == settled {
			b.notice(villager, fmt.Sprint("nudge", len(b.nudged), marks[settled] == 'u', min(len(speakers), 3), speaks, villager == settled,
				slices.Contains(speakers, settled), fromGiven, strings.Trim(b.given, "u"), slices.Contains(b.nudged, villager)))
		}
	}
	b.nudged = append(b.nudged, settled)
}

// probe marks those whose roles the player is sure of, and the first of the others.
func (b *blindPlayer) probe() string {
	marks, best, probed := []byte(b.given), b.best(), false
	for at := range marks {
		isOpen := slices.ContainsFunc(slices.Collect(maps.Keys(b.weights)), func(world string) bool { return world[at] != best[at] })
		if !isOpen || !probed {
			marks[at], probed = best[at], probed || isOpen
		}
	}
	return string(marks)
}

func firstDifference(a, b string) int {
	for i := range len(a) {
		if a[i] != b[i] {
			return i
		}
	}
	return -1
}

// follow plays a plan, then guesses until the game ends, and returns the points. In a plan:
//
//	g  guesses
//	h  takes a hint, leaving the board as it is
//	n  marks whom the nudges were about, for a nudge on the next step
//	m  marks the best guess, and takes a hint
//	p  marks the best guess for one more villager, and takes a hint
//	a  marks everyone human, and takes a hint
func follow(plan string, v village, e experience, learning bool) int {
	b := blindPlayer{village: v, experience: e, learning: learning, weights: map[string]float64{}}
	b.play.Marks = v.given
	sizes := map[int]float64{}
	for _, world := range v.worlds {
		sizes[strings.Count(world, "w")]++
	}
	count := "count" + strings.Trim(v.given, "u")
	for _, world := range v.worlds {
		wolves := strings.Count(world, "w")
		b.weights[world] = math.Log((e[count][byte(wolves)] + 1) / sizes[wolves])
	}
	if learning {
		e.add(count, byte(strings.Count(v.answer, "w")))
	}
	for villager := range v.names {
		b.notice(villager, "")
	}
	for _, move := range plan + "ggg" {
		switch marks := []byte(v.given); {
		case IsFinished(b.play):
		case move == 'g':
			b.guess()
		case move == 'h':
			b.hint(b.play.Marks)
		case move == 'm':
			b.hint(b.best())
		case move == 'p':
			b.hint(b.probe())
		case move == 'a':
			b.hint(strings.ReplaceAll(v.given, "u", "h"))
		default:
			for _, villager := range b.nudged {
				marks[villager] = b.best()[villager]
			}
			b.hint(string(marks))
		}
	}
	if b.play.Outcome != storage.Solved {
		return 0
	}
	return Points(b.play)
}

// flipUntilNoClash marks villagers in turn, goes back when the board shows a clash, and counts its marks.
func flipUntilNoClash(v village, marks []byte, made *int) bool {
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
		*made++
		if flipUntilNoClash(v, marks, made) {
			return true
		}
	}
	marks[at] = 'u'
	return false
}

func TestSlowAWeekWithoutReadingEarnsLittle(t *testing.T) {
	const lessons, games, limit = 150, 100, 0.3 * 7 * fullPoints
	plans := []string{
		"", "h", "m", "gh", "hn", "hnn", "hnnn", "hnnnn", "hgn", "hh", "aa", "mm", "hmm", "gmm", "mmmm", "a", "gm", "mg", "mgm", "mmm",
		"p", "pp", "ppp", "pppp", "pm", "hm", "ppm", "hpm", strings.Repeat("h", 18),
	}
	weeks := make([]float64, len(plans))
	var bestEachDay float64
	for _, day := range []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"} {
		if day == "wednesday" {
			means := inquestMeans(t, day, plans, lessons, games)
			for i, mean := range means {
				weeks[i] += mean
			}
			bestEachDay += slices.Max(means)
			continue
		}
		var villages []village
		for seed := range uint64(lessons + games) {
			villages = append(villages, newVillage(t, day, seed))
		}
		means := make([]float64, len(plans))
		for i, plan := range plans {
			learnt := experience{}
			for n, v := range villages {
				if points := follow(plan, v, learnt, n < lessons); n >= lessons {
					means[i] += float64(points) / games
				}
			}
			weeks[i] += means[i]
		}
		bestEachDay += slices.Max(means)

		// Checks are free, so this is measured and not bounded.
		var made, solved int
		for _, v := range villages[:games/5] {
			if marks := []byte(v.given); flipUntilNoClash(v, marks, &made) && string(marks) == v.answer {
				solved++
			}
			if nudged, _ := hinted(v.Puzzle, storage.Play{}); Points(nudged) != 9 {
				t.Errorf("%s: one nudge leaves %d points", day, Points(nudged))
			}
		}
		t.Logf("%s: %.1f; flipping until no clash solves %d of %d, in %d marks each", day, means, solved, games/5, made/(games/5))
	}
	t.Logf("a week of each of %q: %.1f; of each day's best: %.1f", plans, weeks, bestEachDay)
	if bestEachDay > limit {
		t.Errorf("the best plan for each day earns %.1f points a week, over %.0f", bestEachDay, limit)
	}
}

// A hint's button is drawn for free, so it must say the same of right marks as of wrong ones.
func TestSlowAnOfferNeverJudgesAMark(t *testing.T) {
	for _, day := range []string{"monday", "saturday"} {
		v := newVillage(t, day, 1)
		turn := storage.Turn{Play: storage.Play{GraceEnds: time.Now()}}
		nudged, _ := hinted(v.Puzzle, turn.Play)
		for _, turn.Play = range []storage.Play{turn.Play, nudged} {
			for _, turn.Player.PlainBoard = range []bool{false, true} {
				for blank := range len(v.names) + 1 {
					turn.Play.Marks = strings.Repeat("u", blank) + v.answer[blank:]
					want := NextHint(v.Puzzle, turn)
					for _, world := range v.worlds {
						turn.Play.Marks = strings.Repeat("u", blank) + world[blank:]
						if got := NextHint(v.Puzzle, turn); got != want {
							t.Fatalf("%s: %+v for the marks %s, and %+v for right ones", day, got, turn.Play.Marks, want)
						}
					}
				}
			}
		}
	}
}

func TestSlowHintsAloneSolveAGridForOnePoint(t *testing.T) {
	for seed := range uint64(5) {
		grid, err := gridkind.Kind{}.Make(t.Context(), kind.Spec{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		var play storage.Play
		for range 18 {
			play, _ = hinted(puzzles.Puzzle{Puzzle: grid}, play)
			// With seven charms or more to place, three guesses are hopeless.
			if placed := 9 - strings.Count(play.Marks, "??"); play.Marks != "" && placed > 1 && Points(play) > 1 {
				t.Fatalf("%d charms are given, and the game is worth %d", placed, Points(play))
			}
		}
		if guess, err := grid.Guess(play.Marks); err != nil || !grid.Judge(guess).Right {
			t.Errorf("hints led to %s: %v", play.Marks, err)
		}
	}
}

func TestSlowGuessingAChoiceEarnsLittle(t *testing.T) {
	checked := 0
	for _, shipped := range template.Builtin() {
		p, err := templatekind.Kind{Template: shipped}.Make(t.Context(), kind.Spec{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		if choices := float64(len(p.Complete(""))); choices > 0 {
			checked++
			helpedPlay, _ := hinted(puzzles.Puzzle{Puzzle: p}, storage.Play{})
			blind, helped := fullPoints/choices, float64(Points(helpedPlay))/(choices-1)
			t.Logf("%s: %.1f points by guessing, %.1f with the hint", shipped.Name(), blind, helped)
			if max(blind, helped) > 0.3*fullPoints {
				t.Errorf("%s pays too much for a guess", shipped.Name())
			}
		}
	}
	if checked == 0 {
		t.Error("no template has choices")
	}
}

func guessAt(p puzzles.Puzzle, play *storage.Play, guess string) Feedback {
	return recordMove(p, play, kind.Try(p.Puzzle, play.Marks, guess), time.Time{})
}

// hinted takes a hint with the checks hidden. With them on show, flipping marks earns more than any hint.
func hinted(p puzzles.Puzzle, play storage.Play) (_ storage.Play, isStep bool) {
	hint, _ := p.Hint(play.Marks, play.Hint.Topic)
	return withHint(p, play, hint, false)
}
