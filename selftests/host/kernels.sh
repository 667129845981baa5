#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests that every module builds for each kernel that we support, with W=1 and without a warning.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

# builds_for KERNEL VERMAGIC: each module must build silently, and its vermagic match the pattern.
builds_for() {
	local kernel names name

	kernel=$("$VM_DIR/kernel" "$1")
	is '' eval "make -s -j$(nproc) modules W=1 KDIR='$kernel/build' MODULE_DIR='$scratch' 2>&1"
	names=$(sed -n 's/^obj-.* += \(.*\)\.o$/\1/p' drivers/asi/Makefile | grep .)
	for name in $names; do
		says 0 "$2" modinfo -F vermagic "$scratch/drivers/asi/$name.ko"
	done
}

test_6_1() {
	builds_for 6.1 '^6\.1\.'
}

test_6_12() {
	builds_for 6.12 '^6\.12\.'
}

test_6_12_rt() {
	builds_for 6.12-rt '^6\.12\..*-rt-'
}

test_arm64() {
	PATH=$("$VM_DIR/cross" arm64)/bin:$PATH
	builds_for 6.12-16k-arm64 aarch64
}

test_newest() {
	builds_for debug "^$(make -s -C "$("$VM_DIR/kernel" source)/tree" kernelversion)"
}

run_on_host "$@"
