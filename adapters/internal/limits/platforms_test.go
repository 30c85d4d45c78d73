package limits_test

import (
	"context"
	"slices"
	"strings"
	"testing"

	"werewolf/adapters/discord"
	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/fakeslack"
	"werewolf/adapters/slack"
)

func keepRunning(t *testing.T, run func(context.Context) error) {
	ended := make(chan error)
	go func() { ended <- run(t.Context()) }()
	t.Cleanup(func() {
		if err := <-ended; err != nil {
			t.Error(err)
		}
	})
}

func onDiscord(t *testing.T, g *game) platform {
	server := fakediscord.Start(t, fakediscord.Options{Now: g.now})
	adapter, err := discord.New(discord.Config{Token: fakediscord.Token, APIURL: server.URL}, g)
	if err != nil {
		t.Fatal(err)
	}
	keepRunning(t, adapter.Run)
	server.AwaitGateway()
	player := server.Player(playerName, "100", "200").Admin()
	var show func(fakediscord.Message) screen
	show = func(m fakediscord.Message) screen {
		s := screen{
			text:       m.Text,
			tap:        func(label string) screen { return show(player.Click(m, label)) },
			hasPicture: func() bool { return server.Refresh(m).Picture != nil },
		}
		for _, button := range m.Buttons {
			s.labels = append(s.labels, button.Label)
		}
		return s
	}
	return platform{await: server.Await, run: func(command string, options ...string) screen { return show(player.Run(command, options...)) }}
}

func onSlack(t *testing.T, g *game) platform {
	server := fakeslack.New(t, fakeslack.Options{Now: g.now})
	adapter, err := slack.New(slack.Config{BotToken: fakeslack.BotToken, AppToken: fakeslack.AppToken, APIURL: server.URL}, g)
	if err != nil {
		t.Fatal(err)
	}
	keepRunning(t, adapter.Run)
	player := fakeslack.Person{Channel: "C1", ID: "U1", Name: "ann", DisplayName: playerName, Admin: true}
	var show func(fakeslack.Message) screen
	show = func(m fakeslack.Message) screen {
		s := screen{
			text: m.Text,
			tap:  func(label string) screen { return show(server.Click(player, m, label)) },
			hasPicture: func() bool {
				return slices.ContainsFunc(server.SeenBy(player), func(m fakeslack.Message) bool { return m.Private && m.Picture != nil })
			},
		}
		for _, button := range m.Buttons {
			s.labels = append(s.labels, button.Label)
		}
		return s
	}
	return platform{await: server.Await, run: func(command string, options ...string) screen {
		return show(server.Type(player, command+" "+strings.Join(options, " ")))
	}}
}
