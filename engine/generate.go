package engine

import (
	"cmp"
	"context"
	"errors"
	"reflect"
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/cover"
	"werewolf/engine/internal/generate/large"
	"werewolf/engine/internal/generate/search"
	"werewolf/engine/internal/generate/tablecache"
)

// Strategy is a way to build a puzzle. Empty means StrategySearch.
type Strategy string

// The strategies.
const (
	StrategySearch Strategy = "search" // fixes roles and forms, then searches for whom to name
	StrategyCover  Strategy = "cover"  // picks testimonies that together rule out every other answer
)

// ParseStrategy reads a strategy, ignoring case, spaces and dashes.
func ParseStrategy(text string) (Strategy, error) {
	return parseChoice("strategy", text, StrategySearch, StrategyCover)
}

// Config describes the puzzle to generate. A field left at zero takes its
// default. No setting allows more than one solution.
type Config struct {
	Kind    Kind
	Variant Variant
	// Villagers is from 3 to 64: the number of Names by default, and without
	// them 6. An inquest has 8 to 12, and by default 10.
	Villagers int
	// Names holds one name for each villager, and is DefaultNames by default.
	Names []string
	// MinStatements and MaxStatements bound each testimony, from 1 to 3. Both
	// are 2 by default, as far as the other allows.
	MinStatements, MaxStatements int
	// Difficulty is Medium by default. Three villagers default to Easy, and
	// past 12 the default is to take whatever comes.
	Difficulty Difficulty
	// MinWolves and MaxWolves bound the number of werewolves: by default, from
	// one to half of the village.
	MinWolves, MaxWolves int
	// Facts is how many statements are given as true, up to 3.
	Facts int
	// SelfReference lets speakers name themselves.
	SelfReference bool
	// NoCountStatements leaves out statements that count werewolves.
	NoCountStatements bool
	// MaxCountStatements caps them in the testimonies, at half the number of
	// villagers by default.
	MaxCountStatements int
	// ComplexityBudget caps the summed cost of the testimonies: 1 for an
	// accusation, 2 for a pair, 3 for an "if", 4 for a count and 5 for a
	// parity. There is no cap by default.
	ComplexityBudget int
	// MinPairStatements is the least number of statements about two villagers.
	MinPairStatements int
	// MaxAttempts is how often the search may start afresh, 1,000 by default.
	MaxAttempts int
	// PoolSize is how many candidates are weighed for each choice, 8 by default.
	PoolSize int
	Strategy Strategy
	// Cache holds the truth tables of StrategyCover between calls. It may be nil.
	Cache *TableCache
	// WayIn gives one villager's role as the puzzle's one fact. Another role follows
	// at once, and no step is long or argues by cases. It takes at most 12 villagers,
	// and at least 5 for Medium, 6 for Hard and 7 for Fiendish.
	WayIn bool
	// Clues may be CluesStreet for a classic village of 6 to 10, by default 7, or an inquest.
	// A street always has a way in, and from Medium up it misleads as in week 2. It chooses its
	// own werewolves and statements, so it takes none of the settings that bound those. Its seeds
	// may give other puzzles in a later release.
	Clues Clues
	// Day asks for that day's puzzle, which has a way in. It goes with no other
	// field but Names and Week.
	Day Day
	// Week is 1, the default, or 2, which the bot draws. In week 2 the statements point
	// away from the answer, except on the day "first" and where a village has no room
	// for it. It takes StrategySearch and at most 12 villagers. Its seeds may give other
	// puzzles in a later release.
	Week int
}

// SettingError is a [Config] that [Generate] cannot meet. Its message says
// what to change, in words that suit a flag and a chat option alike.
type SettingError struct {
	// Setting is the one to change, by the name of its flag, such as "villagers".
	Setting string
	message string
}

func (e *SettingError) Error() string { return cmp.Or(e.message, "change the setting "+e.Setting) }

// Generate returns a new puzzle with at least one werewolf and one human. The
// same config and seed give the same puzzle on any machine and in every release,
// whatever the names. A config that cannot be met gives a [*SettingError].
func Generate(ctx context.Context, config Config, seed uint64) (*Verified, error) {
	verified, err := config.generate(ctx, seed)
	if refusal, ok := errors.AsType[*generate.SettingError](err); ok {
		return nil, &SettingError{refusal.Setting, refusal.Message}
	}
	return verified, err
}

func (c Config) generate(ctx context.Context, seed uint64) (*Verified, error) {
	settings, err := c.settings()
	if err == nil && settings.WayIn {
		settings, err = settings.WithShape()
	}
	if err != nil {
		return nil, err
	}
	if err := settings.CheckOpening(); err != nil {
		return nil, err
	}
	strategy, err := ParseStrategy(string(cmp.Or(c.Strategy, StrategySearch)))
	if err != nil {
		return nil, settingError(generate.SettingStrategy, err)
	}
	v := village{kind: Village}
	if settings.Accusations {
		v.kind = Accusations
	} else if settings.Inquest {
		v.kind = Inquest
	}
	if v.names, err = tidyNames(c.Names, settings.Villagers); err != nil {
		return nil, settingError(generate.SettingNames, err)
	}
	switch {
	case c.Week < 0 || c.Week > 2:
		return nil, generate.Refuse(generate.SettingWeek, "the week is 1 or 2, not %d", c.Week)
	case strategy == StrategyCover && settings.Street:
		return nil, generate.Refuse(generate.SettingStrategy, "the cover strategy makes no street: use the strategy search")
	case settings.Misleading && (strategy == StrategyCover || settings.Villagers > generate.MaxTableVillagers):
		return nil, generate.Refuse(generate.SettingWeek,
			"week 2 takes the strategy search and at most %d villagers: change those, or use week 1", generate.MaxTableVillagers)
	case strategy == StrategyCover && settings.Shaped():
		return nil, generate.Refuse(generate.SettingStrategy, "the cover strategy gives no way in: use the strategy search")
	case strategy == StrategyCover:
		v.logic, err = cover.Generate(ctx, settings, seed, c.Cache.tables())
	case settings.Villagers > generate.MaxTableVillagers:
		v.logic, err = large.Generate(ctx, settings, seed)
	default:
		found, err := search.Generate(ctx, settings, seed)
		if err != nil {
			return nil, err
		}
		if cache := c.Cache.tables(); cache != nil {
			cache.Library(settings.Villagers) // so that Save writes it, whatever the strategy
		}
		v.logic = found.Puzzle
		return v.verifyWithProof(ctx, found.Proof)
	}
	if err != nil {
		return nil, err
	}
	return v.verify(ctx)
}

func (c Config) settings() (generate.Config, error) {
	if c.Day != "" {
		return c.daySettings()
	}
	if _, err := ParseKind(string(cmp.Or(c.Kind, Village))); err != nil {
		return generate.Config{}, settingError(generate.SettingKind, err)
	}
	kind, variant, err := normalize(c.Kind, c.Variant)
	if err != nil {
		return generate.Config{}, settingError(generate.SettingVariant, err)
	}
	difficulty, err := c.Difficulty.band()
	if err != nil {
		return generate.Config{}, settingError(generate.SettingDifficulty, err)
	}
	clues, err := ParseClues(string(cmp.Or(c.Clues, CluesPlain)))
	if err != nil {
		return generate.Config{}, settingError(generate.SettingClues, err)
	}
	settings := generate.Config{
		Accusations:        kind == Accusations,
		Inquest:            kind == Inquest,
		Variant:            variant.rule(),
		Villagers:          cmp.Or(c.Villagers, len(c.Names)),
		MinStatements:      c.MinStatements,
		MaxStatements:      c.MaxStatements,
		Difficulty:         difficulty,
		MinWolves:          c.MinWolves,
		MaxWolves:          c.MaxWolves,
		Facts:              c.Facts,
		SelfReference:      c.SelfReference,
		NoCountStatements:  c.NoCountStatements,
		MaxCountStatements: c.MaxCountStatements,
		ComplexityBudget:   c.ComplexityBudget,
		MinPairStatements:  c.MinPairStatements,
		MaxAttempts:        c.MaxAttempts,
		PoolSize:           c.PoolSize,
		WayIn:              c.WayIn || kind == Inquest || clues == CluesStreet,
		Street:             clues == CluesStreet,
		Misleading:         c.Week == 2 || clues == CluesStreet && difficulty != generate.Easy,
	}
	if err := settings.CheckStreet(); err != nil {
		return generate.Config{}, err
	}
	return settings.WithDefaults()
}

func (d Difficulty) band() (generate.Difficulty, error) {
	if d == "" {
		return generate.AnyDifficulty, nil
	}
	d, err := ParseDifficulty(string(d))
	bands := map[Difficulty]generate.Difficulty{
		Easy: generate.Easy, Medium: generate.Medium, Hard: generate.Hard, Fiendish: generate.Fiendish,
	}
	return bands[d], err
}

func settingError(setting string, err error) error { return &SettingError{setting, err.Error()} }

// Day names a puzzle of the bot's usual week: "first", which is a community's
// first daily, or "monday" to "sunday". Each takes longer to solve than the last.
type Day string

// ParseDay reads a day, ignoring case.
func ParseDay(text string) (Day, error) {
	var days []Day
	for _, day := range generate.Week() {
		days = append(days, Day(day.Name))
	}
	return parseChoice("day", text, days...)
}

func (c Config) daySettings() (generate.Config, error) {
	day, err := ParseDay(string(c.Day))
	if err != nil {
		return generate.Config{}, settingError(generate.SettingDay, err)
	}
	misleading := c.Week == 2
	c.Day, c.Week, c.Names, c.WayIn, c.Cache = "", 0, nil, false, nil
	if !reflect.ValueOf(c).IsZero() {
		return generate.Config{}, generate.Refuse(generate.SettingDay,
			"a day fixes every setting but the names and the week: drop the others, or the day")
	}
	week := generate.Week()
	at := slices.IndexFunc(week, func(d generate.Day) bool { return d.Name == string(day) })
	settings := week[at].Config
	settings.WayIn, settings.Stream, settings.Misleading = true, uint64(at), misleading && at > 0
	settings.Street = misleading && week[at].Street
	return settings.WithDefaults()
}

// TableCache keeps the truth tables of the statement library in a JSON file.
// It never changes which puzzle a seed gives. It is safe for concurrent use. A
// nil or zero TableCache keeps nothing.
type TableCache struct {
	cache *tablecache.Cache
}

// OpenTableCache reads the cache at path. A file that is missing, stale or
// damaged is no error: its tables are computed again, and [TableCache.Save]
// replaces it. A file that is plainly something else is refused and left alone.
func OpenTableCache(path string) (*TableCache, error) {
	cache, err := tablecache.Open(path)
	if err != nil {
		return nil, err
	}
	return &TableCache{cache}, nil
}

// Save writes the tables of every size of village asked for so far, unless the
// file has them already. A reader sees the old file or the new, never a part.
func (c *TableCache) Save() error {
	if c.tables() == nil {
		return nil
	}
	return c.cache.Save()
}

// tables returns what the cover strategy reads, which may be nil.
func (c *TableCache) tables() *tablecache.Cache {
	if c == nil {
		return nil
	}
	return c.cache
}
