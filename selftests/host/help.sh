#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests the man pages and the completion for bash.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=tools/completion.bash
. tools/completion.bash
PATH=$TOP/build/bin:$PATH

page() {
	LC_ALL=C.UTF-8 MANWIDTH=${2:-1000} man --warnings -l "build/man/$1"
}

test_each_page_renders_without_warnings() {
	local name

	for name in asictl.1 asisim.1 asi-{bridge,modbus,web}.1 libasi.3 asi-{files.5,controller.7}; do
		is '' eval "page $name 80 2>&1 >/dev/null"
		says 0 "\"${name%.*} - [a-z]" lexgrog "build/man/$name"
	done
}

test_the_pages_have_each_command_with_its_options() {
	local tool command

	for tool in asictl asisim asi-bridge; do
		page $tool.1 >"$scratch/page"
		for command in $(commands_of $tool); do
			grep -qE "^ {7}$tool $command( |\$)" "$scratch/page" || fail "no $command"
		done
	done
	says 0 'Options: --force, --id1 VALUE, --identity VALUE' page asictl.1
}

test_the_page_of_the_library_has_each_function() {
	local names name

	names=$(grep -oP '^\t\Kasi_\w+' tools/libasi/libasi.map)
	page libasi.3 >"$scratch/page"
	for name in $names; do
		grep -qF "$name(" "$scratch/page" || fail "no $name"
	done
}

test_the_page_of_the_files_has_each_key_of_a_slave() {
	local keys key

	keys=$(sed -n '/^\[slave/,$s/ = .*//p' selftests/cli/format-1.conf | grep .)
	page asi-files.5 >"$scratch/page"
	for key in $keys; do
		grep -qE "^ {7}$key( |\$)" "$scratch/page" || fail "no $key"
	done
}

# offers WORD...: prints what Tab offers for the last word of that command line.
offers() {
	local COMP_WORDS=("$@") COMP_CWORD=$(($# - 1)) COMPREPLY

	set +e
	$(complete -p "$1" | cut -d' ' -f3) "$1" "${@: -1}"
	printf '%s\n' "${COMPREPLY[@]}" | sort
}

test_commands_are_completed() {
	is "$(commands_of asictl | xargs)" offers asictl ''
	is "$(commands_of asisim | xargs)" offers asisim -d asi0 ''
	is 'offline online option' offers asictl -j o
	is mode offers asictl help mod
}

test_options_are_completed() {
	is '--device --force --help --json --version' offers asictl offline --
	is '--device --help --version' offers asisim power -
	is '--id1 --identity' offers asictl project add 1 S-7.0 --id
	is 'pci rtl rtl-pci spi virtual' offers asisim create --card ''
	is spi offers asisim create --card = s
	is '' offers asisim create --serial ''
	is --outputs offers asi-modbus --listen localhost --o
}

test_keywords_are_completed_in_their_place() {
	is 'configuration protected' offers asictl mode --force ''
	is '' offers asictl mode protected ''
	is 'add del lps waive' offers asictl project ''
	is '' offers asictl string ''
	is 'diagnosis id parameter' offers asictl string --timeout 1s 7 ''
	is 'card clear line' offers asisim fault ''
	is 'off on' offers asisim fault 7 deaf ''
	is 'measure-symmetry measure-voltage min-cycle-us' offers asictl option m
	is 'ac14 kl6201' offers asi-bridge check ''
	is '' offers asictl nonsense ''
}

test_files_are_completed() {
	touch "$scratch/a line.conf"
	is "$scratch/a line.conf" offers asictl config load "$scratch/a"
	is "$scratch/a line.conf" offers asisim create --lines 2 "$scratch/a"
	is "$scratch/a line.conf" offers asictl trace --errors -r "$scratch/a"
	is '' offers asictl config "$scratch/a"
}

run_on_host "$@"
