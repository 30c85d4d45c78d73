package fakediscord

import "slices"

// Portal holds the Developer Portal's settings. The zero value is a private bot with no install link.
type Portal struct {
	Public bool
	// UserInstallOnly unticks Guild Install.
	UserInstallOnly bool
	// UserInstall ticks User Install as well.
	UserInstall bool
	// Scopes, if any, are the default install settings.
	Scopes []string
}

// SetPortal changes the application's settings.
func (s *Server) SetPortal(portal Portal) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.portal = portal
}

// SetRevoked makes the REST API refuse the token, or take it again.
func (s *Server) SetRevoked(revoked bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.revoked = revoked
}

func (s *Server) application(request) reply {
	kind, install := "0", "{}"
	if s.portal.UserInstallOnly {
		kind = "1"
	}
	if s.portal.Scopes != nil {
		install = `{"oauth2_install_params":{"permissions":"0","scopes":` + string(success(s.portal.Scopes).body) + `}}`
	}
	if s.portal.UserInstall {
		install += `,"1":{}`
	}
	return literal(`{"id":%q,"verify_key":%q,"interactions_endpoint_url":%q,"bot":{"id":%q},"bot_public":%t,"integration_types_config":{%q:%s}}`,
		ApplicationID, s.PublicKey(), s.endpoint, BotID, s.portal.Public, kind, install)
}

// offersUserInstall is called under the lock.
func (s *Server) offersUserInstall() bool {
	root := named(s.commands, "werewolf")
	return root != nil && slices.Contains(root.Installs, 1) && slices.Contains(root.Contexts, 2)
}
