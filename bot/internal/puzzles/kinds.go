package puzzles

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"werewolf/bot/internal/gridkind"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/templatekind"
	"werewolf/bot/internal/villagekind"
	"werewolf/engine/template"
	"werewolf/storage"
)

var templateName = regexp.MustCompile(`^[a-z0-9][a-z0-9_-]{0,31}$`)

// CheckTemplateName says why chat could not offer a template under this name, if it could not.
func CheckTemplateName(name string) error {
	if !templateName.MatchString(name) || !strings.ContainsFunc(name, unicode.IsLetter) {
		return errors.New("a template's name is up to 32 letters, digits, dashes and underscores, with a letter among them: rename the file")
	}
	taken := slices.Concat(difficulties(), variants())
	for _, k := range ownKinds() {
		taken = append(taken, k.Name())
	}
	if slices.ContainsFunc(taken, func(word string) bool { return normalize.Key(word) == normalize.Key(name) }) {
		return fmt.Errorf("%q already means something in \"/werewolf new\": rename the file", name)
	}
	return nil
}

func ownKinds() []kind.Kind {
	return []kind.Kind{villagekind.Village(), villagekind.Accusations(), gridkind.Kind{}}
}

// Kinds lists every kind, the default first. An operator's template replaces a shipped one of
// its name, so that a release which ships a new one breaks nobody's.
func Kinds(templates []*template.Template, log *slog.Logger) []kind.Kind {
	kinds := ownKinds()
	for _, t := range slices.Concat(template.Builtin(), templates) {
		if err := CheckTemplateName(t.Name()); err != nil {
			log.Warn("a template is left out", "template", t.Name(), "error", err)
			continue
		}
		kinds = slices.DeleteFunc(kinds, func(k kind.Kind) bool { return normalize.Key(k.Name()) == normalize.Key(t.Name()) })
		kinds = append(kinds, templatekind.Kind{Template: t})
	}
	// It comes last, so that an operator's template keeps this name, and stored inquests still load.
	return append(kinds, villagekind.Inquest())
}

// Check loads a record as a Loader would.
func Check(ctx context.Context, record storage.Puzzle) error {
	for _, k := range append(ownKinds(), villagekind.Inquest(), templatekind.Kind{}) {
		if k.Format() != record.Kind {
			continue
		}
		if _, err := k.Load(ctx, record.Body); err != nil {
			cause, _, _ := strings.Cut(err.Error(), "\n")
			return fmt.Errorf("its body is broken (%.200s)", cause)
		}
		return nil
	}
	return fmt.Errorf(`its kind is %.40q, and must be "village", "inquest", "grid" or "template"`, record.Kind)
}
