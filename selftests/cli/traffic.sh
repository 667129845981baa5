#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/bridge-lib.sh disable=SC2119
# Makes asi-bridge use each kind of request, and prints all frames for selftests/host/frames.sh.
set -e
. "$(dirname "$0")/bridge-lib.sh"

check_the_device() {
	prepare_check
	bridge-model set logs_frames=1 image_size=1 reboot=1
	eventually is 0 bridge-model get reboot
	begin_check
	[ "$CARD" = ac14 ] || answer 'Shall I choose it' y
	pass_check
}

use_the_line() {
	asisim add 1 S-7.3.6
	asisim add 2 S-7.4.0
	asisim add 3 S-7.3.D
	[ "$CARD" = kl6201 ] || asisim add 4 S-7.A.5 layout=0
	start_bridge "$CARD" 127.0.0.1
	asictl online
	asictl address 5 6
	asictl project
	asictl mode protected
	asictl param 6 3
	asictl set --for 300ms 6=9 1:0=1000
	asictl string 2 id
	[ "$CARD" = kl6201 ] || asictl ctt2 4 read 0 5
	asictl detach
	wait
}

fresh_line
{ check_the_device; use_the_line; } >&2
cat /tmp/frames
