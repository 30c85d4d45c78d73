//go:build !race

package bot_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"sync"
	"time"

	"werewolf/bot"
	"werewolf/storage"
)

// This file moves the simulation's clock, and checks what the bot sends unasked.

// pass moves the clock, and stops to deliver at each moment when something is due.
func (s *simulation) pass(span time.Duration) {
	for end := s.now().Add(span); s.now().Before(end); {
		from, to := s.now(), end
		stopAt := func(moment time.Time) {
			if moment.After(from) && moment.Before(to) {
				to = moment
			}
		}
		stopAt(s.platform.busyUntil)
		for _, c := range []*modelCommunity{s.north, s.south} {
			stopAt(c.nextSlot(from))
			for _, p := range s.players {
				if r := p.reminder(c); r.on && r.hour >= 0 {
					stopAt((&modelCommunity{minute: r.hour}).nextSlot(from))
				}
			}
		}
		s.clock.Store(to.UnixNano())
		s.deliver(from)
	}
}

func (s *simulation) deliver(since time.Time) {
	for _, c := range []*modelCommunity{s.north, s.south} {
		switch slot := c.nextSlot(since); {
		case slot.After(s.now()):
		case c.isSkipped(dateOf(slot)):
			s.counts["skipped-daily"]++
		default:
			if open := c.open(); open != nil && len(open.posts) == 0 {
				s.counts["unposted-daily"]++
			}
			c.dailies = append(c.dailies, s.newPuzzle(c, daily(len(c.dailies)+1)))
		}
	}
	known := len(s.chat.all())
	s.spy.failIn = 0
	s.ok(s.bot.Deliver(s.Context(), s.platform))
	for i, post := range s.chat.all()[known:] {
		open := s.community(post.Community).open()
		if open == nil || !strings.Contains(post.View.Text(), open.title()+" ·") || !open.posts[post.Channel].IsZero() {
			s.fail("this was not due in %s:\n%s", post.Channel, post.View.Text())
		}
		if open.posts[post.Channel] = s.now(); post.Channel != "hosted" {
			open.post = known + i
		}
	}
	for _, c := range []*modelCommunity{s.north, s.south} {
		if open := c.open(); open != nil && open.opened.Equal(s.now()) && len(open.posts) == 0 && s.chat.fault == nil {
			s.fail("%v was not posted", open)
		}
		s.checkCases(c)
		for _, p := range s.players {
			s.checkReminder(p, c, since)
		}
	}
	s.platform.received, s.platform.refused = nil, nil
}

func (s *simulation) checkReminder(p *modelPlayer, c *modelCommunity, since time.Time) {
	r, open, now := p.reminder(c), c.open(), s.now()
	isTheirs := func(d bot.Direct) bool { return d.Player == "id-"+p.name && d.Community == c.id }
	arrived := slices.DeleteFunc(slices.Clone(s.platform.received), func(d bot.Direct) bool { return !isTheirs(d) })
	refused := slices.ContainsFunc(s.platform.refused, isTheirs)
	var due time.Time
	wanted := r.on && open != nil && len(open.posts) > 0
	if wanted {
		if due = open.arrived(); r.hour >= 0 {
			due = (&modelCommunity{minute: r.hour}).nextSlot(now.Add(-day))
		}
		closes := c.nextSlot(now)
		isRepeat := r.last == open || dateOf(r.lastAt).Equal(dateOf(now))
		isClosing := closes.Sub(now) < 10*time.Minute && !c.isSkipped(dateOf(closes))
		wanted = !isRepeat && !isClosing && !c.isStopped() && !open.isFinishedBy(p.name) && r.missed(c) < 14 && !due.Before(r.since)
	}
	isLate := now.Sub(due) > 3*time.Hour
	switch {
	case len(arrived) > 1 || len(arrived) == 1 && (!wanted || isLate):
		s.fail("%s was reminded of %v, which was due at %v, with %+v", p.name, open, due, r)
	case len(arrived) == 1:
		if text := arrived[0].View.Text(); !strings.Contains(text, open.title()+" ·") || !strings.Contains(text, c.name) {
			s.fail("the reminder of %v says:\n%s", open, text)
		}
		r.last, r.lastAt = open, now
		s.counts["reminded"]++
		s.log = append(s.log, fmt.Sprint(now.Format("Mon 2 Jan 15:04:05 "), p.name, " is reminded of ", open))
	case refused:
		r.on = false
		s.counts["ended-refused"]++
	case wanted && due.After(since) && now.Sub(s.platform.busyUntil) > time.Minute:
		s.fail("%s was not reminded of %v, with %+v", p.name, open, r)
	case wanted && isLate && now.Equal(s.platform.busyUntil):
		s.counts["dropped-late"]++
	}
	stored, err := s.store.Player(s.Context(), storage.NewCommunityID("chat", c.id), "id-"+p.name)
	s.ok(err)
	if r.on && stored.Reminder == nil && r.missed(c) >= 14 {
		r.on = false
		s.counts["ended-idle"]++
	}
	if r.on != (stored.Reminder != nil) {
		s.fail("%s's reminder in %s is %+v, after missing %d dailies, and should be %+v", p.name, c.id, stored.Reminder, r.missed(c), r)
	}
}

// checkPosts reads the recap and the crown of north's open daily, once any edit has had its time.
func (s *simulation) checkPosts(*modelPlayer) {
	s.pass(6 * time.Minute)
	c, open := s.north, s.north.open()
	if open == nil || len(open.posts) == 0 || open.id.Number < 2 || s.now().Sub(open.opened) < 6*time.Minute {
		return
	}
	post := answer{s.user("nobody"), bot.Reply{View: s.chat.all()[open.post].View}}
	s.checkSolvers(post, open)
	wasSeen := func(p *modelPuzzle) bool { return p.solvers > 0 || len(p.posts) > 0 }
	earlier := slices.DeleteFunc(slices.Clone(c.dailies[:open.id.Number-1]), func(p *modelPuzzle) bool { return !wasSeen(p) })
	if len(earlier) == 0 {
		return
	}
	s.counts["recap"]++
	if last := earlier[len(earlier)-1]; last.solvers == 0 {
		post.has("Nobody cracked it").lacks("Community streak")
	} else {
		streak := c.run(open.id.Number-1, func(p *modelPuzzle) bool { return p.solvers > 0 })
		post.has(fmt.Sprint("Last time: ", last.solvers, " solver"), fmt.Sprint("Community streak: ", streak, "\n"))
	}
	s.checkCrown(post, open)
}

// checkSolvers holds that a post names just those who solved it and are listed.
func (s *simulation) checkSolvers(post answer, open *modelPuzzle) {
	_, named, _ := strings.Cut(post.View.Text(), " so far")
	for _, p := range s.players {
		if strings.Contains(named, " "+p.name) != (open.gameOf(p.name).points > 0 && !p.hidden[s.north]) {
			s.fail("the solvers of %v are%s, which is wrong of %s", open, named, p.name)
		}
	}
}

// checkCrown leaves out a post that went up before somebody hid or was erased, since that edits nothing.
func (s *simulation) checkCrown(post answer, open *modelPuzzle) {
	week := func(p *modelPuzzle) int { _, number := p.opened.ISOWeek(); return number }
	before := s.north.dailies[open.id.Number-2]
	if week(before) == week(open) || !s.lastChange.Before(open.opened) {
		return
	}
	points := map[string]int{}
	best := 0
	for _, p := range s.players {
		if !p.hidden[s.north] {
			points[p.name] = s.north.points(p.name, func(d *modelPuzzle) bool { return week(d) == week(before) })
			best = max(best, points[p.name])
		}
	}
	_, crown, _ := strings.Cut(post.View.Text(), "👑")
	crown, _, _ = strings.Cut(crown, "\n")
	for _, p := range s.players {
		if strings.Contains(crown, " "+p.name) != (best > 0 && points[p.name] == best) {
			s.fail("the crown reads %q, and the points are %v", crown, points)
		}
	}
	if best > 0 {
		post.has(fmt.Sprint(" with ", best, " point"))
		s.counts["crown"]++
	}
}

// wait passes some time, often to just before or after a changeover.
func (s *simulation) wait(*modelPlayer) {
	toChangeover := oneOf(s, s.north, s.north, s.south).nextSlot(s.now()).Sub(s.now())
	s.pass(oneOf(s, 5*time.Minute, 20*time.Minute, 70*time.Minute, 5*time.Hour, toChangeover-3*time.Minute, toChangeover+2*time.Minute))
}

// pause skips some dailies, or resumes before the day's is due.
func (s *simulation) pause(*modelPlayer) {
	c := oneOf(s, s.north, s.south)
	place := s.channel(c, map[*modelCommunity]string{s.north: "general", s.south: "lobby"}[c])
	today, next := dateOf(s.now()), dateOf(c.nextSlot(s.now()))
	if c.open() == nil || c.isStopped() || today.Before(c.skipUntil) {
		return
	}
	days := oneOf(s, 1, 1, 3, 16)
	switch s.random.IntN(3) {
	case 0:
		s.manage(place, fmt.Sprint("pause ", days, " days")).has("It skips", next.Format("Mon 2 Jan"))
		c.skipFrom, c.skipUntil, c.stopsNow = today, next.AddDate(0, 0, days), true
	case 1:
		from := dateOf(c.nextSlot(next.Add(2 * day)))
		s.manage(place, "pause from "+from.Format("2 Jan")+" to "+from.AddDate(0, 0, 2).Format("2 Jan")).has(from.Format("Mon 2 Jan"))
		c.skipFrom, c.skipUntil, c.stopsNow = from, from.AddDate(0, 0, 3), false
	default:
		s.manage(place, "pause").has("Every daily is skipped")
		c.paused = true
		s.pass(c.nextSlot(s.now().Add(day)).Sub(s.now()) - time.Hour)
		s.manage(place, "resume").has("The daily is on")
		c.paused = false
	}
}

// refuse has the platform refuse a day's posts, or one player's direct messages, or rate-limit them all.
func (s *simulation) refuse(p *modelPlayer) {
	switch s.random.IntN(4) {
	case 0:
		s.chat.fault = func(bot.Post) (bool, error) { return false, &bot.DeliveryError{Fault: bot.Blocked} }
		s.pass(day)
		s.chat.fault = nil
	case 1:
		s.platform.closed["id-"+p.name] = true
		s.pass(day)
		s.platform.closed["id-"+p.name] = false
	default:
		if s.now().After(s.platform.busyUntil) {
			s.platform.busyUntil = s.north.nextSlot(s.now()).Add(oneOf(s, time.Hour, 5*time.Hour, 14*time.Hour))
		}
	}
}

// simulatedPlatform is the rig's, with direct messages and refusals.
type simulatedPlatform struct {
	*chat
	now func() time.Time
	mu  sync.Mutex
	// closed are the players who refuse direct messages. busyUntil rate-limits those of all.
	closed            map[string]bool
	busyUntil         time.Time
	received, refused []bot.Direct
}

func (p *simulatedPlatform) SendDirect(_ context.Context, message bot.Direct) error {
	p.mu.Lock()
	defer p.mu.Unlock()
	switch {
	case message.Player == "id-admin":
	case p.now().Before(p.busyUntil):
		return &bot.DeliveryError{Fault: bot.Busy, RetryAfter: p.busyUntil.Sub(p.now())}
	case p.closed[message.Player]:
		p.refused = append(p.refused, message)
		return &bot.DeliveryError{Fault: bot.Blocked}
	default:
		p.received = append(p.received, message)
	}
	return nil
}
