package instance

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/draw"
	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/spec"
)

func letter(option int) string { return string(rune('A' + option)) }

// withOptions is the question as it stands in the puzzle.
func (q Question) withOptions() string {
	var b strings.Builder
	b.WriteString(q.Text + "\n")
	for i, option := range q.Options {
		fmt.Fprintf(&b, "%s. %s\n", letter(i), option)
	}
	return b.String()
}

func (in *instance) makeQuestions() error {
	var all strings.Builder
	for i, query := range in.spec.Queries {
		makeQuestion := in.choiceQuestion
		if query.Options == nil {
			makeQuestion = in.openQuestion
		}
		q, err := makeQuestion(query)
		if err != nil {
			return err
		}
		if q.Text, err = in.text(query.Desc); err != nil {
			return err
		}
		q.Text = strings.TrimSpace(q.Text)
		in.result.Questions = append(in.result.Questions, q)
		in.bindText(query.Name, &clueText{text: q.withOptions()})
		fmt.Fprintf(&all, "%d. %s", i+1, q.withOptions())
	}
	in.env.Set("queries", starlark.String(all.String()))
	return nil
}

func (in *instance) openQuestion(query spec.Query) (q Question, err error) {
	if !query.Assertion.Given() && len(in.solutions) > 1 {
		return q, query.Errorf("%w: without an ans_assertion there must be one solution, and there are %d", ErrAssertion, len(in.solutions))
	}
	answer, err := in.eval(query.Answer)
	if err != nil {
		return q, err
	}
	in.env.Set("_ans", answer)
	if query.Assertion.Given() {
		if ok, err := in.holds(query.Assertion); err != nil {
			return q, err
		} else if !ok {
			return q, inFormula(query.Assertion, ErrAssertion)
		}
	}
	wording := query.AnswerText
	switch {
	case !wording.Given():
		wording = query.Answer
	case wording.IsText:
		text, err := in.text(wording)
		if err != nil {
			return q, err
		}
		answer = starlark.String(text)
	default:
		if answer, err = in.eval(wording); err != nil {
			return q, err
		}
	}
	if _, err := python.Truth(answer); err != nil {
		return q, wording.Errorf("the answer is a symbol rather than its value: use get_value")
	}
	q.Answer = strings.TrimSpace(python.Str(answer))
	if q.Answer == "" {
		return q, wording.Errorf("%w: the answer is empty", ErrAssertion)
	}
	if in.scope.HasFloats() {
		if q.Answer, err = tidyDecimals(q.Answer); err != nil {
			return q, inFormula(wording, err)
		}
	}
	return q, inFormula(wording, checkText(q.Answer))
}

var decimalNumber = regexp.MustCompile(`-?\d+(\.\d+(e-\d+)?|e-\d+)`)

// tidyDecimals makes an answer one that a player can type. It drops the traces of Python's arithmetic,
// as in 0.30000000000000004 and -0.00, and refuses a number whose decimals go on.
func tidyDecimals(answer string) (_ string, err error) {
	const maxDecimals, noise, relativeNoise = 8, 1e-12, 1e-15
	answer = decimalNumber.ReplaceAllStringFunc(answer, func(text string) string {
		value, _ := strconv.ParseFloat(text, 64)
		if _, decimals, _ := strings.Cut(text, "."); len(decimals) > maxDecimals || strings.Contains(text, "e") {
			short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'f', maxDecimals, 64), 64)
			if math.Abs(short-value) > max(noise, relativeNoise*math.Abs(value)) {
				err = fmt.Errorf("%w: nobody could type %s: round the answer, and say so in the question", ErrAssertion, text)
			}
			value, text = short, strconv.FormatFloat(short, 'f', -1, 64)
		}
		if value == 0 {
			return strings.TrimPrefix(text, "-")
		}
		return text
	})
	return answer, err
}

type option struct {
	from  *selection
	pick  draw.Pick
	right bool
}

// choiceQuestion places the options only once all are found, so that no failed draw favours a letter.
func (in *instance) choiceQuestion(query spec.Query) (q Question, err error) {
	shares, err := in.shares(query.Place, query.OptionCount, query.Options)
	if err != nil {
		return q, err
	}
	var options []option
	rightOne := in.random.IntN(query.OptionCount)
	for i, rule := range query.Options {
		hasRight := rightOne >= len(options) && rightOne < len(options)+shares[i]
		more, err := in.findOptions(rule, shares[i], hasRight, query.PickTrue)
		if err != nil {
			return q, err
		}
		options = append(options, more...)
	}
	in.random.Shuffle(len(options), func(i, j int) { options[i], options[j] = options[j], options[i] })
	for i, o := range options {
		text, err := in.optionText(o.from, o.pick, i)
		if err != nil {
			return q, err
		}
		if text == "" || slices.Contains(q.Options, text) {
			return q, o.from.rule.Errorf("%w: an option is empty or reads like another", ErrOptions)
		}
		q.Options = append(q.Options, text)
		if o.right {
			q.Answer = letter(i)
		}
	}
	return q, nil
}

// findOptions draws count options of one template, the right one first if it has it.
func (in *instance) findOptions(rule spec.Rule, count int, hasRight, pickTrue bool) ([]option, error) {
	s, err := in.newSelection(rule)
	if err != nil {
		return nil, err
	}
	type candidate struct {
		right bool
		text  string
	}
	known := map[string]candidate{}
	allowed := s.AcceptRow
	s.AcceptRow = func(earlier []draw.Row, row draw.Row) (bool, error) {
		key := row[0].Key()
		if ok, err := allowed(earlier, row); !ok {
			return false, err
		}
		j, ok := known[key]
		if !ok {
			holds, err := in.optionHolds(s, row[0])
			if err != nil {
				return false, err
			}
			j.right = holds == pickTrue
			if j.text, err = in.optionText(s, row[0], 0); err != nil {
				return false, err
			}
			known[key] = j
			if err := in.env.Charge(len(key) + len(j.text)); err != nil {
				return false, s.rule.Errorf("%w", err)
			}
		}
		return j.right == (hasRight && len(earlier) == 0) &&
			!slices.ContainsFunc(earlier, func(r draw.Row) bool { return known[r[0].Key()].text == j.text }), nil
	}
	rows, err := in.rows(s, count)
	if errors.Is(err, draw.ErrExhausted) {
		return nil, rule.Formula.Errorf("%w: one must be right and the rest wrong", ErrOptions)
	} else if err != nil {
		return nil, err
	}
	options := make([]option, len(rows))
	for i, row := range rows {
		options[i] = option{s, row[0], hasRight && i == 0}
	}
	return options, nil
}

func (in *instance) optionHolds(s *selection, pick draw.Pick) (bool, error) {
	in.bind(s, "_opt", pick, 0)
	if in.solutions == nil {
		return in.holds(s.rule.Formula)
	}
	defer in.env.Set("_model", nil)
	for _, solution := range in.solutions {
		in.env.Set("_model", solution)
		if holds, err := in.holds(s.rule.Formula); err != nil || holds != s.rule.MustHold {
			return holds, err
		}
	}
	return s.rule.MustHold, nil
}

func (in *instance) optionText(s *selection, pick draw.Pick, index int) (string, error) {
	in.bind(s, "_opt", pick, index)
	if s.rule.Desc.Given() {
		text, err := in.text(s.rule.Desc)
		return strings.TrimSpace(text), err
	}
	var words []string
	for source, positions := range pick {
		for _, position := range positions {
			words = append(words, python.Str(s.sources[source][position]))
		}
	}
	return strings.Join(words, ", "), nil
}
