package quality

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"werewolf/engine/internal/logic"
)

// commonShare is the least share of the statements, in percent, at which a
// form's gap counts: a rarer one gives a regular nothing to go on.
const commonShare = 2

// Report is the measure of a batch. Shares are in percent, and gaps in points.
type Report struct {
	Puzzles       int             `json:"puzzles"`
	Unique        int             `json:"unique"`
	Streets       int             `json:"streets,omitempty"` // among the unique
	WerewolfShare float64         `json:"werewolf_share"`
	Forms         []TellRow       `json:"forms"`
	UnusedForms   []string        `json:"unused_forms"`
	Seats         []TellRow       `json:"seats"`
	Houses        []TellRow       `json:"houses,omitempty"` // the seats of the streets, from 1
	WorstForm     *TellRow        `json:"worst_form"`
	WorstSeat     *TellRow        `json:"worst_seat"`
	WorstHouse    *TellRow        `json:"worst_house,omitempty"`
	Wins          *Wins           `json:"wins"`
	Faults        []FaultRow      `json:"faults"`
	Difficulties  []DifficultyRow `json:"difficulties"`
	Proofs        *ProofSummary   `json:"proofs"`
	MostDroppable int             `json:"most_droppable"` // testimonies, in one puzzle
}

// TellRow says how much a form or a seat gives away. A form's speakers are
// counted once for each statement.
type TellRow struct {
	Name          string  `json:"name"`
	Count         int     `json:"count"`
	Share         float64 `json:"share"`
	WerewolfShare float64 `json:"werewolf_share"`
	Gap           float64 `json:"gap"`
}

// FaultRow says how common a fault is.
type FaultRow struct {
	Name    string `json:"name"`
	Puzzles int    `json:"puzzles"`
	Cases   int    `json:"cases"`
	First   int    `json:"first,omitempty"` // the number of a puzzle, from 1
}

// DifficultyRow gives the scores at one difficulty.
type DifficultyRow struct {
	Name        string  `json:"name"`
	AtMost      bool    `json:"at_most,omitempty"`
	Puzzles     int     `json:"puzzles"`
	LeastScore  float64 `json:"least_score"`
	MedianScore float64 `json:"median_score"`
	MostScore   float64 `json:"most_score"`
}

// Report sums up the findings, with the difficulties in the order given.
func (t *Tally) Report(difficulties []string) Report {
	r := Report{
		Puzzles: t.puzzles, Unique: t.solved, Streets: t.streets, WerewolfShare: round(percent(t.overall.wolves, t.overall.all)),
		Forms: []TellRow{}, UnusedForms: []string{}, Seats: []TellRow{}, Difficulties: []DifficultyRow{},
		Wins: meanWins(t.wins), Proofs: summarizeProofs(t.proofs), MostDroppable: t.mostDroppable,
	}
	statements := 0
	for _, speakers := range t.forms {
		statements += speakers.all
	}
	for _, form := range logic.Forms() {
		speakers, used := t.forms[form]
		if !used {
			if !form.IsStreet() || t.streets > 0 {
				r.UnusedForms = append(r.UnusedForms, form.String())
			}
			continue
		}
		row := t.tell(form.String(), speakers, statements)
		r.Forms = append(r.Forms, row)
		if row.Share >= commonShare {
			r.WorstForm = worse(r.WorstForm, row)
		}
	}
	for seat, villagers := range t.seats {
		if villagers.all > 0 {
			row := t.tell(strconv.Itoa(seat), villagers, t.overall.all)
			r.Seats, r.WorstSeat = append(r.Seats, row), worse(r.WorstSeat, row)
		}
		if house := t.houses[seat]; house.all > 0 {
			row := t.tell(strconv.Itoa(seat+1), house, t.overall.all)
			r.Houses, r.WorstHouse = append(r.Houses, row), worse(r.WorstHouse, row)
		}
	}
	for fault, row := range t.faults {
		row.Name, _ = Fault(fault).describe()
		r.Faults = append(r.Faults, row)
	}
	for _, name := range difficulties {
		for _, atMost := range []bool{false, true} {
			if scores := slices.Sorted(slices.Values(t.scores[grade{name, atMost}])); len(scores) > 0 {
				n := len(scores)
				r.Difficulties = append(r.Difficulties, DifficultyRow{name, atMost, n, scores[0], median(scores), scores[n-1]})
			}
		}
	}
	return r
}

func (t *Tally) tell(name string, p headcount, total int) TellRow {
	share := percent(p.wolves, p.all)
	return TellRow{name, p.all, round(percent(p.all, total)), round(share), round(share - percent(t.overall.wolves, t.overall.all))}
}

func worse(worst *TellRow, row TellRow) *TellRow {
	if worst == nil || math.Abs(row.Gap) > math.Abs(worst.Gap) {
		return &row
	}
	return worst
}

func median(sorted []float64) float64 {
	return round((sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2)
}

func percent(part, whole int) float64 { return 100 * float64(part) / float64(max(whole, 1)) }

// round keeps two decimals, and never gives a negative zero.
func round(x float64) float64 { return cmp.Or(math.Round(x*100)/100, 0) }
