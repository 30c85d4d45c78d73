package templates

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"werewolf/bot"
	"werewolf/engine/template"
)

// TrialTime is how long a template may take over its trial puzzle, and so delay start-up.
const TrialTime = 3 * time.Second

// Folder is the result of loading a folder of templates.
type Folder struct {
	Usable []*template.Template
	// Problems has one error for each broken template, or one for a folder that cannot be read.
	Problems []error
	// Misspellings has a warning for each misspelt key, whether or not its template is usable.
	Misspellings []string

	names      []string // of every file, usable or not
	unreadable bool
}

// Load reads and tries each template in a folder. An empty path has none.
func Load(ctx context.Context, path, root string) Folder {
	if path == "" {
		return Folder{}
	}
	files, err := List(path)
	if err != nil {
		return Folder{Problems: []error{err}, unreadable: true}
	}
	var folder Folder
	names := Names{}
	for _, file := range files {
		if ctx.Err() != nil {
			break
		}
		folder.names = append(folder.names, strings.TrimSuffix(filepath.Base(file), filepath.Ext(file)))
		if usable, err := folder.readAndTry(ctx, file, root, names); err != nil {
			folder.Problems = append(folder.Problems, err)
		} else {
			folder.Usable = append(folder.Usable, usable)
		}
	}
	return folder
}

func (f *Folder) readAndTry(ctx context.Context, file, root string, names Names) (*template.Template, error) {
	candidate, err := Read(file, root)
	if err != nil {
		return nil, err
	}
	f.Misspellings = append(f.Misspellings, candidate.Misspellings()...)
	if err := names.Reserve(candidate, file); err != nil {
		return nil, err
	}
	_, err = Try(ctx, candidate, file, 0)
	return candidate, err
}

// Try generates one puzzle within TrialTime. Start-up tries seed 0.
func Try(ctx context.Context, candidate *template.Template, file string, seed uint64) (*template.Puzzle, error) {
	ctx, cancel := context.WithTimeout(ctx, TrialTime)
	defer cancel()
	puzzle, err := candidate.Generate(ctx, seed)
	if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return nil, fmt.Errorf("%s: no puzzle within %s, too slow for chat: make it smaller, or its assertion easier to meet", file, TrialTime)
	}
	return puzzle, err
}

// Names holds the file that has each name in a folder.
type Names map[string]string

// Reserve gives a template its name, unless chat cannot offer it or another file has it.
func (n Names) Reserve(candidate *template.Template, file string) error {
	name := candidate.Name()
	if err := bot.CheckTemplateName(name); err != nil {
		return fmt.Errorf("%s: %w", file, err)
	}
	// Chat reads a name without its punctuation.
	key := strings.NewReplacer("-", "", "_", "").Replace(name)
	if first, taken := n[key]; taken {
		return fmt.Errorf("%s: the name %q is taken by %s: rename one of them", file, name, filepath.Base(first))
	}
	n[key] = file
	return nil
}

// Week is a week that the bot can follow.
type Week struct {
	Days [7]string
	// Fallbacks has one error for each day that was cleared because its template gave no puzzle.
	Fallbacks []error
}

// CheckWeek makes one puzzle for each day that is set. A day whose template fails is cleared, and any other failure is an error.
func (f Folder) CheckWeek(ctx context.Context, days [7]string) (Week, error) {
	week := Week{Days: days}
	for day, words := range days {
		if words == "" {
			continue
		}
		var alone [7]string
		alone[day] = words
		err := bot.New(nil, bot.Options{Week: alone, Templates: f.Usable}).CheckWeek(ctx)
		if err == nil {
			continue
		}
		if ctx.Err() != nil || !f.mayBeNamedIn(words) {
			return week, err
		}
		if !slices.ContainsFunc(f.Usable, func(t *template.Template) bool { return mentions(words, t.Name()) }) {
			err = fmt.Errorf("week.%s: its template is not usable", strings.ToLower(time.Weekday(day).String()))
		}
		week.Days[day] = ""
		week.Fallbacks = append(week.Fallbacks, fmt.Errorf("%w, so the day keeps its usual puzzle", err))
	}
	return week, nil
}

func (f Folder) mayBeNamedIn(words string) bool {
	return f.unreadable || slices.ContainsFunc(f.names, func(name string) bool { return mentions(words, name) })
}

func mentions(words, name string) bool {
	found, err := regexp.MatchString(`(?i)(^|[\s:=])`+regexp.QuoteMeta(name)+`($|[\s.,])`, words)
	return err == nil && found
}
