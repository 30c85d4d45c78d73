package operator

import (
	"fmt"
	"math"
	"math/big"
	"strconv"

	"go.starlark.net/starlark"
)

// fraction returns the number that a float stands for. Python has rounded any arithmetic on plain
// numbers by now, so 3*0.1 is read as 3/10 and 1/3 as a third, not by their last digits.
func fraction(f float64) (*big.Rat, error) {
	const (
		typedDigits, sureDigits = 12, 15
		tolerance               = 1e-13
		maxDenominator          = 100_000
	)
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return nil, fmt.Errorf("%v cannot be used with symbols: use a finite number", f)
	}
	decimal := func(digits int) *big.Rat {
		r, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'g', digits, 64))
		return r
	}
	if short := decimal(typedDigits); f != math.Trunc(f) && short.Cmp(decimal(sureDigits)) == 0 {
		return short, nil
	}
	// The denominators of the continued fraction, each of which gives a closer value.
	for before, q, rest := 0.0, 1.0, f-math.Floor(f); q <= maxDenominator && math.Abs(f*q) < 1<<33; {
		if scaled := float64(f * q); math.Abs(scaled-math.Round(scaled)) <= tolerance*math.Abs(scaled) {
			return big.NewRat(int64(math.Round(scaled)), int64(q)), nil
		}
		next := math.Floor(1 / rest)
		before, q, rest = q, float64(next*q)+before, 1/rest-next
	}
	return decimal(-1), nil
}

func nearest(r *big.Rat) starlark.Value {
	f, _ := r.Float64()
	return starlark.Float(f)
}
