package bot_test

import (
	"fmt"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/bot"
	"werewolf/engine"
	"werewolf/storage"
)

// largestOrders gives the options of "new" for the largest puzzle of each kind, variant and difficulty.
// Streets have a test of their own.
func largestOrders(t *testing.T) []string {
	commands := newRig(t).bot.Commands()
	orders := []string{""}
	for _, option := range commands[slices.IndexFunc(commands, func(c bot.Command) bool { return c.Name == "new" })].Options {
		values := option.Choices
		if option.Name == "villagers" {
			values = []string{strconv.Itoa(option.Max)}
		}
		if option.Name == "clues" {
			continue
		}
		var longer []string
		for _, order := range orders {
			for _, value := range values {
				longer = append(longer, order+" "+option.Name+":"+value)
			}
		}
		if len(longer) > 0 {
			orders = longer
		}
	}
	return orders
}

// largest posts the order's puzzle with as many of the greatest sizes as its kind takes.
func (u user) largest(order string) (answer, bool) {
	kindAlone := order
	if strings.Contains(order, "difficulty:easy") && strings.Contains(order, "variant:classic") {
		kindAlone = regexp.MustCompile(` kind:\S+`).FindString(order)
	}
	for _, options := range []string{
		order + " facts:2", order, regexp.MustCompile(` villagers:\d+`).ReplaceAllString(order, ""), kindAlone,
	} {
		if post := u.try("new" + options); post.Show == bot.Publicly {
			return post, true
		}
	}
	return answer{}, false
}

func TestEveryViewOfTheLargestPuzzlesFits(t *testing.T) {
	t.Parallel()
	orders, seeds, stride := largestOrders(t), 2, 1
	if underRace() {
		seeds, stride = 1, 5
	}
	verbs, posted := map[string]bool{}, map[string]bool{}
	var posts, withCast int
	for i := 0; i < seeds*len(orders); i += stride {
		seed, order := uint64(i), orders[i%len(orders)]
		t.Run(fmt.Sprint(seed, order), func(t *testing.T) {
			player := awkwardRig(t, seed).awkward("ann", seed)
			post, ok := player.largest(order)
			if !ok {
				return
			}
			if strings.Contains(post.View.Text(), "10 villagers") {
				posts++
			}
			if strings.Contains(post.View.Text(), strings.Split(awkwardCast(seed), ",")[9]) {
				withCast++
			}
			for word := range strings.FieldsSeq(order) {
				posted[word] = true
			}
			for _, id := range player.crawl(post.Reply) {
				verb, _, _ := strings.Cut(id, ":")
				verbs[verb] = true
			}
		})
	}
	// A puzzle that says too much goes back to the usual names, which would test little.
	if t.Logf("%d of %d posts have the awkward cast", withCast, posts); withCast < posts/2 {
		t.Error("too few")
	}
	for _, verb := range []string{
		"play", "hint", "rules", "mark", "submit", "nudge", "giveup", "board", "explain", "proof", "share", "stats",
	} {
		if !verbs[verb] {
			t.Errorf("the crawl never pressed %q", verb)
		}
	}
	for word := range strings.FieldsSeq(strings.Join(orders, " ")) {
		if !posted[word] && !underRace() {
			t.Fatalf("no puzzle was posted with %s", word)
		}
	}
}

// padded returns a puzzle's code with some statements said twice, which keeps its solution.
func (r *rig) padded(v *engine.Verified, extra int) string {
	p := v.Puzzle()
	for i := range extra {
		testimony := &p.Statements[i%len(p.Statements)]
		*testimony = append(slices.Clone(*testimony), (*testimony)[i/len(p.Statements)])
	}
	longer, err := engine.Verify(r.Context(), p)
	r.ok(err)
	return longer.Code()
}

func TestTheLongestCodeAndTheLongestVerdictsFit(t *testing.T) {
	t.Parallel()
	for seed, variant := range []engine.Variant{engine.Shill, engine.Classic, engine.HalfTruth} {
		if seed > 0 && underRace() {
			break
		}
		r := awkwardRig(t, uint64(seed))
		ann, bo := r.awkward("ann", 1), r.awkward("bo", 2)
		v, err := engine.Generate(t.Context(), engine.Config{Villagers: 10, Variant: variant, Difficulty: engine.Hard, Facts: 2},
			uint64(seed))
		r.ok(err)
		// The last is past the limit on statements.
		refused := sort.Search(20, func(extra int) bool { return ann.try("new code:"+r.padded(v, extra)).Show != bot.Publicly })
		ann.try("new code:" + r.padded(v, refused)).has("too long for one message")
		if refused == 0 {
			t.Fatal("no code was accepted")
		}
		post := ann.try("new code:" + r.padded(v, refused-1)).shown(bot.Publicly)
		ann.crawl(post.Reply)

		id, err := r.store.Newest(t.Context(), storage.NewCommunityID("chat", "guild"), "general")
		r.ok(err)
		board := bo.press(post.Reply, post.View.Buttons[0][0].ID)
		for try := range 3 {
			for villager := range 10 {
				mark := "w"
				if villager == try {
					mark = map[bool]string{true: "s", false: "h"}[variant == engine.Shill]
				}
				board = bo.press(board.Reply, fmt.Sprintf("mark:p%d:%s%d", id.Number, mark, villager))
			}
			board = bo.press(board.Reply, board.View.Buttons[len(board.View.Buttons)-1][0].ID).has("Not quite")
		}
		board.has("No accusations left")
		r.awkward("cy", 3).try(ann.right(id)).tap(fmt.Sprint("Practice #", id.Number)).has("Solved")
		r.wait(time.Minute)
		r.checkView(ann.post(id.Number - 1).View)
	}
}

func TestEveryCommandFitsWhateverItIsGiven(t *testing.T) {
	t.Parallel()
	r := awkwardRig(t, 1, func(o *bot.Options) {
		for day := range o.Week {
			o.Week[day] = "medium 10 shill facts:2"
		}
	})
	for day := range 3 {
		r.at(fmt.Sprintf("2030-01-%02d 09:00", 7+day))
		for i := range 4 {
			solver := r.awkward(fmt.Sprint("solver", i), uint64(i))
			solver.try(solver.right(daily(day + 1))).has("Solved")
		}
		r.wait(time.Minute)
	}
	admin := r.awkward("admin", 7)
	admin.try("today").has("Last time:", "top:", "Community streak")
	for _, post := range r.chat.all() {
		r.checkView(post.View)
	}
	for _, command := range r.bot.Commands() {
		if reply := admin.try(command.Name); command.Name != "new" {
			admin.crawl(reply.Reply)
		}
		for _, option := range command.Options {
			values := []string{
				awkwardName(3), strings.Repeat("𝔚", 990), strings.Repeat("@everyone ", 390), "W" + strings.Repeat("1", 3900), "Q",
			}
			if command.Name != "new" {
				values = slices.Concat(values, option.Choices, []string{strconv.Itoa(option.Min), strconv.Itoa(option.Max)})
			}
			for _, value := range values {
				admin.try(command.Name + " " + option.Name + ":" + value)
			}
		}
		admin.try(command.Name + " " + awkwardName(4))
		r.awkward("guest", 5).try(command.Name + " x`" + strings.Repeat("y", 3900) + ":1")
	}
	admin.try(awkwardName(6))
	admin.try(strings.Repeat("x", 5000)).has("too long")
}

func TestStatusFitsWithTenStoppedChannels(t *testing.T) {
	t.Parallel()
	r := awkwardRig(t, 1)
	r.at("2030-01-07 09:00")
	admin := r.awkward("admin", 1)
	admin.try("setup zone:America/Argentina/Buenos_Aires days:mon,tue,thu,sat,sun").has("gets the daily")
	for channels := 1; channels <= 10; channels++ {
		_, err := r.store.ChangeCommunity(t.Context(), storage.NewCommunityID("chat", "guild"), func(change *storage.Change) error {
			advice := strings.Repeat(awkwardName(9), 20)
			change.Community.Failure = storage.Failure{Channel: "0", At: r.now(), Advice: advice}
			change.Community.Subscriptions = nil
			for i := range channels {
				stopped := storage.Subscription{Channel: strconv.Itoa(i), Name: awkwardName(uint64(i)), Stopped: advice}
				change.Community.Subscriptions = append(change.Community.Subscriptions, stopped)
			}
			return nil
		})
		r.ok(err)
		if text := admin.in("0").try("status").has("Last failure").View.Text(); strings.Count(text, "stopped.") != channels {
			t.Fatalf("want %d stopped channels in:\n%s", channels, text)
		}
	}
}

func TestTheLeaderboardOfACrowdFits(t *testing.T) {
	t.Parallel()
	const writers = 200
	players := 10_000
	if underRace() {
		players = writers // the same rows, with two digits fewer in the count and the rank
	}
	r := newRig(t)
	r.user("ann").try("today")
	var group sync.WaitGroup
	for writer := range writers {
		group.Go(func() {
			for i := writer; i < players; i += writers {
				key := storage.PlayKey{Community: storage.NewCommunityID("chat", "guild"), Player: fmt.Sprint("id-", i), Puzzle: daily(1)}
				if _, err := r.store.TakeTurn(t.Context(), key, func(turn *storage.Turn) error {
					turn.Player.Name, turn.Play.Outcome = awkwardName(uint64(i)), storage.Solved
					turn.Play.Credit = &storage.Credit{At: r.now(), Points: 100_000 + i, Periods: []string{"all", "2030-01", "2030-W02"}}
					return nil
				}); err != nil {
					t.Error(err)
				}
			}
		})
	}
	group.Wait()
	last := r.awkward("0", 0)
	last.crawl(last.try("leaderboard").has(fmt.Sprint(players, " players"), fmt.Sprint("#", players, " "), "(you)").Reply)
}

// Puzzles with different answers must look the same in public, but for what their villagers say.
func TestNothingPublicDependsOnTheSolution(t *testing.T) {
	t.Parallel()
	said := regexp.MustCompile(`(?m)^(\w+: \(1\)|Code) .*$`)
	looks, answers := map[string]bool{}, map[string]bool{}
	for seed := range uint64(5) {
		r := newRig(t)
		v, err := engine.Generate(t.Context(), engine.Config{Villagers: 6, Variant: engine.Shill, Difficulty: engine.Medium}, seed)
		r.ok(err)
		ann, bo := r.user("ann"), r.user("bo")
		ann.try("new code:" + v.Code()).shown(bot.Publicly)
		ann.try(ann.wrong(practice(1), 0))
		ann.try(ann.right(practice(1))).has("Solved")
		bo.try("giveup yes")
		r.wait(time.Minute)
		public := []answer{ann.post(0).has("1 solver"), ann.try("share").shown(bot.Publicly), bo.try("share").shown(bot.Publicly)}
		var look strings.Builder
		for _, post := range public {
			fmt.Fprintln(&look, said.ReplaceAllString(post.View.Text(), ""), post.View.Buttons)
			if picture := post.View.Picture; picture != nil {
				fmt.Fprintln(&look, picture.Name, picture.Alt)
			}
		}
		looks[look.String()], answers[ann.right(practice(1))] = true, true
	}
	if len(looks) != 1 || len(answers) < 2 {
		t.Errorf("%d answers have %d looks: %v", len(answers), len(looks), looks)
	}
}

func TestAHintTooLongForOneMessageHasPages(t *testing.T) {
	t.Parallel()
	for seed := range uint64(40) {
		ann := awkwardRig(t, seed).awkward("ann", seed)
		ann.try("new fiendish 10 shill").shown(bot.Publicly)
		for range 8 {
			hint := ann.try("hint")
			if turner := hint.View.Buttons[0][0]; turner.Label == "Read on" {
				ann.press(hint.Reply, turner.ID).shown(bot.InPlace).lacks("💡").tap("Back").has(hint.View.Text())
				ann.crawl(hint.Reply)
				return
			}
		}
	}
	t.Fatal("no hint was long enough to have pages")
}

func TestTenLongNamesLeaveRoomForTheChecks(t *testing.T) {
	t.Parallel()
	for seed, variant := range []string{"classic", "half-truth", "shill"} {
		ann := awkwardRig(t, uint64(seed)).awkward("ann", 1)
		board := ann.try("new 10 hard " + variant).tap("Play")
		for villager := range 10 {
			board = ann.press(board.Reply, fmt.Sprintf("mark:p1:w%d", villager))
		}
		board.has("❌ false", "Clash:", "Tap a name")
	}
}
