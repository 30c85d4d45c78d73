package villagekind

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"werewolf/bot/internal/say"
)

func TestParseCast(t *testing.T) {
	for text, want := range map[string][]string{
		"Default": nil, "Ann Bo": {"Ann", "Bo"}, "Old Tom, “Meg” and Zoë": {"Old Tom", "Meg", "Zoë"},
		"狼、羊": {"狼", "羊"}, "A\u202enn,\nBo": {"Ann", "Bo"},
	} {
		if got, err := ParseCast(t.Context(), text); err != nil || !slices.Equal(got, want) {
			t.Errorf("ParseCast(%q) = %q, %v, want %q", text, got, err, want)
		}
	}
	for text, want := range map[string]string{
		",": "1 to 10", "a b c d e f g h i j k": "1 to 10", strings.Repeat("𝔚", 11): "too long", "🐺, Bo": "no letter",
		"Zoë, zoe": "Two villagers", "Tom & Jerry, Tom, Jerry": "couldn't accuse",
	} {
		if _, err := ParseCast(t.Context(), text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("ParseCast(%q) failed with %v, want %q", text, err, want)
		}
	}
}

func FuzzParseCast(f *testing.F) {
	for _, text := range []string{"Ann, Bo and Cy", "@everyone <@1> **x**", "שלום;e\u0301\xff", "shill:x, nobody", "a\u200db,\"\u00a0c\""} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		names, err := ParseCast(t.Context(), text)
		if refusal := (*say.Refusal)(nil); errors.As(err, &refusal) {
			return
		}
		isUntidy := func(name string) bool { return name == "" || say.Tidy(name, maxName) != name }
		if err != nil || len(names) > MaxVillagers || slices.ContainsFunc(names, isUntidy) {
			t.Errorf("got %q, %v", names, err)
		}
	})
}
