package prose

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/code"
	"werewolf/engine/internal/syntax/jsondocs"
	"werewolf/engine/internal/syntax/sentence"
)

// form is what a draft turned out to show.
type form uint8

const (
	village     form = iota
	inquestPost      // it shows only the testimonies heard so far
	grid
	template
)

const inquest, accusations = "inquest", "accusations"

// draft is the lines of one puzzle, sorted but not yet understood.
type draft struct {
	start      line
	form       form
	printed    bool // by us
	answered   bool // an answer or a solution follows it
	kind       string
	variant    *logic.Variant
	alwaysLie  bool // the text says that every statement of a werewolf is false
	size       int  // as the text states it, or 0
	cast       []string
	asked      []line // the names in a closing question
	listed     bool   // the cast is a list, which says that the text is one puzzle
	ruled      int    // the line that said that knaves always lie
	paragraphs []paragraph
	rollCall   bool   // the speakers that follow are the whole cast
	houses     []line // the names that came with a house
	speakers   []speaker
	facts      []line
	code       line
	strays     []line // the lines that are none of these
	err        error
}

type speaker struct {
	name   line
	said   []line
	silent bool // the text says so
}

// puzzle is the JSON that a draft becomes.
type puzzle struct {
	Kind       string     `json:"kind,omitempty"`
	Variant    string     `json:"variant,omitempty"`
	Villagers  []string   `json:"villagers,omitempty"`
	Statements [][]string `json:"statements,omitempty"`
	Facts      []string   `json:"facts,omitempty"`
	Code       string     `json:"code,omitempty"`
}

func (d *draft) fail(err error) { d.err = cmp.Or(d.err, err) }

// set reports whether word names a kind or a variant, which it records.
func (d *draft) set(l line, word string) bool {
	word = strings.ReplaceAll(strings.ToLower(word), " ", "-")
	if word == "village" || word == accusations || word == inquest {
		d.kind = word
		return true
	}
	for _, variant := range variants() {
		if word != variant.String() {
			continue
		}
		if d.variant != nil && *d.variant != variant {
			d.fail(l.refuse("this is the rule of the %v variant, but an earlier line gave %v: keep one", variant, *d.variant))
		}
		d.variant = &variant
		return true
	}
	return false
}

func (d *draft) rule() logic.Variant {
	if d.variant == nil {
		return logic.Classic
	}
	return *d.variant
}

// hasContent reports whether a draft that is no puzzle holds what belongs in one.
func (d *draft) hasContent() bool {
	hasRules := d.variant != nil || d.alwaysLie
	return d.printed || hasRules || len(d.facts)+len(d.cast) > 0 ||
		slices.ContainsFunc(d.strays, func(l line) bool { return assertion().MatchString(l.text) })
}

func (d *draft) says(match func(string) bool) bool {
	return slices.ContainsFunc(d.speakers, func(s speaker) bool {
		return slices.ContainsFunc(s.said, func(l line) bool { return match(l.text) })
	})
}

func (d *draft) speaksOfRoles() bool {
	return d.says(sentence.NamesRole) || d.says(ruleWord().MatchString)
}

func (d *draft) doc(warn func(string)) (jsondocs.Doc, error) {
	p, err := d.puzzle(warn)
	answeredWithoutRoles := err != nil && d.form == village && d.answered && !d.speaksOfRoles()
	if d.form == template || answeredWithoutRoles {
		err = d.start.refuse("this looks like a template's puzzle, which cannot be read back: only villages are read from English")
	}
	if err != nil {
		return jsondocs.Doc{}, err
	}
	data, err := json.Marshal(p)
	return jsondocs.Doc{Line: d.start.number, JSON: data}, err
}

func (d *draft) puzzle(warn func(string)) (puzzle, error) {
	d.start.number = max(d.start.number, 1)
	switch hasCode := d.code.text != ""; {
	case d.err != nil:
		return puzzle{}, d.err
	case (d.form == grid || d.form == inquestPost) && hasCode:
		warn(d.code.say("this puzzle is read from its code, and not from its text"))
		d.start = d.code
		return puzzle{Code: d.code.text, Villagers: d.cast}, nil
	case d.form == grid:
		return puzzle{}, d.start.refuse("a grid cannot be read from English: give its code, or its JSON")
	case d.form == inquestPost && d.cast == nil:
		return puzzle{}, d.start.refuse("an inquest's board leaves testimonies out: give its post, or its code")
	case d.form == inquestPost:
		warn(d.start.say("an inquest's post has only the first testimony, so the others count as silent"))
		d.kind = ""
	case len(d.speakers) == 0 && hasCode && len(d.facts) == 0 && d.variant == nil:
		d.start = d.code
		return puzzle{Code: d.code.text, Villagers: d.cast}, d.checkStrays(sentence.NewVillage(nil, logic.Classic), warn)
	case len(d.speakers) == 0:
		return puzzle{}, d.start.refuse("nobody speaks in the text that starts here: write lines like \"Ann: Ben is a werewolf.\", or give JSON or a code")
	}
	for _, s := range d.speakers {
		if len(s.said) > 0 || s.silent {
			continue
		}
		if isKnown := d.printed || d.cast != nil || d.says(sentence.NewVillage([]string{s.name.text}, d.rule()).Mentions); !isKnown {
			return puzzle{}, s.name.refuse(`nothing follows %.40q, whom nobody names: write "%.40s says nothing.", or remove it`,
				s.name.text, s.name.text)
		}
		warn(s.name.say("nothing follows %.40q, so that is a silent villager", s.name.text))
	}
	v, testimonies, err := d.village()
	if err != nil {
		return puzzle{}, err
	}
	if d.matchesCode(v.Names, testimonies) {
		return puzzle{Code: d.code.text, Villagers: v.Names}, d.checkStrays(v, warn)
	}
	d.warnOfTypos(v.Names, warn)
	p, err := d.read(v, testimonies, warn)
	if err != nil {
		return puzzle{}, err
	}
	return p, d.checkStrays(v, warn)
}

// village returns the villagers who are listed or who speak, and each one's lines.
func (d *draft) village() (*sentence.Village, [][]line, error) {
	names := d.cast
	if names == nil {
		for _, s := range d.speakers {
			names = append(names, s.name.text)
		}
	}
	if len(names) > logic.MaxVillagers {
		return nil, nil, d.start.refuse("the puzzle that starts here has too many villagers: use at most %d", logic.MaxVillagers)
	}
	size := 0
	for _, s := range append(slices.Clip(d.speakers), speaker{said: d.facts}) {
		for _, l := range s.said {
			size += len(l.text)
		}
	}
	if size > jsondocs.MaxBytes {
		return nil, nil, d.start.refuse("the puzzle that starts here is over the limit of %d MiB; shorten it", jsondocs.MaxBytes>>20)
	}
	names, err := d.inHouseOrder(names)
	if err != nil {
		return nil, nil, err
	}
	v, testimonies := sentence.NewVillage(names, d.rule()), make([][]line, len(names))
	for villager, s := range d.speakers {
		if d.cast != nil || d.houses != nil {
			villager, err = v.Find(s.name.text)
		}
		isVouchedFor := err == nil && (d.cast != nil || d.printed || s.name.house != "")
		if !isVouchedFor && !looksLikeName(s.name.text, names) && !d.isNamed(s.name.text) {
			return nil, nil, s.name.notAName()
		} else if err != nil {
			return nil, nil, s.name.fault(err)
		}
		testimonies[villager] = append(testimonies[villager], s.said...)
	}
	return v, testimonies, nil
}

// matchesCode reports whether the text is just what we print for its code. Several statements
// share one wording, so only the code gives back the very same puzzle, with its kind.
func (d *draft) matchesCode(names []string, testimonies [][]line) bool {
	held, err := code.Decode(d.code.text)
	sameRules := held.Variant == d.rule() && !d.alwaysLie
	if err != nil || held.Validate() != nil || held.Villagers() != len(names) || !sameRules {
		return false
	}
	same := func(lines []line, printed []string) bool {
		var texts []string
		for _, l := range lines {
			texts = append(texts, l.text)
		}
		return sentence.Same(strings.Join(texts, " "), strings.Join(printed, " "))
	}
	short := english.NewCast(names).Names
	for speaker, said := range testimonies {
		if !same(said, english.Voice{Names: short, Speaker: speaker}.Sentences(held.Statements[speaker])) {
			return false
		}
	}
	narrator := english.Voice{Names: short, Speaker: english.Narrator}
	return same(d.facts, english.Facts(held.Puzzle, short)) || same(d.facts, narrator.Sentences(held.Facts))
}

// read understands the testimonies and the facts.
func (d *draft) read(v *sentence.Village, testimonies [][]line, warn func(string)) (puzzle, error) {
	eachLine := func(do func(text string, speaker int) error) error {
		for i, lines := range append(slices.Clip(testimonies), d.facts) {
			speaker := i
			if i == len(testimonies) {
				speaker = english.Narrator
			}
			for _, l := range lines {
				if err := do(l.text, speaker); err != nil {
					return l.fault(err)
				}
			}
		}
		return nil
	}
	if d.size != 0 && d.size != len(v.Names) {
		return puzzle{}, d.start.refuse("the puzzle that starts here has %d villagers, but its text has %d: copy all of it, or remove this line", d.size, len(v.Names))
	}
	// "Us" is everyone, so all must be met before any sentence is read.
	if d.cast == nil && d.size == 0 {
		if err := eachLine(v.Meet); err != nil {
			return puzzle{}, err
		}
		for _, name := range d.asked {
			if err := v.Meet(name.text+" is human.", english.Narrator); err != nil {
				return puzzle{}, name.fault(err)
			}
		}
	}
	read := logic.Puzzle{Statements: make([][]logic.Statement, len(v.Names))}
	err := eachLine(func(text string, speaker int) error {
		statements, err := v.Read(text, speaker)
		if speaker == english.Narrator {
			read.Facts = append(read.Facts, statements...)
		} else {
			read.Statements[speaker] = append(read.Statements[speaker], statements...)
		}
		return err
	})
	if err == nil && !d.listed && !d.printed {
		err = d.checkOnePuzzle(v, read)
	}
	if err != nil {
		return puzzle{}, err
	}
	if d.alwaysLie && d.rule() != logic.Classic {
		return puzzle{}, d.start.refuse("werewolves cannot always lie in the %v variant: keep one of the two rules", d.rule())
	}
	p := puzzle{Kind: d.kind, Variant: d.rule().String(), Villagers: v.Names, Facts: ids(read.Facts)}
	for speaker, said := range read.Statements {
		p.Statements = append(p.Statements, ids(said))
		if len(said) > 1 && d.alwaysLie {
			for _, s := range said[1:] {
				p.Facts = append(p.Facts, logic.Pair(logic.Eq, said[0], s).ID())
			}
		} else if len(said) > 1 && d.variant == nil && d.says(knaveWord().MatchString) {
			first := testimonies[speaker][0]
			warn(first.say(`a liar need say only one false thing; if all must be false, add the line "Knaves always lie."`))
		}
	}
	return p, nil
}

func ids(statements []logic.Statement) []string {
	list := make([]string, len(statements))
	for i, s := range statements {
		list[i] = s.ID()
	}
	return list
}

// checkStrays refuses a line that seems to be about the puzzle, and warns of any other.
func (d *draft) checkStrays(v *sentence.Village, warn func(string)) error {
	for _, l := range d.strays {
		isTitle := l.number == d.start.number && !assertion().MatchString(l.text) && !strings.HasSuffix(l.text, ".")
		switch {
		case thirdRole().MatchString(l.text) && !isTitle:
			return l.refuse("%.80q gives a third role, but only two can be read: those who tell the truth, and those who lie", l.text)
		case ruleWord().MatchString(l.text) && (!isTitle || strings.Contains(strings.ToLower(l.text), "shill")):
			return l.refuse("%.80q is no rule that can be read: use a line like \"Variant: shill\" or \"Knaves always lie.\", start it with a speaker, or remove it", l.text)
		case !isTitle && (sentence.NamesRole(l.text) || v.Mentions(l.text)):
			return l.refuse(`nobody says %.80q: start it with a speaker, like "Ann:", or with "Fact:", or remove it`, l.text)
		}
		warn(l.say("%.60q is passed over", l.text))
	}
	return nil
}
