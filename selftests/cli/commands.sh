#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests the everyday use of each command of asictl and asisim.
. "$(dirname "$0")/lib.sh"

test_list_status_and_slaves() {
	asisim add 7b s-7.a.e --id1 3 inputs=9
	says 0 'asi0 .* offline *configuration' asictl list
	says 0 "'asictl online' starts it" asictl status
	asictl online
	is '["normal","configuration",[],["7B"],["7B"],[],[],[],true]' json \
		'[.phase,.mode,.lps,.lds,.las,.lpf,.lcs,.los,.cycle_time_us>=1000]' status
	asictl wait 7B=9
	says 0 '^7B *S-7.A.E *3 *active *F *1001 *\.000' asictl slaves
	is '["7B","S-7.A.E",3,"active",9]' json '.[]|[.address,.profile,.id1,.state,.inputs]' slaves
	is "$(cd /sys/class/asi && echo asi*)" json '.[].device' list
}

test_the_gateware_needs_its_guest() {
	says 1 "only in the guest of 'selftests/vm/run --card rtl'" asisim create --card rtl
}

# Only a counted clock keeps the freeze too short for the driver to give the card up.
test_card_counted_a_dip_between_two_cycles_is_counted() {
	local voltage=/sys/kernel/config/asi-sim/sim0/line0/voltage_mv

	asisim add 1 S-7.0
	asictl online
	# A frozen card runs no cycle, so it cannot find the dip by sampling during one.
	echo frozen >/sys/kernel/config/asi-sim/sim0/faults
	echo 0 >$voltage
	echo 30000 >$voltage
	echo >/sys/kernel/config/asi-sim/sim0/faults
	eventually is 1 json .line.power_fails counters
}

test_get_and_set() {
	asisim add 1 S-7.0
	asisim add 2 S-7.3.D
	asisim add 3 S-7.3.1
	refused offline get 1
	asictl online
	asisim input 1=0b0100 1.0=1 2:1=-300
	asictl wait --timeout 1m 1=5 2:1=-300
	is '5 1 0 -300' asictl get 1 1A.2 1.3 2:1
	refused no-slave get 1 9
	refused wrong-profile get 2:2
	refused wrong-profile set 1=16

	asictl set --watchdog 1m 1=0x3 1.3=1 3:1=65535 &
	eventually is '11 1 65535' asisim output 1 1.3 3:1
	refused claimed set 1=1
	says 1 "process $!.*--force" asictl offline
	kill -TERM $!
	wait $!
	eventually is '0 0' asisim output 1 3:1
	# A gateway does not report when a value has gone out, so there it must last longer.
	asictl set --for "$(is_gateway && echo 1s || echo 1ms)" --watchdog 1m 1=4
	eventually is 0 asisim output 1
	is 15 asisim show 1 ever-on
}

test_card_commissioning_and_repair() {
	asictl online
	asisim add 0 S-7.A.7
	asictl wait slave-0
	refused slave-0-present project
	asictl address 0 7b
	asictl project add 1 S-0.0 --id1 2 --waive id1
	asisim add 0 S-0.0
	is 2 asictl address 0 next
	refused not-ab-slave address 2 7B
	asictl address 2 1
	asictl id1 1 4
	asictl project add 7B S-7.A.7
	asictl name 7B 'Main gate'
	says 0 'projected 3, sent 3, echo 3' asictl param 'main GATE' 3 --store
	asictl failsafe 7B 0b10
	asictl mode protected
	refused wrong-mode project del 1
	asictl wait config-ok
	eventually is 2 asisim output 7B

	asisim del 7B
	asictl wait not-7B
	says 0 '7B (Main gate) is missing; connect an S-7.A.7 at address 0 and' asictl status
	asisim add 0 S-7.A.E
	eventually is wrong-profile json .auto_address_refused status
	asisim del 0
	asisim add 0 S-7.A.7
	asictl wait config-ok
	is '["7B"]' json .lcs status
	is 1 json '.slaves[]|select(.address=="7B").dropouts' counters
	asictl counters --reset
	is '[]' json .lcs status
}

test_card_options_pause_los_and_calls() {
	asisim add 1 S-0.0
	asisim add 2 S-7.0
	asictl option los 2,5B
	is 2,5B asictl option los
	is '[true,["2","5B"]]' json '[."auto-address",.los]' option
	is 7 asictl call read-io 2
	refused forbidden-call call data 2 1
	asictl online
	asictl project
	asictl mode protected --no-restart
	asictl pause
	refused paused get 2
	asictl resume
	asisim fault 2 mute
	asictl wait los-tripped offline
	refused los-tripped acknowledge
	asisim fault clear
	asictl acknowledge
	asisim power off
	asictl wait power-fail
	says 0 'no power' asictl status
}

test_card_transfers_and_safety() {
	asisim set card speed=20
	asisim add 1 S-7.4.D vendor=0x2a
	asisim add 2 S-7.A.5 layout=0
	asisim add 3 S-0.B inputs=3
	asisim add 4 S-7.F.F diagnosis=010200002104
	asictl online
	is '["values","input",2,42]' json '[.type,.direction,.words,.vendor]' string 1 id
	asictl string 1 parameter '01 02 04 AA BB CC'
	is 010207aabbcd asictl string 1 parameter
	refused bad-length string 1 parameter 0102
	asictl inverter 1 3 -1 2 3 4
	is ffff03000203000303000401 asisim show 1 request
	asictl ctt2 2 vendor-write 2 c0ffee
	is ffee asictl ctt2 2 group-selective-read 2 1 5
	says 1 '"reply_code":146,"data":"01deadbeef","slave_error":"bad-index"' \
		asictl -j ctt2 2 vendor-read 9 1
	eventually says 0 '3: channel-2-open' asictl safety
	is '["circuit-1-off","open",33,"red"]' json \
		'[.state,(.circuits[0]|.state,.devices[0][])]' safety monitor 4
	says 0 'S-7.4.D.*provisional' asictl slaves 1
}

test_card_progress_shows_on_a_terminal_only() {
	asisim add 1 S-7.4.D "parameters=$(printf '%090d' 0)"
	asictl online
	asictl option min-cycle-us 5000
	says 0 '1: [1-9][0-9]* of at most 219 bytes' on-terminal asictl string 1 parameter
	asictl string 1 id 2>errors >/dev/null
	[ ! -s errors ]
}

test_card_monitor_prints_into_a_pipe_at_once_and_recovers() {
	local monitor address

	asisim add 1 S-7.0
	mkfifo pipe
	asictl -j monitor >pipe &
	monitor=$!
	cat pipe >events &
	eventually grep -q '"event":"status"' events
	asictl online
	eventually grep -q '"list":"las","added":\["1"\]' events

	# Overrun the stopped monitor: each start of the line sends 61 parameters, with an event for
	# each.
	kill -STOP $monitor
	{
		printf '[line]\nformat=1\n[end]\n'
		for address in $(seq 2 31); do
			printf '[slave %s]\nprofile=0.A\n' "$address" "${address}B"
		done
	} | asisim load -
	until asictl -j status | grep -q '"event_sequence":[0-9]\{4\}'; do
		asictl offline
		asictl online
	done
	kill -CONT $monitor
	eventually grep -q '"event":"overrun"' events
	asictl param 1 5
	eventually grep -q '"event":"parameter".*"sent":5' events
	asisim destroy
	if wait $monitor; then fail "monitor has not failed"; fi
	eventually grep -q '"event":"removed"' events
	# After a gap in the sequence numbers, only an overrun or a status event may follow.
	is true jq -s '[range(1; length) as $i | .[$i].sequence == .[$i - 1].sequence + 1
		or (.[$i].event | IN("status", "overrun"))] | all' events
}

test_latency_accounts_for_every_cycle() {
	asisim add 1 S-7.0
	refused offline latency
	asictl online
	says 0 'us  *[1-9][0-9]* ####' asictl latency --for 50ms
	asisim set card missed-ppm=300000
	is '[true,true,true]' json '[.cycles == ([.histogram[].count] | add) + .missed_by_kernel
		+ .missed_by_program, .least_ns > 0 and .least_ns <= .mean_ns and .mean_ns <= .most_ns,
		.missed_by_kernel > 0 or '"$(is_gateway && echo true || echo false)"']' latency --for 500ms
	says 1 'priority 0' su nobody -c '/usr/local/bin/asictl latency'
}

test_card_latency_counts_late_tables() {
	asisim add 1 S-7.0
	asictl online
	is 0 json .late_tables latency --for 50ms
	says 0 '^late tables: 0 ' asictl latency --for 50ms
	asisim set card missed-ppm=300000
	is true json '.late_tables > 0 and .late_tables <= .missed_by_kernel + 1' latency --for 500ms
	is true json '.line.late_tables > 0' counters
}

test_card_a_link_and_a_version_can_be_chosen() {
	asisim destroy
	says 1 'need the card spi or rtl' asisim create --link pi4-spi
	says 1 'needs the card virtual' asisim create --card spi --link pcie
	says 2 'slow-spi' asisim create --link fast
	says 2 '1\.0' asisim create --card-version 1
	is asi0 asisim create --card spi --link slow-spi --card-version 1.0
	is slow-spi cat /sys/kernel/config/asi-sim/sim0/link
	is null json '.capabilities|index("host-wait")' status
	is 640 asictl option host-wait-us
	asictl option host-wait-us 1ms
	is 1000 asictl option host-wait-us
	says 2 1000 asictl option host-wait-us 1001
}

test_mistakes_name_their_cause() {
	says 2 "unknown command 'frob'" asictl frob
	says 2 "'32' is not an address" asictl get 32
	says 2 "'0B' is not an address" asictl address 0B 1
	says 2 "'S-7' is not a profile" asictl project add 1 S-7
	says 2 '16 is not within 0 to 15' asictl param 1 16
	says 2 'does not take --force' asictl status --force
	says 2 "'soon' is not a time" asictl set --for soon 1=1
	says 0 'usage: asictl set ' asictl set --help
	says 1 'no master asi7' asictl -d asi7 status
	says 1 'time is up' asictl wait --timeout 10ms
	says 1 'needs root or CAP_NET_ADMIN' su nobody -c '/usr/local/bin/asictl online'
	says 0 'offline phase' su nobody -c '/usr/local/bin/asictl status'
	says 1 'only an A/B slave' asisim add 1B S-7.0
	says 1 'no simulated slave at 1' asisim output 1
	asisim create >/dev/null
	says 1 'there are [23] masters' env -u ASI_DEVICE asictl status
}

test_the_example_controller_runs_the_conveyor() {
	asisim load "$HERE/../conveyor.line"
	name_conveyor 1
	asictl online
	conveyor &
	eventually is '0 1 0' asisim output 2 3 3B
	asisim input 1=1 4:0=450
	eventually is '1 1 1' asisim output 2 3 3B
	asisim del 1
	eventually is '0 4 0' asisim output 2 3 3B
	kill -9 $!
	eventually is 0 asisim output 3
}

run_tests
