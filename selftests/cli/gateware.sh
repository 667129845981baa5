#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests the real drivers on the simulated gateware, in a guest with --card rtl or rtl-pci.
. "$(dirname "$0")/lib.sh"

has_had_no_trouble() {
	is '[0,0]' json '.line|[.link_errors,.master_faults]' "$@" counters
}

test_asisim_reaches_the_slaves() {
	printf '%s\n' '[line]' 'format = 1' '[slave 1]' 'profile = S-7.0' '[slave 4]' \
		'profile = S-7.3.D' '[end]' >two.line
	asisim load two.line
	asisim add 31B S-7.A.0
	asictl online
	asisim input 1=9 4:1=-300
	asictl wait --timeout 5s 1=9 4:1=-300 31B

	asictl set 1=5 31B=2 &
	eventually is '5 2' asisim output 1 31B
	kill -9 $!
	eventually is '0 0' asisim output 1 31B
	asisim del 31B
	asictl wait --timeout 5s not-31B
	has_had_no_trouble
}

test_a_power_fail_is_seen_and_counted() {
	asisim add 1 S-7.0
	asictl online
	asisim power off
	asictl wait --timeout 5s power-fail
	asisim power on
	asictl wait --timeout 5s normal 1
	is 1 json .line.power_fails counters
}

test_a_full_line_cycles_within_5_ms() {
	for number in $(seq 31); do
		asisim add "$number" S-7.0
	done
	asictl online
	asictl wait --timeout 5s 31
	eventually is '[31,true]' json '[(.las|length),.cycle_time_us>=4990 and .cycle_time_us<5000]' \
		status
	has_had_no_trouble
}

test_two_lines_have_their_own_slaves() {
	asisim destroy
	is 'asi0 asi1' asisim create --card "$ASI_TEST_CARD" --lines 2
	for line in 0 1; do
		asisim -d asi$line add 7 S-7.0 inputs=$((line + 1))
		asictl -d asi$line online
		asictl -d asi$line wait --timeout 5s 7=$((line + 1))
	done
	asictl -d asi1 set 7=6 &
	eventually is 6 asisim -d asi1 output 7
	is 0 asisim -d asi0 show 7 ever-on
	has_had_no_trouble -d asi0
	has_had_no_trouble -d asi1
}

# Without interrupts the driver gives up on the card, so only the card can switch the output off.
test_the_card_makes_outputs_safe_without_the_host() {
	asisim add 1 S-7.0
	asictl online
	asictl set --watchdog 1m 1=3 &
	eventually is 3 asisim output 1
	asisim set card missed-ppm=1000000
	eventually is 0 asisim output 1
	asisim set card missed-ppm=0
	asictl wait --timeout 5s normal 1
	is 0 asisim output 1
}

test_the_driver_recovers_from_a_reset_of_the_card() {
	asisim add 1 S-7.0
	asictl online
	echo 1 >/sys/kernel/config/asi-sim/sim0/reset
	eventually is 1 json .line.master_faults counters
	asictl wait --timeout 5s normal 1
}

test_what_the_gateware_cannot_do_is_refused() {
	says 1 'not the gateware' asisim fault card frozen
	says 1 'one card at a time' asisim create --card "$ASI_TEST_CARD"
}

run_tests
