package e2e

import (
	"bytes"
	"fmt"
	"image/png"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"werewolf/storage"
)

// hasPhrase looks for a phrase, and does not take "1 solver" to be in "11 solvers".
func hasPhrase(text, phrase string) bool {
	pieces := strings.Split(text, phrase)
	for i := 1; i < len(pieces); i++ {
		before, after := " "+pieces[i-1], pieces[i]+" "
		if !unicode.IsDigit(rune(before[len(before)-1])) && !unicode.IsDigit(rune(after[0])) {
			return true
		}
	}
	return false
}

func (w *month) want(m message, phrases ...string) {
	w.Helper()
	for _, phrase := range phrases {
		if !hasPhrase(m.text, phrase) {
			w.Fatalf("%v: no %q in:\n%s", w.now().In(w.zone), phrase, m.text)
		}
	}
}

func (w *month) wantNo(m message, phrases ...string) {
	w.Helper()
	for _, phrase := range phrases {
		if strings.Contains(m.text, phrase) {
			w.Fatalf("%v: %q in:\n%s", w.now().In(w.zone), phrase, m.text)
		}
	}
}

func (w *month) postsAreLive() bool {
	return w.room.isRemote()
}

func (w *month) dailyPosts() []message {
	return slices.DeleteFunc(slices.Clone(w.room.posts()), func(m message) bool { return !strings.HasPrefix(m.text, "Werewolf Daily") })
}

func (w *month) latestPost() message {
	posts := w.dailyPosts()
	return posts[len(posts)-1]
}

// deliver checks that the channel then has each posted daily once, and no other.
func (w *month) deliver() {
	w.Helper()
	w.room.deliver()
	posted := slices.DeleteFunc(slices.Clone(w.dailies), func(d *modelDaily) bool { return !d.posted })
	posts := w.dailyPosts()
	if len(posts) != len(posted) {
		w.Fatalf("%v: the channel has %d dailies, want %d", w.now().In(w.zone), len(posts), len(posted))
	}
	for i, d := range posted {
		w.want(posts[i], fmt.Sprintf("Daily #%d · %s", d.number, d.date.Format("Mon 2 Jan")))
		if w.postsAreLive() {
			w.checkCount(posts[i], d)
		}
	}
}

func (w *month) checkSolvers(post message) { w.checkCount(post, w.open()) }

func (w *month) checkCount(post message, d *modelDaily) {
	w.Helper()
	if d.solvers == 0 {
		w.wantNo(post, "so far")
	} else {
		w.want(post, count(d.solvers, "solver")+" so far")
	}
}

func (w *month) checkRecap(post message) {
	w.Helper()
	if len(w.dailies) == 1 {
		w.wantNo(post, "Last time")
		return
	}
	seen := len(w.dailies) - 2
	for !w.dailies[seen].posted && w.dailies[seen].solvers == 0 {
		seen--
	}
	last := w.dailies[seen]
	_, recap, _ := strings.Cut(post.text, "Last time: ")
	recap, _, _ = strings.Cut(recap, "\n\n")

	v := w.village(storage.Daily, last.number)
	var answer string
	tappable := !post.private && w.postsAreLive() // only its owner can tap a private copy, and that would end their game
	if tappable {
		answer = w.tap("Recap reader", post, "time's answer").text
	}
	for villager, name := range v.names {
		guilty := slices.Contains(v.answer.Wolves, villager) || v.answer.Shill != nil && *v.answer.Shill == villager
		if tappable && strings.Contains(answer, name) != guilty {
			w.Fatalf("the recap of daily %d is wrong about %s:\n%s", last.number, name, post.text)
		}
	}
	want := "Nobody cracked it."
	if last.solvers > 0 {
		want = count(last.solvers, "solver")
	}
	if top := w.top(last); len(top) > 0 {
		want += " · 🏆 top: " + strings.Join(top, ", ")
	}
	if streak := w.communityStreak(); streak > 0 {
		want += fmt.Sprint("\n🔥 Community streak: ", streak)
	}
	if recap != want {
		w.Fatalf("the recap of daily %d is\n%s\nwant\n%s", last.number, recap, want)
	}
}

func (w *month) checkStats(player string) {
	w.Helper()
	page, s := w.say(player, "stats"), w.stats(player)
	w.want(page, fmt.Sprintf("Played %d · Solved %d · %s", s.played, s.solved, count(s.points, "point")),
		fmt.Sprintf("Current streak %d · Best streak %d", s.streak, s.best))
	bars := strings.NewReplacer("█", "", "░", "").Replace(page.text)
	if s.spread == [5]int{} {
		w.wantNo(page, "1st try")
		return
	}
	w.want(message{text: strings.Join(strings.Fields(bars), " ")},
		fmt.Sprintf("1st try %d 2nd try %d 3rd try %d Helped %d Missed %d", s.spread[0], s.spread[1], s.spread[2], s.spread[4], s.spread[3]))
}

func (w *month) checkLeaderboards(player string, today time.Time) {
	w.Helper()
	monday := today
	for monday.Weekday() != time.Monday {
		monday = monday.AddDate(0, 0, -1)
	}
	board := w.say(player, "leaderboard")
	w.checkBoard(player, board, monday)
	w.checkBoard(player, w.tap(player, board, "This month"), today.AddDate(0, 0, 1-today.Day()))
	w.checkBoard(player, w.say(player, "leaderboard", "period:all"), time.Time{})
}

func (w *month) checkBoard(player string, board message, since time.Time) {
	w.Helper()
	want := w.leaderboard(since)
	rows := regexp.MustCompile(`#\d+ .* points?`).FindAllString(board.text, -1)
	inOrder := slices.IsSortedFunc(rows, func(a, b string) int { return strings.Compare(a[:2], b[:2]) })
	if !inOrder || !slices.Equal(slices.Sorted(slices.Values(rows)), want) {
		w.Fatalf("%v: want %q in:\n%s", w.now().In(w.zone), want, board.text)
	}
	w.want(board, count(len(want), "player"))
	for _, row := range want {
		if strings.Contains(row, player) {
			w.want(board, row+" (you)")
		}
	}
}

func (w *month) checkPicture(m message) {
	w.Helper()
	if m.picture == nil {
		return
	}
	data, alt := m.awaitPicture(w.T)
	if _, err := png.DecodeConfig(bytes.NewReader(data)); err != nil || alt == "" {
		w.Fatalf("the picture has the alt text %q and the error %v, on:\n%s", alt, err, m.text)
	}
}
