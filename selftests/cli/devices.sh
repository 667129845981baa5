#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests that a device node selects the master with its device number, wherever the node is and
# whatever it is called.
. "$(dirname "$0")/lib.sh"

# Adds the card asi1 beside asi0, gives each a slave 1 with different inputs, and starts both.
add_second_card() {
	is asi1 asisim create
	asisim add 1 S-7.0 inputs=1
	asisim -d asi1 add 1 S-7.0 inputs=2
	asictl online
	asictl -d asi1 online
	asictl -d asi1 name 1 Press
}

# second_node PATH: creates a device node for asi1.
second_node() {
	# shellcheck disable=SC2046
	mknod "$1" c $(tr : ' ' </sys/class/asi/asi1/dev)
}

# contained 'DIRECTORY...' 'UNSHARE-OPTIONS' COMMAND...: runs the command as in a container. The
# directories are empty there, and /dev has only the second card's node, under the name asi0.
contained() {
	# shellcheck disable=SC2086
	env -u ASI_DEVICE unshare -m $2 sh -ec '
		number=$(tr : " " </sys/class/asi/asi1/dev)
		for directory in /dev $1; do mount -t tmpfs empty $directory; done
		mknod /dev/asi0 c $number
		shift 2
		exec "$@"' contained "$@"
}

test_card_a_node_means_its_own_master() {
	add_second_card
	contained '' '' asictl -d /dev/asi0 offline
	is normal json .phase status
	is offline json .phase -d asi1 status
	contained '' '' asictl online
	is 2 contained '' '' asictl -d asi1 get 1
	says 1 'the master of that name, or the node /dev/asi0, which is asi1' \
		contained '' '' asictl -d asi0 offline
	says 0 '^asi0: normal' contained '' '' asictl -d /sys/class/asi/asi0 status
	contained '' '' asisim -d /dev/asi0 input 1=4
	asictl -d asi1 wait 1=4
}

test_card_a_node_may_have_any_name() {
	add_second_card
	second_node PRESS-0
	ln -s "$PWD/PRESS-0" link
	is '2 2 2' sh -c 'for node in ./PRESS-0 PRESS-0 ./link; do asictl -d $node get 1; done'
	is 2 env ASI_DEVICE="$PWD/PRESS-0" asictl get Press
	is 2 asictl get -dPRESS-0 1
	touch asi0
	says 1 'is not the device node of an AS-i master' asictl -d ./asi0 offline
	says 1 '/dev/null is not the device node' asictl -d /dev/null status
	asisim -d asi1 destroy
	says 1 'there is no master ./PRESS-0' asictl -d ./PRESS-0 status
}

test_card_the_node_alone_is_enough() {
	local hidden

	add_second_card
	for hidden in /sys /proc '/sys /proc'; do
		is 2 contained "$hidden" '-n -p -f' asictl get Press
		says 0 '^asi1: normal' contained "$hidden" '-n -p -f' asictl -d /dev/asi0 status
		says 0 '^1 .* Press' contained "$hidden" '-n -p -f' asictl -d asi1 slaves
	done
	contained /sys '-n -p -f' asictl set --for 1ms Press.2=1
	is 2 contained /sys -n asictl -d asi0 get 1
	is 4 asisim -d asi1 show 1 ever-on
	is 0 asisim show 1 ever-on
	says 0 '^line ' contained /sys -n asictl counters
	says 1 'only in the host' contained /sys -n asictl monitor

	asictl -d asi1 set --watchdog 1m 1=1 &
	eventually is 1 asisim -d asi1 output 1
	says 1 'a process in another PID namespace has claimed' contained '' '-p -f' asictl set 1=2
	says 0 '\[claimed\]' contained '' '-p -f' asictl slaves
	contained /sys -n asictl offline --force
	is 'normal offline' cat /sys/class/asi/asi0/phase /sys/class/asi/asi1/phase
}

run_tests
