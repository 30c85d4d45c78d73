package jsondocs

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

func transcript(r io.Reader) string {
	var out strings.Builder
	for doc, err := range Split(r) {
		if err != nil {
			out.WriteString(err.Error())
		} else {
			fmt.Fprintf(&out, "%d%s ", doc.Line, doc.JSON)
		}
	}
	return out.String()
}

func TestSplit(t *testing.T) {
	for in, want := range map[string]string{
		"":                        "",
		"[]":                      "",
		"{}":                      "1{} ",
		"{}\r\n\r\n{}\r{}":        "1{} 3{} 4{} ",
		"[\n{},\n{\"a\":[\n{}]}]": "2{} 3{\"a\":[\n{}]} ",
		"\uFEFF{}\n\uFEFF{}":      "1{} 2{} ",
		`{"a":"}\"\\"}{}`:         `1{"a":"}\"\\"} 1{} `,
	} {
		if got := transcript(iotest.OneByteReader(strings.NewReader(in))); got != want {
			t.Errorf("%q gave %q, want %q", in, got, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	for i, e := range []encoding.Encoding{
		unicode.UTF8BOM,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
		unicode.UTF16(unicode.BigEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
		utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
	} {
		saved, err := e.NewEncoder().String("\r\n{\"Zoë\":1}")
		if got := transcript(strings.NewReader(saved)); err != nil || got != `2{"Zoë":1} ` {
			t.Errorf("encoding %d gave %q, %v", i, got, err)
		}
	}
}

func TestErrors(t *testing.T) {
	for in, want := range map[string]string{
		"\x00\x00":                               "line 1: the text ends in the middle of a character",
		"{}\nhello":                              "line 2: found 'h'",
		"\n[{}":                                  "line 2: the array that starts here never ends",
		"{\"a\":[]\n{\"a\":[]}":                  "line 1: the puzzle that starts here is unfinished",
		"\n{\"a\":[":                             "line 2: the puzzle that starts here is unfinished",
		"{\n\"a\":[1,]}":                         `line 2: not valid JSON at "]}"; remove the comma`,
		"{“a”:1}":                                "straight double quotes",
		"{\n\"a:1\n}":                            "line 2: a string is still open",
		"{\n\"Zo\xeb\":1}":                       "line 2: the text is in an unknown encoding",
		`{"a":` + strings.Repeat("[", 100):       "more than 64 deep",
		`{"a":"` + strings.Repeat("x", MaxBytes): "limit of 1 MiB",
	} {
		if got := transcript(strings.NewReader(in)); !strings.Contains(got, want) {
			t.Errorf("%.30q gave %q, want %q", in, got, want)
		}
	}
}

func TestYieldsBeforeReadingOn(t *testing.T) {
	for _, start := range []string{"{}", `[{"a":1},`} {
		got := transcript(io.MultiReader(strings.NewReader(start), iotest.ErrReader(errors.New("disk fault"))))
		if !strings.HasSuffix(got, "} disk fault") {
			t.Errorf("%q gave %q", start, got)
		}
	}
}

func FuzzSplit(f *testing.F) {
	f.Add("[{\"a\":[1,\"}\"]},\r\n{}]")
	f.Add("\xff\xfe{\x00}\x00")
	f.Fuzz(func(t *testing.T, in string) {
		for doc, err := range Split(strings.NewReader(in)) {
			if err == nil && !json.Valid(doc.JSON) || err != nil && !strings.HasPrefix(err.Error(), "line ") {
				t.Fatalf("got %q, %v", doc.JSON, err)
			}
		}
	})
}
