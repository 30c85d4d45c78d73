package code

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

// reader mirrors writer. Once past a limit it sets failed and builds no more.
type reader struct {
	unpacker
	villagers int
	parts     int
	failed    bool
	extended  bool
}

func fromDigits(digits []byte) (p Puzzle, ok bool) {
	r := reader{unpacker: unpacker{digits: digits, span: 1}}
	p = r.puzzle()
	return p, !r.failed
}

func (r *reader) puzzle() (p Puzzle) {
	if rule := r.choose(accusationsRule + 1); rule == accusationsRule {
		p.Accusations = true
	} else {
		p.Variant = variants()[rule]
	}
	r.villagers = 1 + r.number(villageStep, logic.MaxVillagers-1)
	p.Facts = r.list(r.number(factsStep, MaxParts), false)
	p.Statements = make([][]logic.Statement, r.villagers)
	sameLength, length := r.flag(), 0
	if r.villagers == 1 && !sameLength && !r.extended {
		r.extended = true
		return r.puzzle()
	}
	for speaker := range p.Statements {
		if speaker == 0 || !sameLength {
			length = r.number(testimonyStep, MaxParts)
		}
		p.Statements[speaker] = r.list(length, p.Accusations)
	}
	return p
}

func (r *reader) flag() bool { return r.choose(2) == 1 }

func (r *reader) number(step, most int) int {
	for n := 0; ; {
		more := r.choose(step + 1)
		n += more
		if n > most {
			r.failed = true
			return 0
		}
		if more < step {
			return n
		}
	}
}

func (r *reader) list(length int, accusations bool) []logic.Statement {
	var list []logic.Statement
	for len(list) < length && !r.failed {
		if accusations {
			list = append(list, r.accusation())
		} else {
			list = append(list, r.statement(0))
		}
	}
	return list
}

func (r *reader) countPart() {
	r.parts++
	r.failed = r.failed || r.parts > MaxParts
}

func (r *reader) accusation() logic.Statement {
	r.countPart()
	if r.flag() {
		return logic.IsHuman(r.choose(r.villagers))
	}
	return logic.IsWolf(r.choose(r.villagers))
}

func (r *reader) statement(depth int) logic.Statement {
	r.countPart()
	if r.failed || depth > parse.MaxDepth {
		r.failed = true
		return logic.Statement{}
	}
	s := r.shape(depth)
	// As for the parser, only an atom may stand at the greatest depth.
	r.failed = r.failed || depth == parse.MaxDepth && !s.Form().IsAtom()
	return s
}

func (r *reader) shape(depth int) logic.Statement {
	forms, places := extendedForms(), extendedPlaces
	if !r.extended {
		if shape := r.choose(otherShape + 1); shape != otherShape {
			return r.pair(pairForms()[shape])
		}
		places = plainPlaces
	}
	place := r.choose(places)
	if place >= len(forms) {
		r.failed = true
		return logic.Statement{}
	}
	switch f := forms[place]; {
	case f.IsStreet():
		return r.street(f)
	case f == logic.Wolf:
		return logic.IsWolf(r.choose(r.villagers))
	case f == logic.Human:
		return logic.IsHuman(r.choose(r.villagers))
	case f == logic.Not:
		return logic.Negate(r.statement(depth + 1))
	case f.IsPair():
		a := r.statement(depth + 1)
		return logic.Pair(f, a, r.statement(depth+1))
	default:
		return r.count(f)
	}
}

func (r *reader) pair(f logic.Form) logic.Statement {
	n := r.villagers
	if !f.IsSymmetric() {
		index := r.choose(n * n)
		return logic.Pair(f, logic.IsWolf(index%n), logic.IsWolf(index/n))
	}
	index, b := r.choose(triangle(n)), 0
	for triangle(b+1) <= index {
		b++
	}
	return logic.Pair(f, logic.IsWolf(index-triangle(b)), logic.IsWolf(b))
}

func (r *reader) street(f logic.Form) logic.Statement {
	houses, number := logic.Set(0), 0
	for range f.Houses() {
		houses = houses.With(r.choose(r.villagers))
	}
	if f.NumberKey() != "" {
		number = r.number(streetStep, parse.MaxCount)
	}
	if houses.Len() != f.Houses() {
		r.failed = true
		return logic.Statement{}
	}
	return logic.Street(f, houses, number)
}

func (r *reader) count(f logic.Form) logic.Statement {
	all, scope, count := r.flag(), logic.Set(0), 0
	for v := 0; v < r.villagers && !all; v++ {
		if r.flag() {
			scope = scope.With(v)
		}
	}
	if f.HasCount() {
		count = r.number(r.villagers, parse.MaxCount)
	}
	if all {
		return logic.CountAll(f, count)
	}
	return logic.Count(f, scope, count)
}
