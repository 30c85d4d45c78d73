package villagekind

import (
	"regexp"
	"slices"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// A guess has one of these letters for each villager. Marks may also leave one unknown.
const (
	unknown  = 'u'
	human    = 'h'
	werewolf = 'w'
	shill    = 's'
)

var (
	// shillAfter finds "shill:Edith", and shillBefore "Edith is the shill" or "Edith (shill)".
	shillAfter  = regexp.MustCompile(`(?i)(?:^|[\s,;(])(?:the\s+)?shill(?:\s*[:=]\s*|\s+)([^,;]*[\pL\pN][^,;]*)`)
	shillBefore = regexp.MustCompile(`(?i)([^\s,;]+)\s+(?:(?:is|as)\s+(?:the\s+)?shill\b|\(shill\))`)
)

func (p *puzzle) Read(text string) (string, error) {
	wolvesText, shillText := p.cutShill(text)
	if shillText != "" && p.variant != engine.Shill {
		return "", say.OldRefuse("This puzzle has no shill. Name only the werewolves.")
	}
	wolves, err := p.readWolves(wolvesText)
	if err != nil {
		return "", err
	}
	guess := []byte(strings.Repeat(string(human), len(p.full)))
	for _, wolf := range wolves {
		guess[wolf] = werewolf
	}
	if p.variant != engine.Shill {
		return string(guess), nil
	}
	shills, err := p.cast.Match(shillText)
	switch {
	case err != nil:
		return "", err
	case len(shills) != 1:
		return "", say.OldRefuse("Name exactly one shill too, last: `/werewolf accuse` the werewolves, then `shill:` and a name.")
	case guess[shills[0]] == werewolf:
		return "", say.OldRefuse("{} can't be both a werewolf and the shill.", p.short[shills[0]])
	}
	guess[shills[0]] = shill
	return string(guess), nil
}

func (p *puzzle) cutShill(text string) (wolves, shill string) {
	for _, pattern := range []*regexp.Regexp{shillBefore, shillAfter} {
		if at := pattern.FindStringSubmatchIndex(text); at != nil {
			// The title in "Elder Edith is the shill" must not be left behind as a werewolf.
			for _, name := range p.full {
				if start := at[3] - len(name); start >= 0 && start < at[0] && strings.EqualFold(text[start:at[3]], name) {
					at[0], at[2] = start, start
				}
			}
			return text[:at[0]] + "," + text[at[1]:], text[at[2]:at[3]]
		}
	}
	return text, ""
}

func (p *puzzle) readWolves(text string) ([]int, error) {
	wolves, err := p.cast.Match(text)
	if len(wolves) > 0 {
		return wolves, nil
	}
	// A pasted puzzle may have no werewolf.
	if slices.Contains([]string{"nobody", "noone", "none"}, normalize.Key(text)) {
		return nil, nil
	}
	if err == nil {
		err = say.OldRefuse("Name all the werewolves after `/werewolf accuse`. The villagers are {}.", say.List(p.short, "and"))
	}
	return nil, err
}

func solutionOf(guess string) engine.Solution {
	var solution engine.Solution
	for villager, role := range []byte(guess) {
		switch role {
		case werewolf:
			solution.Wolves = append(solution.Wolves, villager)
		case shill:
			solution.Shill = &villager
		}
	}
	return solution
}

func (p *puzzle) Judge(guess string) kind.Verdict {
	solution := solutionOf(guess)
	accused := p.list(solution.Wolves)
	if accused == "" {
		accused = "nobody"
	}
	if solution.Shill != nil {
		accused += ", with " + p.short[*solution.Shill] + " as the shill"
	}
	objection, wrong := p.verified.Objection(solution)
	return kind.Verdict{Right: !wrong, Echo: "You accused " + accused + ".", Objection: objection}
}

// Complete offers the accusation so far, then the same with one more name.
func (p *puzzle) Complete(text string) []string {
	start := strings.LastIndexAny(text, " ,:&") + 1
	before, begun := text[:start], text[start:]
	wolvesText, shillText := p.cutShill(before + "x")
	namingShill := shillText != "" && p.variant == engine.Shill
	if namingShill {
		before = wolvesText
	}
	named, err := p.cast.Match(before)
	if err != nil {
		return nil
	}
	var sofar []string
	for _, villager := range named {
		sofar = append(sofar, p.short[villager])
	}
	var completions []string
	if begun == "" && len(sofar) > 0 && !namingShill {
		completions = append(completions, strings.Join(sofar, ", "))
	}
	for _, villager := range p.cast.Starting(begun) {
		switch {
		case namingShill && !slices.Contains(named, villager):
			completions = append(completions, strings.Join(sofar, ", ")+" shill:"+p.short[villager])
		case !namingShill && !slices.Contains(named, villager):
			completions = append(completions, strings.Join(append(slices.Clone(sofar), p.short[villager]), ", "))
		}
	}
	return completions
}
