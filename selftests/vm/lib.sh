# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Shared by the scripts that run on the build machine.

VM_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=$(cd "$VM_DIR/../.." && pwd)
CACHE=${ASI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/asi}

# depmod and modprobe are not on an ordinary user's path.
PATH=$PATH:/usr/sbin:/sbin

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

# add_libraries ROOT PROGRAM...: copy the shared libraries that they need.
add_libraries() {
	local root=$1

	shift
	{ ldd "$@" 2>/dev/null || :; } | awk '/\(0x/ && $(NF - 1) ~ /^\// { print $(NF - 1) }' |
		sort -u | xargs -r cp -L --parents -t "$root"
}

archive() {
	(cd "$1" && find . -mindepth 1 | cpio -o -H newc -R 0:0 --quiet)
}
