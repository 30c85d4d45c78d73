package archive

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding/unicode"
)

func fixture(t testing.TB) string {
	t.Helper()
	data, err := os.ReadFile("../../testdata/export-format-1.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func rewrite(text string) (string, error) {
	var out bytes.Buffer
	_, err := Write(&out, Read(strings.NewReader(text)))
	return out.String(), err
}

func TestFormat1AsEditorsSaveIt(t *testing.T) {
	plain := fixture(t)
	crlf := strings.ReplaceAll(plain, "\n", "\r\n")
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"plain": plain, "byte-order mark": "\ufeff" + plain, "CRLF": crlf, "CR": strings.ReplaceAll(plain, "\n", "\r"),
		"UTF-16": utf16, "blank lines": strings.ReplaceAll("\n"+plain, "\n", " \n\n"), "no last line end": strings.TrimSpace(plain),
	} {
		var out bytes.Buffer
		if _, err := Write(&out, Read(iotest.OneByteReader(strings.NewReader(text)))); err != nil || out.String() != upgraded(plain) {
			t.Errorf("%s was not read back the same: %v", name, err)
		}
	}
}

// upgraded gives an export the header of the current format.
func upgraded(export string) string {
	_, records, _ := strings.Cut(export, "\n")
	return fmt.Sprintf(`{"format":"werewolf-export","version":%d}`+"\n%s", version, records)
}

// The bot's tests play on from these records.
func TestEveryFormatIsReadWhole(t *testing.T) {
	files, err := filepath.Glob("../../../../bot/testdata/export-format-*.jsonl")
	if err != nil || len(files) == 0 {
		t.Fatalf("found no fixtures (%v)", err)
	}
	for _, file := range files {
		data, err := os.ReadFile(file)
		if err != nil {
			t.Fatal(err)
		}
		text := strings.ReplaceAll(string(data), "\r\n", "\n")
		if got, err := rewrite(text); err != nil || got != upgraded(text) {
			t.Errorf("%s was not read back the same: %v", file, err)
		}
	}
}

func TestEveryCutIsRefused(t *testing.T) {
	whole := strings.TrimSpace(fixture(t))
	for size := range len(whole) {
		if size%17 != 0 && whole[size] != '\n' && size < len(whole)-30 {
			continue
		}
		if _, err := rewrite(whole[:size]); err == nil {
			t.Fatalf("the first %d bytes passed for the whole", size)
		}
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	const (
		head   = `{"format":"werewolf-export","version":1}` + "\n"
		player = `{"player":{"community":"a:1","id":"2"}}` + "\n"
		play   = `{"play":{"community":"a:1","player":"2","puzzle":{"series":"daily","number":1}`
	)
	for text, want := range map[string]string{
		"":     "line 1: the file is empty",
		player: "line 1: this is not a werewolf export",
		`{"format":"werewolf-export","version":9,"more":1}`: "line 1: the export has format 9",
		head + player: "line 2: the file is cut short",
		`{"format":"werewolf-export","version":"1"}`:                   "line 1: the version must be a whole number",
		head + `{"community":{"due":"noon"}}`:                          `line 2: "noon" is not a time`,
		head + `{"player":{"community":"a:1","id":"2","visits":[{}]}}`: "line 2: the player needs the series",
		head + player + player:                                         "line 3: the player repeats",
		head + player + `{"end":{"records":2}}`:                        "line 3: the closing count is 2",
		head + `{"end":{"records":0}}` + "\n" + head:                   "line 3: there is more after the closing count",
		head + `{}`:                                                    "line 2: a line must hold exactly one",
		head + `{"player":{},"end":{}}`:                                "line 2: a line must hold exactly one",
		head + `{"player":{}} {}`:                                      "line 2: there is more after the record",
		head + `{"player":{"nmae":""}}`:                                `line 2: not a record (unknown field "nmae")`,
		head + `{"player":{"id":2}}`:                                   "line 2: the record player.id cannot be a JSON number",
		head + `{"player":{"community":"a:1"}}`:                        "line 2: the player needs its id",
		head + `{"player":{"community":"1","id":"2"}}`:                 "line 2: the player needs a community id",
		head + "{\"player\":{\"name\":\"Zo\xeb\"}}":                    "line 2: unknown encoding",
		head + `{"community":{"id":"a:1","schedule":{"zone":"Mars"}}}`: "line 2: the community has the unknown time zone",
		head + `{"community":{"id":"a:1","schedule":{"minute":1440}}}`: "line 2: the community needs its minute",
		head + `{"puzzle":{"community":"a:1"}}`:                        "line 2: the puzzle needs a kind and a body",
		head + `{"post":{"community":"a:1","state":"lost"}}`:           "line 2: the post has the unknown state",
		head + play + `}}`:                                             "line 2: the play is of a puzzle that no earlier line holds",
		head + play + `,"outcome":"won"}}`:                             "line 2: the play has the unknown outcome",
		head + play + `,"checks":"stolen"}}`:                           "line 2: the play has the unknown checks",
		head + strings.Repeat("x", maxLine+1):                          "line 2: the line is longer than 16 MiB",
	} {
		if _, err := rewrite(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.120q: got %v, want %q", text, err, want)
		}
	}
}

func TestWhatCannotBePlayedIsRefused(t *testing.T) {
	whole := fixture(t)
	const daily, when = `{"series":"daily","number":1}`, `"20[^"]*"`
	for _, c := range []struct{ old, replacement, want string }{
		{`"minute":540`, `"minute":null`, "line 2: the minute is null"},
		{`"minute":540,`, ``, "line 2: the community needs its minute"},
		{`"minute":540`, `"minute":540,"days_off":127`, "line 2: the community needs a day with a daily"},
		{`"minute":540`, `"minute":540,"days_off":255`, "line 2: the community needs a day with a daily"},
		{`"minute":540`, `"minute":540,"skip_from":"2030-01-09"`, "line 2: the community "},
		{`"subscriptions":\[`, `"unposted_runs":[{"length":5,"last":1}],$0`, "line 2: the community needs its unposted run's length"},
		{`"zone":"Europe/Paris"`, `"zone":""`, "line 2: the community has a subscription"},
		{`"subscriptions":\[`, `$0{"channel":"terminal"},`, "line 2: the community subscribes to the channel"},
		{`"subscriptions":\[`, `"names":["Al","al"],$0`, "line 2: the community has the blank or repeated"},
		{`,"due":` + when, ``, "line 2: the community would never get its daily"},
		{`"opened":` + when, `"opened":"0001-01-01T00:00:00Z"`, "line 2: the community needs its opened"},
		{`"daily":{"number":1`, `"daily":{"number":2`, "line 2: the community has reached daily 2"},
		{`"newest":` + daily, `"newest":{"series":"daily","number":7}`, "line 4: the channel names daily puzzle 7"},
		{`"created":` + when, `"created":null`, "line 5: the created is null"},
		{`"created":` + when, `"created":"9999-01-01T00:00:00Z"`, "line 5: the puzzle needs its created"},
		{`"kind":"village","body"`, `"kind":"VILLAGE","body"`, "line 5: the puzzle cannot be played, because its kind"},
		{`"kind":"village","body"`, `"kind":"grid","body"`, "line 5: the puzzle cannot be played, because its body"},
		{`"kind":"village","body"`, `"kind":"template","body"`, "line 5: the puzzle cannot be played, because its body"},
		{`"facts":\[\]`, `"facts":["WOLF(0)","HUMAN(0)"]`, "line 5: the puzzle cannot be played, because its body"},
		{`"community":"terminal:local","id":` + daily, `"community":"terminal:other","id":` + daily, "line 9: the play is of a puzzle"},
		{`"practice":1`, `"practice":0`, "line 6: the practice puzzle's counter"},
		{`"at":` + when, `"at":null`, "line 7: the at is null"},
		{`"id":"robin"`, `"id":"robyn"`, `line 10: the play is by the player "robin"`},
		{`"guesses":[^]]*],"outcome"`, `"outcome"`, "line 10: the play is solved, so it needs a guess"},
		{`"outcome":"solved",`, ``, "line 10: the play has a credit"},
		{`"state":"sent"`, `"state":"queued"`, "line 12: the post needs its queued"},
		{`1},"channel"`, `9},"channel"`, "line 12: the post names practice puzzle 9"},
	} {
		_, err := rewrite(regexp.MustCompile(c.old).ReplaceAllString(whole, c.replacement))
		if err == nil || !strings.HasPrefix(err.Error(), c.want) || !strings.Contains(err.Error(), "correct the line") {
			t.Errorf("%s: got %v, want %q", c.replacement, err, c.want)
		}
	}
}

func TestAFaultyCaseIsRefused(t *testing.T) {
	whole, err := os.ReadFile("../../../../bot/testdata/export-format-3.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ old, replacement, want string }{
		{`"kind":"village","body"`, `"case":{"touched":"2030-01-07T08:00:00Z"},$0`, "the puzzle has a case, so it needs"},
		{`,"touched":"[^"]*"`, ``, "the puzzle needs its touched"},
		{`"players":\d+`, `"players":-1`, "the puzzle needs its players"},
		{`"verdicts":\[`, `$0{},`, "the puzzle needs its verdict's at"},
		{`"verdicts":\[{"player":"`, `$0\u0000`, "the puzzle needs its verdict's player"},
		{`"cases":\[`, `$0{},`, "the community needs its case's number"},
		{`"cases":\[`, `$0{"number":1},`, "the community needs its case's at"},
	} {
		_, err := rewrite(regexp.MustCompile(c.old).ReplaceAllString(string(whole), c.replacement))
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.replacement, err, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(fixture(f))
	f.Add("\ufeff" + `{"format":"werewolf-export","version":1}` + "\r" + `{"end":{"records":0}}`)
	f.Fuzz(func(t *testing.T, text string) {
		once, err := rewrite(text)
		if err != nil {
			if _, ok := errors.AsType[*LineError](err); !ok {
				t.Fatalf("no line is named: %v", err)
			}
			return
		}
		if twice, err := rewrite(once); err != nil || twice != once {
			t.Fatalf("what was accepted does not survive an export: %v", err)
		}
	})
}
