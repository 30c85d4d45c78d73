package smoketest

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"werewolf/bot/view"
	"werewolf/storage/bolt"
)

func TestSamplesHaveTheirShapes(t *testing.T) {
	store, err := bolt.Open(filepath.Join(t.TempDir(), "game.db"))
	if err != nil {
		t.Fatal(err)
	}
	defer store.Close()
	samples, err := Samples(t.Context(), store)
	if err != nil {
		t.Fatal(err)
	}
	wants := map[string][]string{
		"daily": {"Daily #2", "Last time"}, "inquest": {"testifies"}, "share": {"Test player"}, "longest post": {"Константинова"},
	}
	for _, sample := range samples {
		v := stamp(sample.View, "KEY", "Posted.")
		for _, want := range wants[sample.Name] {
			if !strings.Contains(v.Text(), want) {
				t.Errorf("%s lacks %q:\n%s", sample.Name, want, v.Text())
			}
		}
		if slices.Contains([]string{"daily", "graph", "inquest", "grid", "longest post"}, sample.Name) && v.Picture == nil {
			t.Errorf("%s has no picture", sample.Name)
		}
		if length := len([]rune(v.Text())); sample.Name == "longest post" && (length < view.MaxText-400 || length > view.MaxText) {
			t.Errorf("the longest post has %d characters", length)
		}
		if strings.HasSuffix(sample.Name, "board") && !slices.ContainsFunc(v.Parts(), func(p view.Part) bool { return p.Beside.ID != "" }) {
			t.Errorf("%s has no button beside its text", sample.Name)
		}
		if strings.HasSuffix(sample.Name, "form") != (v.Form != nil) {
			t.Errorf("%s has the form %v", sample.Name, v.Form)
		}
		for _, button := range slices.Concat(v.Buttons...) {
			if !strings.HasPrefix(button.ID, "test-KEY") {
				t.Errorf("%s has the live button %s", sample.Name, button.ID)
			}
		}
	}
}
