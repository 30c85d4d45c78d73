package discord

import (
	"context"
	"slices"

	"github.com/bwmarrin/discordgo"

	"werewolf/adapters/internal/notice"
	"werewolf/adapters/internal/tasks"
	"werewolf/adapters/internal/wait"
	"werewolf/bot"
	"werewolf/bot/view"
)

// response is the first answer to an interaction.
type response struct {
	Type discordgo.InteractionResponseType `json:"type"`
	Data responseData                      `json:"data,omitzero"`
}

type responseData struct {
	*message
	Flags   discordgo.MessageFlags `json:"flags,omitempty"`
	Choices []choice               `json:"choices,omitzero"`
}

// answer is a first response and the work, if any, to do once Discord has it.
type answer struct {
	first response
	then  func(context.Context)
}

// respond returns in time for Discord's deadline, whatever the game does.
// The game's context outlives the connection and a shutdown, so that a move once begun is finished.
func (a *Adapter) respond(in *interaction) answer {
	if in.Type == discordgo.InteractionPing {
		return answer{first: response{Type: discordgo.InteractionResponsePong}}
	}
	if in.Type == discordgo.InteractionApplicationCommandAutocomplete {
		return answer{first: a.suggest(in)}
	}
	if !in.memberMayPost() && a.isPublic(in) {
		return answer{first: privately(notice.Text("That command posts for everyone, and you can't send messages in this channel. Use it in one where you can."))}
	}
	pending := tasks.Async(a.tasks, bot.Reply{View: notice.Apology()}, func() bot.Reply {
		ctx, cancel := context.WithTimeout(context.Background(), a.timing.handle)
		defer cancel()
		return a.handle(ctx, in)
	})
	reply, prompt := wait.For(context.Background(), a.timing.answer, pending)
	if !prompt {
		return a.deferReply(in, pending)
	}
	return answer{
		first: immediate(in, reply),
		then:  func(ctx context.Context) { a.webhook(in).complete(ctx, original, reply) },
	}
}

// handle keeps a reply private if its player may not write in the channel, as Discord does not.
func (a *Adapter) handle(ctx context.Context, in *interaction) bot.Reply {
	request := in.request()
	request.Access = access{in, a}
	reply := a.game.Handle(ctx, request)
	if reply.Show == bot.Publicly && !in.memberMayPost() {
		reply.Show = bot.Privately
		reply.View.Lines = slices.Concat(reply.View.Lines, notice.Text("Only you can see this, because you can't send messages in this channel.").Lines)
	}
	return reply
}

// isPublic reports whether the interaction is a command that answers the whole channel.
func (a *Adapter) isPublic(in *interaction) bool {
	return slices.ContainsFunc(a.game.Commands(), func(c bot.Command) bool { return c.Public && c.Name == in.subcommand().Name })
}

// suggest offers nothing when the game is slow, since autocomplete cannot be deferred.
func (a *Adapter) suggest(in *interaction) response {
	ctx, cancel := context.WithTimeout(context.Background(), a.timing.answer)
	defer cancel()
	suggestions, _ := wait.For(ctx, a.timing.answer, tasks.Async(a.tasks, nil, func() []bot.Suggestion {
		return a.game.Suggest(ctx, in.request(), in.focusedOption())
	}))
	return response{
		Type: discordgo.InteractionApplicationCommandAutocompleteResult,
		Data: responseData{Choices: choicesOf(suggestions)},
	}
}

func immediate(in *interaction, reply bot.Reply) response {
	show := showOf(in, reply)
	content := renderReply(reply.View, show)
	if show == bot.InPlace {
		return response{Type: discordgo.InteractionResponseUpdateMessage, Data: responseData{message: &content}}
	}
	return response{
		Type: discordgo.InteractionResponseChannelMessageWithSource,
		Data: responseData{message: &content, Flags: flagsOf(show)},
	}
}

func privately(v view.View) response { return immediate(&interaction{}, bot.Reply{View: v}) }

// deferReply acknowledges an interaction whose reply is not ready. Discord fixes the placeholder as
// public or private for good, so it follows what the command usually is.
func (a *Adapter) deferReply(in *interaction, pending <-chan bot.Reply) answer {
	placeholder := bot.InPlace
	first := response{Type: discordgo.InteractionResponseDeferredMessageUpdate}
	if !in.isClick() {
		placeholder = bot.Privately
		if a.isPublic(in) {
			placeholder = bot.Publicly
		}
		first = response{Type: discordgo.InteractionResponseDeferredChannelMessageWithSource, Data: responseData{Flags: flagsOf(placeholder)}}
	}
	return answer{first: first, then: func(ctx context.Context) {
		reply, ok := wait.For(ctx, a.timing.handle, pending)
		if !ok {
			a.log.Error("the game gave no reply", "command", in.subcommand().Name)
			reply = bot.Reply{View: notice.Apology()}
		}
		if err := a.webhook(in).deliver(ctx, reply, placeholder, showOf(in, reply)); err != nil {
			a.log.Warn("could not deliver a reply", "error", err)
		}
	}}
}

// showOf never lets a reply replace a public message.
func showOf(in *interaction, reply bot.Reply) bot.Show {
	onPrivateMessage := in.isClick() && in.Message.Flags&discordgo.MessageFlagsEphemeral != 0
	if reply.Show == bot.Publicly || reply.Show == bot.InPlace && onPrivateMessage {
		return reply.Show
	}
	return bot.Privately
}

func flagsOf(show bot.Show) discordgo.MessageFlags {
	if show == bot.Privately {
		return discordgo.MessageFlagsEphemeral
	}
	return 0
}

func renderReply(v view.View, show bot.Show) message {
	content := render(v)
	if show == bot.InPlace {
		content.Attachments = []attachment{} // the old picture goes with the old text
	}
	return content
}
