package fakediscord

import (
	"cmp"
	"errors"
	"fmt"
	"hash/fnv"
	"slices"
	"strconv"
	"time"
)

// placeholderWait is how long a filled placeholder must stand before it counts as the reply.
const placeholderWait = 300 * time.Millisecond

// Player is a user in one channel. Change a copy's fields to move or promote them.
type Player struct {
	ID, Name string
	// Guild is empty in a direct message.
	Guild, Channel string
	Permissions    Permissions
	// OwnInstall makes the player use their own install of the app: in a server that lacks it, or in a chat with others.
	OwnInstall bool
	// HeldUp is how long each interaction takes to reach the bot. One that Discord has given up on fails at once.
	HeldUp time.Duration

	server *Server
}

// Player returns an ordinary member, whose id follows from the name.
func (s *Server) Player(name, guild, channel string) Player {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.channel(channel).guild = guild
	hash := fnv.New32a()
	hash.Write([]byte(name))
	id := strconv.FormatUint(700000000000000000+uint64(hash.Sum32()), 10)
	if _, known := s.members[[2]string{guild, id}]; !known {
		s.members[[2]string{guild, id}] = Member{User: wireUser{ID: id, Username: name}}
	}
	return Player{ID: id, Name: name, Guild: guild, Channel: channel, Permissions: ordinary, server: s}
}

// Admin returns the same player with Manage Server.
func (p Player) Admin() Player {
	p.Permissions |= ManageServer
	return p
}

// Run sends a subcommand of /werewolf, with arguments such as "suspects:Alice Bob", and returns the reply.
func (p Player) Run(name string, arguments ...string) Message {
	p.server.t.Helper()
	return p.must(p.TryRun(name, arguments...))
}

// TryRun is Run for any goroutine, and for a bot that may be down.
func (p Player) TryRun(name string, arguments ...string) (Message, error) {
	composed, err := p.server.compose(name, arguments, false)
	if err != nil {
		return Message{}, err
	}
	if p.OwnInstall && !locked(p.server, p.server.offersUserInstall) {
		return Message{}, errors.New("/werewolf is not offered to a user's own install")
	}
	data := eventData{Name: "werewolf", Type: 1, Options: []given{composed}, Resolved: p.server.resolve(composed)}
	return p.awaitReply(command, data, nil)
}

// Click presses the button with that label, and returns the new or changed message.
func (p Player) Click(m Message, label string) Message {
	p.server.t.Helper()
	return p.must(p.TryClick(m, label))
}

// TryClick is Click for any goroutine, and for a bot that may be down.
// The button is looked up in m as given, so a stale copy makes a double tap.
func (p Player) TryClick(m Message, label string) (Message, error) {
	i := slices.IndexFunc(m.Buttons, func(b Button) bool { return b.Label == label })
	if i < 0 || m.Private && m.viewer != p.ID {
		return Message{}, fmt.Errorf("%s sees no button %q among %v", p.Name, label, m.Buttons)
	}
	clicked := locked(p.server, func() *Message { return p.server.messages[m.ID] })
	return p.at(m).awaitReply(click, eventData{CustomID: m.Buttons[i].ID, ComponentType: 2}, clicked)
}

// at moves the player to where a message is.
func (p Player) at(m Message) Player {
	p.Channel = m.Channel
	if m.Channel == DirectChannel(p.ID) {
		p.Guild = ""
	}
	return p
}

// Suggest returns what autocomplete offers for the last argument.
func (p Player) Suggest(name string, arguments ...string) []Choice {
	p.server.t.Helper()
	composed, err := p.server.compose(name, arguments, true)
	p.must(Message{}, err)
	in, err := p.interact(autocomplete, eventData{Name: "werewolf", Type: 1, Options: []given{composed}}, nil)
	p.must(Message{}, err)
	return in.choices
}

func (p Player) must(m Message, err error) Message {
	p.server.t.Helper()
	if err != nil {
		p.server.t.Fatalf("fakediscord: %v", err)
	}
	return m
}

func (p Player) awaitReply(kind int, data eventData, clicked *Message) (Message, error) {
	s := p.server
	in, err := p.interact(kind, data, clicked)
	if err != nil {
		return Message{}, err
	}
	if !eventually(awaitTimeout, func() bool { return locked(s, func() bool { return in.result != nil }) }) {
		return Message{}, errors.New("a deferred reply never came")
	}
	eventually(placeholderWait, func() bool { return locked(s, func() bool { return !in.placeholder || in.original.deleted }) })
	return locked(s, func() Message { return *in.result }), nil
}

// interact returns once the interaction is acknowledged.
func (p Player) interact(kind int, data eventData, clicked *Message) (*interaction, error) {
	s := p.server
	// Compiling the schema must not count against the bot's deadline.
	if _, err := s.schemaFor("POST", callbackPath); err != nil {
		return nil, err
	}
	s.mu.Lock()
	s.newID()
	id := strconv.FormatInt(s.lastID-p.HeldUp.Milliseconds()<<22, 10)
	in := &interaction{id: id, token: "secret-" + id, kind: kind, user: p.ID, channel: p.Channel, clicked: clicked}
	in.sent, in.heldUp = time.Now().Add(-p.HeldUp), p.HeldUp > 0
	s.interactions[in.token] = in
	body, endpoint := success(p.event(in, data)).body, s.endpoint
	s.mu.Unlock()

	var err error
	if endpoint != "" {
		err = s.deliverByHTTP(endpoint, in, body)
	} else {
		err = s.deliverByGateway(p.Guild, body)
	}
	if err == nil && !eventually(deadline-p.HeldUp, func() bool { return locked(s, func() bool { return in.acknowledged }) }) {
		err = errors.New("the application did not respond within 3 seconds")
	}
	return in, err
}

type event struct {
	ID             string         `json:"id"`
	ApplicationID  string         `json:"application_id"`
	Type           int            `json:"type"`
	Token          string         `json:"token"`
	Guild          string         `json:"guild_id,omitempty"`
	ChannelID      string         `json:"channel_id"`
	Channel        eventChannel   `json:"channel"`
	AppPermissions Permissions    `json:"app_permissions,string"`
	Context        int            `json:"context"`
	Installs       map[int]string `json:"authorizing_integration_owners"`
	Member         eventMember    `json:"member,omitzero"`
	User           wireUser       `json:"user,omitzero"`
	Message        wireMessage    `json:"message,omitzero"`
	Data           eventData      `json:"data"`
}

type eventChannel struct {
	ID     string `json:"id"`
	Name   string `json:"name,omitempty"`
	Type   Kind   `json:"type"`
	Parent string `json:"parent_id,omitempty"`
	Owner  string `json:"owner_id,omitempty"`
}

type eventMember struct {
	User        wireUser    `json:"user"`
	Permissions Permissions `json:"permissions,string"`
}

type eventData struct {
	Name          string   `json:"name,omitempty"`
	Type          int      `json:"type,omitempty"`
	Options       []given  `json:"options,omitempty"`
	CustomID      string   `json:"custom_id,omitempty"`
	ComponentType int      `json:"component_type,omitempty"`
	Components    []label  `json:"components,omitempty"`
	Resolved      resolved `json:"resolved,omitzero"`
}

// event is called under the lock.
func (p Player) event(in *interaction, data eventData) event {
	c := p.server.channel(p.Channel)
	e := event{
		ID: in.id, ApplicationID: ApplicationID, Type: in.kind, Token: in.token, Data: data,
		Guild: p.Guild, ChannelID: p.Channel, Channel: eventChannel{ID: p.Channel, Type: c.kind, Parent: c.parent},
		AppPermissions: p.server.held(p.Channel), Installs: map[int]string{0: cmp.Or(p.Guild, "0")},
	}
	if p.Guild == "" {
		e.Context = 1
	}
	if c.parent != "" {
		e.Channel.Owner = BotID
	}
	if p.OwnInstall {
		e.Installs = map[int]string{1: p.ID}
		if p.Guild == "" && p.Channel != DirectChannel(p.ID) {
			e.Context = 2
		}
	}
	if user := (wireUser{ID: p.ID, Username: p.Name}); p.Guild == "" {
		e.User = user
	} else {
		e.Member, e.Channel.Name = eventMember{user, p.Permissions}, "channel-"+p.Channel
	}
	if in.clicked != nil {
		e.Message = in.clicked.wire()
	}
	return e
}
