package view

import (
	"fmt"
	"testing"
)

func TestPartsSetEachButtonByItsLine(t *testing.T) {
	v := View{
		Lines: []Line{
			{{Text: "title"}}, nil, {{Text: "rule"}}, nil, {{Text: "Ann", Button: "a"}, {Text: " says"}}, {{Text: "more"}},
			{{Text: "Bob", Button: "b"}}, {{Text: "yes", Button: "y"}, {Text: " or "}, {Text: "no", Button: "n"}}, nil,
			{{Text: "gone", Button: "x"}}, nil,
		},
		Buttons: [][]Button{{{ID: "a"}, {ID: "b"}}, {{ID: "y"}, {ID: "n"}, {ID: "hint"}}},
	}
	before := fmt.Sprint(v)
	var got string
	for _, part := range v.Parts() {
		got += fmt.Sprintf("%q %s", View{Lines: part.Lines}.Text(), part.Beside.ID)
		for _, button := range part.Under {
			got += "[" + button.ID + "]"
		}
		got += "; "
	}
	if want := `"title\n\nrule" ; "Ann says\nmore" a; "Bob" b; "yes or no" [y][n]; "gone" ; "" [hint]; `; got != want ||
		fmt.Sprint(v) != before {
		t.Errorf("got %s, and the view is %v", got, v)
	}
}
