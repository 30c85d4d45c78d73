package logic_test

import (
	"strings"
	"testing"

	"werewolf/engine/internal/logic"
)

func TestTestimonyFits(t *testing.T) {
	truth, lie := logic.IsHuman(1), logic.IsWolf(1)
	testimonies := [][]logic.Statement{{}, {truth}, {lie}, {truth, lie}}
	human := logic.Solution{Shill: logic.NoShill}
	wolf := logic.Solution{Wolves: logic.SetOf(0), Shill: logic.NoShill}
	for _, c := range []struct {
		variant  logic.Variant
		solution logic.Solution
		fits     string // by testimony
	}{
		{logic.Classic, human, "1100"},
		{logic.Classic, wolf, "1011"},
		{logic.HalfTruth, human, "1100"},
		{logic.HalfTruth, wolf, "1001"},
		{logic.Shill, logic.Solution{Shill: 1}, "1100"},
		{logic.Shill, logic.Solution{Wolves: logic.SetOf(0), Shill: 1}, "1011"},
		{logic.Shill, logic.Solution{Shill: 0}, "0011"},
	} {
		for i, testimony := range testimonies {
			p := logic.Puzzle{Variant: c.variant, Statements: [][]logic.Statement{testimony, nil}}
			if got := p.TestimonyFits(0, c.solution); got != (c.fits[i] == '1') {
				t.Errorf("%v: a %v says %v: fits is %t", c.variant, c.solution.Role(0), testimony, got)
			}
		}
	}
}

func TestWhatASolutionBreaks(t *testing.T) {
	p := logic.Puzzle{
		Statements: [][]logic.Statement{{logic.IsWolf(1)}, {logic.IsWolf(2)}, nil},
		Facts:      []logic.Statement{logic.IsHuman(2), logic.IsHuman(0)},
	}
	right := logic.Solution{Wolves: logic.SetOf(1), Shill: logic.NoShill}
	wrong := logic.Solution{Wolves: logic.SetOf(0), Shill: logic.NoShill}
	if !p.Consistent(right) || p.Consistent(wrong) {
		t.Errorf("consistent: right %t, wrong %t", p.Consistent(right), p.Consistent(wrong))
	}
	if fact, speakers := p.BrokenFact(wrong), p.BrokenTestimonies(wrong); fact != 1 || speakers != logic.SetOf(1) {
		t.Errorf("breaks fact %d and testimonies %v, want 1 and [1]", fact, speakers.Slice())
	}
}

func TestMiscastSolutions(t *testing.T) {
	for _, c := range []struct {
		variant  logic.Variant
		solution logic.Solution
	}{
		{logic.Classic, logic.Solution{Shill: 0}},
		{logic.Classic, logic.Solution{Wolves: logic.SetOf(2), Shill: logic.NoShill}},
		{logic.Shill, logic.Solution{Shill: logic.NoShill}},
		{logic.Shill, logic.Solution{Shill: 2}},
		{logic.Shill, logic.Solution{Wolves: logic.SetOf(1), Shill: 1}},
	} {
		if (logic.Puzzle{Variant: c.variant, Statements: make([][]logic.Statement, 2)}).HasValidRoles(c.solution) {
			t.Errorf("%v accepts %+v", c.variant, c.solution)
		}
	}
}

func TestValidate(t *testing.T) {
	silent := make([][]logic.Statement, 2)
	for want, p := range map[string]logic.Puzzle{
		"no villagers":                     {},
		"the limit is 64":                  {Statements: make([][]logic.Statement, 65)},
		"unknown variant":                  {Variant: 9, Statements: silent},
		"villager 1: OR(0,2) names":        {Statements: [][]logic.Statement{nil, {pair(logic.Or, 0, 2)}}},
		"facts: HUMAN(5) names villager 5": {Statements: silent, Facts: []logic.Statement{logic.IsHuman(5)}},
	} {
		if err := p.Validate(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
