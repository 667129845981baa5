#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests that what asictl shows and says about outputs and parameters is what the slave receives.
. "$(dirname "$0")/lib.sh"

# drive ASSIGNMENT [WATCHDOG]: starts 'asictl set' in the background, to keep that output on until
# the test ends. Its messages go to the file "said".
drive() {
	asictl set --watchdog "${2:-1m}" "$1" 2>said &
	eventually is "${1#*=}" asisim output "${1%=*}"
}

replug() {
	asisim del "$1"
	asictl wait "not-$1"
	asisim add "$1" S-7.0
	asictl wait "$1"
}

test_a_held_slave_is_shown_with_its_process_and_the_remedy() {
	asisim add 1 S-7.0
	asisim add 2 S-7.0
	asictl online
	asictl project
	asictl name 2 Pump
	drive 2=3
	replug 2
	is 0 asisim output 2
	says 0 "^\* 2 (Pump) came back, .* process $! (asictl) acknowledges; .* restart it" \
		asictl status
	is '[["2"],[],1]' json '[.held, .tripped, (.advice | length)]' status
	is "[true,false,$!]" json '.[]|[.held,.tripped,.owner]' slaves 2
	says 0 " 0000 .*held claimed:$!" asictl slaves
	says 0 '2 & .* held ' asictl top
	says 0 'apply to 2 until the program' asictl acknowledge
	says 0 'once it is back, its outputs are off' cat said
	kill -9 $!
	eventually is '[[],[]]' json '[.held, .advice]' status
}

test_a_tripped_claim_is_shown_with_its_process_and_the_remedy() {
	asisim add 1 S-7.0
	asictl online
	drive 1=3 2s
	kill -STOP $!
	eventually is '["1"]' json .tripped status
	eventually is 0 asisim output 1
	says 0 "claim on 1 has tripped: process $! (asictl) .* restart it" asictl status
	is true json '.[].tripped' slaves
	says 0 '1 @ .* tripped ' asictl top
	kill -9 $!
	eventually is '[]' json .tripped status
}

# Some masters send a parameter only when they activate the slave.
restart_for_parameters() {
	[ "$(json '.[0].capabilities|contains(["late-parameters"])' list)" = true ] || return 0
	asictl offline --force
	asictl online
}

test_loading_puts_the_files_parameters_into_force() {
	asisim add 2 S-7.0
	asictl online
	asictl project
	asictl config save line.conf
	asictl param 2 6 >/dev/null
	restart_for_parameters
	is 6 asisim show 2 parameter
	says 0 "^\* 2 has the parameter 6, which is not stored.* 'asictl param 2 6 --store'" \
		asictl status
	is '["2"]' json .unstored status
	says 1 "parameter: '0xF' in the file, '0x6' on the line, written but not" \
		asictl config diff line.conf
	says 0 'the parameter that 2 has now is not stored' asictl config save other.conf

	drive 2=1
	refused claimed config load line.conf
	is 6 asisim show 2 parameter
	asictl config load --force line.conf
	restart_for_parameters
	is 15 asisim show 2 parameter
	is '[]' json .unstored status
	asictl config diff line.conf
}

test_card_so_it_does_for_a_single_call_and_for_a_slave_that_is_away() {
	asisim add 2 S-7.0
	asisim add 3B S-7.A.E
	asictl online
	asictl config save line.conf
	asictl call write-parameter 2 4 >/dev/null
	asictl param 3B 7 >/dev/null
	asictl param 9 1 >/dev/null
	is '["2","9"]' json .unstored status
	says 0 '2 has the parameter 4' asictl status
	asictl config load line.conf
	asisim add 9 S-7.0
	asictl wait 9
	is '15 15' sh -c 'asisim show 2 parameter; asisim show 9 parameter'
}

test_card_what_is_said_of_a_pause_is_true() {
	asisim add 1 S-7.0
	asictl online
	drive 1=3
	asictl pause --force
	is 0 asisim output 1
	is 0 json '.[].outputs' slaves
	eventually grep -q 'paused, so fail-safe values apply' said
	says 0 'return at once' asictl resume --help
	asictl resume
	eventually is 3 asisim output 1
}

test_card_what_is_said_of_failsafe_values_is_true() {
	asisim add 1 S-7.0
	asictl online
	asictl project
	asictl failsafe 1 4
	drive 1=3
	replug 1
	eventually is 4 asisim output 1
	says 0 'it outputs its stated fail-safe values' cat said
	kill -9 $!
	asictl wait --timeout 1m 1
	eventually asictl offline
	is 4 asisim output 1

	asictl online
	asictl failsafe 1 hold
	asictl set --for 1ms 1=3
	says 0 "with 'failsafe hold' they" asictl set --help
	asictl latency --priority 0 --for 20ms >/dev/null
	is 3 asisim output 1
}

test_card_what_is_said_of_starting_a_line_is_true() {
	asisim load "$HERE/../conveyor.line"
	name_conveyor 1
	conveyor &
	eventually is true json '.claimed != []' status
	says 0 'outputs of a program that started' asictl online --help
	asictl online
	eventually is 1 asisim output 3
	asictl project
	asictl mode protected --no-restart
	asictl option offline-on-error on
	asisim fault 1 mute
	asictl wait los-tripped
	asisim fault clear
	says 0 'or at once if it has asked' asictl acknowledge --help
	asictl acknowledge
	eventually is 1 asisim output 3
}

run_tests
