# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# The variables and functions that the scripts on the build machine share.

VM_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=$(cd "$VM_DIR/../.." && pwd)
CACHE=${ASI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/asi}
STABLE=bookworm

# depmod and modprobe are not on an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin
export PYTHONDONTWRITEBYTECODE=1

# say MESSAGE...: prints a message to standard error.
say() {
	echo "asi: $*" >&2
}

# die MESSAGE...: prints a message, and exits with status 1.
die() {
	say "$@"
	exit 1
}

# quietly COMMAND...: runs the command. If it fails, this shows its output and exits.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	echo "$output" >&2
	die "failed: $*"
}

# locked FILE COMMAND...: runs the command in a subshell with FILE locked, so that parallel runs do
# not build the same thing at once.
locked() {
	local lock=$1

	shift
	mkdir -p "$(dirname "$lock")"
	(
		flock 9
		"$@"
	) 9>"$lock"
}

# foreign_libraries SYSROOT FILE...: prints the libraries that programs of another architecture
# need, as ldd would.
foreign_libraries() {
	local name library

	{ readelf -d "${@:2}" 2>/dev/null || :; } | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' |
		sort -u | while read -r name; do
		library=$(cd "$1" && find lib usr/lib -maxdepth 2 -name "$name" | tail -n 1)
		echo "$library"
		foreign_libraries "$1" "$1/$library"
	done
}

# add_libraries ROOT PROGRAM...: copies the programs' shared libraries into ROOT, from $sysroot if
# that is set.
add_libraries() {
	local root=$1

	shift
	if [ -n "${sysroot:-}" ]; then
		foreign_libraries "$sysroot" "$@"
	else
		{ ldd "$@" 2>/dev/null || :; } |
			awk '/\(0x/ && $(NF - 1) ~ /^\// { print $(NF - 1) }'
	fi | sort -u | env -C "${sysroot:-/}" xargs -r cp -L --parents -t "$root"
}

# fetch_once RECIPE COMMAND...: runs the command, which fills the cache directory "$dir", unless it
# has been filled with the same RECIPE. That is any text which changes when the contents should.
fetch_once() {
	[ "$(cat "$dir/complete" 2>/dev/null)" != "$1" ] || return 0
	"${@:2}"
	rm -rf "$dir/apt"
	echo "$1" >"$dir/complete"
}

# archive DIRECTORY: prints its contents as a cpio archive, for an initramfs.
archive() {
	(cd "$1" && find . -mindepth 1 | cpio -o -H newc -R 0:0 --quiet)
}

# mirror_of PATTERN: prints the first of this machine's apt mirrors whose address ends in PATTERN.
mirror_of() {
	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format '$(REPO_URI)' |
		awk -v end="$1/?\$" '$0 ~ end && !found { print; found = 1 }'
}

# apt_sources ARCHITECTURES SUITE...: prints lines for a sources.list, with this machine's mirrors.
apt_sources() {
	local keyring=/usr/share/keyrings/debian-archive-keyring.gpg suite mirror

	for suite in "${@:2}"; do
		case $suite in
		*-security) mirror=$(mirror_of debian-security) ;;
		*) mirror=$(mirror_of debian) ;;
		esac
		[ -z "$mirror" ] || echo "deb [arch=$1 signed-by=$keyring] $mirror $suite main"
	done
}

# note_kernel RELEASE: adds the release to the list that tell_kernels prints.
note_kernel() {
	[ -z "${ASI_KERNEL_LIST:-}" ] || echo "$1" >>"$ASI_KERNEL_LIST"
}

# list_kernels FILE: starts an empty list in FILE, to which note_kernel adds, also in child scripts.
list_kernels() {
	mkdir -p "$(dirname "$1")"
	export ASI_KERNEL_LIST
	ASI_KERNEL_LIST=$(realpath "$1")
	: >"$ASI_KERNEL_LIST"
}

# Prints the kernels that have been used, as the setting of ASI_KERNELS that pins them.
tell_kernels() {
	say "the kernels were ASI_KERNELS='$(sort -uV "$ASI_KERNEL_LIST" | xargs)'"
}
