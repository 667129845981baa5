#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Suspend, and then reboot with outputs on. The results go to the console, which outlives
# both; for the reboot it shows whether slave 5 has answered "all off".
set -e
. "$(dirname "$0")/lib.sh"

echo 0 >/dev/rig-status
exec >/dev/console 2>&1
modprobe -a asi-spi asi-pci
for card in vbg-can virtual spi pci; do
	ASI_TEST_CARD=$card "$HERE/../kselftest/suspend" | grep -v '^1\.\.' || :
done

# QEMU can hang if code is patched while another emulated CPU is running it.
fresh_line
asisim destroy
cd /sys/kernel/tracing
echo 0 >options/record-cmd
echo 'request == 0x2bd' >events/asi_sim/asi_sim_frame/filter
echo 1 >events/asi_sim/asi_sim_frame/enable

fresh_line
asisim add 5 S-8.0
asictl option host-watchdog-ms 10000
asictl online
asictl set --watchdog 1h 5=15 &
eventually is 15 asisim output 5

counts send
echo 1 >/proc/sys/kernel/tracepoint_printk
reboot -f
