package discord

import (
	"context"
	"slices"

	"github.com/bwmarrin/discordgo"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// response is the first answer to an interaction.
type response struct {
	Type discordgo.InteractionResponseType `json:"type"`
	Data responseData                      `json:"data,omitzero"`
}

type responseData struct {
	message
	Choices  []choice `json:"choices,omitzero"`
	CustomID string   `json:"custom_id,omitempty"`
	Title    string   `json:"title,omitempty"`
	// Mentions hides the message's own field, so that only a message carries it.
	Mentions *mentions `json:"allowed_mentions,omitempty"`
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
	if command := a.commandOf(in); command.Public && !in.memberMayPost() && (!command.Threaded || !in.memberMayPostInThreads()) {
		return answer{first: privately(tasks.Notice("That command posts for everyone, and you can't send messages in this channel. Use it in one where you can."))}
	}
	pending := tasks.Async(a.tasks, bot.Reply{View: tasks.Apology()}, func() bot.Reply {
		ctx, cancel := context.WithTimeout(context.Background(), a.timing.handle)
		defer cancel()
		return a.handle(ctx, in)
	})
	reply, prompt := tasks.Await(context.Background(), a.timing.answer, pending)
	if !prompt {
		return a.deferReply(in, pending)
	}
	if reply.View.Form != nil && !in.isSubmission() { // one modal cannot lead to another
		return answer{first: modal(reply.View.Form)}
	}
	show := showOf(in, reply)
	content := a.renderReply(in, reply.View, show)
	return answer{
		first: immediate(content, show),
		then:  func(ctx context.Context) { a.webhook(in).complete(ctx, original, reply, content) },
	}
}

// handle keeps a reply private if its player may not write in the channel, as Discord does not.
func (a *Adapter) handle(ctx context.Context, in *interaction) bot.Reply {
	request := in.request()
	request.Access, request.CommunityName = access{in, a}, access{in, a}.serverName
	reply := a.game.Handle(ctx, request)
	if receipt, posted := a.postInThread(ctx, in, reply); posted {
		return receipt
	}
	if admin, _ := in.IsAdmin(ctx); admin && in.namesSilentRole() {
		reply.View.Lines = slices.Concat(reply.View.Lines, tasks.Notice("I can't notify that role yet. Under Server Settings, Roles, allow anyone to mention it.").Lines)
	}
	if reply.Show == bot.Publicly && !in.memberMayPost() {
		reply.Show = bot.Privately
		reply.View.Lines = slices.Concat(reply.View.Lines, tasks.Notice("Only you can see this, because you can't send messages in this channel.").Lines)
	}
	return reply
}

// commandOf returns the zero Command for a click or a submission.
func (a *Adapter) commandOf(in *interaction) bot.Command {
	if name := in.subcommand().Name; name != "" {
		for _, command := range a.game.Commands() {
			if command.Name == name {
				return command
			}
		}
	}
	return bot.Command{}
}

// suggest offers nothing when the game is slow, since autocomplete cannot be deferred.
func (a *Adapter) suggest(in *interaction) response {
	ctx, cancel := context.WithTimeout(context.Background(), a.timing.answer)
	defer cancel()
	suggestions, _ := tasks.Await(ctx, a.timing.answer, tasks.Async(a.tasks, nil, func() []bot.Suggestion {
		return a.game.Suggest(ctx, in.request(), in.focusedOption())
	}))
	return response{
		Type: discordgo.InteractionApplicationCommandAutocompleteResult,
		Data: responseData{Choices: choicesOf(suggestions)},
	}
}

func immediate(content message, show bot.Show) response {
	kind := discordgo.InteractionResponseChannelMessageWithSource
	if show == bot.InPlace {
		kind = discordgo.InteractionResponseUpdateMessage
	}
	content.Flags |= flagsOf(show)
	return response{Type: kind, Data: responseData{message: content, Mentions: &mentions{}}}
}

func privately(v view.View) response { return immediate(format{}.render(v), bot.Privately) }

// deferReply acknowledges an interaction whose reply is not ready. Discord fixes the placeholder as
// public or private for good, so it follows what the command usually is.
func (a *Adapter) deferReply(in *interaction, pending <-chan bot.Reply) answer {
	placeholder := bot.InPlace
	first := response{Type: discordgo.InteractionResponseDeferredMessageUpdate}
	if !in.hasMessage() {
		placeholder = bot.Privately
		if a.commandOf(in).Public {
			placeholder = bot.Publicly
		}
		first.Type, first.Data.Flags = discordgo.InteractionResponseDeferredChannelMessageWithSource, flagsOf(placeholder)
	}
	return answer{first: first, then: func(ctx context.Context) {
		reply, ok := tasks.Await(ctx, a.timing.handle, pending)
		if !ok {
			a.log.Error("the game gave no reply", "command", in.subcommand().Name)
			reply = bot.Reply{View: tasks.Apology()}
		}
		reply.View = withFormButton(in, reply.View)
		if err := a.webhook(in).deliver(ctx, reply, placeholder, showOf(in, reply)); err != nil {
			a.log.Warn("could not deliver a reply", "error", err)
		}
	}}
}

// showOf never lets a reply replace a public message.
func showOf(in *interaction, reply bot.Reply) bot.Show {
	onPrivateMessage := in.hasMessage() && in.Message.Flags&discordgo.MessageFlagsEphemeral != 0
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

func (a *Adapter) renderReply(in *interaction, v view.View, show bot.Show) message {
	replacesLayout := show == bot.InPlace && in.Message.Flags&layoutFlag != 0
	content := format{commands: a.registered.Load(), layout: replacesLayout}.render(v)
	if show == bot.InPlace {
		content = content.asEdit()
		content.Attachments = []attachment{} // the old picture goes with the old text
	}
	return content
}
