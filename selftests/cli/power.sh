#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Tests suspend, and then a reboot while outputs are on. The results go to the console, which still
# works after both. For the reboot, a tracepoint prints there each all-off call to the driven slaves
# with its reply, and power() in selftests/steps.sh looks for those.
set -e
. "$(dirname "$0")/lib.sh"

echo 0 >/dev/rig-status
exec >/dev/console 2>&1
modprobe -a asi-spi asi-pci
for card in vbg-can kl6201 ac14 virtual spi pci; do
	ASI_TEST_CARD=$card "$HERE/../kselftest/suspend" -f line | grep -v '^1\.\.' || :
done

"$HERE/../kselftest/suspend" -f card | grep -v '^1\.\.' || :

# Trace the data calls that switch all outputs of the slaves 3, 5, 6, 9 and 10 off. The cards are
# removed first: switching a tracepoint patches code, and QEMU can hang if another emulated CPU is
# running that code.
fresh_line
asisim destroy
cd /sys/kernel/tracing
echo 0 >options/record-cmd
echo "$(printf 'request == %s || ' 0x1bd 0x2bd 0x33d 0x4bd)request == 0x53d" \
	>events/asi_sim/asi_sim_frame/filter
echo 1 >events/asi_sim/asi_sim_frame/enable

# drive ADDRESS: adds a slave, and keeps all its outputs on.
drive() {
	asisim add "$1" S-8.0
	asictl online
	asictl set --watchdog 1h "$1=15" &
	eventually is 15 asisim output "$1"
}

gateway
ASISIM_DEVICE=asi1 drive 9
ASI_TEST_CARD=kl6201 bridge "$(asisim create --serial far)"
ASISIM_DEVICE=asi2 ASI_DEVICE=asi3 drive 10
for card in virtual:3 spi:5 pci:6; do
	ASI_DEVICE=$(asisim create --card "${card%:*}")
	export ASI_DEVICE
	asictl option host-watchdog-ms 10000
	drive "${card#*:}"
done

counts send
echo 1 >/proc/sys/kernel/tracepoint_printk
reboot -f
