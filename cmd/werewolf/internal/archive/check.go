package archive

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"werewolf/storage"
)

// maxID is far above any platform's ids, and keeps a key within what every store can index.
const maxID = 512

// everyDayOff is the Schedule.DaysOff of a week without a daily.
const everyDayOff = 1<<7 - 1

// key identifies a record.
type key struct {
	kind      string
	community storage.CommunityID
	id        string
	puzzle    storage.PuzzleID
}

// digest stands for a key in less memory, since an export can hold millions.
func (k key) digest() [16]byte {
	sum := sha256.Sum256(fmt.Appendf(nil, "%s %q %q %q %d", k.kind, k.community, k.id, k.puzzle.Series, k.puzzle.Number))
	return [16]byte(sum[:])
}

// checker refuses the records that a store would take, but the game could not use.
type checker struct {
	seen       map[[16]byte]bool
	zones      map[string]bool
	numberings map[storage.CommunityID]numbering
	pending    []reference
}

func newChecker() *checker {
	return &checker{seen: map[[16]byte]bool{}, zones: map[string]bool{}, numberings: map[storage.CommunityID]numbering{}}
}

func (c *checker) check(e entry, line int) error {
	set := []bool{
		e.Community != nil, e.Counter != nil, e.Channel != nil, e.Puzzle != nil,
		e.Player != nil, e.Play != nil, e.Post != nil, e.End != nil,
	}
	if len(slices.DeleteFunc(set, func(is bool) bool { return !is })) != 1 {
		return errors.New("a line must hold exactly one community, counter, channel, puzzle, player, play or post")
	}
	k, err := c.checkFields(e.Record)
	platform, id := k.community.Split()
	if checkID("", platform) != nil || checkID("", id) != nil {
		err = errors.New(`needs a community id such as "discord:123"`)
	}
	if err != nil {
		return fmt.Errorf("the %s %w", k.kind, err)
	}
	// A repeated play would score twice.
	digest := k.digest()
	if c.seen[digest] {
		return fmt.Errorf("the %s repeats an earlier one", k.kind)
	}
	c.seen[digest] = true
	c.noteReferences(e.Record, k, line)
	return nil
}

func (c *checker) checkFields(r storage.Record) (key, error) {
	switch {
	case r.Community != nil:
		return key{kind: "community", community: r.Community.ID}, c.checkCommunity(*r.Community)
	case r.Counter != nil:
		return key{kind: "counter", community: r.Counter.Community}, checkCount("practice", r.Counter.Practice)
	case r.Channel != nil:
		err := cmp.Or(checkID("id", r.Channel.ID), checkPuzzleID(r.Channel.Newest))
		return key{kind: "channel", community: r.Channel.Community, id: r.Channel.ID}, err
	case r.Puzzle != nil:
		return puzzleKey(r.Puzzle.Community, r.Puzzle.ID), checkPuzzle(*r.Puzzle)
	case r.Player != nil:
		return key{kind: "player", community: r.Player.Community, id: r.Player.ID}, c.checkPlayer(*r.Player)
	case r.Play != nil:
		return key{"play", r.Play.Community, r.Play.Player, r.Play.Puzzle}, c.checkPlay(*r.Play)
	}
	return key{"post", r.Post.Community, r.Post.Channel, r.Post.Puzzle}, checkPost(*r.Post)
}

func (c *checker) checkZone(zone string) error {
	if !c.zones[zone] {
		if _, err := time.LoadLocation(zone); err != nil {
			return fmt.Errorf("has the unknown time zone %.40q", zone)
		}
		c.zones[zone] = true
	}
	return nil
}

func (c *checker) checkCommunity(community storage.Community) error {
	if err := c.checkZone(community.Schedule.Zone); err != nil {
		return err
	}
	schedule, daily := community.Schedule, community.Daily
	if schedule.DaysOff >= everyDayOff {
		return fmt.Errorf("needs a day with a daily, so its days_off must be from 0 to %d", everyDayOff-1)
	}
	err := cmp.Or(checkRange("minute", schedule.Minute, 0, 24*60-1), checkCount("daily's number", daily.Number),
		checkCount("practice", community.Practice), checkOptionalTime("not_before", schedule.NotBefore),
		checkOptionalTime("due", community.Due), checkOptionalTime("queued", daily.Queued))
	if daily.Number > 0 {
		err = cmp.Or(err, checkDate(daily.Date), checkTime("opened", daily.Opened))
	}
	if schedule.SkipFrom+schedule.SkipUntil != "" {
		err = cmp.Or(err, checkDate(schedule.SkipFrom), checkDate(schedule.SkipUntil))
	}
	for _, run := range community.UnpostedRuns {
		err = cmp.Or(err, checkRange("unposted run's last", run.Last, 1, daily.Number),
			checkRange("unposted run's length", run.Length, 1, run.Last))
	}
	for _, post := range community.Cases {
		err = cmp.Or(err, checkRange("case's number", post.Number, 1, math.MaxInt32), checkTime("case's at", post.At))
	}
	return cmp.Or(err, checkSubscriptions(community), checkNames(community.Names))
}

func checkSubscriptions(community storage.Community) error {
	channels := map[string]bool{}
	for _, s := range community.Subscriptions {
		switch err := cmp.Or(checkID("channel", s.Channel), checkRange("subscription's daily", s.Daily, 0, community.Daily.Number)); {
		case err != nil:
			return err
		case channels[s.Channel]:
			return fmt.Errorf("subscribes to the channel %.40q twice", s.Channel)
		case community.Schedule.Zone == "":
			return errors.New(`has a subscription, so it needs a schedule with a zone, such as "UTC"`)
		case s.Stopped == "" && !community.Schedule.Paused && community.Due.IsZero():
			return errors.New("would never get its daily: it needs its due, as a time such as 2026-01-31T09:00:00Z")
		}
		channels[s.Channel] = true
	}
	return nil
}

func checkNames(names []string) error {
	seen := map[string]bool{}
	for _, name := range names {
		folded := strings.ToLower(strings.TrimSpace(name))
		if folded == "" || seen[folded] {
			return fmt.Errorf("has the blank or repeated villager %.40q", name)
		}
		seen[folded] = true
	}
	return nil
}

func checkPuzzle(puzzle storage.Puzzle) error {
	if puzzle.Kind == "" || len(puzzle.Body) == 0 || string(puzzle.Body) == "null" {
		return errors.New("needs a kind and a body")
	}
	return cmp.Or(checkPuzzleID(puzzle.ID), checkDate(puzzle.Date), checkTime("created", puzzle.Created),
		checkCount("solvers", puzzle.Solvers), checkCount("streak", puzzle.Streak), checkCase(puzzle))
}

func checkCase(puzzle storage.Puzzle) error {
	shared := puzzle.Case
	if shared == nil {
		return nil
	}
	if puzzle.ID.Series != storage.Practice {
		return errors.New(`has a case, so it needs the series "practice"`)
	}
	err := cmp.Or(checkTime("touched", shared.Touched), checkCount("players", shared.Players))
	for _, verdict := range shared.Verdicts {
		err = cmp.Or(err, checkTime("verdict's at", verdict.At))
		if verdict.Player != "" {
			err = cmp.Or(err, checkID("verdict's player", verdict.Player))
		}
	}
	return err
}

func (c *checker) checkPlayer(player storage.Player) error {
	err := cmp.Or(checkID("id", player.ID), checkCount("run's length", player.Run.Length), checkCount("run's last", player.Run.Last))
	if reminder := player.Reminder; reminder != nil {
		err = cmp.Or(err, c.checkZone(reminder.Zone), checkRange("reminder's minute", reminder.Minute, 0, 24*60-1),
			checkTime("since", reminder.Since))
	}
	if player.Question != nil {
		err = cmp.Or(err, checkTime("asked", player.Question.Asked))
	}
	for _, visit := range player.Visits {
		err = cmp.Or(err, checkPuzzleID(visit.Puzzle), checkTime("visit's at", visit.At))
	}
	return err
}

func (c *checker) checkPlay(play storage.Play) error {
	if err := cmp.Or(checkID("player", play.Player), checkPuzzleID(play.Puzzle), checkCount("hints", play.Hints),
		checkCount("hint_cost", play.HintCost), checkCount("revision", play.Revision)); err != nil {
		return err
	}
	if !slices.Contains([]storage.Outcome{storage.Unfinished, storage.Solved, storage.Failed, storage.GaveUp}, play.Outcome) {
		return fmt.Errorf("has the unknown outcome %.40q", play.Outcome)
	}
	terms := []storage.Checks{"", storage.ChecksFree, storage.ChecksLastFree, storage.ChecksForSale, storage.ChecksBought}
	if !slices.Contains(terms, play.Checks) {
		return fmt.Errorf("has the unknown checks %.40q", play.Checks)
	}
	if !c.seen[puzzleKey(play.Community, play.Puzzle).digest()] {
		return errors.New("is of a puzzle that no earlier line holds")
	}
	for _, guess := range play.Guesses {
		if err := checkTime("guess's at", guess.At); err != nil {
			return err
		}
	}
	switch {
	case play.Outcome == storage.Solved && len(play.Guesses) == 0:
		return errors.New("is solved, so it needs a guess")
	case play.Credit == nil:
		return nil
	case play.Outcome != storage.Solved:
		return errors.New(`has a credit, so it needs the outcome "solved"`)
	}
	err := cmp.Or(checkRange("points", play.Credit.Points, 0, math.MaxInt16),
		checkTime("credit's at", play.Credit.At), checkCount("streak", play.Credit.Streak))
	for _, period := range play.Credit.Periods {
		err = cmp.Or(err, checkID("period", period))
	}
	return err
}

func checkPost(post storage.Post) error {
	if !slices.Contains([]storage.PostState{storage.Queued, storage.Sent, storage.Dropped}, post.State) {
		return fmt.Errorf("has the unknown state %.40q", post.State)
	}
	err := cmp.Or(checkID("channel", post.Channel), checkPostKey(post),
		checkOptionalTime("due", post.Due), checkOptionalTime("stale", post.Stale),
		checkCount("claims", post.Claims), checkCount("doubts", post.Doubts), checkCount("failures", post.Failures))
	if post.State == storage.Queued {
		err = cmp.Or(err, checkTime("queued", post.Queued))
	}
	return err
}

func checkPostKey(post storage.Post) error {
	if !post.IsReminder() {
		return checkPuzzleID(post.Puzzle)
	}
	if key := post.Direct.Key(post.Community, storage.PuzzleID{}); key != post.PostKey {
		return fmt.Errorf("is a reminder, so it needs no puzzle, and the channel %.40q", key.Channel)
	}
	return nil
}

func checkPuzzleID(id storage.PuzzleID) error {
	if id.Series != storage.Daily && id.Series != storage.Practice {
		return errors.New(`needs the series "daily" or "practice"`)
	}
	return checkRange("puzzle's number", id.Number, 1, math.MaxInt32)
}

func checkID(field, id string) error {
	if id == "" || len(id) > maxID || strings.ContainsRune(id, 0) {
		return fmt.Errorf("needs its %s, as text of 1 to %d bytes", field, maxID)
	}
	return nil
}

func checkRange(field string, value, least, most int) error {
	if value < least || value > most {
		return fmt.Errorf("needs its %s to be from %d to %d", field, least, most)
	}
	return nil
}

func checkCount(field string, value int) error { return checkRange(field, value, 0, math.MaxInt32) }

// checkTime holds a time to the years that a store can put in order.
func checkTime(field string, moment time.Time) error {
	if year := moment.UTC().Year(); year < 1970 || year > 2261 {
		return fmt.Errorf("needs its %s to be a time from 1970 to 2261, such as 2026-01-31T09:00:00Z", field)
	}
	return nil
}

func checkOptionalTime(field string, moment time.Time) error {
	if moment.IsZero() {
		return nil
	}
	return checkTime(field, moment)
}

func checkDate(date string) error {
	if _, err := time.Parse(time.DateOnly, date); err != nil {
		return fmt.Errorf("needs a date such as 2026-01-31, not %.40q", date)
	}
	return nil
}
