package normalize

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// maxPhrase is the most tokens in a phrase.
const maxPhrase = 4

// Set makes a set of the phrases in a list with commas between them. Each is folded as Tokens folds it.
func Set(list string) map[string]bool {
	set := map[string]bool{}
	for phrase := range strings.SplitSeq(list, ",") {
		set[Join(Tokens(strings.TrimSpace(phrase)))] = true
	}
	return set
}

// Join writes tokens with a space between them.
func Join(tokens []Token) string {
	texts := make([]string, len(tokens))
	for i, token := range tokens {
		texts[i] = token.Text
	}
	return strings.Join(texts, " ")
}

// Phrase returns the length of the longest phrase of a set that tokens start with, or 0.
func Phrase(tokens []Token, set map[string]bool) int {
	for n := min(maxPhrase, len(tokens)); n > 0; n-- {
		if set[Join(tokens[:n])] {
			return n
		}
	}
	return 0
}

var (
	fillers = Set(`i think, i guess, i believe, i reckon, i bet, i say, id say, i suspect, i accuse, i choose, i pick, i vote,
		i got, i think that, im guessing, im pretty sure, pretty sure, gotta be, im sure, im going with, ill go with, going with,
		ill say, i will say, my guess is, my guess, my answer is, my answer, the answer is, answer is, final answer, answer, accuse,
		guess, its, it is, it was, it must be, must be, has to be, it has to be, is it, thats all, thats it, please, pls, plz,
		thanks, thank you, thx, ok, okay, so, well, hmm, hm, um, lol, haha, xd, imo, obviously, definitely, clearly, surely,
		probably, for sure, just, only, also, too, as well, both, each, the, ", ', *, _, @, ` + "`")
	// everyday words are too likely to be meant as words to be taken for the start of a name.
	everyday = Set(`a, i, o, u, r, k, x, an, am, as, at, ah, aw, be, by, do, eh, er, go, ha, he, hi, if, in, is, it, me, my, no,
		of, oh, on, or, to, uh, up, us, we, ya, yo, fr, gg, idk, all, and, any, are, bet, bro, but, can, did, far, for, had, has,
		her, hey, him, his, how, man, may, nah, nor, not, now, one, out, say, see, she, try, was, who, why, yes, yet, you, here,
		that, them, then, they, will, with, maybe, de, el, la, le, es, est, il, die, der, das, ist, los, las, les, un, una, ou, pas,
		non, не, ни, или`)
	conjunctions = Set("and, &, +, plus, n, e, y, i, et, und, en, och, og, ja, ve, dan, 그리고, и, і, й, та, και, و, ו, और, と, や, 和, 与, 與, 跟, 及, 와, 과, 랑, 하고, และ, กับ")
	smiley       = regexp.MustCompile(`^(?:[:;=]['-]?(?:[)(]+|[dpo3/|])|<3|\^_?\^)$`)
	mood         = regexp.MustCompile(`^(?:[😀-😆😈-🙁🙃🙄🙈-🙊🙏🤔🤞🤣🤓🤨🥳🧐🎉🔥👀👍💀🌕]|` +
		`:.*(?:face|smil|joy|grin|wink|laugh|tada|eyes|fire|fingers|thinking|pray).*:)`)
)

// IsEveryday reports whether a folded word is a common one, which must not be taken for a shortened name.
func IsEveryday(word string) bool { return everyday[word] || fillers[word] || conjunctions[word] }

// IsAnd reports whether a folded token is "and" in one of the commoner languages.
func IsAnd(word string) bool { return conjunctions[word] }

// Filler returns how many tokens from tokens[at] on add nothing to an answer: "I think", "please",
// a quote, a smiley. An emoji counts only at the end, since elsewhere it may mark what is beside it.
func Filler(tokens []Token, at int) int {
	rest := tokens[at:]
	if !rest[0].Joined {
		n := 1
		for n < len(rest) && n < 6 && rest[n].Joined {
			n++
		}
		if smiley.MatchString(strings.ReplaceAll(Join(rest[:n]), " ", "")) {
			return n
		}
	}
	if mood.MatchString(rest[0].Text) && !slices.ContainsFunc(rest, func(t Token) bool { return t.Class != Symbol }) {
		return 1
	}
	return Phrase(rest, fillers)
}

// Punctuation reports whether tokens[at] only parts or ends the items of a list. A sign that may
// negate or doubt an item, as in "-Bob", "!Bob" and "Bob? Ann", does not.
func Punctuation(tokens []Token, at int) bool {
	token, rest := tokens[at], tokens[at+1:]
	switch token.Text {
	case ",", ";", ".", "\n", "/", "|", "•", "·", "・", "।", "؛":
		return true
	case "-", "!":
		touchesNext := len(rest) > 0 && rest[0].Class != Symbol && rest[0].Joined
		return !touchesNext || token.Joined && tokens[at-1].Class != Symbol
	case "?", "؟":
		return !slices.ContainsFunc(rest, func(t Token) bool { return t.Class != Symbol || t.Text == ")" })
	}
	return false
}

// Split cuts a word that was typed without spaces into the longest known pieces. What lies between
// them becomes a piece too, and then whole is false.
func Split(word string, known func(piece string) bool) (pieces []string, whole bool) {
	const maxPiece = 60 // bytes
	whole = true
	for inGap := false; word != ""; {
		n := min(len(word), maxPiece)
		for n > 0 && !known(word[:n]) {
			n--
		}
		isKnown := n > 0
		if !isKnown {
			_, n = utf8.DecodeRuneInString(word)
		}
		if inGap && !isKnown {
			pieces[len(pieces)-1] += word[:n]
		} else {
			pieces = append(pieces, word[:n])
		}
		word, inGap, whole = word[n:], !isKnown, whole && isKnown
	}
	return pieces, whole
}
