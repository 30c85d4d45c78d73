package say

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

func TestValuesGoByName(t *testing.T) {
	const message = "{player} has {left} {left|try|tries} left, {player}."
	for left, want := range []string{"*A* has 0 tries left, *A*.", "*A* has 1 try left, *A*.", "*A* has 2 tries left, *A*."} {
		if got := Plain(message, Number("left", left), User("player", "*A*")); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// TestMessagesNameTheirValues reads the bot's source, since some messages are seldom shown.
func TestMessagesNameTheirValues(t *testing.T) {
	files, checked := token.NewFileSet(), 0
	err := filepath.WalkDir("../..", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") ||
			filepath.Base(filepath.Dir(path)) == "say" {
			return err
		}
		file, err := parser.ParseFile(files, path, nil, 0)
		if err != nil {
			return err
		}
		for node := range ast.Preorder(file) {
			if call, ok := node.(*ast.CallExpr); ok && takesMessage(call) {
				checked++
				if problem := checkMessage(call); problem != "" {
					t.Errorf("%s: %s", files.Position(call.Pos()), problem)
				}
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if checked == 0 {
		t.Error("found no messages to check")
	}
}

func takesMessage(call *ast.CallExpr) bool {
	selector, ok := call.Fun.(*ast.SelectorExpr)
	if !ok || len(call.Args) == 0 {
		return false
	}
	owner, _ := selector.X.(*ast.Ident)
	return selector.Sel.Name == "And" ||
		owner != nil && owner.Name == "say" && slices.Contains([]string{"Line", "Plain", "Refuse"}, selector.Sel.Name)
}

// checkMessage wants a literal message, and a value for each place. A value that is held in a
// variable or a field must be named as its place is.
func checkMessage(call *ast.CallExpr) (problem string) {
	message, ok := literal(call.Args[0])
	if !ok {
		return "a message must be one string literal"
	}
	var given []string
	for _, value := range call.Args[1:] {
		given = append(given, strings.ToLower(nameOf(value)))
	}
	for _, place := range regexp.MustCompile(`\{([^|}]*)`).FindAllStringSubmatch(message, -1) {
		if !slices.Contains(given, strings.ToLower(place[1])) {
			return "no value is named " + strconv.Quote(place[1])
		}
	}
	return ""
}

func nameOf(value ast.Expr) string {
	switch value := value.(type) {
	case *ast.Ident:
		return value.Name
	case *ast.SelectorExpr:
		return value.Sel.Name
	case *ast.CallExpr:
		if len(value.Args) >= 2 {
			if name, ok := literal(value.Args[0]); ok {
				return name
			}
		}
		return nameOf(value.Fun)
	}
	return ""
}

func literal(expression ast.Expr) (string, bool) {
	basic, ok := expression.(*ast.BasicLit)
	if !ok {
		return "", false
	}
	text, err := strconv.Unquote(basic.Value)
	return text, err == nil
}
