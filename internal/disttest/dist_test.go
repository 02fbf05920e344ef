//go:build dist

package disttest

import (
	"archive/zip"
	"bytes"
	"context"
	"debug/buildinfo"
	"debug/elf"
	"debug/pe"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/treespine/treespine/internal/plainclient"
	"github.com/treespine/treespine/internal/testenv"
)

type object = plainclient.Object

// A platform is one that `make dist` builds for.
type platform struct {
	name       string
	archive    string // its extension
	program    string
	emulator   string // in .tools/bin
	vsceTarget string
	rootURI    string // of the folder /
}

var platforms = []platform{
	{"linux-amd64", ".tar.gz", "treespine", "", "linux-x64", "file://"},
	{"linux-arm64", ".tar.gz", "treespine", "qemu-aarch64", "linux-arm64", "file://"},
	{"windows-amd64", ".zip", "treespine.exe", "wine", "win32-x64", "file:///z:"},
}

// A release is the unpacked archive and extension of one platform.
type release struct {
	platform
	version           string
	folder, extension string
}

func TestChecksums(t *testing.T) {
	cmd := exec.Command("sha256sum", "--check", "--strict", "SHA256SUMS")
	cmd.Dir = filepath.Join(testenv.Root(t), "dist")
	out, err := cmd.CombinedOutput()
	if err != nil || strings.Count(string(out), ": OK\n") != 2*len(platforms) {
		t.Errorf("%v\n%s", err, out)
	}
}

func TestReleases(t *testing.T) {
	for _, p := range platforms {
		t.Run(p.name, func(t *testing.T) {
			r := unpack(t, p)
			t.Run("commands", r.testCommands)
			t.Run("server", r.testServer)
			t.Run("libraries", r.testLibraries)
			t.Run("archive", r.testArchive)
			t.Run("extension", r.testExtension)
		})
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	must(t, err)
	return data
}

func expectIn(t *testing.T, text []byte, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !bytes.Contains(text, []byte(part)) {
			t.Errorf("%q is not in\n%.500s", part, text)
		}
	}
}

// versionIn returns the version of the extension in a folder.
func versionIn(t *testing.T, folder string) string {
	var manifest struct{ Version string }
	must(t, json.Unmarshal(read(t, folder, "package.json"), &manifest))
	return manifest.Version
}

func unpack(t *testing.T, p platform) release {
	root := testenv.Root(t)
	version := versionIn(t, filepath.Join(root, "editors", "vscode"))
	name := "treespine-" + version + "-" + p.name
	made := filepath.Join(root, "dist", name)
	folder := t.TempDir()
	unzip(t, made+".vsix", folder)
	if p.archive == ".zip" {
		unzip(t, made+p.archive, folder)
	} else {
		must(t, exec.Command("tar", "-xzf", made+p.archive, "-C", folder).Run())
	}
	return release{p, version, filepath.Join(folder, name), filepath.Join(folder, "extension")}
}

func unzip(t *testing.T, path, folder string) {
	archive, err := zip.OpenReader(path)
	must(t, err)
	defer archive.Close()
	must(t, os.CopyFS(folder, archive))
}

func (r release) programPath() string { return filepath.Join(r.folder, "bin", r.program) }

// commandLine returns what runs the program on this machine.
func (r release) commandLine(t *testing.T, args ...string) []string {
	line := append([]string{r.programPath()}, args...)
	if r.emulator == "" {
		return line
	}
	return slices.Insert(line, 0, filepath.Join(testenv.Root(t), ".tools", "bin", r.emulator))
}

func (r release) output(t *testing.T, args ...string) []byte {
	ctx, stop := context.WithTimeout(t.Context(), 2*time.Minute)
	defer stop()
	// Wine's own services would keep a pipe open, so the output goes to a file.
	out, err := os.Create(filepath.Join(t.TempDir(), "output"))
	must(t, err)
	defer out.Close()
	line := r.commandLine(t, args...)
	cmd := exec.CommandContext(ctx, line[0], line[1:]...)
	cmd.Dir = r.folder
	cmd.Stdout = out
	cmd.Stderr = out
	err = cmd.Run()
	if err != nil {
		t.Errorf("%v: %v", args, err)
	}
	return read(t, out.Name())
}

func (r release) testCommands(t *testing.T) {
	expectIn(t, r.output(t, "--version"), "treespine "+r.version+"\n")
	expectIn(t, r.output(t, "check", "examples"), " trees: 0 errors, 0 warnings")
}

// testServer opens a wrong tree, mends it, and hovers on it. The grammar is on disk.
func (r release) testServer(t *testing.T) {
	line := r.commandLine(t, "lsp")
	c := plainclient.Start(t, line[0], line[1:]...)
	started := c.Call("initialize", object{"processId": nil, "rootUri": nil, "capabilities": object{}})
	expectIn(t, fmt.Append(nil, started), "version:"+r.version+"]")
	c.Notify("initialized", object{})

	uri := r.rootURI + r.folder + "/examples/new.tree"
	const binding = "@grammar lists.tg\n"
	c.Notify("textDocument/didOpen", object{
		"textDocument": object{"uri": uri, "languageId": "treefixture", "version": 1, "text": binding + "cons(ture, nil)\n"},
	})
	expectIn(t, fmt.Append(nil, awaitDiagnostics(c, 1)), "code:rejected", "found ture")

	c.Notify("textDocument/didChange", object{
		"textDocument":   object{"uri": uri, "version": 2},
		"contentChanges": []object{{"text": binding + "cons(true, nil)\n"}},
	})
	awaitDiagnostics(c, 0)
	hover := c.Call("textDocument/hover", object{"textDocument": object{"uri": uri}, "position": object{"line": 1, "character": 1}})
	expectIn(t, fmt.Append(nil, hover), "is produced by")
}

// awaitDiagnostics returns the diagnostics of new.tree, once it has so many.
func awaitDiagnostics(c *plainclient.Client, count int) []any {
	for {
		published := c.Await("textDocument/publishDiagnostics")
		diagnostics, _ := published["diagnostics"].([]any)
		if strings.HasSuffix(fmt.Sprint(published["uri"]), "/new.tree") && len(diagnostics) == count {
			return diagnostics
		}
	}
}

// testLibraries checks that the program needs no library that a system may lack.
func (r release) testLibraries(t *testing.T) {
	if r.program == "treespine.exe" {
		file, err := pe.Open(r.programPath())
		must(t, err)
		defer file.Close()
		symbols, err := file.ImportedSymbols()
		must(t, err)
		for _, symbol := range symbols {
			_, library, _ := strings.Cut(strings.ToLower(symbol), ":")
			if library != "kernel32.dll" && library != "msvcrt.dll" {
				t.Errorf("it imports %s", symbol)
			}
		}
		return
	}
	file, err := elf.Open(r.programPath())
	must(t, err)
	defer file.Close()
	for _, segment := range file.Progs {
		if segment.Type == elf.PT_INTERP || segment.Type == elf.PT_DYNAMIC {
			t.Errorf("it is linked dynamically: it has %v", segment.Type)
		}
	}
}

func (r release) testArchive(t *testing.T) {
	for _, name := range []string{"treespine.bash", "_treespine", "treespine.fish", "treespine.ps1"} {
		expectIn(t, read(t, r.folder, "completions", name), "__complete")
	}
	expectIn(t, read(t, r.folder, "LICENSE"), "MIT")
	for _, name := range []string{"editors/nvim/lsp/treespine.lua", "editors/nvim/lua/treespine/init.lua", "docs/editors.md"} {
		if !bytes.Equal(read(t, r.folder, name), read(t, testenv.Root(t), name)) {
			t.Errorf("%s differs from the checkout's", name)
		}
	}
	r.expectModuleLicences(t, r.folder)
}

func (r release) expectModuleLicences(t *testing.T, folder string) {
	built, err := buildinfo.ReadFile(r.programPath())
	must(t, err)
	licences := read(t, folder, "THIRD-PARTY-LICENSES.txt")
	expectIn(t, licences, "The Go runtime", "Tree-sitter runtime", "linked statically")
	for _, module := range built.Deps {
		expectIn(t, licences, "==== "+module.Path+" "+module.Version)
	}
}

func (r release) testExtension(t *testing.T) {
	if got := versionIn(t, r.extension); got != r.version {
		t.Errorf("the extension has version %s, want %s", got, r.version)
	}
	expectIn(t, read(t, r.extension, "..", "extension.vsixmanifest"), `TargetPlatform="`+r.vsceTarget+`"`)
	expectIn(t, read(t, r.extension, "out", "extension.js"), "treespine.showTree")
	expectIn(t, read(t, r.extension, "THIRD-PARTY-LICENSES.txt"), "==== vscode-languageclient ", "==== vscode-jsonrpc ")
	r.expectModuleLicences(t, r.extension)

	programs, _ := filepath.Glob(filepath.Join(r.extension, "bin", "*"))
	if len(programs) != 1 || !bytes.Equal(read(t, programs[0]), read(t, r.programPath())) {
		t.Fatalf("the extension must have just the archive's program, and has %v", programs)
	}
	info, err := os.Stat(programs[0])
	must(t, err)
	if info.Mode()&0o100 == 0 {
		t.Error("its program cannot be run")
	}
}
