#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Tests that asi-web works with each master and architecture. selftests/diagnosis tests the rest.
. "$(dirname "$0")/lib.sh"

POLL_US=100000

get() {
	wget -q -O - "http://127.0.0.1:8080/$1"
}

state() {
	get state | jq -r ".lines[0] | $1"
}

test_a_reader_sees_values_events_and_counters() {
	asisim add 5 S-7.0 inputs=9
	asictl name 5 Motor
	asictl online
	chmod 644 /dev/asi0
	su nobody -c 'exec asi-web -d asi0' &
	eventually is 'Motor 1001' state '.slaves[0] | .name, .inputs'
	says 0 '<title>AS-i</title>' get ''
	asisim del 5
	eventually says 0 '^list las -5, now none$' state '.events[].text'
	eventually says 0 '^asi_slave_dropouts_total{device="asi0",address="5",name="Motor"} 1$' \
		get metrics
	get metrics >printed
	is "$(is_gateway && echo 1 || echo 5)" grep -c ^asi_calls_total printed
}

test_card_counted_a_card_that_stops_is_reported_until_it_is_back() {
	asisim add 5 S-7.0
	asictl online
	asi-web &
	eventually is ok state '.slaves[0].state'
	asisim fault card frozen
	eventually says 0 'does not respond' state '.advice[]'
	asisim fault clear
	eventually is ok state '.slaves[0].state'
}

run_tests
