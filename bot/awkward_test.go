package bot_test

import (
	"fmt"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"werewolf/bot"
)

func underRace() bool {
	info, _ := debug.ReadBuildInfo()
	return info != nil && slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"})
}

func awkwardPieces() []string {
	return []string{
		"@everyone", "<@1234>", "<!here>", "<#1>", "**b**", "_i_", "||s||", "~~", "x`y", "[a](b)", "www.a.b", ":wolf:",
		"#", "\\", "{}", "{user}", "🐺", "👩‍👩‍👧", "שלום", "ذئب", "e\u0301\u0302\u0303", "𝔚𝔬", "狼",
	}
}

// awkwardCast is ten names of the greatest length. Each is one word, so that it has no shorter form.
func awkwardCast(seed uint64) string {
	random, pieces := rand.New(rand.NewPCG(seed, 1)), awkwardPieces()
	names := make([]string, 10)
	for i := range names {
		name := fmt.Sprintf("Q%c", 'a'+i)
		for units(name) < 19 {
			if longer := name + pieces[random.IntN(len(pieces))]; units(longer) <= 19 {
				name = longer
			}
		}
		names[i] = name + "z"
	}
	return strings.Join(names, ",")
}

// awkwardName is longer than any platform allows a player or a channel.
func awkwardName(seed uint64) string {
	pieces := append(awkwardPieces(), "http://a.b", "\u202e", "\n", "\u2028", "\x00", "\xff", " ")
	rand.New(rand.NewPCG(seed, 2)).Shuffle(len(pieces), func(i, j int) { pieces[i], pieces[j] = pieces[j], pieces[i] })
	return strings.Join(pieces, "")
}

func (r *rig) awkward(name string, seed uint64) user {
	u := r.user(name)
	u.request.PlayerName, u.request.ChannelName = awkwardName(seed), awkwardName(seed+1)
	return u
}

func awkwardRig(t *testing.T, seed uint64, adjust ...func(*bot.Options)) *rig {
	r := newRig(t, adjust...)
	r.seeds.Store(seed * 1000)
	r.awkward("admin", seed).try("setup names:" + awkwardCast(seed)).has("New puzzles star")
	return r
}
