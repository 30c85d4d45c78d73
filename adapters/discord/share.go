package discord

import (
	"cmp"
	"context"
	"slices"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// route posts a public reply that belongs in another channel or thread, and returns what its player is to see.
// It keeps one private if they may not write in the channel, as Discord does not.
func (a *Adapter) route(ctx context.Context, in *interaction, reply bot.Reply) bot.Reply {
	if reply.Show != bot.Publicly {
		return reply
	}
	if reply.Elsewhere.Channel != "" {
		return a.postElsewhere(ctx, in, reply)
	}
	if in.mayPostIn(reply.Thread) {
		receipt, settled := a.postFor(ctx, in, reply.View, placeOf(in.GuildID, reply.Thread.Message), "the thread: ")
		if settled {
			return receipt
		}
		in.fellBack.Store(true)
	}
	if !in.memberMayPost() {
		return keptPrivate(reply.View, "you can't send messages in this channel")
	}
	return reply
}

// mayPostIn reports whether the player could write in a thread that they are not in. The interaction
// gives their permissions only for its own channel and that channel's threads.
func (in *interaction) mayPostIn(thread bot.Thread) bool {
	isOtherThread := thread.Message != "" && thread != in.thread() && (in.Channel.isThread() || in.Channel.hasThreads())
	sameChannel := thread.Channel == cmp.Or(in.thread().Channel, in.channelID())
	return isOtherThread && sameChannel && !in.isVisiting() && in.memberMayPostInThreads()
}

// postElsewhere posts for a player who is not there, and only if Discord's records say that they could.
func (a *Adapter) postElsewhere(ctx context.Context, in *interaction, reply bot.Reply) bot.Reply {
	to, player := reply.Elsewhere, in.player().ID
	copied := view.View{Lines: reply.View.Lines} // its buttons work only in the server
	target, where := cmp.Or(to.Message, to.Channel), ""
	found, err := a.fetchStanding(ctx, target, player)
	if target != to.Channel && (detailsOf(err).code == codeUnknownChannel || err == nil && !found.mayPost()) {
		target = to.Channel
		found, err = a.fetchStanding(ctx, target, player)
	}
	switch {
	case detailsOf(err).code == codeUnknownMember:
		return keptPrivate(copied, "you are no longer in that server")
	case err != nil:
		a.log.Info("could not check whether a player may post", "channel", to.Channel, "error", err)
		return keptPrivate(copied, "I couldn't check that you may post in the daily's channel")
	case found.channel.GuildID != to.Community || !found.mayPost():
		return keptPrivate(copied, "you can't send messages where the daily is")
	case found.channel.isThread():
		where = "the thread: "
	}
	if receipt, settled := a.postFor(ctx, in, reply.View, placeOf(to.Community, target), where); settled {
		return receipt
	}
	in.fellBack.Store(true)
	return keptPrivate(copied, "Discord wouldn't let me post it where the daily is")
}

// postFor posts a reply, and returns the player's receipt. Unless it is settled, the reply is certainly not up.
func (a *Adapter) postFor(ctx context.Context, in *interaction, v view.View, to bot.Place, where string) (receipt bot.Reply, settled bool) {
	inDoubt, err := a.sendBriefly(ctx, a.timing.extra, bot.Post{Place: to, Key: in.ID, View: v})
	text := "I posted that in "
	if err != nil {
		a.log.Info("a reply could not be posted", "channel", to.Channel, "error", err)
		text = "Discord gave no clear answer. Before you try again, look for it in "
	}
	line := view.Line{{Text: text + where}, {Text: "#" + to.Channel, Channel: to.Channel}}
	return bot.Reply{View: view.View{Lines: []view.Line{line}}}, err == nil || inDoubt
}

func keptPrivate(v view.View, cause string) bot.Reply {
	return bot.Reply{View: withNotice(v, "Only you can see this, because "+cause+".")}
}

func withNotice(v view.View, text string) view.View {
	v.Lines = slices.Concat(v.Lines, tasks.Notice(text).Lines)
	return v
}
