package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"slices"

	"go.lsp.dev/protocol"
)

// settings are the user's choices. The zero value holds the defaults.
type settings struct {
	validate      trigger
	inlayHints    bool
	openFilesOnly bool // checkWorkspace is false
}

// A trigger says when files are checked.
type trigger uint8

const (
	onType trigger = iota
	onSave
)

const settingsSection = "treespine"

// with returns s with the members of a JSON object, which may stand under
// "treespine". A member that is wrong is left as it was, and reported.
func (s settings) with(raw []byte) (settings, error) {
	var members map[string]any
	_ = json.Unmarshal(raw, &members) // null, and [] from Lua, set nothing
	if section, ok := members[settingsSection].(map[string]any); ok {
		members = section
	}
	var problems error
	switch value := members["validate"]; value {
	case nil:
	case "onType":
		s.validate = onType
	case "onSave":
		s.validate = onSave
	default:
		problems = fmt.Errorf(`treespine.validate must be "onType" or "onSave", not %v`, value)
	}
	switch value := members["inlayHints"].(type) {
	case nil:
	case bool:
		s.inlayHints = value
	default:
		problems = errors.Join(problems, fmt.Errorf("treespine.inlayHints must be true or false, not %v", value))
	}
	switch value := members["checkWorkspace"].(type) {
	case nil:
	case bool:
		s.openFilesOnly = !value
	default:
		problems = errors.Join(problems, fmt.Errorf("treespine.checkWorkspace must be true or false, not %v", value))
	}
	return s, problems
}

func (s *server) configure(raw []byte) {
	var before settings
	var problems error
	v := s.update(func(v *view) {
		before = v.settings
		v.settings, problems = before.with(raw)
	})
	if problems != nil {
		s.warn(problems.Error())
	}
	if before.validate == onSave && v.settings.validate == onType {
		s.recheck(v, slices.Sorted(maps.Keys(v.buffers))...)
	}
	if before.openFilesOnly != v.settings.openFilesOnly {
		s.sweepAnew(v)
	}
	if before.inlayHints != v.settings.inlayHints && s.phase.Load() == serving {
		s.refresh.raise()
	}
}

func (s *server) DidChangeConfiguration(_ context.Context, params *protocol.DidChangeConfigurationParams) error {
	// Some editors only say that something has changed, and wait to be asked.
	if params.Settings.Kind() != '{' && s.currentView().supports.configuration {
		s.spawn("asking for settings", s.pullSettings)
		return nil
	}
	s.configure(params.Settings)
	return nil
}

func (s *server) pullSettings() error {
	sections, err := s.client.Configuration(s.running, &protocol.ConfigurationParams{
		Items: []protocol.ConfigurationItem{{Section: new(settingsSection)}},
	})
	for _, section := range sections {
		s.configure(section)
	}
	return err
}
