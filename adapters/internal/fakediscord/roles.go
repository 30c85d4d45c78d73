package fakediscord

import "strings"

// Role is a server's role. Until SetRole says otherwise, each is named Puzzlers and anyone may mention it.
type Role struct {
	Name        string `json:"name"`
	Mentionable bool   `json:"mentionable"`
}

// SetRole changes a role.
func (s *Server) SetRole(id string, role Role) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.roles[id] = role
}

func (s *Server) role(id string) Role {
	if role, set := s.roles[id]; set {
		return role
	}
	return Role{Name: "Puzzlers", Mentionable: true}
}

func (s *Server) mayNotify(role, channel string) bool {
	return s.role(role).Mentionable || s.held(channel)&MentionEveryone != 0
}

// resolved describes the roles that a command names.
type resolved struct {
	Roles map[string]Role `json:"roles"`
}

func (s *Server) resolve(command given) (found resolved) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, o := range command.Options {
		if o.Type == roleOption {
			id := strings.Trim(string(o.Value), `"`)
			found.Roles = map[string]Role{id: s.role(id)}
		}
	}
	return found
}
