package prose

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/codeword"
)

const (
	speechVerbs = `says|said|claims|claimed|states|replies|adds|testifies|tells you`
	people      = `(?:people|persons|inhabitants|villagers|islanders|natives)`
	truthful    = `(?:humans|knights|truth[- ]?tellers),? (?:who )?(?:always |only )?(?:tell|speak) the truth`
	lying       = `(?:werewolves|knaves|liars),? (?:who )?(?:always |only )?lie`
)

// The lines that frame a puzzle.
var (
	chatHeading  = regexp.MustCompile(`Werewolf \pL+ #\d+ · (.*)`)
	pageStory    = regexp.MustCompile(`^Something howls in the village at night, and only (\w+) villagers? remains?\.`)
	streetLength = regexp.MustCompile(`The villagers live in a row, in houses 1 to ([1-9]\d?)\.`)
	gridStory    = regexp.MustCompile(`^(?:Nine charms on the village gate|Hang all nine on the gate)`)
	solutionPart = regexp.MustCompile(`(?i)^(?:<details>|(?:solution|proof|answer)(?::|$))`)
	codeLine     = regexp.MustCompile(`(?i)^code:? (\S+)$`)
	codeLike     = regexp.MustCompile(`^[WQG][0-9A-Z]{9,}$|^[WQGwqg][0-9A-Za-z]*\d[0-9A-Za-z]{4,}$`)
	prompt       = regexp.MustCompile(`^(?:Tap Play, or type|Tap a name to mark it|Prove a villager's role)`)
	// furniture is what we or a chat client print that has no bearing on the puzzle.
	furniture = regexp.MustCompile(`^(?:Rules:?$|Difficulty: |Last time: |New here\? |You have finished: |Closes |` +
		`Your first street\? |Type a number|\[\d+\] |── |[👑🔥✅]|⚠\x{FE0F}? Clash: |\d+ \w+ left\b|` +
		`</?details>$|(?:Werewolf|APP|BOT|Image|Werewolf ?APP)$|Only (?:you can see this|visible to you))`)
	// label stands before a colon, but is no speaker.
	label = regexp.MustCompile(`(?i)^(?:notes?|hints?|clues?|rules?|questions?|puzzle|problem|title|source|` +
		`narrator|statements?|testimonies|they|you)\b[ #\d]*$`)
	puzzleNumber = regexp.MustCompile(`(?i)^(?:puzzle|problem) #?\d+[.:]?$`)
	island       = regexp.MustCompile(`(?i)^[^.]*\bisland (?:is )?inhabited (?:only )?by knights and knaves\.`)
	clock        = regexp.MustCompile(`\b\d\d?:\d\d(?: ?[AaPp][Mm])?\b`)
)

// The lines that make a puzzle.
var (
	colonSpeech    = regexp.MustCompile(`^([^:]{1,100}?)(?: (?:` + speechVerbs + `))? ?:(.*)`)
	reportedSpeech = regexp.MustCompile(`^([^:,"]{1,100}?) (?:` + speechVerbs + `)(?: that|,)? (.*)`)
	boardRow       = regexp.MustCompile(`^[❔🙂🐺🎭] (?:(.+?) (?:Clash! )?(\(1\) .*|Says nothing\.)|(\S+) (?:Clash! )?(.*\.))$`)
	silentSpeaker  = regexp.MustCompile(`^([^:,"]{1,100}?) (?:is|stays|remains) silent\.?$`)
	silence        = regexp.MustCompile(`(?i)^\(?(?:(?:says )?nothing|silent)\.?\)?$`)
	factLine       = regexp.MustCompile(`(?i)^(?:known facts?|known for certain|known|facts?|given)(?::(.*)|$)`)
	settingLine    = regexp.MustCompile(`(?i)^(?:variant|kind): ?(.*?)\.?$`)
	rulePrefix     = regexp.MustCompile(`(?i)^(?:the twist|rules?): `)
	castLine       = regexp.MustCompile(`(?i)^(?:` + people + `: |the inquest calls |` +
		`(?:you meet|there are) (?:only )?\w+ ` + people + `[:,] |you meet )` +
		`(.+?)(?:, each of whom is (?:either )?a \w+ or a \w+)?\.? ?$`)
	castBreak = regexp.MustCompile(`,? and |, ?`)
	truthRule = regexp.MustCompile(`(?i)` + truthful + `(?:[,;]? (?:and|while|but)\b|[.,;]|$)`)
	lieRule   = regexp.MustCompile(`(?i)` + lying + `(?:[,;]? (?:and|while|but)\b|[.,;]|$)`)
	question  = regexp.MustCompile(`(?:^|([.!]"?) )(?:What|Who|Which|Can you)\b[^.!?]*\?$`)
	// assertion marks text that says something, as a title or a name does not.
	assertion = regexp.MustCompile(`(?i)\b(?:is|am|are|was|has|have|lies?|lying|tells?|says?|true|false)\b`)
	ruleWord  = regexp.MustCompile(`(?i)\b(?:shill|truth|lies?|lying|true|false)\b`)
	knaveWord = regexp.MustCompile(`(?i)\b(?:knaves?|liars?|knights?|tellers?)\b[.,]`)
)

// speech splits a line that says who speaks.
func speech(l line) (speaker, said string, ok bool) {
	if m := boardRow.FindStringSubmatch(l.text); m != nil {
		return m[1] + m[3], m[2] + m[4], true
	}
	if m := silentSpeaker.FindStringSubmatch(l.text); m != nil {
		return m[1], "nothing", true
	}
	for _, pattern := range []*regexp.Regexp{reportedSpeech, colonSpeech} {
		m := pattern.FindStringSubmatch(l.text)
		if m == nil {
			continue
		}
		// The colons of our own sentences, and of times, follow no speaker.
		ours := strings.HasSuffix(m[1], " is true") || strings.Contains(m[1], "The seer has") || strings.HasPrefix(m[1], "Each werewolf")
		isTime := clock.MatchString(l.text[:min(len(m[1])+3, len(l.text))])
		if !ours && !isTime && !ruleWord.MatchString(m[1]) && !label.MatchString(m[1]) {
			return m[1], strings.TrimSpace(m[2]), true
		}
	}
	return "", "", false
}

// codesOn returns the codes of a line that holds nothing else. They may be damaged.
func codesOn(text string) ([]string, bool) {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(` ,."'`, r) })
	for _, word := range words {
		letter := strings.ToUpper(word)[0]
		_, err := codeword.Read[byte](letter, word)
		if !strings.ContainsRune("WQG", rune(letter)) || err != nil && !codeLike.MatchString(word) {
			return nil, false
		}
	}
	return words, len(words) > 0
}

// printedRule is a sentence of ours about the rules, and the setting that it implies, if any.
type printedRule struct{ text, setting string }

// printedRules has package english word each rule, so that the two cannot drift apart.
var printedRules = sync.OnceValue(func() []printedRule {
	a, b := logic.IsWolf(0), logic.IsHuman(1)
	everyNote := []logic.Statement{
		logic.Pair(logic.Imp, a, b), logic.Pair(logic.Eq, a, b), logic.Pair(logic.Or, a, b), logic.CountAll(logic.CountEven, 0),
		logic.Street(logic.Nearest, 1, 1), logic.Street(logic.Between, 3, 0),
		logic.Street(logic.AsMany, 1, 0), logic.Street(logic.Apart, 0, 0),
	}
	task := func(p logic.Puzzle) string { return strings.Split(english.Story(p), "\n")[1] }
	rules := []printedRule{
		{task(logic.Puzzle{}), ""},
		{task(logic.Puzzle{Inquest: true}), inquest},
		{task(logic.Puzzle{Variant: logic.Shill}), logic.Shill.String()},
	}
	for _, variant := range variants() {
		for _, second := range [][]logic.Statement{nil, {a}} {
			worded := english.Rules(logic.Puzzle{Variant: variant, Statements: [][]logic.Statement{everyNote, second}})
			for text := range strings.SplitAfterSeq(worded[0], ". ") {
				rule := printedRule{text: strings.TrimSpace(text)}
				if strings.Contains(text, "werewolf") {
					rule.setting = variant.String()
				}
				rules = append(rules, rule)
			}
			for _, note := range worded[2:] { // streetLength reads the first note
				for text := range strings.SplitAfterSeq(plain.Replace(note), ". ") {
					rules = append(rules, printedRule{text: strings.TrimSpace(text)})
				}
			}
		}
	}
	return rules
})

func variants() []logic.Variant { return []logic.Variant{logic.Classic, logic.HalfTruth, logic.Shill} }

// villageSize reads a number as english.Number writes it. It returns 0 for any other word.
func villageSize(word string) int {
	for n := range logic.MaxVillagers + 1 {
		if word == english.Number(n) || word == strconv.Itoa(n) {
			return n
		}
	}
	return 0
}
