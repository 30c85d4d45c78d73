package kind

// Spec asks for a puzzle. A zero field leaves the choice to the kind.
type Spec struct {
	Difficulty string
	Variant    string
	Villagers  int
	Facts      int
	// WayIn asks a village to give one role to start from, if its size and difficulty allow.
	WayIn bool
	// Day asks a village for a day of the usual week, which decides all the settings above.
	Day string
	// Names are the community's own villagers, who come before the usual ones.
	Names []string
	Seed  uint64
}

// AsksForVillage reports whether the spec has a setting that only a village has.
func (s Spec) AsksForVillage() bool {
	return s.Villagers != 0 || s.Facts != 0 || s.Variant != "" && s.Variant != "classic"
}
