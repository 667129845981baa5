#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Records what asi-bridge and the models of its devices send each other, and has tshark decode it.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

# record CARD PORT: runs selftests/cli/traffic.sh, and makes its frames one TCP stream in a capture.
record() {
	"$VM_DIR/run" --icount --timeout 600 --card "$1" --add selftests/cli cli/traffic.sh \
		>"$scratch/frames"
	capture "$2"
}

capture() {
	text2pcap -q -D -T "40000,$1" "$scratch/frames" "$scratch/capture" >/dev/null
}

# fields FILTER FIELD: prints that field of each frame that matches.
fields() {
	tshark -n -r "$scratch/capture" -Y "$1" -T fields -e "$2" 2>"$scratch/errors" ||
		fail "$(cat "$scratch/errors")"
}

values() {
	fields "$1" "$1" | sort -Vu
}

complaints() {
	fields "_ws.malformed || _ws.expert.severity >= note || !$1" frame.number
}

# is_flawless PROTOCOL PORT: every frame must be of that protocol, and tshark must have no remark on
# it. With one byte less in the last frame but one, it must have one.
is_flawless() {
	is "$(wc -l <"$scratch/frames")" eval "fields $1 frame.number | wc -l"
	is '' complaints "$1"
	sed -i "$(($(wc -l <"$scratch/frames") - 1))s/ ..\$//" "$scratch/frames"
	capture "$2"
	says 0 . complaints "$1"
}

test_tshark_decodes_every_modbus_frame() {
	record kl6201 502
	is '3 6 8 23' values modbus.func_code
	is_flawless modbus 502
}

test_tshark_decodes_every_ethernet_ip_frame() {
	record ac14 44818
	says 0 0x006f values enip.command
	is '0x0e 0x10' values cip.sc
	is_flawless enip 44818
}

run_on_host "$@"
