# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Functions that fetch from Debian's archive with a private apt, whose state is in "$dir/apt". They
# install nothing. Needs lib.sh.

# A list with commas. A package name without an architecture means the first.
architectures=amd64

# use_suites SUITE...: points the private apt at these suites, and downloads their indexes.
use_suites() {
	command -v apt-get >/dev/null ||
		die "guest kernels are fetched with apt; see Documentation/testing.rst for another way"
	mkdir -p "$dir/apt/lists/partial" "$dir/apt/cache"
	apt_sources "$architectures" "$@" >"$dir/apt/sources.list"
	[ -s "$dir/apt/sources.list" ] || die "apt knows of no Debian mirror"
	quietly private apt-get update --error-on=any
}

# private apt-get|apt-cache ARGUMENT...: runs that program on the private state.
private() {
	"$1" -o Dir::State::lists="$dir/apt/lists" -o Dir::State::status=/dev/null \
		-o Dir::Cache="$dir/apt/cache" -o Dir::Etc::sourceparts=- \
		-o Dir::Etc::sourcelist="$dir/apt/sources.list" \
		-o APT::Architecture="${architectures%%,*}" \
		-o APT::Architectures="$architectures" \
		-o APT::Sandbox::User="$(id -un)" -o Debug::NoLocking=1 "${@:2}"
}

# depends PACKAGE PATTERN: prints the package's dependencies whose names match.
depends() {
	private apt-cache depends "$1" | awk -v want="$2" '/Depends:/ && $2 ~ want { print $2 }'
}

# unpack_files ROOT DEB...: extracts these package files into ROOT, and deletes them.
unpack_files() {
	local deb

	mkdir -p "$1"
	for deb in "${@:2}"; do
		dpkg-deb -x "$deb" "$1"
		rm "$deb"
	done
}

# unpack ROOT PACKAGE...: downloads the packages, and extracts them into ROOT.
unpack() {
	(cd "$dir" && quietly private apt-get download "${@:2}")
	unpack_files "$1" "$dir"/*.deb
}

# releases SERIES FLAVOUR: prints a regular expression for "uname -r" of those Debian kernels.
releases() {
	echo "${1/./\\.}\.[0-9]+(-[0-9]+|\+[^-]+)?-$2"
}

# pinned PATTERN: prints the release in $ASI_KERNELS that matches, if there is one.
pinned() {
	local words word found=''

	read -ra words <<<"${ASI_KERNELS:-}"
	for word in "${words[@]}"; do
		[[ $word =~ ^([0-9]+\.[0-9]+\.[0-9]+|$(releases '6.12?' \
			'((rt-|cloud-)?amd64|(rt-)?arm64|arm64-16k)'))$ ]] ||
			die "ASI_KERNELS has '$word', which is no release such as 6.1.0-59-amd64 or 7.3.4"
		[[ $word =~ ^$1$ ]] || continue
		[ "${found:-$word}" = "$word" ] || die "ASI_KERNELS has both $found and $word"
		found=$word
	done
	echo "$found"
}

# choose_release PATTERN < RELEASES: of the releases that match, prints the pinned one, or else the
# newest.
choose_release() {
	local offered pin

	pin=$(pinned "$1") || exit
	offered=$(grep -xE "$1" | sort -uV) || die "the Debian mirror has no Linux that matches $1"
	[ -z "$pin" ] || grep -qxF "$pin" <<<"$offered" ||
		die "the Debian mirror has no Linux $pin, but only ${offered//$'\n'/, }"
	echo "${pin:-${offered##*$'\n'}}"
}

# debian_release SERIES FLAVOUR: prints the release to use, chosen from the header packages.
# Debian's meta-packages and signed images follow a new kernel hours or days later, and until then
# name headers that are gone. The unsigned image always comes with its headers.
debian_release() {
	private apt-cache search --names-only '^linux-headers-' |
		sed 's/^linux-headers-\([^ :]*\).*/\1/' | choose_release "$(releases "$@")"
}
