#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Captures a line on which every kind of call and many faults occur, and prints a tar archive for
# selftests/diagnosis. It has the capture, the same as JSON, and the simulator's record of the wire.
set -e
. "$(dirname "$0")/lib.sh"

POLL_US=20000 TRACING=/sys/kernel/tracing

settle() {
	asictl wait --timeout 60 config-ok
}

start_line() {
	asisim load conveyor.line
	asisim add 6 S-7.3.5
	asisim add 7 S-7.0 inputs=6
	asictl config load conveyor.conf
	asictl mode configuration
	asictl option min-cycle-us 2000
	asictl name 7 'Tür \ <7>'
	asictl online
}

make_single_calls() {
	asictl address 7 9
	asisim add 0 S-7.A.E
	asictl wait --timeout 60 slave-0
	asictl id1 0 3
	asictl address 0 8B
	asictl param 8B 5
	asictl call reset 9
	asictl call broadcast-reset
	eventually is '1 2 3 4 6 9 3B 8B' json '.las[]' status
	asictl project
	asictl mode protected
	asictl counters --reset
}

disturb_the_wire() {
	asisim set line noise-ppm=50000
	asictl set --for 300ms Motor=5 Gate=3
	asisim set line noise-ppm=0
	asisim set 3B break-ms=50
	eventually is 0 asisim show 3B break-ms
	for fault in parity framing; do
		settle
		asisim fault 1 $fault
		asictl wait --timeout 60 not-1
		asisim fault clear
	done
	settle
	asictl pause
	asictl resume
}

# let_the_watchdog_expire FAULT: with each expiry action. These are a fixed value, all off, the last
# value, and for the analog slave a reset.
let_the_watchdog_expire() {
	asictl failsafe Motor 2
	asictl failsafe 9 hold
	asictl set --watchdog 1h --for 1h Motor=13 Gate=7 Lamps=1 9=9 6:0=100 &
	eventually is 13 asisim output 2
	asisim fault card "$1"
	eventually is 2 asisim output 2
	asisim fault clear
	eventually is host-watchdog json .last_fault.fault status
	kill $!
	asictl counters --reset
	settle
}

{
	echo 20000 >$TRACING/buffer_size_kb
	echo nocontext-info >$TRACING/trace_options
	echo 1 >$TRACING/events/asi_sim/asi_sim_frame/enable
	asictl trace -w capture &
	tracer=$!
	eventually test -s capture
	start_line
	make_single_calls
	disturb_the_wire
	# The gateware cannot ignore its host, and with a stall the host misses some of the cycles.
	[ "$ASI_TEST_CARD" = rtl ] || let_the_watchdog_expire ignores-host
	echo 10000 >/sys/module/asi/parameters/card_timeout_ms
	let_the_watchdog_expire stall
	asictl offline
	kill $tracer
	wait $tracer
	cp $TRACING/trace wire
	asictl -j trace -r capture >json
} >&2
tar c capture json wire
