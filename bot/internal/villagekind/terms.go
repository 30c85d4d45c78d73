package villagekind

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

// class is the part that a term plays in an accusation.
type class uint8

const (
	edge class = iota // before the first term, or after the last
	filler
	name
	everyone // whoever is not named
	nobody
	role
	likewise // "so is"
	is       // ties a name to a role
	not
	except
	and
	comma
	stop
)

// term is a word, phrase or symbol of an accusation.
type term struct {
	class    class
	word     string // folded
	typed    string
	villager int // of a name
	fit      normalize.Fit
	role     byte
	// orName is set where a word of the grammar is also the villager's name.
	orName bool
	doubt  string
}

func (t term) in(classes ...class) bool { return slices.Contains(classes, t.class) }

func (t term) says(words ...string) bool { return slices.Contains(words, t.word) }

// isBreak reports whether a term parts or ends the items of a list.
func (t term) isBreak() bool { return t.in(edge, and, comma, stop) }

func (t term) isUnknown() bool { return t.class == filler && t.doubt != "" }

func (t term) isWolfOrHuman() bool { return t.class == role && t.role != shill }

func (t term) isMark() bool { return t.says("✅", "✔", "✓", "❌", "✖", "✗", "🚫", "👎") }

func (t term) doubted() term {
	t.doubt = kind.NotUnderstood(t.typed)
	return t
}

// termAt returns the zero term, an edge, beyond either end.
func termAt[T term | claim](terms []T, at int) (edge T) {
	if at < 0 || at >= len(terms) {
		return edge
	}
	return terms[at]
}

var vocabulary = []struct {
	class   class
	role    byte
	unsure  bool
	phrases map[string]bool
}{
	{role, werewolf, false, normalize.Set("wolf, wolves, werewolf, werewolves, wolfs, werewolfs, were wolf, were wolves, ww, guilty, 🐺, 人狼, 狼人, 狼")},
	{role, werewolf, false, normalize.Set("lying, liar, liars, lies, sus")},
	{role, human, false, normalize.Set("human, humans, innocent, acquit, exonerate, villager, villagers, honest, truthful, telling the truth, 🙂, 人間, 村人, 人类, 好人")},
	{role, shill, false, normalize.Set("shill, shills, 🎭")},
	{role, werewolf, true, normalize.Set("✅, ✔, ✓, evil, bad")},
	{role, human, true, normalize.Set("❌, ✖, ✗, 🚫, 👎, 😇, ❔, ❓, unknown, good, safe, clear, cleared, clean, fine, trust")},
	{everyone, 0, false, normalize.Set("everyone, everybody, every one, all, all of them, everyone else, everybody else, rest, others, all others, all the others, all the rest")},
	{everyone, 0, true, normalize.Set("everything, anyone, anybody")},
	{nobody, 0, false, normalize.Set("nobody, noone, no one, none, none of them, no wolves, no werewolves, there are no wolves, there are no werewolves")},
	{likewise, 0, false, normalize.Set("so is, so are, so was, as is, as are")},
	{is, 0, false, normalize.Set("is, are, was, were, as, be, being, of being, must be, has to be, gotta be, will be, are all, is the, =, :, →, - >, = >, は, が, 是")},
	{is, 0, true, normalize.Set("may be, might be, could be")},
	{not, 0, false, normalize.Set("not, isnt, arent, wasnt, werent, aint, cant be, ≠, ! =, 不是")},
	{not, 0, true, normalize.Set("no, nor, neither, minus, without, never, ~, excluding, instead of, rather than")},
	{except, 0, false, normalize.Set("but, except, except for, apart from, other than, besides")},
	{and, 0, false, normalize.Set("and, &, +, plus, as well as, with, along with")},
	{filler, 0, false, normalize.Set("an, verdict, my verdict, verdict is, my verdict is, did it, nobody else, no one else, です, さん")},
	{filler, 0, true, normalize.Set("or, maybe, perhaps, possibly, either, not sure, if, unless")},
}

// shillPhrases name the shill only where there is one, since elsewhere "lying human" may be two roles.
var shillPhrases = normalize.Set("lying human, lying villager, human liar, human who lies, shilling")

// keyword reads the longest phrase of the grammar at tokens[at], and says how many tokens it took.
func keyword(tokens []normalize.Token, at int) (found term, unsure bool, used int) {
	for _, entry := range vocabulary {
		if n := normalize.Phrase(tokens[at:], entry.phrases); n > used {
			found, unsure, used = term{class: entry.class, role: entry.role}, entry.unsure, n
		}
	}
	if n := normalize.Filler(tokens, at); n > used {
		return term{class: filler}, false, n
	}
	return found, unsure, used
}

func isKeyword(word string) bool {
	_, _, used := keyword([]normalize.Token{{Text: word}}, 0)
	return used > 0
}

// scanner turns the tokens of an accusation into terms.
type scanner struct {
	*puzzle
	text     string
	tokens   []normalize.Token
	terms    []term
	numbered int // the last number of a numbered list
}

// maxTokens bounds the work of reading. It leaves each of ten villagers a long sentence.
const maxTokens = 250

// scan refuses only a name that fits several villagers, and too long a text.
func (p *puzzle) scan(text string) ([]term, error) {
	s := scanner{puzzle: p, text: text}
	for _, token := range normalize.Tokens(text) {
		s.tokens = append(s.tokens, s.split(token)...)
		if len(s.tokens) > maxTokens {
			return nil, say.Refuse("That is too long for me to read. Just name the werewolves.")
		}
	}
	for at := 0; at < len(s.tokens); {
		used, err := s.next(at)
		if err != nil {
			return nil, err
		}
		at += used
	}
	for i := range s.terms {
		s.terms[i] = s.inContext(i)
	}
	return s.terms, nil
}

// split parts what was typed as one word: "Bob's", "AliceBob", "太郎と花子".
func (s *scanner) split(token normalize.Token) []normalize.Token {
	word := token.Text
	if token.Class != normalize.Word || isKeyword(word) || s.matcher.Match([]normalize.Token{token}, isKeyword).Tokens > 0 {
		return []normalize.Token{token}
	}
	pieces, whole := normalize.Split(word, func(piece string) bool {
		if !utf8.ValidString(piece) {
			return false
		}
		if piece[0] < utf8.RuneSelf {
			return len(piece) > 2 && s.matcher.Has(piece)
		}
		return s.matcher.Has(piece) || normalize.IsAnd(piece) || isKeyword(piece)
	})
	if owner, isShort := strings.CutSuffix(word, "s"); isShort && s.matcher.Has(owner) {
		pieces = []string{owner, "is"}
	} else if !whole && !strings.ContainsFunc(word, normalize.Unspaced) {
		pieces = []string{word}
	}
	tokens := make([]normalize.Token, len(pieces))
	for i, piece := range pieces {
		tokens[i] = token
		tokens[i].Text, tokens[i].Joined = piece, token.Joined || i > 0
	}
	return tokens
}

func (s *scanner) add(t term, unsure bool, at, used int) (int, error) {
	t.word, t.typed = normalize.Join(s.tokens[at:at+used]), s.text[s.tokens[at].Start:s.tokens[at+used-1].End]
	if normalize.Key(t.typed) != normalize.Key(t.word) && s.tokens[at].Class == normalize.Word {
		t.typed = t.word // a piece of a word
	}
	if unsure {
		t = t.doubted()
	}
	s.terms = append(s.terms, t)
	return used, nil
}

// next adds the term at tokens[at], and says how many tokens it took.
func (s *scanner) next(at int) (int, error) {
	token := s.tokens[at]
	match := s.matcher.Match(s.tokens[at:], isKeyword)
	found, unsure, used := keyword(s.tokens, at)
	isOne := len(match.Villagers) == 1
	isJustAWord := match.Tokens == 1 && normalize.IsEveryday(token.Text) && match.Fit <= normalize.Prefix
	switch {
	case token.Text == strconv.Itoa(s.numbered+1) && match.Tokens < 2 && at+2 < len(s.tokens) && isOneOf(s.tokens[at+1].Text, ".):"):
		s.numbered++
		if match.Fit != normalize.Numbered {
			return s.add(term{class: comma}, match.Tokens > 0, at, 2)
		}
		if after, _, _ := keyword(s.tokens, at+2); after.class == role { // "1: wolf"
			return s.add(nameTerm(match), false, at, 1)
		}
		item := s.matcher.Match(s.tokens[at+2:], isKeyword)
		return s.add(term{class: comma}, item.Tokens == 0 || item.Fit == normalize.Numbered, at, 2)
	case s.hasShill() && normalize.Phrase(s.tokens[at:], shillPhrases) > 0:
		return s.add(term{class: role, role: shill}, true, at, normalize.Phrase(s.tokens[at:], shillPhrases))
	case used > 0 && used >= match.Tokens:
		isPart := match.Fit == normalize.Part && token.Text != "the" && token.Text != "and"
		mayBeName := match.Fit == normalize.Whole || isPart || found.class == role
		if isOne && used == match.Tokens && mayBeName {
			found.orName, found.villager, found.fit = true, match.Villagers[0], match.Fit
		}
		return s.add(found, unsure, at, used)
	case isOne:
		isPiece := at > 0 && s.tokens[at-1].Start == token.Start || at+1 < len(s.tokens) && s.tokens[at+1].Start == token.Start
		return s.add(nameTerm(match), isPiece && match.Fit < normalize.Part, at, match.Tokens)
	case normalize.IsAnd(token.Text) && match.Tokens < 2:
		// "i" is "and" in Polish, but only if no verb can follow, as in "I hope".
		isPronoun := token.Text == "i" && (s.text[token.Start] == 'I' || at+1 == len(s.tokens) || !isCapital(s.text[s.tokens[at+1].Start:]))
		return s.add(term{class: and}, match.Tokens > 0 || isPronoun || at == 0, at, 1)
	case match.Tokens > 0 && (!isJustAWord || len(s.tokens) == 1):
		var meant []string
		for _, villager := range match.Villagers {
			meant = append(meant, s.full[villager])
		}
		return 0, say.Refuse("“{typed}” could be {villagers}. Type more of the name.",
			say.User("typed", normalize.Join(s.tokens[at:at+match.Tokens])), say.Word("villagers", say.List(meant, "or")))
	case token.Class == normalize.Symbol:
		found, unsure = s.symbol(at)
		return s.add(found, unsure, at, 1)
	}
	if initials := s.initials(token); initials != nil {
		s.terms = append(s.terms, initials...)
		return 1, nil
	}
	if r := s.misspeltRole(token.Text); r != 0 {
		return s.add(term{class: role, role: r}, true, at, 1)
	}
	if near := s.matcher.Nearest(token.Text); near >= 0 && !normalize.IsEveryday(token.Text) && isMisspelling(token.Text, s.full[near]) {
		doubt := say.Plain("Nobody here is called “{typed}”. Did you mean {villager}?", say.User("typed", token.Text), say.Word("villager", s.full[near]))
		return s.add(term{class: name, villager: near, fit: normalize.Part, doubt: doubt}, false, at, 1)
	}
	return s.add(term{class: filler}, true, at, 1)
}

// initials reads a word such as "CD" as names, or returns nil. So many words are made of initials that
// it is sure only of capitals, alone and in the order of the cast.
func (s *scanner) initials(token normalize.Token) (names []term) {
	typed, isAlone := s.text[token.Start:token.End], len(s.tokens) == 1
	for _, letter := range token.Text {
		match := s.matcher.Match([]normalize.Token{{Text: string(letter)}}, isKeyword)
		if len(match.Villagers) != 1 || strings.Count(token.Text, string(letter)) > 1 {
			return nil
		}
		names = append(names, term{class: name, villager: match.Villagers[0], fit: normalize.Part, word: token.Text, typed: typed})
	}
	isUpper, inOrder := typed != strings.ToLower(typed) && typed == strings.ToUpper(typed), slices.IsSortedFunc(names, byVillager)
	standsOut := isUpper && (isAlone || s.text != strings.ToUpper(s.text))
	if normalize.IsEveryday(token.Text) || !standsOut && (!isAlone || !inOrder) {
		return nil
	}
	if !isUpper || !isAlone || !inOrder {
		names[0].doubt = say.Plain("I took “{typed}” for initials.", say.User("typed", typed))
	}
	return names
}

func byVillager(a, b term) int { return a.villager - b.villager }

// misspeltRole returns the role that a word nearly spells, or 0. "Still" and "shell" stand only for a shill who is missing.
func (s *scanner) misspeltRole(word string) byte {
	if s.hasShill() && normalize.IsSlip(word, "shill") && !strings.Contains(normalize.Fold(s.text), "shill") {
		return shill
	}
	for _, spelling := range []string{"wolf", "wolves", "werewolf", "werewolves", "human", "humans", "innocent"} {
		if normalize.IsSlip(word, spelling) {
			found, _, _ := keyword([]normalize.Token{{Text: spelling}}, 0)
			return found.role
		}
	}
	return 0
}

func nameTerm(match normalize.Match) term {
	return term{class: name, villager: match.Villagers[0], fit: match.Fit}
}

// isMisspelling keeps a short word that starts otherwise, such as "job", from being offered as Bob.
func isMisspelling(word, full string) bool {
	return len(word) > 4 || slices.ContainsFunc(normalize.Words(full), func(part string) bool { return part[0] == word[0] })
}

func (s *scanner) symbol(at int) (t term, unsure bool) {
	switch text, isPlain := s.tokens[at].Text, normalize.Punctuation(s.tokens, at); {
	case text == "(" || text == "[":
		return s.bracket(at)
	case text == ")" || text == "]":
		return term{class: comma}, count(s.tokens[:at], "([") <= count(s.tokens[:at], ")]")
	case !isPlain && (text == "-" || text == "!"):
		return term{class: not}, true
	case !isPlain:
		return term{class: filler}, true
	case text == "?":
		return term{class: stop}, slices.ContainsFunc(s.terms, func(t term) bool { return t.class == stop && t.word != "?" })
	case isOneOf(text, ",-•·・"):
		return term{class: comma}, false
	}
	return term{class: stop}, false
}

// bracket ties a role alone to the name before it. Round a name alone, it may mean doubt.
func (s *scanner) bracket(at int) (t term, unsure bool) {
	var hasName, hasRole bool
	for i := at + 1; i < len(s.tokens) && !isOneOf(s.tokens[i].Text, "(["); i++ {
		if text := s.tokens[i].Text; text == ")" || text == "]" {
			if hasRole && !hasName {
				return term{class: is}, false
			}
			return term{class: stop}, hasName && !hasRole && (at > 0 || i+1 < len(s.tokens))
		}
		found, _, used := keyword(s.tokens, i)
		hasRole = hasRole || found.in(role, not)
		hasName = hasName || used == 0 && s.tokens[i].Text != "a" && s.matcher.Match(s.tokens[i:], isKeyword).Tokens > 0
	}
	return term{class: filler}, true
}

func isCapital(text string) bool {
	first, _ := utf8.DecodeRuneInString(text)
	return unicode.IsUpper(first)
}

func isOneOf(symbol, symbols string) bool { return strings.Contains(symbols, symbol) }

// count returns how many tokens are one of the symbols.
func count(tokens []normalize.Token, symbols string) (n int) {
	for _, token := range tokens {
		if isOneOf(token.Text, symbols) {
			n++
		}
	}
	return n
}
