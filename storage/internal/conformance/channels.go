package conformance

import "werewolf/storage"

func (s *suite) channelCommunities() {
	ctx := s.Context()
	for _, id := range []storage.CommunityID{neighbour, elsewhere, neighbour} {
		_, err := s.store.ChangeCommunity(ctx, id, func(change *storage.Change) error {
			change.Community.Subscriptions = []storage.Subscription{{Channel: "shared"}, {Channel: "shared-2"}}
			return nil
		})
		s.ok(err)
	}
	for _, id := range []storage.CommunityID{home, neighbour} {
		_, err := s.store.AddPractice(ctx, storage.Puzzle{Community: id, Created: at(0), Body: []byte("1")}, "shared")
		s.ok(err)
	}
	copied := s.opener(s.T)()
	defer func() { s.ok(copied.Close()) }()
	s.ok(copied.Import(ctx, s.store.Export(ctx)))
	for _, store := range []storage.Store{s.store, copied} {
		for channel, want := range map[string][]storage.CommunityID{"shared": {home, neighbour}, "shared-2": {neighbour}, "share": nil} {
			got, err := store.ChannelCommunities(ctx, "chat", channel)
			s.ok(err)
			equal(s, got, want)
		}
	}
}
