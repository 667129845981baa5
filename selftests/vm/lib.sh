# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034
# Shared by the scripts that run on the build machine.

VM_DIR=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
TOP=$(cd "$VM_DIR/../.." && pwd)
CACHE=${ASI_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/asi}
STABLE=bookworm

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

# kvm_works KERNEL-IMAGE
# Some machines have a /dev/kvm on which no guest gets as far as finding that it has no root.
kvm_works() {
	local verdict

	[ -w /dev/kvm ] || return 1
	verdict=$CACHE/kvm-$(cat /proc/sys/kernel/random/boot_id)
	[ -e "$verdict" ] || { timeout -s KILL 10 qemu-system-x86_64 -accel kvm -cpu host \
		-nodefaults -display none -serial stdio -no-reboot -kernel "$1" \
		-append 'console=ttyS0 quiet panic=-1' </dev/null >"$verdict" 2>&1 || :; }
	grep -q 'Unable to mount root' "$verdict"
}
