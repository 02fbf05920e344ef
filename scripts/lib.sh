# shellcheck shell=sh
# Shared by the scripts in this folder.

root=$(cd "$(dirname "$0")/.." && pwd)
tools=$root/.tools

fail() {
	echo "$*" >&2
	exit 1
}

have() { command -v "$1" >/dev/null; }

# product_version prints the one version number, which the extension's manifest holds.
product_version() { sed -n 's/^  "version": "\(.*\)",$/\1/p' "$root/editors/vscode/package.json"; }

# The recipes that fetch tools are known to work on Debian 12 only.
on_debian_12() { grep -qsx 'VERSION_CODENAME=bookworm' /etc/os-release; }

# refresh_apt fetches apt's package lists, once a run.
refresh_apt() {
	[ -n "${apt_is_fresh:-}" ] || apt-get -qq -o DPkg::Lock::Timeout=300 update
	apt_is_fresh=1
}

# need COMMAND PACKAGE makes sure that COMMAND is on PATH. Only root on Debian
# gets it installed; anyone else is told what to install.
need() {
	have "$1" && return
	on_debian_12 && [ "$(id -u)" = 0 ] || fail "$1 is not on PATH: install it (Debian's package is $2)"
	install_debian "$2"
}

# install_debian PACKAGE... is for root.
install_debian() {
	refresh_apt
	DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=300 install -y --no-install-recommends "$@" >/dev/null
}

# unpack_debian SUITE PACKAGE FOLDER PROGRAM unpacks a package of a newer Debian
# suite, with all that it depends on, and makes PROGRAM run from there. Apt gets
# a state of its own, so the system is not changed and no package script runs.
unpack_debian() {
	state=$3.apt
	rm -rf "$3" "$state"
	mkdir -p "$3" "$state/lists/partial" "$state/cache/archives/partial" "$state/none"
	: >"$state/status"
	mirror=${DEBIAN_MIRROR:-$(apt-get indextargets --no-release-info --format '$(REPO_URI)' \
		'Release: bookworm' 'Component: main' 'Identifier: Packages' | head -n 1)}
	[ -n "$mirror" ] || fail "apt's sources name no Debian mirror: set DEBIAN_MIRROR"
	echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror $1 main" >"$state/sources.list"
	cat >"$state/apt.conf" <<-END
		Dir::Etc::SourceList "$state/sources.list";
		Dir::Etc::SourceParts "$state/none";
		Dir::Etc::PreferencesParts "$state/none";
		Dir::State::Lists "$state/lists";
		Dir::State::Status "$state/status";
		Dir::State::extended_states "$state/extended_states";
		Dir::Cache "$state/cache";
		APT::Install-Recommends "false";
		Acquire::IndexTargets::deb::DEP-11::DefaultEnabled "false";
		#clear APT::Update::Post-Invoke;
		#clear APT::Update::Post-Invoke-Success;
	END
	apt-get -qq -c "$state/apt.conf" update --error-on=any
	apt-get -qq -c "$state/apt.conf" install --download-only -y "$2" patchelf
	for deb in "$state"/cache/archives/*.deb; do dpkg-deb -x "$deb" "$3"; done
	rm -rf "$state"

	# Patching the program, unlike LD_LIBRARY_PATH, does not affect its children.
	libraries=$3/usr/lib/$(uname -m)-linux-gnu
	for loader in "$libraries"/ld-linux*.so.*; do :; done
	"$loader" --library-path "$libraries" "$3/usr/bin/patchelf" --set-interpreter "$loader" "$3/usr/bin/$4"
	"$loader" --library-path "$libraries" "$3/usr/bin/patchelf" --force-rpath --set-rpath "$libraries" "$3/usr/bin/$4"
}
