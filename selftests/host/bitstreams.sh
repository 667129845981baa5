#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests what "make gateware" prints, and what it refuses. The tests named slow_* run place and
# route.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"
unset MAKEFLAGS MFLAGS MAKELEVEL

test_quick_the_summary_has_cells_rams_and_margins() {
	local row

	for row in 'logic cells *[0-9]* of 5280' 'block RAMs *[0-9]* of 30' \
		'clock .* MHz for 12 *margin [0-9]' 'sck .* MHz for 25 *margin [0-9]'; do
		says 0 "$row" gateware/summary.py build/gateware/icebreaker.report
	done
}

test_quick_a_slow_pin_fails_the_build() {
	jq '.critical_paths[].path[0].delay += 20' build/gateware/icebreaker.report \
		>"$scratch/slow.report"
	says 1 'misses its timing: mosi' gateware/summary.py "$scratch/slow.report"
	says 1 'misses its timing: miso' gateware/summary.py "$scratch/slow.report"
}

test_quick_a_wrong_choice_is_named() {
	local choices=$scratch/gateware/choices

	says 2 "TRANSCEIVER is 'a2si'" make B="$scratch" TRANSCEIVER=a2si "$choices"
	says 2 "SERIAL is 'press 1'" make B="$scratch" SERIAL='press 1' "$choices"
	says 2 'must be 1 to 16' make B="$scratch" SERIAL=12345678901234567 "$choices"
}

test_quick_the_overlay_describes_the_card() {
	is 'linux,asi-card' fdtget build/gateware/asi-card.dtbo /fragment@1/__overlay__/asi@0 \
		compatible
}

test_slow_a_missed_clock_leaves_no_bitstream() {
	local bitstream=$scratch/gateware/icebreaker-desk.bin

	mkdir "$scratch/gateware"
	cp build/gateware/icebreaker-desk.{bin,json} "$scratch/gateware"
	touch -d yesterday "$bitstream"
	sed 's/^set_frequency clock 12/set_frequency clock 60/' gateware/boards/icebreaker.pcf \
		>"$scratch/fast.pcf"
	says 2 'FAIL at 60' make B="$scratch" PINS="$scratch/fast.pcf" "$bitstream"
	[ ! -e "$bitstream" ]
}

test_slow_the_sap5_bitstream_closes_its_timing_too() {
	make -s B="$scratch" TRANSCEIVER=sap5 SERIAL=press-1 "$scratch/gateware/icebreaker.bin"
	grep -q "SAP5 = 1" "$scratch/gateware/icebreaker.yosys.log"
	says 1 differ cmp {build,"$scratch"}/gateware/icebreaker.bin
}

run_on_host "$@"
