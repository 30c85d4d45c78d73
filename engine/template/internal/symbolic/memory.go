package symbolic

// What the parts of a problem take, in bytes.
const (
	termSize     = 256 // with its place in the maps of a problem
	argSize      = 24
	clauseSize   = 160
	fractionSize = 128
	valueSize    = 8
)

// Meter has report told the bytes that the Space holds, as they grow. Its error stops the Space.
func (s *Space) Meter(report func(bytes int) error) { s.report = report }

// grow counts bytes that stay, and those of the problem at hand.
func (s *Space) grow(lasting, passing int) error {
	s.bytes += lasting
	if s.report != nil && s.err == nil {
		s.fail(s.report(s.bytes + passing))
	}
	return s.err
}

// countModels counts a problem with the models found so far, and the clause that rules out each.
func (p *problem) countModels(models int) error {
	return p.space.grow(0, p.Size()*clauseSize+(models*len(p.symbols)+2*p.excluded)*valueSize)
}
