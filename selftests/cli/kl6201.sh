#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/bridge-lib.sh disable=SC2317,SC2119
# Tests what the commands of asi-bridge do only for a KL6201.
. "$(dirname "$0")/bridge-lib.sh"

# rebuild WORD...: sets these switches of the model, and restarts it. The first restart clears its
# image, which the new switches would give another meaning.
rebuild() {
	bridge-model set reboot=1
	eventually is 0 bridge-model get reboot
	bridge-model set "$@" reboot=1
	eventually is 0 bridge-model get reboot
}

test_a_check_finds_a_terminal_that_does_not_invert() {
	prepare_check
	rebuild on_is_0=1
	begin_check
	pass_check
	says 0 '^polarity = on-is-0$' cat $FILE
	start_bridge kl6201 127.0.0.1
	asictl online
	drives 5=9
}

test_a_check_refuses_while_several_slaves_could_switch() {
	prepare_check
	asisim add 6 S-7.3.6
	begin_check
	check_ends 1 'The slaves 5.6 have outputs, and all of them could switch on'
}

test_a_coupler_that_keeps_its_outputs_passes_only_with_consent() {
	prepare_check
	rebuild keeps_outputs=1
	begin_check
	switch_on
	after_silence 2
	answer 'Shall the bridge drive outputs all the same' n
	check_ends 1 'The outputs stay on without the host'
	[ ! -e $FILE ]
}

test_a_check_enlarges_the_image() {
	prepare_check
	rebuild image_size=0
	begin_check
	answer 'has room for 0 of the 62 slaves' y
	pass_check
	is 3 bridge-model get image_size
}

test_a_check_notices_swapped_bytes_before_any_output() {
	prepare_check
	rebuild swaps_bytes=1
	begin_check
	check_ends 1 'its image is not where or what it is expected to be'
	is 0 asisim show 5 ever-on
}

test_a_terminal_after_analog_ones_needs_its_offset() {
	bridge stop
	asisim add 5 S-7.0
	rebuild terminals_before=2
	asi-bridge start 127-0-0-1-0 >log 2>&1 &
	eventually grep -- '--offset' log
	kill $!
	wait $! || :
	start_bridge kl6201 127.0.0.1 --offset 8
	asictl online
	drives 5=9
}

# pymodbus takes the bridge's frames apart and builds the replies, and the model has the registers.
test_pymodbus_can_be_the_couplers_server() {
	[ -d /host/usr ] || fail 'this test needs a guest with --host'
	asisim add 5 S-7.0
	asictl detach
	chroot /host /usr/bin/python3 -B "$PROJECT/selftests/bridge/coupler.py" 5020 502 >server 2>&1 &
	server=$!
	eventually grep listening server
	sed 's/^host = .*/&:5020/' $FILE >front.conf
	start_bridge kl6201 127.0.0.1:5020 --config front.conf
	asictl online
	asisim input 5=6
	eventually is 6 asictl get 5
	drives 5=9
	asictl set --watchdog 1m 5=3 &
	eventually is 3 asisim output 5
	kill $server
	eventually is 0 asisim output 5
	eventually says 0 'does not respond' asictl status
	is listening cat server
}

run_tests
