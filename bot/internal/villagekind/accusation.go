package villagekind

import (
	"bytes"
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

func (p *puzzle) Read(text string) (kind.Reading, error) {
	guess, err := p.read(text)
	return kind.Reading{Guess: guess}, err
}

func (p *puzzle) read(text string) (string, error) {
	wolvesText, shillText := p.cutShill(text)
	if shillText != "" && p.variant != engine.Shill {
		return "", say.Refuse("This puzzle has no shill. Name only the werewolves.")
	}
	wolves, err := p.readWolves(wolvesText)
	if err != nil {
		return "", err
	}
	given := p.given()
	guess := bytes.ReplaceAll(given, []byte{unknown}, []byte{human}) // a given werewolf need not be named
	for _, wolf := range wolves {
		if given[wolf] == human {
			return "", say.Refuse("{villager} has been cleared, and so is no werewolf.", p.villager(wolf))
		}
		guess[wolf] = werewolf
	}
	if p.variant != engine.Shill {
		return string(guess), nil
	}
	shills, err := p.matcher.Match(shillText)
	switch {
	case err != nil:
		return "", err
	case len(shills) != 1:
		return "", say.Refuse("Name exactly one shill too, last: `/werewolf accuse` the werewolves, then `shill:` and a name.")
	case guess[shills[0]] == werewolf:
		return "", say.Refuse("{villager} can't be both a werewolf and the shill.", p.villager(shills[0]))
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
	wolves, err := p.matcher.Match(text)
	if len(wolves) > 0 {
		return wolves, nil
	}
	// A pasted puzzle may have no werewolf.
	if slices.Contains([]string{"nobody", "noone", "none"}, normalize.Key(text)) {
		return nil, nil
	}
	if err == nil {
		err = say.Refuse("Name all the werewolves after `/werewolf accuse`. The villagers are {villagers}.", say.Word("villagers", say.List(p.short, "and")))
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
	objection, wrong := p.verified.Objection(solution)
	return kind.Verdict{Right: !wrong, Echo: p.echo(solution), Objection: objection}
}

func (p *puzzle) echo(guess engine.Solution) string {
	wolves := say.Word("wolves", p.list(guess.Wolves))
	switch {
	case guess.Shill == nil && len(guess.Wolves) == 0:
		return "You accused nobody."
	case guess.Shill == nil:
		return say.Plain("You accused {wolves}.", wolves)
	case len(guess.Wolves) == 0:
		return say.Plain("You accused nobody, with {villager} as the shill.", p.villager(*guess.Shill))
	}
	return say.Plain("You accused {wolves}, with {villager} as the shill.", wolves, p.villager(*guess.Shill))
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
	named, err := p.matcher.Match(before)
	if err != nil {
		return nil
	}
	var soFar []string
	for _, villager := range named {
		soFar = append(soFar, p.short[villager])
	}
	var completions []string
	given := p.given()
	if begun == "" && len(soFar) > 0 && !namingShill {
		completions = append(completions, strings.Join(soFar, ", "))
	}
	for _, villager := range p.matcher.Starting(begun) {
		switch {
		case slices.Contains(named, villager), given[villager] == human && !namingShill, given[villager] == werewolf && namingShill:
		case namingShill:
			completions = append(completions, strings.Join(soFar, ", ")+" shill:"+p.short[villager])
		default:
			completions = append(completions, strings.Join(append(slices.Clone(soFar), p.short[villager]), ", "))
		}
	}
	return completions
}
