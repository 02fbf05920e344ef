#!/bin/sh
# Usage: setup.sh TOOL
#
# Makes TOOL available as .tools/bin/TOOL. On Debian 12 it is fetched into
# .tools. Elsewhere it is taken from PATH, or the script says what to install.
set -eu
. "$(dirname "$0")/lib.sh"

golangci_lint_version=v2.15.0
code_server_version=4.139.1
code_server_node_version=24.23.0

tool=${1:?usage: setup.sh TOOL}
home=$tools/$tool
mkdir -p "$tools/bin"

# provide PROGRAM [NAME=VALUE ...] writes the launcher. It is the last step of
# each recipe, so that an interrupted one starts again.
provide() {
	program=$1
	shift
	{
		echo '#!/bin/sh'
		for setting; do echo "export \"$setting\""; done
		echo "exec $program \"\$@\""
	} >"$tools/bin/$tool.new"
	chmod +x "$tools/bin/$tool.new"
	mv "$tools/bin/$tool.new" "$tools/bin/$tool"
}

# from_path ADVICE COMMAND... provides the first of the commands that exists.
from_path() {
	advice=$1
	shift
	for name; do
		have "$name" || continue
		provide "\"$(command -v "$name")\""
		return
	done
	fail "$1 is not on PATH: $advice"
}

setup_tree_sitter() {
	need node nodejs
	if ! on_debian_12; then
		from_path "install it with cargo install tree-sitter-cli --version 0.22.6" tree-sitter
		return
	fi
	unpack_debian trixie tree-sitter-cli "$home" tree-sitter
	provide "\"$home/usr/bin/tree-sitter\""
}

# setup_neovim VERSION SUITE
setup_neovim() {
	if ! on_debian_12; then
		if have nvim && nvim --version | grep -q "^NVIM v$1\."; then set -- "$1" nvim; else set -- "$1" "$tool"; fi
		from_path "install Neovim $1 under that name" "$2"
		return
	fi
	unpack_debian "$2" neovim "$home" nvim
	provide "\"$home/usr/bin/nvim\"" \
		"VIMRUNTIME=$home/usr/share/nvim/runtime" \
		"LUA_PATH=$home/usr/share/lua/5.1/?.lua;$home/usr/share/luajit-2.1/?.lua;;" \
		"LUA_CPATH=$home/usr/lib/$(uname -m)-linux-gnu/lua/5.1/?.so;;"
}

# unpack_npm PACKAGE FOLDER
unpack_npm() {
	mkdir -p "$2"
	archive=$(cd "$2" && npm pack --silent "$1")
	tar -xzf "$2/$archive" -C "$2" --strip-components=1
	rm "$2/$archive"
}

setup_code_server() {
	if ! on_debian_12; then
		from_path "install code-server $code_server_version or later" code-server
		return
	fi
	need npm npm
	need g++ g++
	need python3 python3
	rm -rf "$home"
	unpack_npm "node-linux-$(node -p process.arch)@$code_server_node_version" "$home/node"
	unpack_npm "code-server@$code_server_version" "$home/app"

	# Install scripts would download binaries, so they are off, and the two
	# native modules that matter are built against the headers that came with Node.
	export PATH="$home/node/bin:$PATH" npm_config_nodedir="$home/node"
	for part in . lib/vscode lib/vscode/extensions; do
		(cd "$home/app/$part" && npm install --omit=dev --ignore-scripts --no-audit --no-fund --loglevel=error)
	done
	(cd "$home/app/lib/vscode" && npm rebuild --loglevel=error @vscode/spdlog @vscode/native-watchdog)
	provide "\"$home/node/bin/node\" \"$home/app/out/node/entry.js\""
}

setup_wine() {
	need x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32
	if on_debian_12 && [ ! -e /usr/lib/wine/wine64 ]; then need wine64 wine64; fi
	need wine wine
	mkdir -p "$home"
	# The overrides keep Wine from offering to download .NET and a browser.
	set -- "WINEPREFIX=$home" WINEDEBUG=-all LANG=C.UTF-8 "WINEDLLOVERRIDES=mscoree,mshtml=;winemenubuilder.exe=d"
	env "$@" wine winecfg -v win10

	# Go programs take their random bytes from a library that Wine 8 does not have.
	library=$home/drive_c/windows/system32/bcryptprimitives.dll
	[ -e "$library" ] || x86_64-w64-mingw32-gcc -shared -o "$library" -x c - -ladvapi32 <<-END
		#include <windows.h>
		#include <ntsecapi.h>
		__declspec(dllexport) BOOL WINAPI ProcessPrng(PBYTE bytes, SIZE_T count) {
			return RtlGenRandom(bytes, (ULONG)count);
		}
	END
	provide "\"$(command -v wine)\"" "$@"
}

# setup_linux_compiler MACHINE ARCHITECTURE takes the processor's name in GCC and in Debian.
setup_linux_compiler() {
	if [ "$(uname -m)" = "$1" ]; then
		need gcc gcc
		compiler=gcc
		c_library=libc6-dev
	else
		compiler=$1-linux-gnu-gcc
		c_library=libc6-dev-$2-cross
		need "$compiler" "gcc-$(echo "$1" | tr _ -)-linux-gnu"
	fi
	# The compiler prints the bare name of a file that it does not find.
	if [ "$("$compiler" -print-file-name=libc.a)" = libc.a ]; then
		on_debian_12 && [ "$(id -u)" = 0 ] || fail "$compiler has no static C library: install it (Debian's package is $c_library)"
		install_debian "$c_library"
	fi
	from_path "" "$compiler"
}

case $tool in
cc-linux-amd64) setup_linux_compiler x86_64 amd64 ;;
cc-linux-arm64) setup_linux_compiler aarch64 arm64 ;;
cc-windows-amd64)
	need x86_64-w64-mingw32-gcc gcc-mingw-w64-x86-64-win32
	from_path "" x86_64-w64-mingw32-gcc
	;;
qemu-aarch64)
	need qemu-aarch64 qemu-user
	from_path "" qemu-aarch64
	;;
golangci-lint)
	GOBIN=$home go install "github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$golangci_lint_version"
	provide "\"$home/golangci-lint\""
	;;
luacheck)
	need luacheck lua-check
	from_path "" luacheck
	;;
chromium)
	if on_debian_12; then need chromium chromium; fi
	from_path "install Chromium or Google Chrome" chromium chromium-browser google-chrome
	;;
tree-sitter) setup_tree_sitter ;;
nvim-0.10) setup_neovim 0.10 trixie ;;
nvim-0.12) setup_neovim 0.12 forky ;;
code-server) setup_code_server ;;
wine) setup_wine ;;
*) fail "setup.sh knows no tool named $tool" ;;
esac
