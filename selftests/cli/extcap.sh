#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Has the host's tshark list the lines and capture from one, with our files in their places.
. "$(dirname "$0")/lib.sh"

use_host_programs
for folder in /usr/lib/*/wireshark; do
	mount -t tmpfs wireshark "$folder"
	install -D -t "$folder/extcap" "/host$PROJECT/tools/wireshark/asi-extcap"
	install -D -t "$folder/plugins" "/host$PROJECT/tools/wireshark/asi.lua"
done
ln -s /host/etc/wireshark /etc/wireshark

test_tshark_captures_a_line_without_any_setting() {
	asisim add 3B S-7.A.0 inputs=9
	asisim add 4 S-7.0
	asictl name 3B Gate
	asictl option min-cycle-us 10000
	asictl online
	tshark -i asi0 -f Gate -c 20 -Y 'asi.call == "data"' -T fields -e asi.address -e asi.name \
		-e asi.reply >printed 2>errors
	is '3B Gate 9' eval "sort -u printed | xargs"
	says 1 '' grep -i 'error\|warning' errors
}

# The line asi1 is the simulated one behind the bridge's device.
test_only_lines_that_can_be_traced_are_listed() {
	ASI_TEST_CARD=kl6201
	fresh_line
	is asi1 eval "tshark -D 2>/dev/null | sed -n 's/.* \(asi[0-9]\) (AS-i line 0 of card .*/\1/p'"
}

run_tests
