#!/bin/sh
# Usage: dist.sh [PLATFORM ...]
#
# Makes an archive and a VS Code package for each platform in dist, and their
# checksums. A platform is named as Go does, such as linux-arm64. The default is
# the three that are supported, or on a Mac that Mac.
set -eu
. "$(dirname "$0")/lib.sh"
cd "$root"

vscode=$root/editors/vscode
version=$(product_version)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 130' INT TERM

# choose_platform PLATFORM sets what differs between them.
choose_platform() {
	export GOOS="${1%-*}" GOARCH="${1#*-}" CGO_ENABLED=1 CC="cc-$1"
	program=treespine
	tags=
	linking=
	case $1 in
	linux-amd64) vsce_target=linux-x64 ;;
	linux-arm64) vsce_target=linux-arm64 ;;
	windows-amd64) vsce_target=win32-x64 ;;
	darwin-amd64) vsce_target=darwin-x64 ;;
	darwin-arm64) vsce_target=darwin-arm64 ;;
	*) fail "dist.sh knows no platform named $1" ;;
	esac
	case $GOOS in
	linux)
		# The C library is linked in. The tags leave out the parts that would load more of it.
		tags=netgo,osusergo
		linking='-linkmode=external -extldflags=-static'
		;;
	windows) program=treespine.exe ;;
	darwin)
		[ "$(uname -s)" = Darwin ] || fail "$1 can be built only on a Mac"
		CC=cc
		return
		;;
	esac
	[ -x "$tools/bin/$CC" ] || (unset GOOS GOARCH && scripts/setup.sh "$CC")
}

# gather_common puts together what is the same on every platform.
gather_common() {
	common=$work/common
	mkdir -p "$common/completions" "$common/editors" "$work/extension"
	cp -R LICENSE README.md CONTRIBUTING.md docs examples "$common"
	cp -R editors/nvim "$common/editors"
	(cd "$common/editors/nvim" && rm -rf parser test .gitignore .luacheckrc)

	go build -o "$work/treespine" ./cmd/treespine
	"$work/treespine" completion bash >"$common/completions/treespine.bash"
	"$work/treespine" completion zsh >"$common/completions/_treespine"
	"$work/treespine" completion fish >"$common/completions/treespine.fish"
	"$work/treespine" completion powershell >"$common/completions/treespine.ps1"

	(cd "$vscode" && npm run --silent build && npx vsce ls --no-dependencies) >"$work/listed"
	grep -v '^bin/' "$work/listed" >"$work/extension-files"
	tar -cf - -C "$vscode" -T "$work/extension-files" | tar -xf - -C "$work/extension"
	cp LICENSE "$work/extension"
	: >"$work/extension/.vscodeignore"
	scripts/licences.sh npm >"$work/npm-licences"
}

# make_archive NAME leaves the archive's folder in $work.
make_archive() {
	cp -R "$common" "$work/$1"
	go build -trimpath -tags "$tags" -ldflags "-s -w -X main.version=$version $linking" \
		-o "$work/$1/bin/$program" ./cmd/treespine
	scripts/licences.sh program "$tags" >"$work/$1/THIRD-PARTY-LICENSES.txt"
	if [ "$GOOS" = windows ]; then
		need zip zip
		(cd "$work" && zip -qrX "made/$1.zip" "$1")
	elif [ "$(uname -s)" = Darwin ]; then
		COPYFILE_DISABLE=1 tar -czf "$work/made/$1.tar.gz" -C "$work" "$1"
	else
		tar -czf "$work/made/$1.tar.gz" --owner=0 --group=0 --numeric-owner -C "$work" "$1"
	fi
}

# make_extension NAME packs the program of that archive into the extension.
make_extension() {
	rm -rf "$work/extension/bin"
	cp -R "$work/$1/bin" "$work/extension"
	cat "$work/$1/THIRD-PARTY-LICENSES.txt" "$work/npm-licences" >"$work/extension/THIRD-PARTY-LICENSES.txt"
	(cd "$work/extension" && "$vscode/node_modules/.bin/vsce" package --no-dependencies --allow-missing-repository \
		--target "$vsce_target" --out "$work/made/$1.vsix" >"$work/vsce.log") || fail "$(cat "$work/vsce.log")"
}

checksums() {
	if have sha256sum; then sha256sum "$@"; else shasum -a 256 "$@"; fi
}

if [ $# = 0 ] && [ "$(uname -s)" = Darwin ]; then
	set -- "darwin-$(go env GOHOSTARCH)"
elif [ $# = 0 ]; then
	set -- linux-amd64 linux-arm64 windows-amd64
fi

# A wrong name or a missing compiler shows before anything is built.
for platform; do (choose_platform "$platform"); done

if on_debian_12 && [ ! -x "$tools/bin/tree-sitter" ]; then
	scripts/setup.sh tree-sitter # for the text of its licence
fi

PATH=$PATH:$tools/bin
mkdir -p "$work/made" dist
gather_common
for platform; do
	name=treespine-$version-$platform
	echo "building $name"
	choose_platform "$platform"
	make_archive "$name"
	make_extension "$name"
done

# Only a run that got this far replaces the last one's files.
(cd "$work/made" && checksums treespine-* >SHA256SUMS)
rm -f dist/treespine-*.tar.gz dist/treespine-*.zip dist/treespine-*.vsix
mv "$work/made"/* dist
cat dist/SHA256SUMS
