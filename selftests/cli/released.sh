#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests the driver of the first release, which knows only version 1.0 of the card, on a card of
# version 1.1. selftests/vm/released builds the modules that this loads.
. "$(dirname "$0")/lib.sh"

load_released_modules() {
	local module

	asisim destroy
	modprobe -a asi-spi asi-pci
	rmmod asi_spi asi_pci asi_sim asi_card asi
	for module in asi asi-spi asi-pci asi-sim; do
		insmod "released/$module.ko" || return
	done
}

test_it_is_the_old_driver_and_the_new_card() {
	is 1 cat /sys/kernel/config/asi-sim/sim0/minor_version
	[ ! -e /sys/module/asi_card ] || fail 'asi-card.ko is loaded'
	is null json '.capabilities|index("host-wait")' status
}

test_two_lines_exchange_data_and_fail_safe() {
	local line program

	asisim destroy
	is 'asi0 asi1' asisim create --card "$ASI_TEST_CARD" --lines 2
	for line in 0 1; do
		asisim -d asi$line add 7 S-7.0 inputs=$((line + 1))
		asisim -d asi$line add 4 S-7.3.D
		asisim -d asi$line input 4:1=-300
		asictl -d asi$line online
		asictl -d asi$line wait --timeout 5s 7=$((line + 1)) 4:1=-300
	done
	asictl -d asi1 set 7=6 &
	program=$!
	eventually is 6 asisim -d asi1 output 7
	kill -9 $program
	eventually is 0 asisim -d asi1 output 7
	is 0 asisim -d asi0 show 7 ever-on
	for line in 0 1; do
		is '[0,0]' json '.line|[.link_errors,.master_faults]' -d asi$line counters
	done
}

# That driver would take the status bit of a late cycle for a fault of the card.
test_a_late_host_is_no_fault_and_no_cycle_waits_for_it() {
	asisim add 1 S-7.0
	asictl online
	asictl option min-cycle-us 1000
	asisim set card missed-ppm=200000
	eventually is true json '.line.missed_interrupts > 20' counters
	is 0 json .line.master_faults counters
	is 1000 json .cycle_time_max_us status
}

load_released_modules || exit
run_tests
