package quality

import (
	"fmt"
	"strconv"
	"strings"
)

// fewPuzzles is the size below which chance alone makes gaps of several points.
const fewPuzzles = 1000

// Text returns the report as tables that fit in 80 columns.
func (r Report) Text() string {
	var out strings.Builder
	fmt.Fprintf(&out, "Puzzles: %d, of which %d with exactly one solution.\n", r.Puzzles, r.Unique)
	if r.Unique > 0 {
		r.writeTells(&out)
	}
	if r.Wins != nil {
		r.Wins.write(&out)
	}
	fmt.Fprintf(&out, "\n%-36s %8s %7s %7s  %s\n", "Fault", "Puzzles", "Share", "Cases", "First in")
	for fault, row := range r.Faults {
		_, label := Fault(fault).describe()
		fmt.Fprintf(&out, "%-36s %8d %6.1f%% %7d", label, row.Puzzles, percent(row.Puzzles, r.Puzzles), row.Cases)
		if row.First > 0 {
			out.WriteString("  puzzle " + strconv.Itoa(row.First))
		}
		out.WriteString("\n")
	}
	if r.Unique > 0 {
		fmt.Fprintf(&out, "Most testimonies that could each be dropped from one puzzle: %d.\n", r.MostDroppable)
		fmt.Fprintf(&out, "\n%-17s %8s %7s %12s %7s %7s\n", "Difficulty", "Puzzles", "Share", "Least score", "Median", "Most")
	}
	for _, row := range r.Difficulties {
		if row.AtMost {
			row.Name = "at most " + row.Name
		}
		fmt.Fprintf(&out, "%-17s %8d %6.1f%% %12g %7g %7g\n",
			row.Name, row.Puzzles, percent(row.Puzzles, r.Unique), row.LeastScore, row.MedianScore, row.MostScore)
	}
	if r.Proofs != nil {
		r.Proofs.write(&out)
	}
	return out.String()
}

func (w *Wins) write(out *strings.Builder) {
	fmt.Fprintf(out, "\n%-58s %7s\n", "Player who never reasons, with three accusations", "Wins")
	share := func(label string, share float64) { fmt.Fprintf(out, "%-58s %6.1f%%\n", label, share) }
	share("Blind: guesses", w.Blind)
	share("Believer: makes the most statements true", w.Believer)
	share("Gossip: suspects the most accused and least cleared", w.Gossip)
}

func (p *ProofSummary) write(out *strings.Builder) {
	fmt.Fprintf(out, "\n%-44s %7s\n", "Proof", "Share")
	share := func(label string, share float64) { fmt.Fprintf(out, "%-44s %6.1f%%\n", label, share) }
	share("Starts from a given role", p.GivenRoleShare)
	share("Opens with a direct move", p.DirectOpeningShare)
	share("Has only direct moves", p.WhollyDirectShare)
	share("Splits into cases, or nests suppositions", p.SplitOrNestedShare)
	fmt.Fprintf(out, "Suppositions in a proof: mean %.2f, most %d.\n", p.MeanSuppositions, p.MostSuppositions)
	fmt.Fprintf(out, "Sentences in the longest step: median %g, worst %d.\n", p.MedianLongestStep, p.WorstLongestStep)
	fmt.Fprintf(out, "Sentences in the whole proof: mean %.1f.\n", p.MeanSentences)
}

func (r Report) writeTells(out *strings.Builder) {
	fmt.Fprintf(out, "Werewolves: %.1f%% of the villagers. A gap is the distance from that, in points.\n", r.WerewolfShare)
	if r.Unique < fewPuzzles {
		fmt.Fprintf(out, "With under %d puzzles, chance alone makes wide gaps.\n", fewPuzzles)
	}
	table := func(title, unit string, rows []TellRow) {
		fmt.Fprintf(out, "\n%-11s %10s %7s %11s %6s\n", title, unit, "Share", "Werewolves", "Gap")
		for _, row := range rows {
			fmt.Fprintf(out, "%-11s %10d %6.1f%% %10.1f%% %+6.1f\n", row.Name, row.Count, row.Share, row.WerewolfShare, row.Gap)
		}
	}
	table("Form", "Statements", r.Forms)
	if r.WorstForm != nil {
		fmt.Fprintf(out, "Worst gap of a form with a share of %d%% or more: %+.1f, %s.\n", commonShare, r.WorstForm.Gap, r.WorstForm.Name)
	}
	if len(r.UnusedForms) > 0 {
		fmt.Fprintf(out, "Never used: %s.\n", strings.Join(r.UnusedForms, ", "))
	}
	if r.Streets < r.Unique {
		table("Seat", "Villagers", r.Seats)
		fmt.Fprintf(out, "Worst gap of a seat: %+.1f, seat %s.\n", r.WorstSeat.Gap, r.WorstSeat.Name)
	}
	if r.Streets > 0 {
		table("House", "Villagers", r.Houses)
		fmt.Fprintf(out, "Worst gap of a house: %+.1f, house %s.\n", r.WorstHouse.Gap, r.WorstHouse.Name)
	}
}
