package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"werewolf/cmd/werewolf/internal/templates"
	"werewolf/engine"
)

// settings are the flags that describe a batch, for generate and analyze alike.
// One that is not given stays zero, and so takes the engine's default.
type settings struct {
	set *pflag.FlagSet

	day, kind, variant, clues, difficulty, strategy string
	statements, wolves, names, cache                string
	countStatements                                 bool
	direct                                          engine.Config // the flags that need no parsing
	seed                                            uint64
	count                                           int
}

func newSettings(usualCount int) *settings {
	set := pflag.NewFlagSet("settings", pflag.ContinueOnError)
	set.SortFlags = false
	s := &settings{set: set}
	set.IntVar(&s.count, "count", usualCount, "the `number` of puzzles")
	set.Uint64Var(&s.seed, "seed", 0, "the same flags and `number` give the same puzzles (default random)")
	set.StringVar(&s.day, "day", "", "the settings of this `day` of the usual week: first, or monday to sunday")
	set.IntVar(&s.direct.Week, "week", 1, "the week's `number`: 2 is what the bot draws, whose statements mislead")
	set.StringVar(&s.kind, "kind", string(engine.Village), "the `kind` of puzzle: village, accusations, inquest or grid")
	set.StringVar(&s.variant, "variant", string(engine.Classic), "the `rule` for who lies: classic, half-truth or shill")
	set.StringVar(&s.clues, "clues", string(engine.CluesPlain), "the `sort` of clues: plain, or street for where the werewolves live")
	set.StringVar(&s.difficulty, "difficulty", "", "the `level`: easy, medium, hard or fiendish (default medium; any past 12 villagers)")
	set.IntVar(&s.direct.Villagers, "villagers", 0, "the `number` of villagers (default 6, 7 on a street, 10 for an inquest, or as many as --names)")
	set.StringVar(&s.names, "names", "", "the villagers' `names`, with commas between them")
	set.StringVar(&s.statements, "statements", "", "statements per villager: a `number`, or a range such as 1-3 (default 2)")
	set.StringVar(&s.wolves, "wolves", "", "werewolves: a `number`, or a range such as 2-3 (default 1 to half the village)")
	set.BoolVar(&s.direct.WayIn, "way-in", false, "give one villager's role, from which another follows directly")
	set.IntVar(&s.direct.Facts, "facts", 0, "the `number` of statements given as true")
	set.BoolVar(&s.direct.SelfReference, "self-reference", false, "let villagers name themselves")
	set.BoolVar(&s.countStatements, "count-statements", true, "allow statements that count werewolves; =false leaves them out")
	set.IntVar(&s.direct.MaxCountStatements, "max-count-statements", 0, "the largest `number` of counting statements (default half the village)")
	set.IntVar(&s.direct.MinPairStatements, "min-pair-statements", 0, "the least `number` of statements about two villagers")
	set.IntVar(&s.direct.ComplexityBudget, "complexity-budget", 0, "the largest summed `cost` of the statements (default no limit)")
	set.StringVar(&s.strategy, "strategy", string(engine.StrategySearch), "the `way` to build a puzzle: search or cover")
	set.IntVar(&s.direct.MaxAttempts, "max-attempts", 0, "the `number` of fresh starts before giving up (default 1000)")
	set.IntVar(&s.direct.PoolSize, "pool-size", 0, "the `number` of candidates weighed for each choice (default 8)")
	set.StringVar(&s.cache, "cache", "", "a JSON `file` that keeps truth tables between runs")
	return s
}

// given returns the name of a setting on the command line, or "" if there is none.
func (s *settings) given() string { return s.givenBesides() }

func (s *settings) givenBesides(allowed ...string) (name string) {
	s.set.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && name == "" && !slices.Contains(allowed, flag.Name) {
			name = flag.Name
		}
	})
	return name
}

func (s *settings) isGrid() bool { return strings.EqualFold(strings.TrimSpace(s.kind), "grid") }

func (s *settings) batch() (batch, error) {
	read := s.config
	if s.set.Changed("day") {
		read = s.dayConfig
	} else if s.isGrid() {
		read = s.gridConfig
	}
	config, err := read()
	if err := cmp.Or(err, checkPositive("count", s.count)); err != nil {
		return batch{}, err
	}
	if s.set.Changed("cache") {
		if s.cache == "" {
			return batch{}, errors.New("--cache is empty: name a file, or leave the flag out")
		}
		if config.Cache, err = engine.OpenTableCache(s.cache); err != nil {
			return batch{}, fmt.Errorf("--cache: %w", err)
		}
	}
	return batch{config: config, seed: s.chosenSeed(), count: s.count, isGrid: s.isGrid()}, nil
}

func (s *settings) chosenSeed() uint64 {
	if s.set.Changed("seed") {
		return s.seed
	}
	return rand.Uint64()
}

// templateBatch refuses the flags that describe a puzzle, since the template does that.
func (s *settings) templateBatch(fileOrName, root string, stderr io.Writer) (batch, error) {
	if flag := s.givenBesides("seed", "count"); flag != "" {
		return batch{}, fmt.Errorf("--%s is not for templates: drop it, and keep to --seed, --count and --format", flag)
	}
	if err := checkPositive("count", s.count); err != nil {
		return batch{}, err
	}
	found, err := templates.Find(fileOrName, root)
	if err != nil {
		return batch{}, err
	}
	printMisspellings(stderr, found.Misspellings())
	return batch{template: found, seed: s.chosenSeed(), count: s.count}, nil
}

// gridConfig reads the difficulty, and refuses the flags that describe a village.
func (s *settings) gridConfig() (c engine.Config, err error) {
	if flag := s.givenBesides("kind", "difficulty", "seed", "count"); flag != "" {
		return c, fmt.Errorf("--%s is not for grid puzzles: drop it, and keep to --difficulty, --seed, --count and --format", flag)
	}
	c.Difficulty = engine.Medium
	if s.set.Changed("difficulty") {
		c.Difficulty, err = engine.ParseDifficulty(s.difficulty)
	}
	return c, err
}

// dayConfig reads the day, the week and the names, and refuses the flags that the day decides.
func (s *settings) dayConfig() (c engine.Config, err error) {
	if flag := s.givenBesides("day", "week", "names", "seed", "count"); flag != "" {
		return c, fmt.Errorf("--%s does not go with --day: drop it, and keep to --week, --names, --seed, --count and --format", flag)
	}
	c.Names, c.Week = s.nameList(), s.direct.Week
	c.Day, err = engine.ParseDay(spellOutDay(s.day))
	return c, cmp.Or(err, s.checkZeros())
}

// spellOutDay turns "Mon" or "tues" into the day's name, and leaves any other text alone.
func spellOutDay(text string) string {
	const shortest = 3
	typed := strings.ToLower(strings.Trim(text, " ."))
	for day := range time.Weekday(7) {
		if name := strings.ToLower(day.String()); len(typed) >= shortest && strings.HasPrefix(name, typed) {
			return name
		}
	}
	return text
}

func (s *settings) nameList() []string {
	return strings.FieldsFunc(strings.TrimSpace(s.names), func(r rune) bool { return r == ',' })
}

func (s *settings) config() (engine.Config, error) {
	c := s.direct
	var kindErr, variantErr, cluesErr, strategyErr, difficultyErr, statementsErr, wolvesErr error
	if c.Kind, kindErr = engine.ParseKind(s.kind); kindErr != nil {
		kindErr = fmt.Errorf("unknown kind %.40q: use village, accusations, inquest or grid", s.kind)
		if shipped, ok := templates.Shipped(s.kind); ok {
			kindErr = fmt.Errorf(`%s is a template: use "werewolf generate --template %[1]s"`, shipped.Name())
		}
	}
	c.Variant, variantErr = engine.ParseVariant(s.variant)
	c.Clues, cluesErr = engine.ParseClues(s.clues)
	c.Strategy, strategyErr = engine.ParseStrategy(s.strategy)
	if s.set.Changed("difficulty") {
		c.Difficulty, difficultyErr = engine.ParseDifficulty(s.difficulty)
	}
	if s.set.Changed("statements") {
		c.MinStatements, c.MaxStatements, statementsErr = parseRange("statements", s.statements)
	}
	if s.set.Changed("wolves") {
		c.MinWolves, c.MaxWolves, wolvesErr = parseRange("wolves", s.wolves)
	}
	c.Names = s.nameList()
	c.NoCountStatements = !s.countStatements || s.isZero("max-count-statements")
	for _, flag := range []string{"facts", "way-in", "max-count-statements"} { // the engine cannot tell which of these were given
		if c.Clues == engine.CluesStreet && s.isZero(flag) {
			cluesErr = fmt.Errorf("--%s: a street always gives one role and chooses its own statements: drop that setting, or the street", flag)
		}
	}
	return c, cmp.Or(kindErr, variantErr, cluesErr, strategyErr, difficultyErr, statementsErr, wolvesErr, s.checkZeros())
}

// isZero reports whether a flag was given as 0 or false.
func (s *settings) isZero(flag string) bool {
	return s.set.Changed(flag) && slices.Contains([]string{"0", "false"}, s.set.Lookup(flag).Value.String())
}

// checkZeros refuses a 0 that no puzzle can meet, and that the engine would take for its default.
func (s *settings) checkZeros() error {
	for _, flag := range []string{"week", "villagers", "complexity-budget", "max-attempts", "pool-size"} {
		if s.isZero(flag) {
			return fmt.Errorf("--%s cannot be 0: raise it, or leave it out for the default", flag)
		}
	}
	return nil
}

// parseRange reads "2" or "1-3". It refuses zero, which the engine would take for its default.
func parseRange(flag, text string) (least, most int, err error) {
	first, last, isRange := strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	if !isRange {
		last = first
	}
	least, leastErr := strconv.Atoi(strings.TrimSpace(first))
	most, mostErr := strconv.Atoi(strings.TrimSpace(last))
	if leastErr != nil || mostErr != nil || least < 1 || most < least {
		return 0, 0, fmt.Errorf("--%s must be a number from 1 up, or a rising range such as 1-3, not %q", flag, text)
	}
	return least, most, nil
}
