#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests 'asictl attach' and 'asictl detach', on the gateway's model.
. "$(dirname "$0")/lib.sh"

HOST_NODE=/sys/module/asi_vbg_can/parameters/host_node

test_a_gateway_keeps_its_projection_and_a_file_the_rest() {
	asisim add 2 S-7.0
	asictl online
	asictl project
	asictl name 2 Pump
	asictl mode protected
	asictl config save line.conf
	is '["asi-vbg-can","vcan0-3",["ctt1","stored-config"]]' json \
		'.[0]|[.driver,.serial,.capabilities]' list
	asictl detach
	says 1 'no master asi0' asictl status

	is asi0 asictl attach vcan0 3
	is '["offline","protected",["2"]]' json '[.phase,.mode,.lps]' status
	asictl config load line.conf
	asictl online
	asictl wait --timeout 0 config-ok Pump
}

test_unloading_the_driver_sends_safe_outputs_first_and_attaching_loads_it() {
	asisim add 1 S-8.0
	asictl online
	asictl set --watchdog 1m 1=15 &
	eventually is 15 asisim output 1
	refused claimed detach
	rmmod asi_vbg_can
	is 0 asisim output 1
	is asi0 json .device attach vcan0 3
}

test_mistakes_name_their_cause() {
	local host

	says 2 '100 is not within 1 to 99' asictl attach vcan0 100
	says 2 'too long' asictl attach a-name-of-16-char 3
	says 1 'can7, node 3: there is no CAN interface of that name' asictl attach can7 3
	says 1 'nothing answers at that node; check the node, the bit rate' asictl attach vcan0 4
	says 1 'Invalid argument' sh -c "echo 128 >$HOST_NODE"
	host=$(cat $HOST_NODE)
	echo 4 >$HOST_NODE
	says 1 "that node is this host's own" asictl attach vcan0 4
	echo "$host" >$HOST_NODE
	refused attached attach vcan0 3
	says 1 "asi1 was not made by 'asictl attach'" asictl -d asi1 detach
	says 1 'needs root' su nobody -c '/usr/local/bin/asictl attach vcan0 4'
	ip link set vcan0 down
	says 1 "try 'ip link set vcan0 up" asictl attach vcan0 4
	eventually says 0 'does not respond' asictl status
}

run_tests
