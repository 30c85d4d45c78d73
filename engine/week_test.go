package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"
	"time"

	"werewolf/engine/internal/generate/quality"
	"werewolf/engine/internal/logic"
)

// promise is what holds for every puzzle of a config.
type promise struct {
	config        Config
	longestStep   int  // in sentences
	spare         int  // the most testimonies that could each be dropped
	plain         bool // direct moves alone, no parity, and at most two "if"s
	oneRefutation bool
	mayStartCold  bool
	street        bool
}

const (
	anySpare        = logic.MaxVillagers
	shortRefutation = 5 // sentences: the supposition, three consequences and the conclusion
)

func weekPromises(week int) []promise {
	return []promise{
		{config: Config{Day: "first", Week: week}, longestStep: 8, spare: anySpare, plain: true},
		{config: Config{Day: "monday", Week: week}, longestStep: 8, spare: anySpare, plain: true},
		{config: Config{Day: "tuesday", Week: week}, longestStep: shortRefutation, spare: 2, oneRefutation: true},
		{config: Config{Day: "wednesday", Week: week}, longestStep: 8, spare: 2, street: week == 2},
		{config: Config{Day: "thursday", Week: week}, longestStep: 8, spare: 1, street: week == 2},
		{config: Config{Day: "friday", Week: week}, longestStep: 8, spare: 1, street: week == 2},
		{config: Config{Day: "saturday", Week: week}, longestStep: 12, spare: 1},
		{config: Config{Day: "sunday", Week: week}, longestStep: 12, spare: 1, mayStartCold: true},
	}
}

// wayInPromise allows a hard puzzle the weekend's steps, and an easier one a weekday's. As in chat, it misleads from medium up.
func wayInPromise(c Config) promise {
	c.WayIn = true
	if c.Difficulty != Easy {
		c.Week = 2
	}
	p := promise{config: c, longestStep: 8, spare: anySpare, street: c.Clues == CluesStreet}
	if c.Difficulty == Hard || c.Difficulty == Fiendish {
		p.longestStep = 12
	}
	return p
}

func (p promise) name() string {
	if c := p.config; c.Day == "" {
		return fmt.Sprintf("%s-%d-%s%s%s", c.Difficulty, c.Villagers, c.Kind, c.Variant, c.Clues)
	}
	return string(p.config.Day)
}

// brokenInPlay lists the promises that a player finds broken, without the proof.
func (p promise) brokenInPlay(ctx context.Context, v *Verified) (broken []string, err error) {
	expect := func(holds bool, otherwise string) {
		if !holds {
			broken = append(broken, otherwise)
		}
	}
	if p.street {
		broken = brokenOnStreet(v)
	}
	expect(p.street || !v.OnStreet(), "a street")
	player := newPlayer(v.logic)
	player.moveDirectly()
	if facts := v.logic.Facts; len(facts) > 0 || !p.mayStartCold {
		expect(len(facts) == 1 && facts[0].Form().IsAtom(), "no given role")
		expect(player.settled().Len() > 1, "no direct move after the given role")
	}
	if p.plain {
		var forms [logic.NumForms]int
		for _, s := range slices.Concat(v.logic.Statements...) {
			forms[s.Form()]++
		}
		expect(player.finished(), "direct moves are not enough")
		expect(forms[logic.CountEven]+forms[logic.CountOdd] == 0, "a parity")
		expect(forms[logic.Imp]+forms[logic.ImpNot] <= 2, `over two "if"s`)
	} else if p.config.Day != "" {
		expect(!player.finished(), "no supposition is needed")
	}
	if p.oneRefutation {
		finishes := false
		for _, after := range player.refutations() {
			finishes = finishes || after.finished()
		}
		expect(finishes, "one refutation is not enough")
	}
	expect(player.solve(v.solution), "refutations are not enough")
	spare, err := quality.Droppable(ctx, v.logic, v.solution)
	expect(spare <= p.spare, "too many spare testimonies")
	return broken, err
}

// suppositionsIn counts those that a reader of the step sees opened, and how deep they go.
func suppositionsIn(step []Sentence) (count, deepest int) {
	depth := 0
	for _, sentence := range step {
		count += max(sentence.Depth-depth, 0)
		depth, deepest = sentence.Depth, max(deepest, sentence.Depth)
	}
	return count, deepest
}

// brokenInProof lists the promises that the worded proof breaks.
func (p promise) brokenInProof(v *Verified, steps [][]Sentence) (broken []string) {
	total := 0
	for i, step := range steps {
		count, deepest := suppositionsIn(step)
		total += count
		for fault, found := range map[string]bool{
			"a long step":                  len(step) > p.longestStep,
			"a nested supposition":         deepest > 1,
			"the hard step comes first":    count > 0 && i <= 1 && len(v.logic.Facts) > 0,
			"the last step is not direct":  count > 0 && i == len(steps)-1,
			"a supposition on a plain day": count > 0 && p.plain,
		} {
			if found && !slices.Contains(broken, fault) {
				broken = append(broken, fault)
			}
		}
	}
	if p.oneRefutation && total != 1 {
		broken = append(broken, "the proof has not exactly one supposition")
	}
	return broken
}

// sample holds the totals of the puzzles drawn for one promise.
type sample struct {
	puzzles, sentences, longestStep int
	suppositions, supposing         int // the second is the sentences of the steps that have one
	villagers, wolves               int
	statements                      [logic.NumForms]int
	answers                         []answered
}

func (s *sample) add(v *Verified, steps [][]Sentence) {
	s.puzzles, s.answers = s.puzzles+1, append(s.answers, answered{v.logic, v.solution.Wolves})
	for _, step := range steps {
		count, _ := suppositionsIn(step)
		s.sentences, s.longestStep = s.sentences+len(step), max(s.longestStep, len(step))
		s.suppositions, s.supposing = s.suppositions+count, s.supposing+min(count, 1)*len(step)
	}
	s.villagers, s.wolves = s.villagers+v.logic.Villagers(), s.wolves+v.solution.Wolves.Len()
	for _, testimony := range v.logic.Statements {
		for _, statement := range testimony {
			s.statements[statement.Form()]++
		}
	}
}

// reloaded verifies a new puzzle afresh, as the bot does a stored one, so that nothing rests on the generator's word.
func reloaded(ctx context.Context, config Config, seed uint64) (*Verified, [][]Sentence, error) {
	made, err := Generate(ctx, config, seed)
	if err != nil {
		return nil, nil, err
	}
	v, err := Verify(ctx, made.Puzzle())
	if err != nil {
		return nil, nil, err
	}
	first, firstErr := made.Proof(ctx)
	proof, steps, err := v.ProofSentences(ctx)
	if err := errors.Join(firstErr, err); err != nil {
		return nil, nil, err
	}
	if !slices.EqualFunc(first.Steps, proof.Steps, func(a, b Step) bool { return a.Text == b.Text }) {
		return nil, nil, errors.New("the proof changes when the puzzle is loaded again")
	}
	return v, steps, nil
}

// check draws puzzles, and reports each broken promise once.
func (p promise) check(t *testing.T, puzzles int) (s sample) {
	t.Helper()
	codes := map[string][]string{}
	for seed := range uint64(puzzles) {
		v, steps, err := reloaded(t.Context(), p.config, seed)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		broken, err := p.brokenInPlay(t.Context(), v)
		if err != nil {
			t.Fatal(err)
		}
		for _, fault := range append(broken, p.brokenInProof(v, steps)...) {
			codes[fault] = append(codes[fault], v.Code())
		}
		s.add(v, steps)
	}
	for fault, found := range codes {
		t.Errorf("%s, in %d of %d puzzles, such as %s", fault, len(found), puzzles, found[0])
	}
	return s
}

func TestEachDayKeepsItsPromises(t *testing.T) {
	for _, p := range append(weekPromises(1), weekPromises(2)...) {
		t.Run(fmt.Sprint(p.name(), p.config.Week), func(t *testing.T) { p.check(t, 10) })
	}
}

func TestThePlayerTellsDirectMovesFromRefutations(t *testing.T) {
	for text, want := range map[string]struct{ direct, solved bool }{
		`{"statements":[["WOLF(1)"],["HUMAN(2)"],["HUMAN(1)"]],"facts":["HUMAN(0)"]}`: {true, true},
		threeVillagers: {false, true},
	} {
		v := verifyJSON(t, text)
		p := newPlayer(v.logic)
		p.moveDirectly()
		if direct, solved := p.finished(), p.solve(v.solution); direct != want.direct || solved != want.solved {
			t.Errorf("%s: direct is %t and solved is %t, want %+v", text, direct, solved, want)
		}
	}
}

// BenchmarkDay covers the search, the SAT check, the proof and its wording.
func BenchmarkDay(b *testing.B) {
	for _, p := range weekPromises(2) {
		b.Run(p.name(), func(b *testing.B) { benchmarkConfig(b, p.config) })
	}
}

func benchmarkConfig(b *testing.B, config Config) {
	var times []time.Duration
	for seed := uint64(0); b.Loop(); seed++ {
		start := time.Now()
		v, err := Generate(b.Context(), config, seed)
		if err == nil {
			_, err = v.Proof(b.Context())
		}
		if err != nil {
			b.Fatalf("seed %d: %v", seed, err)
		}
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(b.Elapsed().Seconds()*1000/float64(len(times)), "mean-ms")
	b.ReportMetric(times[(len(times)*99+99)/100-1].Seconds()*1000, "p99-ms")
}
