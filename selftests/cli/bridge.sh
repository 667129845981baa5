#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/bridge-lib.sh disable=SC2317,SC2016
# Tests the commands and the file of asi-bridge, as far as they are the same for each device.
. "$(dirname "$0")/bridge-lib.sh"

test_without_a_check_there_are_no_outputs() {
	prepare_check
	start_bridge "$CARD" 127.0.0.1
	says 0 "no outputs are offered before 'asi-bridge check $CARD 127.0.0.1'" cat bridge.log
	asictl online
	is '["5"]' json .las status
	refused no-outputs set 5=15
	says 0 'asi-bridge check' asictl status
	is 0 asisim output 5
}

test_a_check_records_its_answers_and_then_outputs_are_offered() {
	prepare_check
	printf '%s\n' '# Cabinet 3' '[line]' "device = $CARD" 'host = 127.0.0.1' >$FILE
	begin_check
	pass_check
	says 0 'systemctl enable --now asi-bridge@127-0-0-1-0' cat screen
	says 0 '^without-host = outputs-off$' cat $FILE
	says 0 '^# Cabinet 3$' cat $FILE
	says 0 '^Result: passed$' cat asi-bridge-127-0-0-1-0.txt
	says 0 'slave 5: S-7.0' cat asi-bridge-127-0-0-1-0.txt
	says 1 '^0$' grep -c 127.0.0.1 asi-bridge-127-0-0-1-0.txt

	asi-bridge start 127-0-0-1-0 &
	echo $! >/tmp/bridge.pid
	eventually asictl online
	is true json '.[0].capabilities|contains(["host-watchdog"])' list
	drives 5=9
}

test_a_check_that_is_given_up_leaves_outputs_off_and_the_file_as_it_was() {
	cp $FILE before
	prepare_check
	cp before $FILE
	begin_check
	switch_on
	exec 3>&-
	check_ends 1 'The check was not finished'
	cmp before $FILE

	begin_check
	switch_on
	kill "$check"
	check_ends 1 'The check was not finished'
	cmp before $FILE
}

test_a_check_that_fails_withdraws_earlier_answers() {
	cp $FILE before
	prepare_check
	cp before $FILE
	begin_check --report failed.txt
	switch_on
	answer 'gone off' maybe
	answer 'Please answer y or n' y
	answer 'Are all outputs' n
	check_ends 1 'The answers have been removed'
	says 1 '^0$' grep -c 'polarity\|without-host' $FILE
	says 0 '^Result: The outputs are not off' cat failed.txt
}

test_a_check_takes_only_an_output_that_is_there() {
	prepare_check
	begin_check
	answer 'Which output' 5
	answer 'not one bit' 6.0
	answer 'no active slave has that output' 5.4
	asked 'Which output'
	exec 3>&-
	check_ends 1 'not finished'
	[ ! -e $FILE ]
}

test_a_device_has_one_bridge_and_none_during_a_check() {
	says 1 'another asi-bridge is using 127.0.0.1' asi-bridge "$CARD" 127.0.0.1
	says 1 "systemctl stop asi-bridge@127-0-0-1-0" asi-bridge check "$CARD" 127.0.0.1
	is "[\"$CARD\",\"127-0-0-1\"]" json '.[0]|[.driver,.serial]' list
}

test_a_bridge_waits_for_its_device_and_says_why_once() {
	forget_the_device
	asi-bridge "$CARD" 127.0.0.1:1 >log 2>&1 &
	eventually grep 'refused' log
	says 1 'no master asi0' asictl status
	kill $!
	wait $!
	is 1 grep -c 127.0.0.1:1: log
}

test_detaching_ends_the_bridge_after_safe_outputs() {
	asisim add 1 S-8.0
	asictl online
	asictl set --watchdog 1m 1=15 &
	eventually is 15 asisim output 1
	refused claimed detach
	asictl detach --force
	is 0 asisim output 1
	eventually grep 'asi0 has been removed' /tmp/bridge.log
}

test_unloading_the_module_removes_a_master_without_a_process() {
	says 1 'asi_user' rmmod asi_user
	bridge stop
	eventually says 0 'does not respond' asictl status
	eventually rmmod asi_user
	says 1 'no master asi0' asictl status
	says 1 'modprobe asi-user' asi-bridge "$CARD" 127.0.0.1
}

test_mistakes_name_their_cause() {
	says 2 'without leading zeros' asi-bridge "$CARD" 127.0.0.01
	says 2 'not within 1 to 65535' asi-bridge "$CARD" 127.0.0.1:0
	says 2 'is not a host' asi-bridge "$CARD" 'a b'
	says 2 'kl6201' asi-bridge check kl6021 127.0.0.1
	says 2 'has only one master' asi-bridge check kl6201 127.0.0.1 --master 2
	says 2 'has no offset' asi-bridge check ac14 127.0.0.1 --offset 2
	says 1 "is for '$CARD 127.0.0.1', and not" asi-bridge "$CARD" 127.0.0.2 --config $FILE
	says 1 'nowhere.conf' asi-bridge start nowhere
	says 1 'cannot write' su nobody -c "/usr/local/bin/asi-bridge check $CARD 127.0.0.1"
	says 1 '/dev/asi-user' su nobody -c "/usr/local/bin/asi-bridge $CARD 127.0.0.1"

	printf '%s\n' '[line]' 'device = kl6201' 'polarty = on-is-1' 'without-host = off' >typo
	says 1 'typo:3: .*polarity' asi-bridge start ./typo
	says 1 'typo:4: .*outputs-off' asi-bridge start ./typo
	printf '%s\n' '[line]' 'device = kl6201' >short
	says 1 'the key host is missing' asi-bridge start ./short
	printf '%s\n' 'host = 127.0.0.1' 'polarity = on-is-1' 'polarity = on-is-0' >>short
	says 1 'short:5: ' asi-bridge start ./short
}

test_the_example_master_drives_its_slave() {
	forget_the_device
	master >outputs &
	eventually asictl online
	asictl set --watchdog 1m 1=6 &
	eventually is 6 asictl get 1
	kill $!
	eventually is 'outputs 6 outputs 0' cat outputs
	is 3 json .echo param 1 3
	asictl detach
	wait
}

run_tests
