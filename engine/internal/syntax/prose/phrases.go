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
	people   = `(?:people|persons|inhabitants|villagers|islanders|natives)`
	truthful = `(?:humans|knights|truth[- ]?tellers),? (?:who )?(?:always |only )?(?:tell|speak) the truth`
	lying    = `(?:werewolves|knaves|liars),? (?:who )?(?:always |only )?lie`
)

// pattern compiles an expression on first use, so that a command which reads no prose does not pay for it.
func pattern(expression string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// The lines that frame a puzzle.
var (
	chatHeading  = pattern(`Werewolf \pL+ #\d+ · (.*)`)
	pageStory    = pattern(`^Something howls in the village at night, and only (\w+) villagers? remains?\.`)
	streetLength = pattern(`The villagers live in a row, in houses 1 to ([1-9]\d?)\.`)
	gridStory    = pattern(`^(?:Nine charms on the village gate|Hang all nine on the gate)`)
	solutionPart = pattern(`(?i)^(?:<details>|(?:solution|proof|answer)(?::|$))`)
	codeLine     = pattern(`(?i)^code:? (\S+)$`)
	codeLike     = pattern(`^[WQG][0-9A-Z]{9,}$|^[WQGwqg][0-9A-Za-z]*\d[0-9A-Za-z]{4,}$`)
	prompt       = pattern(`^(?:(?:Tap|Press) (?:Play, or type|a name to mark it)|Prove a villager's role|` +
		`Anyone can (?:tap|press) a villager)`)
	// furniture is what we or a chat client print that has no bearing on the puzzle.
	furniture = pattern(`^(?:Rules:?$|Difficulty: |Last time: |New here\? |You have finished: |Closes |` +
		`Arrows move · |The villagers make the following statements:$|` +
		`Your first street\? |Type a number|\[\d+\] |── |[👑🔥✅]|⚠\x{FE0F}? Clash: |\d+ \w+ left\b|` +
		`</?details>$|(?:Werewolf|APP|BOT|Image|Werewolf ?APP)$|Only (?:you can see this|visible to you))`)
	// label stands before a colon, but is no speaker.
	label = pattern(`(?i)^(?:notes?|hints?|clues?|rules?|questions?|puzzle|problem|title|source|` +
		`narrator|statements?|testimonies|they|you)\b[ #\d]*$`)
	puzzleNumber = pattern(`^(?i:puzzle|problem|exercise|example|riddle|question) #?(?:\d+(?:\.\d+)?|[A-Z]|[IVX]+)(?:[.:)] ?|$)`)
	island       = pattern(`(?i)^[^.]*\bisland (?:is )?inhabited (?:only )?by knights and knaves\.`)
	clock        = pattern(`\b\d\d?:\d\d(?: ?[AaPp][Mm])?\b`)
)

// The lines that make a puzzle.
var (
	boardRow      = pattern(`^[❔🙂🐺🎭] (?:(.+?) (?:Clash! )?(\(1\) .*|Says nothing\.)|(\S+) (?:Clash! )?(.*\.))$`)
	silentSpeaker = pattern(`^([^:,"]{1,100}?) (?:is|stays|remains) silent\.?$`)
	silence       = pattern(`(?i)^\(?(?:(?:says )?nothing|silent)\.?\)?$`)
	factLine      = pattern(`(?i)^(?:known facts?|known for certain|known|facts?|given)(?: #?\d+)?(?::(.*)|$)`)
	settingLine   = pattern(`(?i)^(?:variant|kind): ?(.*?)\.?$`)
	rulePrefix    = pattern(`(?i)^(?:the twist|rules?): `)
	castLine      = pattern(`(?i)^(?:` + people + `: |the inquest calls |` +
		`(?:you meet|you encounter|there are) (?:only )?(?P<size>\w+) ` + people + `[:,] |you meet )` +
		`(.+?)(?:, each of whom is (?:either )?a \w+ or a \w+)?\.? ?$`)
	castBreak = pattern(`,? and |, ?`)
	truthRule = pattern(`(?i)` + truthful + `(?:[,;]? (?:and|while|but)\b|[.,;]|$)`)
	lieRule   = pattern(`(?i)` + lying + `(?:[,;]? (?:and|while|but)\b|[.,;]|$)`)
	question  = pattern(`(?:^|([.!]"?) )(?:(?:(?:So|Now),? (?:what|who|which)|What|Who|Which|Can you)\b[^.!?]*\?|` +
		`(?:Determine|Work out|Find out|Figure out) (?:who|what|which)\b[^.!?]*\.?)$`)
	castList = pattern(`(?i)(?:^|the following )` + people + `:$`)
	// askedAbout matches "What are A, B and C?", which may be the only mention of C.
	askedAbout = pattern(`\b[Ww]h(?:at|at are|at is|ich of) (\p{Lu}\pL*(?:(?:,? and |, )\p{Lu}\pL*)*)(?: (?:are|is)[ \pL]*)?[?.]$`)
	// ancestorRule matches the parts of the rules of whos-a-wolf. Its group is set for those that make the shill variant.
	ancestorRule = pattern(`(?i)Each villager is either an? (?:human|honest villager) \(always tells the truth\),?|` +
		`(?:or )?a werewolf \(at least one thing they say is wrong\)[.,]|` +
		`(or a shill \(not a werewolf, but at least one thing they say is wrong\)\.|There is exactly one shill among the non-werewolves\.)`)
	// assertion marks text that says something, as a title or a name does not.
	assertion = pattern(`(?i)\b(?:is|am|are|was|has|have|lies?|lying|tells?|says?|true|false)\b`)
	ruleWord  = pattern(`(?i)\b(?:shill|truth|lies?|lying|true|false)\b`)
	thirdRole = pattern(`(?i)\b(?:spy|spies|normals|alternators?|(?:do|say) (?:either|anything))\b`)
	knaveWord = pattern(`(?i)\b(?:knaves?|liars?|knights?|tellers?)\b[.,]`)
)

// codesOn returns the codes of a line that holds nothing else. They may be damaged.
func codesOn(text string) ([]string, bool) {
	words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(` ,."'`, r) })
	for _, word := range words {
		letter := strings.ToUpper(word)[0]
		_, err := codeword.Read[byte](letter, word)
		if !strings.ContainsRune("WQG", rune(letter)) || err != nil && !codeLike().MatchString(word) {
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
