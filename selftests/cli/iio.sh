#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317
# Tests asi-iio.ko with the tools of libiio, and through sysfs.
. "$(dirname "$0")/lib.sh"

start_line() {
	modprobe asi-iio
	asisim add 2 S-7.0
	asisim add 4 S-7.3.D
	asisim add 6 S-7.3.5
	asictl online
	asictl project
	asictl mode protected
	asictl name 4 Height
	asictl name --input 4:1 Level
	asisim input 4:0=450 4:1=-7
	device=$(dirname "$(grep -l asi0-4 /sys/bus/iio/devices/*/name)")
	eventually is '450 -7' cat "$device"/in_voltage?_raw
}

capture() {
	iio_readdev -b 4 -s "$1" asi0-4 voltage0 voltage1 | od -An -v -w4 -td2 | xargs
}

test_input_channels_are_shown_with_their_names() {
	start_line
	is asi0-4 cat /sys/bus/iio/devices/*/name
	says 0 'iio:device[0-9]*: asi0-4 (buffer capable)' iio_info -u local:
	says 0 'raw value: -7' iio_info -u local:
	is 'Height:0 Level' cat "$device"/in_voltage?_label
	is 450 iio_attr -u local: -c asi0-4 voltage0 raw
	rmmod asi_iio
	is '' ls /sys/bus/iio/devices
}

test_an_invalid_input_is_an_error() {
	start_line
	asisim fault 4 invalid
	eventually says 1 'No data available' cat "$device/in_voltage0_raw"
	asisim fault clear
	eventually is 450 cat "$device/in_voltage0_raw"
	asisim del 4
	eventually says 0 'raw ERROR: No data available' iio_info -u local:
}

test_a_transparent_channel_has_no_sign() {
	modprobe asi-iio
	asisim add 4 S-7.3.8
	asictl online
	asictl project
	asisim input 4:0=0xfffe
	eventually is 65534 cat /sys/bus/iio/devices/*/in_voltage0_raw
	is 'le:u16/16>>0' cat /sys/bus/iio/devices/*/scan_elements/in_voltage0_type
}

test_a_capture_has_only_valid_scans() {
	start_line
	is '450 -7 450 -7 450 -7 450 -7' capture 4
	echo 1 | tee "$device"/scan_elements/in_voltage?_en >/dev/null
	echo 1000 >"$device/buffer/length"
	echo 1 >"$device/buffer/enable"
	cat "/dev/${device##*/}" >scans 2>/dev/null &
	eventually [ -s scans ]
	asisim del 4
	asictl wait not-4
	asisim add 4 S-7.3.D input-channels=11,12
	eventually is '450 -7 11 12' eval 'od -An -v -w4 -td2 scans | uniq | xargs'
}

test_card_counted_a_capture_has_one_scan_for_each_cycle() {
	start_line
	asictl option min-cycle-us 10000
	asictl option host-wait-us 0
	echo monotonic >"$device/current_timestamp_clock"
	echo 1 | tee "$device"/scan_elements/*_en >/dev/null
	echo 100 >"$device/buffer/length"
	echo 1 >"$device/buffer/enable"
	# A scan is two values, padding and a time. This prints each step in time, in milliseconds.
	is 10 eval "dd if=/dev/${device##*/} bs=16 count=20 2>/dev/null | od -An -v -w16 -td8 |
		awk 'NR > 5 { printf \"%.0f\\n\", (\$2 - last) / 1e6 } { last = \$2 }' | uniq"
}

test_a_capture_ends_with_the_master() {
	start_line
	echo 1 | tee "$device"/scan_elements/*_en >/dev/null
	echo 1 >"$device/buffer/enable"
	cat "/dev/${device##*/}" >scans 2>said &
	eventually [ -s scans ]
	asisim destroy
	wait $! || :
	says 0 'No such device' cat said
}

use_host_programs
run_tests
