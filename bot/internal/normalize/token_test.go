package normalize

import "testing"

func TestFoldKeepsMarksThatMakeAnotherLetter(t *testing.T) {
	for _, pair := range [][2]string{{"パン", "バン"}, {"й", "и"}, {"ї", "і"}, {"कुल", "कल"}, {"ดี", "ดู"}, {"≠", "="}} {
		if Fold(pair[0]) == Fold(pair[1]) {
			t.Errorf("%q fold alike", pair)
		}
	}
	for _, pair := range [][2]string{
		{"Zoë", "zoe"}, {"Пётр", "петр"}, {"Ελένη", "ελενη"}, {"أحمد", "احمد"}, {"ﾊﾟﾝ", "パン"}, {"Nguyễn", "nguyen"},
	} {
		if Fold(pair[0]) != Fold(pair[1]) {
			t.Errorf("%q fold apart", pair)
		}
	}
}

func TestTokens(t *testing.T) {
	for text, want := range map[string]string{
		"It’s Zoë—:wolf:": "its zoe - 🐺", "r1，９:30": "r 1 , 9 : 30", "a:b:c\n⭐️": "a : b : c \n ⭐", "'n'": "' n '",
	} {
		if got := Join(Tokens(text)); got != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func FuzzTokens(f *testing.F) {
	f.Add("It’s :wolf: ½ \u0301\xff パ :-)")
	f.Fuzz(func(t *testing.T, text string) {
		tokens, end := Tokens(text), 0
		for at, token := range tokens {
			if token.Text == "" || token.Start < end || token.End <= token.Start || at+Filler(tokens, at) > len(tokens) {
				t.Fatalf("%q gave %+v", text, tokens)
			}
			end = token.End
		}
	})
}
