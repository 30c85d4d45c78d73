package bot

import (
	"context"
	"slices"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	hide = "hide"
	show = "show"
)

func (b *Bot) privacy(ctx context.Context, c *call) (Reply, error) {
	player, err := b.store.Player(ctx, c.community.ID, c.Player)
	if wish := c.option("name"); wish != "" {
		player, err = b.store.ChangePlayer(ctx, c.community.ID, c.Player, func(player *storage.Player) error {
			player.Hidden = wish == hide
			return nil
		})
	}
	state, change := say.OldLine("*Your name can appear* on leaderboards and in recaps."), commandButton("Hide my name", verbPrivacy, hide)
	if player.Hidden {
		state, change = say.OldLine("*You are hidden* from leaderboards and recaps. Your points and streak still count."), commandButton("Show my name", verbPrivacy, show)
	}
	return Reply{Show: c.inPlace(), View: view.View{
		Lines:   say.Lines(state, say.OldLine("I store your id, your name, and your marks, hints and guesses. `/werewolf forget` erases them.")),
		Buttons: [][]view.Button{{change}},
	}}, err
}

func (b *Bot) forget(ctx context.Context, c *call) (Reply, error) {
	reply := Reply{Show: c.inPlace()}
	switch c.option("confirm") {
	case "yes":
		reply.View.Lines = say.Lines(say.OldLine("*Erased.* Your games, points and streak here are gone. Messages already in the chat stay as they are."))
		return reply, b.erase(ctx, c)
	case "no":
		reply.View.Lines = say.Lines(say.Text("Nothing was erased."))
	default:
		reply.View.Lines = say.Lines(say.OldLine("*Erase your data here?* Your games, points and streak in this community will be gone for good."))
		reply.View.Buttons = [][]view.Button{{toned(view.Danger, commandButton("Yes, erase it", verbForget, "yes")), commandButton("No, keep it", verbForget, "no")}}
	}
	return reply, nil
}

// erase first bars a player who has begun the open daily from scoring on it, since they could
// otherwise learn its answer and start again.
func (b *Bot) erase(ctx context.Context, c *call) error {
	open := c.community.Daily
	play, err := b.store.Play(ctx, c.playKey(dailyID(open.Number)))
	if err == nil && hasBegun(play) {
		_, err = b.store.ChangeCommunity(ctx, c.community.ID, func(change *storage.Change) error {
			if daily := &change.Community.Daily; daily.Number == open.Number && !slices.Contains(daily.Barred, bar(open, c.Player)) {
				daily.Barred = append(daily.Barred, bar(open, c.Player))
			}
			return nil
		})
	}
	if err != nil {
		return err
	}
	return b.store.Forget(ctx, c.community.ID, c.Player)
}
