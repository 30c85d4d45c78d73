package prose

import "strings"

var (
	// boundary matches the end of a sentence or, in its group, of a quotation that another speaker may follow.
	boundary = pattern(`[.!?]["']?\.? +|("[,;]? +(?:(?:and|but|while|whereas) )?)`)
	meeting  = pattern(`(?i)^(?:you (?:meet|encounter) |there are (?:only )?\w+ ` + people + `[:,])`)
	title    = pattern(`\b(?:Dr|Mr|Mrs|Ms|St)\. $`)
	// ifQuestion matches the textbooks' "What are A and B if A says …?".
	ifQuestion = pattern(`^((?:What|Who) (?:are|is) [^"?]*) if (\pL+ says.*?)\??("?)\??$`)
)

// splitParagraph gives each speaker, cast and closing question of a line a line of its own.
func splitParagraph(l line) (lines []line) {
	const mostOnALine, lookAhead = 1024, 2000
	if m := ifQuestion().FindStringSubmatch(l.text); m != nil {
		lines, l.text = []line{l.with(m[1] + "?")}, m[2]+m[3]
	}
	if heading := puzzleNumber().FindString(l.text); heading != "" && heading != l.text {
		lines, l = []line{l.with(heading)}, l.with(l.text[len(heading):])
	}
	start := 0
	for _, at := range boundary().FindAllStringSubmatchIndex(l.text, mostOnALine) {
		before, rest := l.text[start:at[1]], l.text[at[1]:min(at[1]+lookAhead, len(l.text))]
		if strings.Count(before, `"`)%2 == 1 {
			continue
		}
		splits := startsAfresh(before, rest)
		if endsQuotation := at[2] >= 0; endsQuotation {
			before = l.text[start : at[0]+1]
			splits = frameAt(before) >= 0 && frameAt(rest) >= 0
		}
		if splits {
			lines, start = append(lines, l.with(before)), at[1]
		}
	}
	return append(lines, l.with(l.text[start:]))
}

// startsAfresh reports whether the rest of a line, after a sentence, is no part of what came before.
func startsAfresh(before, rest string) bool {
	if meeting().MatchString(rest) || meeting().MatchString(before) && !title().MatchString(before) {
		return true
	}
	speaker, next := frameAt(before), frameAt(rest)
	if next < 0 {
		_, _, isStrange := strangeVerb(rest)
		isAside := question().MatchString(rest) && !strings.ContainsAny(rest, ".!") || aside().MatchString(rest)
		return isStrange || speaker >= 0 && isAside
	}
	// Within a testimony, "Ben says that …" is the speaker's own claim.
	isTestimony := speaker == len(frames())-1 && !strings.HasSuffix(strings.TrimRight(before, ". "), `"`) && !castLine().MatchString(before)
	return strings.Count(before, " ") > 2 && (!isTestimony || !frames()[next].indirect)
}

// aside matches a rule that starts a text.
var aside = pattern(`(?i)^(?:` + truthful + `|` + lying + `)`)
