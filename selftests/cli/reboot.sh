#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Reboot with outputs on. The console then shows whether slave 5 answered "all off".
set -e
. "$(dirname "$0")/lib.sh"

fresh_line
asisim add 5 S-8.0
asictl option host-watchdog-ms 10000
asictl online
asictl set --watchdog 1h 5=15 &
eventually is 15 asisim output 5

cd /sys/kernel/tracing/events/asi_sim/asi_sim_frame
echo 'request == 0x2bd' >filter
echo 1 >/proc/sys/kernel/tracepoint_printk
echo 1 >enable
echo 0 >/dev/rig-status
reboot -f
