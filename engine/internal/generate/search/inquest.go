package search

import (
	"context"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
)

// An inquest is heard one testimony at a time, so its testimonies are drawn in
// that order, each to suit the ones before it.
const (
	maxOpenVerdicts = 2 // in the order that is drawn; a player who takes another may see more
	easyVerdicts    = 2 // at the start
)

// drawInquest names villagers in every testimony, and returns the case if it has
// the shape asked for. Those who are left once every role follows stay silent.
func (s *search) drawInquest(ctx context.Context) (*Result, error) {
	n := s.Config.Villagers
	next := s.random.intN(n)
	if !s.giveRoleOf(next) {
		return nil, nil
	}
	for _, clue := range s.Clues[:n] {
		clue.Hashes = [generate.MaxStatements]uint64{} // so that nothing counts as a repeat of it
		for j := range clue.Length {
			clue.Statements[j].About = 0
		}
	}
	var heard, open logic.Set
	widest := 0
	for heard|open != s.Village {
		heard, open = heard.With(next), open.Without(next)
		found, ok := s.drawTestimony(next, heard, open, widest)
		if !ok {
			return nil, nil
		}
		// A street's cases tend to end before its humans are heard, which would leave werewolves more than their share of the talk.
		if humans := found.easiest &^ s.Target.Wolves; s.Config.Street && s.Config.Difficulty > generate.Easy && humans != 0 {
			found.easiest = humans
		}
		open, widest, next = found.open, max(widest, found.width), s.random.member(found.easiest)
	}
	if least, _ := s.Config.Widths(); widest < least || s.Config.Difficulty > generate.Easy && !s.needsALie(heard) {
		return nil, nil
	}
	lengths := make([]int, n)
	for v := range open.All() {
		lengths[v], s.Clues[v].Length = s.Clues[v].Length, 0
		copy(s.Clues[v].Allows, s.Worlds)
	}
	defer func() {
		for v := range open.All() {
			s.Clues[v].Length = lengths[v]
		}
	}()
	s.ComputeMasksWithout(0)
	if s.Penalty(s.Clues[0], 0, heard) > 0 || s.Config.Misleading && s.deceptionPenalty(s.Clues[0], 0) > 0 {
		return nil, nil
	}
	result, _, err := s.confirmShape(ctx)
	if result == nil || !recallsEarlierTestimony(result) {
		return nil, err
	}
	return result, nil
}

func (s *search) giveRoleOf(v int) bool {
	form := logic.Human
	if s.Target.Wolves.Has(v) {
		form = logic.Wolf
	}
	fact := s.Clues[s.Config.Villagers]
	fact.Statements[0] = candidate.Statement{
		Form: form, A: uint8(v), B: uint8(v), Rows: candidate.Rows(form), True: true, About: logic.SetOf(v),
	}
	s.Tabulate(fact, 0)
	return s.ComputeAllows(fact, s.Config.Villagers)
}

// verdicts are those that follow once a testimony has been heard.
type verdicts struct {
	open, easiest logic.Set
	width         int // of the easiest
	worlds        int // that are left, doubled for each open verdict
}

// drawTestimony draws many for the speaker, and keeps one that leaves a verdict or
// two to give. Until the case has its hard verdict, it keeps the one that makes
// the next verdict that hard or, failing that, ties the others most closely.
func (s *search) drawTestimony(speaker int, heard, open logic.Set, widest int) (best verdicts, found bool) {
	const draws, drawsPerForms, enough = 80, 3, 4
	least, most := s.Config.Widths()
	if heard.Len() <= easyVerdicts {
		most = 1
	}
	before := s.grader.Hear(heard, speaker)
	defer func() { s.opening.focus = 0 }()
	wantsBetter := func() bool { return !found || widest < least && best.width < least }
	for draw, kept := 0, 0; draw < draws && kept < enough && wantsBetter(); draw++ {
		if !found && draw%drawsPerForms == drawsPerForms-1 {
			// Each role keeps the forms that it drew, whoever says them.
			other := s.random.member(s.sameRole(speaker) &^ heard.Without(speaker))
			s.Clues[speaker], s.Clues[other] = s.Clues[other], s.Clues[speaker]
		}
		// Mostly those still in doubt are named, with one or two to reason from.
		s.opening.focus = s.Village&^heard&^open | logic.SetOf(s.random.member(heard|open), s.random.member(heard|open))
		if !s.redraw(speaker, 0, s.Clues[speaker].Length-1) || !s.namesSomeoneNew(heard) {
			continue
		}
		var now verdicts
		now.open, now.worlds = s.grader.SettledWith(s.trial.Allows)
		mostOpen := maxOpenVerdicts
		if s.Config.Difficulty == generate.Fiendish && draw > draws/8 && !found && heard.Len() > easyVerdicts {
			mostOpen++ // roles that are tied so closely seldom follow two at a time
		}
		if now.open == 0 || now.open.Len() > mostOpen || now.worlds == before || !s.IsChangedAndUnique(s.trial, speaker) {
			continue
		}
		s.swap(speaker, &s.trial)
		now.width, now.easiest = s.grader.NarrowestStep(heard, most)
		// A verdict halves the worlds without tying anyone.
		now.worlds <<= now.open.Len()
		usable := now.width == 1 || now.width > 1 && heard|now.open != s.Village
		if usable && (!found || now.width >= least || now.worlds < best.worlds) {
			best, found = now, true
		} else {
			s.swap(speaker, &s.trial)
		}
		kept += int(candidate.Bit(usable))
	}
	return best, found
}

func (s *search) sameRole(v int) logic.Set {
	if s.Target.Wolves.Has(v) {
		return s.Target.Wolves
	}
	return s.Village &^ s.Target.Wolves
}

// namesSomeoneNew reports whether the trial has no statement that is old news. A
// werewolf may say one, which then shows that the other is the lie.
func (s *search) namesSomeoneNew(heard logic.Set) bool {
	old, lies := 0, false
	for _, said := range s.trial.Said() {
		isOld := said.About&^heard == 0
		if isOld && !said.True {
			return false
		}
		old, lies = old+int(candidate.Bit(isOld)), lies || !said.True
	}
	return old == 0 || lies
}

// needsALie reports whether the case stalls for a player who passes over the
// werewolves with two statements, and so never asks which one is false.
func (s *search) needsALie(speakers logic.Set) bool {
	for v := range (speakers & s.Target.Wolves).All() {
		if s.Clues[v].Length > 1 {
			speakers = speakers.Without(v)
		}
	}
	return !s.grader.Unfolds(speakers)
}

// recallsEarlierTestimony reports whether some verdict draws on another testimony
// than the newest.
func recallsEarlierTestimony(r *Result) bool {
	steps := r.Proof.Steps
	for i := 1; i < len(steps); i++ {
		if steps[i].Uses.Without(steps[i-1].Villager) != 0 {
			return true
		}
	}
	return false
}
