package spec

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	maxBytes   = 256 << 10
	maxNesting = 32
	maxNodes   = 10_000 // counted with aliases expanded
)

type shape int

const (
	null shape = iota
	scalar
	sequence
	mapping
)

// A node is a YAML value with its aliases resolved.
type node struct {
	shape  shape
	line   int
	text   string
	quoted bool
	items  []*node
	keys   []*node // of a mapping, beside items
	size   int
}

func decodeText(file string, data []byte) (string, error) {
	if len(data) > maxBytes {
		return "", fmt.Errorf("%s: the file is over the limit of %d KiB: shorten it", file, maxBytes>>10)
	}
	var unmarked transform.Transformer = transform.Nop
	switch bytes.IndexByte(data, 0) {
	case 0:
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case 1:
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	}
	data, _, err := transform.Bytes(unicode.BOMOverride(unmarked), data)
	if err != nil || bytes.ContainsRune(data, utf8.RuneError) || bytes.IndexByte(data, 0) >= 0 {
		return "", fmt.Errorf("%s: the file is not Unicode text: save it as UTF-8", file)
	}
	return strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(data)), nil
}

// checkNesting runs before the parser, whose cost grows steeply with depth.
func checkNesting(file string, tokens token.Tokens) error {
	var columns []int
	brackets := 0
	for i, t := range tokens {
		switch t.Type {
		case token.SequenceStartType, token.MappingStartType:
			brackets++
		case token.SequenceEndType, token.MappingEndType:
			brackets = max(0, brackets-1)
		case token.SequenceEntryType, token.MappingKeyType, token.MappingValueType:
			column := t.Position.Column
			if t.Type == token.MappingValueType && i > 0 {
				column = tokens[i-1].Position.Column
			}
			if brackets == 0 {
				outer, _ := slices.BinarySearch(columns, column)
				columns = append(columns[:outer], column)
			}
		default:
		}
		at := Place{File: file, Line: t.Position.Line}
		if brackets+len(columns) > maxNesting {
			return at.Errorf("the YAML is nested over %d levels deep: flatten it", maxNesting)
		}
		if i > 2*maxNodes {
			return tooManyNodes(at)
		}
	}
	return nil
}

func tooManyNodes(at Place) error {
	return at.Errorf("the YAML holds over %d values, counting each use of an alias: shorten it", maxNodes)
}

func readYAML(file string, data []byte) (root *node, err error) {
	text, err := decodeText(file, data)
	if err != nil {
		return nil, err
	}
	defer func() {
		// The YAML library panics on some malformed input.
		if recover() != nil {
			err = fmt.Errorf("%s: the file is not valid YAML: check its quotes and indentation", file)
		}
	}()
	tokens := lexer.Tokenize(text)
	if err := checkNesting(file, tokens); err != nil {
		return nil, err
	}
	parsed, err := parser.Parse(tokens, 0, parser.AllowDuplicateMapKey())
	if err != nil {
		at, message := Place{File: file, Line: 1}, err.Error()
		if syntaxErr, ok := errors.AsType[yaml.Error](err); ok && syntaxErr.GetToken() != nil {
			at.Line, message = syntaxErr.GetToken().Position.Line, syntaxErr.GetMessage()
		}
		return nil, at.Errorf("not valid YAML (%s): indent with spaces, and put quotes around a value that holds ': ' or starts with [, { or a quote", message)
	}
	tree := treeBuilder{file: file, anchors: map[string]*node{}}
	for _, doc := range parsed.Docs {
		if doc.Body == nil || doc.Body.Type() == ast.DirectiveType {
			continue
		}
		if root != nil {
			return nil, tree.place(doc.Body).Errorf("a second YAML document starts here: give each template its own file")
		}
		if root, err = tree.build(doc.Body); err != nil {
			return nil, err
		}
	}
	if root == nil {
		return nil, fmt.Errorf("%s: the file is empty: a template needs at least queries and desc", file)
	}
	return root, nil
}

type treeBuilder struct {
	file    string
	anchors map[string]*node
}

func (b treeBuilder) place(n ast.Node) Place {
	return Place{File: b.file, Line: n.GetToken().Position.Line}
}

func (b treeBuilder) build(from ast.Node) (*node, error) {
	at := b.place(from)
	n := &node{shape: scalar, line: at.Line, size: 1}
	var err error
	switch from := from.(type) {
	case *ast.NullNode:
		n.shape = null
	case *ast.StringNode:
		n.text = from.Value
		n.quoted = from.Token.Type == token.SingleQuoteType || from.Token.Type == token.DoubleQuoteType
	case *ast.LiteralNode:
		n.text, n.quoted = from.Value.Value, true
	case *ast.AnchorNode:
		n, err = b.build(from.Value)
		b.anchors[from.Name.GetToken().Value] = n
	case *ast.AliasNode:
		name := from.Value.GetToken().Value
		n = b.anchors[name]
		if n == nil {
			err = at.Errorf("the alias *%s has no anchor: define &%[1]s above it, or put the value in quotes", name)
		}
	case *ast.TagNode:
		err = at.Errorf("YAML tags such as %s are not supported: remove it, or put the value in quotes", from.Start.Value)
	case *ast.MappingKeyNode:
		return b.build(from.Value)
	case *ast.SequenceNode:
		n.shape = sequence
		for _, value := range from.Values {
			item, err := b.build(value)
			if err != nil {
				return nil, err
			}
			n.items, n.size = append(n.items, item), n.size+item.size
		}
	case *ast.MappingNode:
		err = b.fill(n, from.Values...)
	case *ast.MappingValueNode:
		err = b.fill(n, from)
	default:
		n.text = from.GetToken().Value
	}
	if err != nil {
		return nil, err
	}
	// Long texts weigh more, so that aliases cannot multiply them without limit.
	if n.shape == scalar {
		n.size = 1 + len(n.text)/64
	}
	if n.size > maxNodes {
		return nil, tooManyNodes(at)
	}
	return n, nil
}

func (b treeBuilder) fill(n *node, pairs ...*ast.MappingValueNode) error {
	n.shape = mapping
	var merged []*node
	for _, pair := range pairs {
		key, err := b.build(pair.Key)
		if err != nil {
			return err
		}
		value, err := b.build(pair.Value)
		if err != nil {
			return err
		}
		n.size += key.size + value.size
		if n.size > maxNodes {
			return tooManyNodes(b.place(pair))
		}
		switch {
		case !pair.Key.IsMergeKey():
			n.keys, n.items = append(n.keys, key), append(n.items, value)
		case value.shape == sequence:
			merged = append(merged, value.items...)
		default:
			merged = append(merged, value)
		}
	}
	for _, other := range merged {
		for i, key := range other.keys {
			if !slices.ContainsFunc(n.keys, func(own *node) bool { return own.text == key.text }) {
				n.keys, n.items = append(n.keys, key), append(n.items, other.items[i])
			}
		}
	}
	return nil
}
