# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154
# Shared by the scripts that run on the build machine.

VM_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=$(cd "$VM_DIR/../.." && pwd)
CACHE=${ASI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/asi}
STABLE=bookworm

# depmod and modprobe are not on an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin
export PYTHONDONTWRITEBYTECODE=1

say() {
	echo "asi: $*" >&2
}

die() {
	say "$@"
	exit 1
}

# quietly COMMAND...: show the command's output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	echo "$output" >&2
	die "failed: $*"
}

# locked FILE COMMAND...: keep parallel runs from building the same thing.
locked() {
	local lock=$1

	shift
	mkdir -p "$(dirname "$lock")"
	(
		flock 9
		"$@"
	) 9>"$lock"
}

# foreign_libraries SYSROOT FILE...: what ldd would list, for another architecture.
foreign_libraries() {
	local name library

	{ readelf -d "${@:2}" 2>/dev/null || :; } | sed -n 's/.*(NEEDED).*\[\(.*\)\]/\1/p' |
		sort -u | while read -r name; do
		library=$(cd "$1" && find lib usr/lib -maxdepth 2 -name "$name" | tail -n 1)
		echo "$library"
		foreign_libraries "$1" "$1/$library"
	done
}

# add_libraries ROOT PROGRAM...: copy the shared libraries that they need, from $sysroot if set.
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

# fetch_once RECIPE COMMAND...: fill "$dir" in the cache, unless that recipe has filled it.
fetch_once() {
	[ "$(cat "$dir/complete" 2>/dev/null)" != "$1" ] || return 0
	"${@:2}"
	rm -rf "$dir/apt"
	echo "$1" >"$dir/complete"
}

archive() {
	(cd "$1" && find . -mindepth 1 | cpio -o -H newc -R 0:0 --quiet)
}

# mirror_of PATTERN: the machine's own mirror whose address ends like PATTERN.
mirror_of() {
	# shellcheck disable=SC2016
	apt-get indextargets --no-release-info --format '$(REPO_URI)' |
		awk -v end="$1/?\$" '$0 ~ end && !found { print; found = 1 }'
}

# apt_sources ARCHITECTURES SUITE...: lines for a sources.list, with this machine's mirrors.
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

# note_kernel RELEASE: add it to the list that tell_kernels prints.
note_kernel() {
	[ -z "${ASI_KERNEL_LIST:-}" ] || echo "$1" >>"$ASI_KERNEL_LIST"
}

# list_kernels FILE: from now on, there.
list_kernels() {
	mkdir -p "$(dirname "$1")"
	export ASI_KERNEL_LIST
	ASI_KERNEL_LIST=$(realpath "$1")
	: >"$ASI_KERNEL_LIST"
}

tell_kernels() {
	say "the kernels were ASI_KERNELS='$(sort -uV "$ASI_KERNEL_LIST" | xargs)'"
}
