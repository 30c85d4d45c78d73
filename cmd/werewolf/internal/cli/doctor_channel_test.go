package cli

import "testing"

func FuzzParseChannel(f *testing.F) {
	for text, want := range map[string]channel{
		"123": {"discord", "123"}, "<#123>": {"discord", "123"}, "https://discord.com/channels/9/123": {"discord", "123"},
		"C01AB": {"slack", "C01AB"}, "T1/C01AB": {"slack", "T1/C01AB"}, "https://a.slack.com/archives/C01AB": {"slack", "C01AB"},
		"": {}, "#general": {}, "General": {},
	} {
		if got, _ := parseChannel(text); got != want {
			f.Errorf("%q: got %v, want %v", text, got, want)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if first, err := parseChannel(text); err == nil {
			if again, _ := parseChannel(first.id); again != first {
				t.Errorf("%q gives %v, whose id gives %v", text, first, again)
			}
		}
	})
}

func FuzzParseUser(f *testing.F) {
	for text, want := range map[string]string{"123": "123", "<@!123>": "123", "U01AB": "U01AB", "<@W1>": "W1", "@ann": "", "": ""} {
		if got, _ := parseUser(" " + text + " "); got != want {
			f.Errorf("%q: got %q, want %q", text, got, want)
		}
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if first, err := parseUser(text); err == nil {
			if again, _ := parseUser(first); again != first {
				t.Errorf("%q gives %q, which gives %q", text, first, again)
			}
		}
	})
}
