package analysis

import (
	"slices"

	"github.com/treespine/treespine/analysis/internal/check"
	"github.com/treespine/treespine/analysis/internal/codeaction"
	"github.com/treespine/treespine/analysis/internal/config"
	"github.com/treespine/treespine/analysis/internal/depend"
	"github.com/treespine/treespine/analysis/internal/fixture"
	"github.com/treespine/treespine/analysis/internal/language"
	"github.com/treespine/treespine/analysis/internal/picture"
	"github.com/treespine/treespine/analysis/internal/project"
	"github.com/treespine/treespine/analysis/internal/report"
	"github.com/treespine/treespine/analysis/internal/store"
	"github.com/treespine/treespine/analysis/internal/verdict"
	"github.com/treespine/treespine/analysis/internal/walk"
	"github.com/treespine/treespine/grammar/budget"
	"github.com/treespine/treespine/tree/source"
)

// What a workspace is told.
type (
	// Options override what files and treespine.toml say.
	Options = store.Options
	// Controls are the flags and commands that messages may advise.
	Controls = store.Controls
	// Limits bound what one file or question may cost.
	Limits = config.Limits
	// A Size is a number of bytes.
	Size = config.Size
)

// ConfigName is the name of the file that binds fixtures and sets limits.
const ConfigName = config.Name

// Files, and finding them.
type (
	// A Document is one version of a file's text.
	Document = store.Document
	// A NewFile is a file that does not exist yet.
	NewFile = store.NewFile
	// A FileKind says how a file is read.
	FileKind = store.FileKind
	// A Target is a file to check.
	Target = walk.Target
	// A Listing is what a walk found.
	Listing = walk.Listing
	// Skipped is a file or folder that a walk passed over.
	Skipped = walk.Skipped
	// Changes are some paths that were written, created or deleted.
	Changes = depend.Changes
)

// The kinds of file. A GrammarFile may hold a machine.
const (
	UnknownFile = store.UnknownFile
	GrammarFile = store.GrammarFile
	FixtureFile = store.FixtureFile
	ConfigFile  = store.ConfigFile
)

// KindByName returns the kind that a file's name shows, if any.
func KindByName(path string) FileKind { return store.KindByName(path) }

// GrammarExtensions returns the extensions, with their dots, that only grammar files have.
func GrammarExtensions() []string { return slices.Clone(store.GrammarExtensions) }

// Grammars and machines.
type (
	// A Language is a loaded grammar, automaton or transducer, in any format.
	Language = language.Language
	// Info says what sort of grammar or machine a file holds.
	Info = language.Info
	// GenerateOptions say which trees to make.
	GenerateOptions = language.GenerateOptions
	// A Conversion makes the text of another file from a language.
	Conversion = language.Conversion
	// ConvertOptions refine a conversion.
	ConvertOptions = language.ConvertOptions
)

// Properties of a language, as opposed to those of its rules.
const (
	Empty  = language.Empty
	Finite = language.Finite
)

// Conversions returns every conversion, in the order in which help lists them.
func Conversions() []Conversion { return language.Conversions() }

// Convert runs the conversion of that name.
func Convert(b *budget.Budget, l *Language, name string, o ConvertOptions) (string, error) {
	return language.Convert(b, l, name, o)
}

// Trees, and their verdicts.
type (
	// A Fixture is a tree file with its grammars.
	Fixture = fixture.Fixture
	// A Case is an entry of a fixture, with what it is checked against.
	Case = verdict.Case
	// A Verdict says whether a tree is in a language.
	Verdict = verdict.Verdict
	// An Engine is a way to decide trees.
	Engine = check.Engine
	// An Explanation is how a language derives, runs on or rejects one tree.
	Explanation = check.Explanation
	// An Application says which transducers to run on each tree of a file.
	Application = check.Application
	// A Picture is a drawing of the tree at a cursor.
	Picture = picture.Picture
	// A PictureStep is one application of a rule.
	PictureStep = picture.PictureStep
	// A SyntaxError refuses to rewrite a file that cannot be read in full.
	SyntaxError = fixture.SyntaxError
)

// The verdicts. Unknown is never a guess at either of the others.
const (
	Unknown = verdict.Unknown
	Accept  = verdict.Accept
	Reject  = verdict.Reject
)

// Auto is the fastest engine that applies. CKY is Kawaharada and Fujiyoshi's
// algorithm, for linear monadic grammars.
const (
	Auto = check.Auto
	CKY  = check.CKY
)

// The results of checking.
type (
	// A Stage is how much work goes into diagnostics.
	Stage = check.Stage
	// A Report is the result of checking one file, complete enough to be printed
	// without the file.
	Report = report.Report
	// A Place is an offset as people count it.
	Place = report.Place
	// A Result is how one tree fares as a test.
	Result = check.Result
	// Coverage is how a grammar's fixtures fare, and what they leave untried.
	Coverage = check.Coverage
	// A Usage gathers coverage while files are checked.
	Usage = check.Usage
)

// Quick finds all that is wrong. Full also finds the repairs of rejected trees.
// It moves no diagnostic, except in a large tree under a context-free grammar.
const (
	Quick = check.Quick
	Full  = check.Full
)

// NeedsRepair reports whether Full could differ from these Quick diagnostics.
func NeedsRepair(ds []source.Diagnostic) bool { return check.NeedsRepair(ds) }

// What an editor offers.
type (
	// An Action is something that an editor offers to do.
	Action = codeaction.Action
	// An ActionKind says which of an editor's menus an action belongs in.
	ActionKind = codeaction.ActionKind
	// A Change is what an action does to the workspace.
	Change = codeaction.Change
)

// The kinds of action. Source actions concern a whole file.
const (
	QuickFix = codeaction.QuickFix
	Refactor = codeaction.Refactor
	Extract  = codeaction.Extract
	Inline   = codeaction.Inline
	Source   = codeaction.Source
)

// Inference.
type (
	// Examples are the trees that a grammar is inferred from.
	Examples = project.Examples
	// A Project is a first treespine.toml for a folder, with its grammars.
	Project = project.Project
	// A ProjectGrammar is a grammar and what it was inferred from.
	ProjectGrammar = project.ProjectGrammar
)

// The errors of NewProject for a folder that is set up.
var (
	// ErrProjectExists says that it has a treespine.toml.
	ErrProjectExists = project.ErrExists
	// ErrProjectNotNeeded says that it is a tree-sitter repository, which needs none.
	ErrProjectNotNeeded = project.ErrNotNeeded
)
