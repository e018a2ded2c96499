package web

import (
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode"
)

// everyAction returns all that any mode, dialog or question of the page takes.
func everyAction(t *testing.T) action.Set {
	taken := pageAfter(t).questions(nil)
	taken = append(taken, pageAfter(t, startPage{Query: map[string]string{"variant": "*"}}, mode.Switch{Name: "predict"}).actions()...)
	for _, opening := range []any{openShare{}, openImport{}} {
		for _, kind := range kinds {
			taken = append(taken, pageAfter(t, mode.Switch{Name: kind.Name}, opening).actions()...)
		}
	}
	return taken
}

// A script names an action when it sends one, compares its type, lists it in a set, or selects its control.
var (
	namesActions = regexp.MustCompile(`(?:\btype:|action\.type [!=]==|data-do=) ?"[a-z-]+"|new Set\(\["[^]]*]`)
	quotedName   = regexp.MustCompile(`"([a-z-]+)"`)
)

func TestEveryActionThatAScriptNamesIsHandled(t *testing.T) {
	named := map[string][]string{"dispatch.go": sentAnyTime}
	scripts, _ := filepath.Glob("assets/page/*.js")
	for _, script := range scripts {
		source, err := os.ReadFile(script)
		if err != nil {
			t.Fatal(err)
		}
		for _, place := range namesActions.FindAllString(string(source), -1) {
			for _, name := range quotedName.FindAllStringSubmatch(place, -1) {
				named[filepath.Base(script)] = append(named[filepath.Base(script)], name[1])
			}
		}
	}
	if len(named["storage.js"]) < 10 || len(named["wait.js"]) < 2 || len(named["keys.js"]) < 10 {
		t.Errorf("too few names were found: %v", named)
	}
	taken := everyAction(t)
	for file, names := range named {
		for _, name := range names {
			if !taken.Takes(name) {
				t.Errorf("%s names %s, which nothing handles", file, name)
			}
		}
	}
}

func TestAnActionThatNothingHandlesIsReported(t *testing.T) {
	p := pageAfter(t, mode.Switch{Name: "predict"})
	for name, want := range map[string]string{"seek": "", "add-connection": "add-connection", "no-such": "no-such"} {
		_, err := p.Handle(`{"type":"`+name+`"}`, func(string, string) {})
		if err != nil || p.c.Unhandled != want || p.c.Failure != "" {
			t.Errorf("%s: %q is reported as unhandled (%v, %q)", name, p.c.Unhandled, err, p.c.Failure)
		}
	}
}
