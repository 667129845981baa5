#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests what asictl and asisim say about faults and mistakes, and the rarer forms of their commands.
. "$(dirname "$0")/lib.sh"

test_card_status_and_slaves_explain_each_kind_of_fault() {
	asisim set card speed=5
	asictl online
	says 0 'No slave answers' asictl status
	asisim add 1 S-8.0
	asisim add 2 S-7.A.5 vendor=7 device=9 layout=0
	asisim add 3 S-7.3.C
	asisim add 4 S-0.B inputs=15
	asisim add 5 S-0.0
	asictl wait 1 2 3 4 5
	is '[7,9]' json '.[].identity|[.vendor,.device]' slaves 2
	eventually is released json '.[].safety' slaves 4
	asictl project
	asictl project add 1 S-7.0
	asictl project add 2 S-7.A.5 --identity 7:8:0
	asictl project add 6 S-0.0
	asictl project del 5
	asictl mode protected
	asisim fault 3 stall
	asisim add 4 S-0.B 2>/dev/null
	eventually says 0 '3 does not follow the handshake of its profile' asictl status
	eventually says 0 'Two slaves answer at 4' asictl status
	says 0 '1 is an S-8.0.F, but an S-7.0.F is projected' asictl status
	says 0 '2 is not the product that is projected' asictl status
	says 0 '5 is not projected; unplug it' asictl status
	says 0 '^1 .* inactive .*wrong-profile expected:S-7.0.F' asictl slaves
	is 'inactive inactive active duplicate inactive missing' json '.[].state' slaves
	refused invalid-value get 3:0
}

test_card_counters_are_shown_as_a_table_and_reset_one_by_one() {
	asisim add 1 S-7.0
	asisim add 2 S-7.0
	asictl online
	asisim fault line noise
	is 10000 asisim show line noise-ppm
	asisim fault line noise off
	asisim fault line earth
	asictl wait earth-fault
	says 0 '^earth-faults  *1$' asictl counters
	says 0 '^line  *[1-9][0-9]* .*%$' asictl counters
	asictl offline
	asictl counters --reset 1
	says 0 '^1  *0 ' asictl counters 1 2
	says 0 '^2  *[1-9]' asictl counters 1 2
	asisim fault card reset
	eventually is 1 json .line.master_faults counters
}

test_card_parameters_waivers_and_lists_in_all_their_forms() {
	asisim add 1 S-7.0
	asisim add 2 S-7.0
	says 0 'pending 3 (it is sent when' asictl param 1 3
	asictl online
	is 4 asictl call 2 write-parameter 4
	is 4 asisim show 2 parameter
	says 0 '^projected 3' asictl param 1 --store
	asictl param 2 6 >/dev/null
	asictl param --store
	says 0 '^projected 6' asictl param 2
	asictl project
	asictl project waive 2 id1,id2
	is '["id1","id2"]' json '.[].projected.waived' slaves 2
	asictl project add 3 S-7.5.5
	asictl failsafe 3 4 --channels 1,-2
	is 'bits 4, channels 1,-2,0,0' asictl failsafe 3
	asictl project lps 1
	is '["1"]' json .lps status
	asictl option los 1-3,4B-5B
	is 1-3,4B,5B asictl option los
}

test_set_refuses_what_a_slave_cannot_output_and_tells_of_a_loss() {
	asisim add 1 S-7.3.4
	asisim add 2 S-8.0
	asictl online
	asictl wait 1 2
	says 1 'has no output channel 1' asictl set 1:1=5
	says 1 '40000 would come out as -25536' asictl set 1:0=40000
	asictl set --watchdog 1m 1:0=-7 2=3 2>said &
	eventually is '-7 3' asisim output 1:0 2
	asisim del 2
	eventually grep -q '2 has left the line' said
	kill $!
	if wait $!; then fail "set has not failed"; fi
	says 0 '2 did not keep its outputs all the time' cat said
}

test_card_the_monitor_tells_of_addresses_given_and_refused() {
	asictl online
	asictl monitor >events &
	eventually grep -q detection events
	asisim add 0 S-0.0
	eventually grep -q '0 is not addressed: wrong-mode' events
	asictl address 0 7
	eventually grep -q ' 0 -> 7$' events
}

test_card_a_full_line_is_printed_and_saved_whole() {
	local address

	for address in $(seq 31); do
		printf '[slave %s]\nprofile=7.A.E\n' "$address" "${address}B"
	done | asisim load -
	asictl monitor >events &
	eventually grep -q status events
	asictl online
	eventually grep -q ' list las .*now 1-31,1B-31B$' events
	says 0 'status normal.*; lds 1-31,1B-31B; las 1-31,1B-31B' sh -c 'asictl monitor | head -n 1'
	rm -rf /etc/asi
	printf 'd\ny\nn\nline.conf\n' | asictl commission >/dev/null
	asictl config diff line.conf
}

test_card_waiting_ends_with_a_signal_or_with_the_master() {
	local waiter

	asisim add 1 S-7.0
	asictl online
	says 0 'us  *[0-9]* ####' timeout -s INT 2 asictl latency --for 1h
	asictl wait 9 2>said &
	waiter=$!
	eventually sh -c "ls -l /proc/$waiter/fd | grep -q /dev/asi"
	asisim destroy
	if wait $waiter; then fail "wait has not failed"; fi
	says 0 'has been removed' cat said
	says 0 'there is no AS-i master' env -u ASI_DEVICE asictl list
}

test_card_a_failed_transfer_names_its_cause() {
	asisim add 1 S-7.0
	asictl online
	refused wrong-profile string 1 id
	refused wrong-profile inverter 1 0 1 2 3 4
	refused wrong-profile ctt2 1 read 0 1
	refused no-slave safety monitor 2 --timeout 1s
}

test_card_a_file_can_go_to_a_pipe_or_a_device() {
	says 0 '^\[line\]' asictl config save -
	says 1 'No space left' asictl config save /dev/full
	says 1 'No such file' asictl config save nowhere/line.conf
	says 1 'Not a directory' asictl config save /dev/null/line.conf
	says 1 'Is a directory' asictl config load /tmp
	says 1 'cannot write the output' sh -c 'asictl status >/dev/full'
}

test_card_a_file_that_does_not_fit_the_master_is_refused_with_its_line() {
	ASI_DEVICE=$(asisim create --without voltage)
	export ASI_DEVICE
	printf '[line]\nformat=1\nmeasure-voltage=on\n[end]\n' >line.conf
	says 1 'line.conf:3: .*this master cannot do that' asictl config load line.conf
	printf '[line]\nformat=1\nmode=protected\n[end]\n' >line.conf
	printf '[slave 1]\nprojected=no\nfailsafe=hold\n' >>line.conf
	says 1 'line.conf:7: ' asictl config load line.conf
	printf '[line] format=1\n[end]\n' >line.conf
	says 1 "line.conf:1: .*follows a section's name" asictl config load line.conf
}

# Each row of the table has a part of the expected message, and then the command.
test_card_each_misuse_is_named() {
	local pattern command

	while IFS='|' read -r pattern command; do
		# shellcheck disable=SC2086
		says 2 "$pattern" $command </dev/null
	done <<-'EOT'
	no command given|asictl
	unknown option --frob|asictl status --frob
	--for needs a value|asictl set 1=1 --for
	too few arguments|asictl get
	too few arguments|asictl param
	too many arguments, from 'now' on|asictl online now
	contradict each other|asictl mode protected --restart --no-restart
	reset takes 1 arguments|asictl call reset
	vendor-write takes INDEX|asictl ctt2 1 vendor-write 2
	project add takes 2 arguments|asictl project add 1
	go with 'project add'|asictl project del 1 --id1 2
	'monitor ADDR'|asictl safety monitor
	only the parameter string can be written|asictl string 1 id 010203
	the time-out is from 1 ms|asictl string 1 id --timeout 1h
	is not bytes in hex|asictl string 1 parameter 012
	the watchdog is from|asictl set --watchdog 1ms 1=1
	is not POINT=VALUE|asictl set 1
	'1.8' is not a point|asictl get 1.8
	'Pump' is neither an address|asictl get Pump
	no more than 4 channels|asictl failsafe 1 --channels 1,2,3,4,5
	is not a phase, a flag|asictl wait sunshine
	min-cycle-us.*, los|asictl option speed
	a range runs upwards|asictl option los 5-3
	too few arguments|asisim fault line
	too few arguments|asisim show line
	has no 'colour' to show|asisim show line colour
	EOT
	says 0 '^  commission ' asictl help
}

test_card_asisim_says_why_it_cannot() {
	asisim add 1 S-7.0
	printf '[line]\nformat=1\n[end]\n[slave 1]\nprofile=7.0\n' >taken.line
	says 1 'taken.line:4: .*a slave at that address already' asisim load taken.line
	says 1 'has only four bits' asisim input 1=16
	says 1 'a simulated card has that serial number' asisim create --serial sim0
	says 1 'no simulated card has that serial number' asisim destroy --serial other
	says 1 'is not a number up to 60000' env ASISIM_PATIENCE_MS=long asisim create
	says 1 'no master asi7' asisim -d asi7 show
	says 1 'only root can change the simulator' su nobody -c '/usr/local/bin/asisim del 1'
	is 1 sh -c 'ls /sys/kernel/config/asi-sim | wc -l'
}

run_tests
