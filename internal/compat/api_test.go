package compat

import (
	"archive/zip"
	"fmt"
	"go/token"
	"go/types"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/tools/go/gcexportdata"
)

const module = "github.com/treespine/treespine"

func TestGoNamesAreKept(t *testing.T) {
	for _, release := range releases(t) {
		released, _ := filepath.Abs(filepath.Join(release, "api.zip"))
		if *record != "" {
			goCommand(t, "tool", "apidiff", "-m", "-w", released, module)
			continue
		}
		current := filepath.Join(t.TempDir(), "api.zip")
		goCommand(t, "tool", "apidiff", "-m", "-w", current, module)

		// Apidiff takes a type that has moved to another package for a new one,
		// even with an alias in its place. So types are compared by apiFacts.
		for change := range strings.Lines(goCommand(t, "tool", "apidiff", "-m", "-incompatible", released, current)) {
			if !strings.Contains(change, ": changed from ") {
				t.Errorf("programs written against %s would break: %s", filepath.Base(release), change)
			}
		}
		before := publicPackages(t, released)
		requireFacts(t, "Go", asLines(apiFacts(before, before)), apiFacts(publicPackages(t, current), before))
	}
}

// publicPackages reads a file of apidiff's, and gives each package by its path.
func publicPackages(t *testing.T, path string) map[string]*types.Package {
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	packages := map[string]*types.Package{}
	for _, entry := range archive.File {
		path, isPackage := strings.CutSuffix(entry.Name, ".x")
		if !isPackage || strings.Contains(path+"/", "/internal/") {
			continue
		}
		data, err := entry.Open()
		if err == nil {
			packages[path], err = gcexportdata.Read(data, token.NewFileSet(), map[string]*types.Package{}, path)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return packages
}

// apiFacts states the type of each released name, and of its fields and methods.
func apiFacts(packages, released map[string]*types.Package) []string {
	var objects []types.Object
	for path, pkg := range packages {
		for _, name := range pkg.Scope().Names() {
			if old := released[path]; old != nil && token.IsExported(name) && old.Scope().Lookup(name) != nil {
				objects = append(objects, pkg.Scope().Lookup(name))
			}
		}
	}
	names := releasedNames{}
	for _, o := range objects {
		named, isNamed := types.Unalias(o.Type()).(*types.Named)
		old, isType := released[o.Pkg().Path()].Scope().Lookup(o.Name()).(*types.TypeName)
		if isNamed && isType && !old.IsAlias() {
			names[fullName(named.Obj())] = fullName(o)
		}
	}
	var facts []string
	for _, o := range objects {
		facts = append(facts, fmt.Sprintf("%s is a %T of type %s", fullName(o), o, names.spell(o.Type())))
		if _, isType := o.(*types.TypeName); isType {
			facts = append(facts, names.memberFacts(fullName(o), o.Type())...)
		}
	}
	return facts
}

func fullName(o types.Object) string {
	if o.Pkg() == nil {
		return o.Name()
	}
	return strings.TrimPrefix(o.Pkg().Path(), module+"/") + "." + o.Name()
}

// releasedNames gives, for the name under which a type is declared, the name
// under which it was released.
type releasedNames map[string]string

func (names releasedNames) memberFacts(name string, t types.Type) []string {
	var facts []string
	if types.Comparable(t) {
		facts = append(facts, name+" is comparable")
	}
	if _, isStruct := t.Underlying().(*types.Struct); !isStruct {
		facts = append(facts, name+" is defined as "+names.spell(t.Underlying()))
	}
	for _, field := range fieldsOf(t, map[types.Type]bool{}) {
		facts = append(facts, fmt.Sprintf("%s has the field %s %s", name, field.Name(), names.spell(field.Type())))
	}
	for prefix, receiver := range map[string]types.Type{"": t, "*": types.NewPointer(t)} {
		for method := range types.NewMethodSet(receiver).Methods() {
			if m := method.Obj(); m.Exported() {
				facts = append(facts, fmt.Sprintf("%s%s has the method %s %s", prefix, name, m.Name(), names.spell(m.Type())))
			}
		}
	}
	return facts
}

// fieldsOf returns the exported fields of a struct, with those that it embeds.
func fieldsOf(t types.Type, seen map[types.Type]bool) []*types.Var {
	if pointer, ok := types.Unalias(t).(*types.Pointer); ok {
		t = pointer.Elem()
	}
	structure, ok := t.Underlying().(*types.Struct)
	if !ok || seen[structure] {
		return nil
	}
	seen[structure] = true
	var fields []*types.Var
	for field := range structure.Fields() {
		if field.Exported() {
			fields = append(fields, field)
		}
		if field.Embedded() {
			fields = append(fields, fieldsOf(field.Type(), seen)...)
		}
	}
	return fields
}

// spell writes a type with its released names, and without those of parameters.
func (names releasedNames) spell(t types.Type) string {
	var parts []string
	switch t := types.Unalias(t).(type) {
	case *types.Named:
		name := fullName(t.Obj())
		if released, ok := names[name]; ok {
			name = released
		}
		for argument := range t.TypeArgs().Types() {
			name += "[" + names.spell(argument) + "]"
		}
		return name
	case *types.Pointer:
		return "*" + names.spell(t.Elem())
	case *types.Slice:
		return "[]" + names.spell(t.Elem())
	case *types.Array:
		return fmt.Sprintf("[%d]%s", t.Len(), names.spell(t.Elem()))
	case *types.Map:
		return "map[" + names.spell(t.Key()) + "]" + names.spell(t.Elem())
	case *types.Tuple:
		for v := range t.Variables() {
			parts = append(parts, names.spell(v.Type()))
		}
		return "(" + strings.Join(parts, ", ") + ")"
	case *types.Signature:
		if t.Variadic() {
			return "variadic func" + names.spell(t.Params()) + names.spell(t.Results())
		}
		return "func" + names.spell(t.Params()) + names.spell(t.Results())
	case *types.Interface:
		for method := range t.Methods() {
			parts = append(parts, method.Name()+" "+names.spell(method.Type()))
		}
		return "interface{" + strings.Join(parts, "; ") + "}"
	default:
		return t.String()
	}
}
