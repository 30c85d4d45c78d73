//go:build !race

package template_test

import (
	"fmt"
	"strings"
	"sync"
	"testing"

	"werewolf/engine/template"
)

func manyVariables(n int, formula string) string {
	var text strings.Builder
	text.WriteString("variables:\n")
	for i := range n {
		fmt.Fprintf(&text, "  z%d: {formula: %q}\n", i, formula)
	}
	return text.String()
}

func TestSlowMemoryBound(t *testing.T) {

	for name, text := range map[string]string{
		"lists":         manyVariables(20, "[0]*1000000"),
		"texts":         manyVariables(200, "'a'*1000000"),
		"comprehension": manyVariables(1, "len([{} for a in range(999) for b in range(999)])"),
		"map":           manyVariables(1, "len(map(lambda _: {}, range(500000)))"),
		"loops":         manyVariables(1, "[1//0 for a in range(10**6) for b in range(10**6) for c in range(10**6) for d in range(10**6)]"),
		"closures":      manyVariables(20, "(lambda x: lambda: x)([0]*1000000)"),
		"methods":       manyVariables(20, "([0]*1000000).count"),
		"sources":       "symbols:\n  s: {source: [" + strings.Repeat("'range(10**6)',", 9) + "], formula: '1'}\n",
		"positions":     "symbols:\n  s: {source: ['range(9)'], amount: [1000], duplicate: [true], domain: 1000, dim: 10, formula: '1'}\n",
	} {
		_, err := mustParse(t, text+asking("1")).Generate(t.Context(), 1)
		if err == nil || !strings.Contains(err.Error(), "one draw may hold 96 MiB") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestSlowDroppedAndSharedValuesAreFree(t *testing.T) {
	for _, text := range []string{manyVariables(20, "len([0]*1000000)"), manyVariables(1, "[[0]*1000000]*1000")} {
		mustGenerate(t, mustParse(t, text+asking("1")), 1)
	}
}

func TestSlowOperatorFileMemoryBound(t *testing.T) {
	for _, source := range []string{
		"kept = []\ndef f(): kept.append([0]*1000000)",
		"import collections\nkept = collections.defaultdict(list)\ndef f(): kept[len(kept)] = [0]*1000000",
		"def f():\n  for x in [0] + [{} for i in range(50000)]: f()",
		"def f():\n  for x in tuple([0] + [{} for i in range(50000)]): f()",
	} {
		text := "custom_operator: {f: f.py}\n" + manyVariables(20, "f()") + asking("1")
		parsed, err := template.ParseWithFiles("t.yaml", []byte(text), func(string) ([]byte, error) { return []byte(source), nil })
		if err != nil {
			t.Fatal(err)
		}
		if _, err := parsed.Generate(t.Context(), 1); err == nil || !strings.Contains(err.Error(), "one draw may hold 96 MiB") {
			t.Errorf("%q: got %v", source, err)
		}
	}
}

func TestSlowLargeDrawsTakeTurns(t *testing.T) {
	large := mustParse(t, manyVariables(2, "[0]*1000000")+asking("1"))
	var all sync.WaitGroup
	for seed := range uint64(4) {
		all.Go(func() {
			if _, err := large.Generate(t.Context(), seed); err != nil {
				t.Error(err)
			}
		})
	}
	all.Wait()
}
