#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Builds the packages for arm64 on this machine, and tests their tools in an arm64 guest.
# shellcheck disable=SC2016
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

test_the_packaged_tools_drive_a_slave() {
	local deb

	"$VM_DIR/packages" install
	make -s deb ARCH=arm64
	lintian --fail-on error build/deb-arm64/*.changes
	for deb in build/deb-arm64/{asi-tools,libasi1,libasi-dev}_*_arm64.deb; do
		dpkg-deb -x "$deb" "$scratch"
	done
	says 0 AArch64 readelf -h "$scratch/usr/lib/aarch64-linux-gnu/libasi.so.1"
	is 9 "$VM_DIR/run" --arch arm64 --kernel 6.12-16k --card spi --icount --timeout 120 \
		--add "$scratch/usr/bin" 'PATH=/work/bin:$PATH; asisim add 1 S-7.0; asictl online
			asictl set --watchdog 1m 1=9 &
			until asisim output 1 | grep 9; do :; done'
}

run_on_host "$@"
