#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/bridge-lib.sh disable=SC2317,SC2119
# Tests what the commands of asi-bridge do only for an AC14.
. "$(dirname "$0")/bridge-lib.sh"

test_a_device_that_keeps_its_outputs_is_driven_with_consent_and_a_warning() {
	prepare_check
	begin_check
	switch_on
	after_silence 2
	answer 'Shall the bridge drive outputs all the same' y
	show_inputs
	check_ends 0 'The check has passed'
	says 0 '^without-host = outputs-stay$' cat $FILE
	start_bridge ac14 127.0.0.1
	says 0 'warning: the outputs stay on' cat bridge.log
	is false json '.[0].capabilities|contains(["host-watchdog"])' list
	asictl online
	drives 5=9
}

test_a_device_that_ignores_explicit_outputs_fails_the_check() {
	prepare_check
	bridge-model set ignores_outputs=1
	begin_check
	answer 'Which output' 5.1
	observe 'Are all outputs of slave 5 off' 0 y
	observe 'Is output 5.1' 0 n
	check_ends 1 'The bridge cannot switch that one output on'
	[ ! -e $FILE ]
}

test_each_master_has_its_own_bridge_and_line() {
	local second

	remove_masters
	set -- "$(asisim create --serial one)" "$(asisim create --serial two)"
	bridge "$1" "$2"
	asisim -d "$1" add 5 S-7.0
	asisim -d "$2" add 5 S-7.0
	asisim -d "$2" add 6 S-7.A.5 layout=0
	{ cat $FILE; echo 'master = 2'; } >second.conf
	asi-bridge start ./second.conf >log 2>&1 &
	second=$!
	eventually grep ' is asi3' log
	asictl -d asi2 online
	asictl -d asi3 online
	is '["5"]' json .las -d asi2 status
	is '["5","6"]' json .las -d asi3 status
	is '[0,1]' json '[.[]|select(.driver == "ac14").line]' list

	asictl -d asi2 set --watchdog 1m 5=3 &
	ASISIM_DEVICE=$2 drives 5=12 asi3
	kill $second
	wait $second
	is 3 asisim -d "$1" output 5
}

run_tests
