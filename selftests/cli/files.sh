#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests saving, loading and comparing configurations, and the simulator's line files.
. "$(dirname "$0")/lib.sh"

SAMPLE=$HERE/format-1.conf

plug_sample() {
	asisim set card speed=10
	asisim add 2 S-7.0
	asisim add 5B S-7.A.5 vendor=0x2a device=0x1234
}

# All drivers are loaded first: which ones are there depends on the card, and rmmod fails for one
# that is not.
unload_modules() {
	asisim destroy
	modprobe -a asi-pci asi-spi asi-vbg-can asi-user asi-gpio asi-iio
	rmmod asi_gpio asi_iio asi_pci asi_spi asi_vbg_can asi_user asi_sim asi_card asi
}

test_card_a_file_of_format_1_loads_whole() {
	asictl config load "$SAMPLE"
	asictl config save saved
	# The file is older than this option, which so gets its default.
	is "$(tail -n +2 "$SAMPLE" | md5sum)" \
		sh -c 'tail -n +2 saved | grep -vx "host-wait-us = 640" | md5sum'
	is 640 asictl option host-wait-us
	is '["Tür Süd #2",6,"hold"]' json '.[]|[.name,.parameter.projected,.projected.failsafe]' \
		slaves 'tür süd #2'
}

test_card_saving_reloading_the_modules_and_restoring() {
	plug_sample
	asictl online
	asictl project
	asictl name 2 Pump
	asictl param 2 5 --store
	asictl mode protected
	asictl config save line.conf
	says 0 'provisional-profiles = off' cat line.conf
	unload_modules
	says 1 'module is not loaded' asictl status

	fresh_line
	plug_sample
	says 1 "name: 'Pump' in the file, '' on the line" asictl config diff line.conf
	asictl config load line.conf
	asictl config diff line.conf
	asictl online
	asictl wait --timeout 0 config-ok
	is 5 asisim show 2 parameter
}

test_card_asictl_names_the_cause_where_netlink_is_restricted() {
	local command

	unload_modules
	modprobe asi restrict_netlink=1
	fresh_line
	for command in status list slaves monitor; do
		says 1 'root or CAP_NET_ADMIN' su nobody -c "/usr/local/bin/asictl $command"
	done
	asictl status
	asisim add 1 S-7.0 inputs=5
	asictl online
	chmod 666 /dev/asi0
	is 5 su nobody -c '/usr/local/bin/asictl get 1'
	says 0 '^1 .* active' su nobody -c '/usr/local/bin/asictl slaves'
	says 1 'root or CAP_NET_ADMIN' su nobody -c '/usr/local/bin/asictl offline'
	unload_modules
	fresh_line
}

test_card_loading_the_same_disturbs_nothing() {
	local before

	plug_sample
	asictl config load "$SAMPLE"
	asictl online
	asictl set --watchdog 1m 2=9 &
	eventually is 9 asisim output 2
	before=$(json .event_sequence status)
	asictl config load "$SAMPLE"
	is "$before" json .event_sequence status
}

test_a_file_as_windows_saves_it_loads() {
	local wide

	wide=$(printf '[LINE]\r\nFormat=1\r\n  Mode = Protected ; so\r\n[End]\r\n' |
	       hexdump -v -e '1/1 "x%02xx00"' | sed 's/x/\\x/g')
	printf '%b' "\\xff\\xfe$wide" >wide
	asictl config load wide
	is protected asictl mode
	printf '[line]\nformat=1\nmode=protected\n[slave 1]\nname=T\374r\nprofile=7.0\n[end]' >legacy
	asictl config load legacy
	is 'Tür' asictl name 1
}

# mistake SED-SCRIPT PATTERN: the sample, edited by the script, must be refused with that message.
mistake() {
	sed "$1" "$SAMPLE" >bad
	says 1 "$2" asictl config load bad
}

test_card_a_mistake_is_refused_with_its_line_and_changes_nothing() {
	asictl config save before
	mistake 's/0x6$/16/' '^asictl: bad:24: parameter: 16 is not within 0 to 15'
	mistake 's/^parameter = 0x3/parameter = 9/' 'bad:36: an A/B slave takes only 0 to 7'
	mistake 's/Spare.*/tür süd #2/' 'bad:29: another slave or point has that name'
	mistake 's/slave 2]/slave 2B]/' 'bad:22: only an A/B slave'
	mistake '30,$d' 'bad:29: the file is cut off'
	mistake 'd' 'the file is empty'
	says 1 'over 1 MiB' asictl config load /dev/zero
	refused bad-file config load missing
	asictl config diff before
}

test_saving_is_atomic_and_keeps_links_and_modes() {
	mkdir small
	mount -t tmpfs -o size=4k tmpfs small
	echo old >small/line.conf
	says 1 'No space left' asictl config save small/line.conf
	is old cat small/line.conf
	is line.conf ls -A small
	umount small

	echo old >real
	chmod 640 real
	ln -s real link
	asictl config save link
	[ -L link ]
	is 640 stat -c %a real
	asictl config diff real
}

test_card_a_bad_line_file_builds_nothing() {
	sed 's/S-7.3.D/S-7.3.G/' "$HERE/../conveyor.line" >bad.line
	says 1 'bad.line:23: profile: ' asisim create bad.line
	says 1 'bad.line:23: profile: ' asisim load bad.line
	is 1 sh -c 'ls /sys/kernel/config/asi-sim | wc -l'
	is 1 sh -c 'asisim show | wc -l'
}

test_card_a_line_file_of_format_1_loads() {
	asisim load "$HERE/format-1.line"
	is 29500 asisim show line voltage-mv
	is 250 asisim show 0 flap-ms
	is 95 asisim show 2 watchdog-ms
	is '-100 200 0 0' asisim show 4 input-channels
	is 20 asisim show 5B answer-ms
	asictl online
	is '["2","4","5B"]' json .lds status
}

test_card_start_runs_a_line_from_its_stored_file() {
	local stored=/etc/asi/sim0-0.conf

	rm -rf /etc/asi
	mkdir /etc/asi
	asisim add 2 S-7.0
	is false json .started start
	ln -s nowhere $stored
	refused bad-file start
	rm $stored
	head -n 30 "$SAMPLE" >$stored
	refused bad-file start
	is 'offline configuration' json .phase,.mode status

	cp "$SAMPLE" $stored
	sed -i /^los/d $stored
	is "$stored true" json .file,.started start
	is 'normal protected' json .phase,.mode status
	asictl name 2 Unsaved
	is false json .started start
	is Unsaved asictl name 2
}

test_card_start_is_not_kept_off_by_a_controller_that_came_first() {
	asisim load "$HERE/../conveyor.line"
	mkdir -p /etc/asi
	sed /^los/d "$SAMPLE" >/etc/asi/sim0-0.conf
	name_conveyor 1
	conveyor &
	eventually is true json '.claimed != []' status
	refused claimed config load /etc/asi/sim0-0.conf
	asictl param 7 5 >/dev/null
	is true json .started start
	is 5 json '.[].parameter.current' slaves 7
}

test_card_unloading_a_driver_sends_safe_outputs_first() {
	local card

	for card in spi pci; do
		ASI_TEST_CARD=$card fresh_line
		asisim add 1 S-8.0
		asictl online
		asictl set --watchdog 1m 1=15 &
		eventually is 15 asisim output 1
		rmmod "asi_$card"
		is 0 cat /sys/kernel/config/asi-sim/sim0/line0/0/outputs
		if wait $!; then fail "set has not noticed"; fi
		modprobe "asi-$card"
	done
}

run_tests
