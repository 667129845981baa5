# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Look into Debian's archive with an apt whose state lies in "$dir/apt". Needs lib.sh.

architectures=amd64

use_suites() {
	command -v apt-get >/dev/null ||
		die "guest kernels are fetched with apt; see Documentation/testing.rst for another way"
	mkdir -p "$dir/apt/lists/partial" "$dir/apt/cache"
	apt_sources "$architectures" "$@" >"$dir/apt/sources.list"
	[ -s "$dir/apt/sources.list" ] || die "apt knows of no Debian mirror"
	quietly private apt-get update --error-on=any
}

private() {
	"$1" -o Dir::State::lists="$dir/apt/lists" -o Dir::State::status=/dev/null \
		-o Dir::Cache="$dir/apt/cache" -o Dir::Etc::sourceparts=- \
		-o Dir::Etc::sourcelist="$dir/apt/sources.list" \
		-o APT::Architecture=amd64 -o APT::Architectures="$architectures" \
		-o APT::Sandbox::User="$(id -un)" "${@:2}"
}

# depends PACKAGE PATTERN: its dependencies whose names match.
depends() {
	private apt-cache depends "$1" | awk -v want="$2" '/Depends:/ && $2 ~ want { print $2 }'
}

# newest_headers SERIES FLAVOUR: the name of that package.
# Debian's meta-packages and signed images follow a new kernel hours or days later, and until then
# name headers that are gone. The unsigned image always comes with its headers.
newest_headers() {
	private apt-cache search --names-only '^linux-headers-' | cut -d' ' -f1 | sort -V |
		grep -xE "linux-headers-${1/./\\.}\.[0-9]+(-[0-9]+|\+[^-]+)?-$2" | tail -n 1 ||
		die "the Debian mirror has no headers of Linux $1 for $2"
}
