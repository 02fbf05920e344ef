#!/bin/sh
# Usage: licences.sh program [TAGS]
#        licences.sh npm
#
# Prints the licences of what is linked into the program for $GOOS and $GOARCH,
# or of what is bundled into the VS Code extension. It fails if a module or a
# package has none.
set -eu
. "$(dirname "$0")/lib.sh"
cd "$root"

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

heading() { printf '\n==== %s ====\n\n' "$1"; }

# licences_in FOLDER TITLE
licences_in() {
	find "$1/" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' -o -iname 'patents*' \) |
		sort >"$work/files"
	[ -s "$work/files" ] || fail "$2 has no licence file in $1"
	heading "$2"
	while read -r file; do cat "$file"; done <"$work/files"
}

# system_texts FILE... prints texts that Debian keeps with its packages.
system_texts() {
	for file; do
		echo
		cat "$file" || echo "warning: add that text to THIRD-PARTY-LICENSES.txt before you pass the files on" >&2
	done
}

go_modules() {
	goroot=$(go env GOROOT)
	[ -e "$goroot/LICENSE" ] || goroot=$goroot/.. # where Homebrew keeps it
	licences_in "$goroot" "The Go runtime and standard library, $(go env GOVERSION)"
	go list -deps -tags "$1" -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}} {{.Dir}}{{end}}{{end}}' \
		./cmd/treespine >"$work/modules"
	sort -u "$work/modules" -o "$work/modules"
	while read -r module version folder; do
		licences_in "$folder" "$module $version"
	done <"$work/modules"
}

# The Go module has this C code without its licence files. Debian's package of
# tree-sitter has them; without that, the notices in the code must do.
tree_sitter_runtime() {
	heading "The Tree-sitter runtime, inside github.com/smacker/go-tree-sitter"
	packaged=$tools/tree-sitter/usr/share/doc/tree-sitter-cli/copyright
	if [ -e "$packaged" ]; then
		cat "$packaged"
		return
	fi
	echo "Copyright (c) 2018-2024 Max Brunsfeld"
	echo
	sed -n '/^Permission is hereby granted/,$p' LICENSE
	printf '\nIts headers for UTF-8 and UTF-16 are from ICU, and have this notice:\n\n'
	sed -n '1,/^\*\//p' "$(go list -m -f '{{.Dir}}' github.com/smacker/go-tree-sitter)/utf8.h"
}

c_library() {
	case $(go env GOOS) in
	linux)
		heading "The GNU C Library, linked statically"
		echo "It is under the GNU Lesser General Public License, version 2.1 or later. To link the program"
		echo "with another version of it, build Treespine from its source."
		system_texts /usr/share/doc/libc6/copyright /usr/share/common-licenses/LGPL-2.1
		;;
	windows)
		heading "The MinGW-w64 runtime, linked statically"
		system_texts /usr/share/doc/mingw-w64-common/copyright
		;;
	esac
}

# The bundler says which packages it takes code from.
npm_packages() {
	cd editors/vscode
	npx esbuild src/extension.ts webview/panel.ts --bundle --platform=node --external:vscode \
		--outdir="$work/out" --metafile="$work/bundle.json" --log-level=warning
	sed -nE 's|^    "(.*node_modules/(@[^/]*/)?[^/]*)/.*": \{$|\1|p' "$work/bundle.json" | sort -u >"$work/packages"
	[ -s "$work/packages" ] || fail "the bundler names no packages"
	while read -r folder; do
		licences_in "$folder" "$(node -p 'p = require(process.argv[1]); p.name + " " + p.version' "./$folder/package.json")"
	done <"$work/packages"
}

case ${1:-} in
program)
	echo "Treespine contains the following works of others."
	go_modules "${2:-}"
	tree_sitter_runtime
	c_library
	;;
npm) npm_packages ;;
*) fail "usage: licences.sh program [TAGS] | npm" ;;
esac
