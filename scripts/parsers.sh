#!/bin/sh
# Usage: parsers.sh generate|test|build
#
#   generate  regenerates the tree-sitter parsers, and Neovim's copy of their queries
#   test      checks that those are current, and runs the corpus tests
#   build     compiles the parsers for Neovim
set -eu
. "$(dirname "$0")/lib.sh"
cd "$root"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# tree_sitter LANGUAGE ARGUMENT... works on a copy of the grammar, because the
# command leaves files about.
tree_sitter() {
	(cd "$scratch/$1" && shift && XDG_CACHE_HOME=$scratch "$tools/bin/tree-sitter" "$@")
}

regenerate_copy() {
	cp -R "$2" "$scratch/$1"
	tree_sitter "$1" generate --abi 14 --no-bindings
}

do_generate() {
	regenerate_copy "$@"
	cp -R "$scratch/$1/src" "$2"
	mkdir -p "editors/nvim/queries/$1"
	cp "$2"/queries/*.scm "editors/nvim/queries/$1"
}

do_test() {
	regenerate_copy "$@"
	diff -qr "$scratch/$1/src" "$2/src" && diff -qr "$2/queries" "editors/nvim/queries/$1" ||
		fail "$2 has changed: run make generate"
	tree_sitter "$1" test
}

do_build() {
	mkdir -p editors/nvim/parser
	${CC:-cc} -O2 -shared -fPIC -I "$2/src" "$2"/src/*.c -o "editors/nvim/parser/$1.so"
}

case ${1:-} in
generate | test | build)
	"do_$1" treegrammar grammar/syntax
	"do_$1" treefixture tree/syntax
	;;
*) fail "usage: parsers.sh generate|test|build" ;;
esac
