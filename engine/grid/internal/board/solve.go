package board

import (
	"context"

	"werewolf/engine/internal/solve/sat"
)

// Solve returns up to limit grids that obey the clues, found by the SAT solver.
func Solve(ctx context.Context, clues []Clue, limit int) ([]Grid, error) {
	var cnf sat.CNF
	holds := cnf.Vars(81) // 9*cell+charm
	for i := range 9 {
		cnf.ExactlyOne(holds[9*i : 9*i+9]...)
		places := make([]sat.Lit, 9)
		for cell := range places {
			places[cell] = holds[9*cell+i]
		}
		cnf.ExactlyOne(places...)
	}
	for _, clue := range clues {
		require(&cnf, holds, clue)
	}
	models, err := cnf.Enumerate(ctx, holds, limit)
	if err != nil {
		return nil, err
	}
	grids := make([]Grid, len(models))
	for i, model := range models {
		for j, lit := range holds {
			if model.Value(lit) {
				grids[i][j/9] = j % 9
			}
		}
	}
	return grids, nil
}

func require(cnf *sat.CNF, holds []sat.Lit, clue Clue) {
	var matches []sat.Lit
	for shift := range clue.Shifts().Members() {
		var fits []sat.Lit
		for _, m := range clue.Marks {
			var options []sat.Lit
			for charm := range m.Charms.Members() {
				options = append(options, holds[9*(shift+m.At)+charm])
			}
			fits = append(fits, cnf.Or(options...))
		}
		matches = append(matches, cnf.And(fits...))
	}
	if !clue.Negative {
		cnf.Clause(matches...)
		return
	}
	for _, match := range matches {
		cnf.Clause(match.Not())
	}
}
