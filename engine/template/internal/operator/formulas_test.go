package operator

import (
	"strings"
	"testing"

	"go.starlark.net/starlark"
)

func FuzzTranslateFormula(f *testing.F) {
	f.Add("(Cmp <= (Add (Power (Var 0) 2) (Const 1.5)) (Const 0))")
	f.Add("(Add (Var 1) print)")
	f.Fuzz(func(t *testing.T, text string) {
		source, _, ok := translateFormula(formulaToken.FindAllString(text, -1), []starlark.Value{starlark.String("x")})
		if ok && strings.Trim(source, "v[]()+-*<=>.0123456789") != "" {
			t.Errorf("%q gives %q, which is more than arithmetic", text, source)
		}
	})
}
