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
	seen  map[[16]byte]bool
	zones map[string]bool
}

func newChecker() *checker { return &checker{seen: map[[16]byte]bool{}, zones: map[string]bool{}} }

func (c *checker) check(e entry) error {
	set := []bool{e.Community != nil, e.Counter != nil, e.Channel != nil, e.Puzzle != nil, e.Player != nil, e.Play != nil, e.Post != nil, e.End != nil}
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
	return nil
}

func (c *checker) checkFields(r storage.Record) (key, error) {
	switch {
	case r.Community != nil:
		return key{kind: "community", community: r.Community.ID}, c.checkCommunity(*r.Community)
	case r.Counter != nil:
		return key{kind: "counter", community: r.Counter.Community}, checkRange("practice", r.Counter.Practice, 0, math.MaxInt32)
	case r.Channel != nil:
		return key{kind: "channel", community: r.Channel.Community, id: r.Channel.ID}, cmp.Or(checkID("id", r.Channel.ID), checkPuzzleID(r.Channel.Newest))
	case r.Puzzle != nil:
		return key{kind: "puzzle", community: r.Puzzle.Community, puzzle: r.Puzzle.ID}, checkPuzzle(*r.Puzzle)
	case r.Player != nil:
		return key{kind: "player", community: r.Player.Community, id: r.Player.ID}, checkPlayer(*r.Player)
	case r.Play != nil:
		return key{"play", r.Play.Community, r.Play.Player, r.Play.Puzzle}, c.checkPlay(*r.Play)
	}
	return key{"post", r.Post.Community, r.Post.Channel, r.Post.Puzzle}, checkPost(*r.Post)
}

func (c *checker) checkCommunity(community storage.Community) error {
	if zone := community.Schedule.Zone; !c.zones[zone] {
		if _, err := time.LoadLocation(zone); err != nil {
			return fmt.Errorf("has the unknown time zone %.40q", zone)
		}
		c.zones[zone] = true
	}
	err := cmp.Or(checkRange("minute", community.Schedule.Minute, 0, 24*60-1), checkRange("daily's number", community.Daily.Number, 0, math.MaxInt32))
	if community.Daily.Number > 0 {
		err = cmp.Or(err, checkDate(community.Daily.Date))
	}
	for _, subscription := range community.Subscriptions {
		err = cmp.Or(err, checkID("channel", subscription.Channel))
	}
	return err
}

func checkPuzzle(puzzle storage.Puzzle) error {
	if puzzle.Kind == "" || len(puzzle.Body) == 0 || string(puzzle.Body) == "null" {
		return errors.New("needs a kind and a body")
	}
	return cmp.Or(checkPuzzleID(puzzle.ID), checkDate(puzzle.Date))
}

func checkPlayer(player storage.Player) error {
	err := checkID("id", player.ID)
	for _, visit := range player.Visits {
		err = cmp.Or(err, checkPuzzleID(visit.Puzzle))
	}
	return err
}

func (c *checker) checkPlay(play storage.Play) error {
	if err := cmp.Or(checkID("player", play.Player), checkPuzzleID(play.Puzzle), checkRange("hints", play.Hints, 0, math.MaxInt32),
		checkRange("hint_cost", play.HintCost, 0, math.MaxInt32)); err != nil {
		return err
	}
	if !slices.Contains([]storage.Outcome{storage.Unfinished, storage.Solved, storage.Failed, storage.GaveUp}, play.Outcome) {
		return fmt.Errorf("has the unknown outcome %.40q", play.Outcome)
	}
	if !c.seen[key{kind: "puzzle", community: play.Community, puzzle: play.Puzzle}.digest()] {
		return errors.New("is of a puzzle that no earlier line holds")
	}
	if play.Credit == nil {
		return nil
	}
	err := checkRange("points", play.Credit.Points, 0, math.MaxInt16)
	for _, period := range play.Credit.Periods {
		err = cmp.Or(err, checkID("period", period))
	}
	return err
}

func checkPost(post storage.Post) error {
	if !slices.Contains([]storage.PostState{storage.Queued, storage.Sent, storage.Dropped}, post.State) {
		return fmt.Errorf("has the unknown state %.40q", post.State)
	}
	return cmp.Or(checkID("channel", post.Channel), checkPuzzleID(post.Puzzle))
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

func checkDate(date string) error {
	if _, err := time.Parse(time.DateOnly, date); err != nil {
		return fmt.Errorf("needs a date such as 2026-01-31, not %.40q", date)
	}
	return nil
}
