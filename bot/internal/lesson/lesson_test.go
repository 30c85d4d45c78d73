package lesson

import (
	"strings"
	"testing"
)

func FuzzAt(f *testing.F) {
	for _, position := range []string{"", "0..w1", "1.uhw.accuse", "2.wwu.accuse", "3", "2./.h0", "3.hhww.accuse"} {
		f.Add(position)
	}
	f.Fuzz(func(t *testing.T, position string) {
		page, err := At(t.Context(), position)
		if err != nil {
			t.Fatal(err)
		}
		if !page.Finished &&
			(len(page.Coaching) == 0 || len(page.Submit) > 20 || strings.Trim(strings.TrimSuffix(page.Submit, accuse), "0123.uhw") != "") {
			t.Errorf("got %+v", page)
		}
	})
}
