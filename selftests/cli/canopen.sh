#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Tests the gateway's model with CANopenTerm, the CANopen master of another project, because the
# model and our driver could share a misreading of CANopen. selftests/host/canopen.sh runs this.
#
# $CANOPENTERM and $PROJECT are the host's directories of that program and of this project.
set -e
. "$(dirname "$0")/lib.sh"

gateway adapter
# CANopenTerm leaves old bytes in the reserved part of a request. The model refuses that from our
# driver, so here it is made tolerant.
vbg-model vcan0 3 asi0 tolerant
asisim add 1 S-7.0 inputs=6

from=/host$CANOPENTERM script=/host$PROJECT/selftests/vbg/peer.lua
SDL_VIDEODRIVER=dummy "$from/ld-linux-x86-64.so.2" --library-path "$from" "$from/canopenterm" \
	"$script" >/tmp/peer.log 2>&1 </dev/null || :
if [ "$(grep -ac '^ok' /tmp/peer.log)" != "$(grep -c '^check(' "$script")" ]; then
	cat /tmp/peer.log
	fail "not ok 1 canopenterm_passes_each_check"
fi
grep -a '^ok' /tmp/peer.log
eventually is 9 asisim output 1
echo "ok 1 outputs_are_taken_from_a_pdo"
