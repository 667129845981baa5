#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests that values and names mean what the user meant, by what the simulated slave receives.
. "$(dirname "$0")/lib.sh"

# column NUMBER ADDR: prints that column of the slave's row in 'asictl slaves'.
column() {
	asictl slaves "$2" | awk -v n="$1" 'NR == 2 { print $n }'
}

# drives EXPECTED POINT ASSIGNMENT: while 'asictl set ASSIGNMENT' runs, the simulated slave must
# output EXPECTED at POINT, and afterwards 0.
drives() {
	asictl set --watchdog 1m "$3" &
	eventually is "$1" asisim output "$2"
	kill $!
	wait $!
	eventually is 0 asisim output "$2"
}

test_card_bits_that_we_print_can_be_typed_back() {
	asisim add 1 S-7.0 inputs=0010
	asisim add 2B S-7.A.E
	asisim add 3 S-7.A.A inputs=00010010
	asictl online
	asictl wait 1=2 3=18
	is 0010 column 6 1
	asictl wait --timeout 0 "1=$(column 6 1)" "3=$(column 6 3)"
	drives 2 1 "1=$(column 6 1)"
	is 2 asisim show 1 ever-on
	drives 4 2B 2B=.100
	drives 18 3 "3=$(column 6 3)"
	drives 4 1 1=2#0100
	says 2 'the bits that make 2, or the number 10' asictl set 2B=010
	says 0 'taken as 200 seconds' asictl set --for 1ms --watchdog 200 1=0

	asictl param 1 0010 >/dev/null
	is 2 asisim show 1 parameter
	asictl param 1 C >/dev/null
	is C column 5 1
	asictl call write-parameter 1 0011 >/dev/null
	is 3 asisim show 1 parameter
	asictl project
	asictl failsafe 1 0010
	eventually is 2 asisim output 1
}

test_card_the_state_of_a_safe_input_can_be_typed_back() {
	local bits

	asisim add 4 S-0.B
	asictl online
	for bits in 15 12 3 0; do
		asisim input 4=$bits
		asictl wait 4=$bits
		asictl wait --timeout 0 "4=$(column 6 4)"
	done
	refused timeout wait --timeout 0 4=released
}

test_card_a_file_by_hand_gives_the_outputs_that_it_seems_to() {
	asisim add 1 S-7.0
	asisim add 2 S-7.3.5
	asisim add 5B S-7.A.E
	cat >line.conf <<-'EOT'
	Press 4, outfeed
	[line]
	mode = protected
	host-watchdog-ms = 200ms
	[slave 1]
	profile = S7.0
	parameter = E
	failsafe = value
	failsafe-bits = 2#0100
	[slave 2]
	profile = S–7.3.5
	failsafe = value
	failsafe-channels = 1000, 2500 ; both valves
	[slave 5 B]
	profile = 7AE
	failsafe = 0010
	EOT
	asictl config load line.conf
	asictl online
	eventually is '4 1000 2500 2' asisim output 1 2:0 2:1 5B
	is 14 asisim show 1 parameter
	is 200 asictl option host-watchdog-ms

	sed 's/1000, /500; /' line.conf >other.conf
	says 1 "other.conf:13: .*'500' alone, or '500, 2500'" asictl config load other.conf
	asictl config diff line.conf
	asictl config save line.conf
	says 0 '^failsafe-channels = 1000,2500,0,0 ; both valves$' cat line.conf
	is 'Press 4, outfeed' head -n 1 line.conf
	asictl config diff line.conf
}

test_card_failsafe_takes_only_what_the_slave_can_output() {
	asictl project add 1 S-7.A.E
	asictl project add 2 S-7.3.5
	asictl project add 3 S-7.3.1
	says 1 'an S-7.A.E, has no output bit 3' asictl failsafe 1 1000
	says 1 'has no output channel 0' asictl failsafe 1 --channels 5
	says 1 'has no output bit 0, only channels' asictl failsafe 2 1
	says 1 'has no output channel 2' asictl failsafe 2 --channels 1,2,3
	says 1 '40000 would come out as -25536' asictl failsafe 2 --channels 40000
	says 2 'one channel with 1000, or two with 1 and 0' asictl failsafe 2 --channels 1,000
	says 2 'one channel with 1200, or two' asictl failsafe 2 --channels 1,200
	is 'off off' json '.[].projected.failsafe' slaves 1 2
	asictl failsafe 3 --channels 40000
	is 'bits 0, channels 40000,0,0,0' asictl failsafe 3

	asisim add 2 S-7.3.5
	asictl online
	asictl failsafe 2 --channels '1, 200'
	eventually is '1 200' asisim output 2:0 2:1
	asictl failsafe 2 --channels "$(column 7 2)"
	is 'bits 0, channels 1,200,0,0' asictl failsafe 2
}

test_card_a_stored_file_with_a_bit_too_many_loads_with_a_warning() {
	asisim add 1 S-7.0
	printf '[line]\nformat=1\nmode=protected\n[end]\n[slave 1]\nprofile=7.0\n' >line.conf
	printf 'failsafe=value\nfailsafe-bits=0x14\n' >>line.conf
	says 0 'warning: line.conf:8: .*no output bit 4' asictl config load line.conf
	asictl online
	eventually is 4 asisim output 1
	says 1 '^line.conf:8: .*no output bit 4' asictl config check line.conf
}

test_wait_and_the_simulator_refuse_what_an_input_cannot_be() {
	asisim add 1 S-7.0
	asisim add 2 S-7.3.D input-channels=-25536
	asictl online
	asictl wait 1 2:0=-25536
	says 1 '40000 would come out as -25536' asictl wait 2:0=40000
	says 1 'has no input bit 5' asictl wait 1.5=0
	says 1 '40000 would come out as -25536' asisim input 2:0=40000
	says 2 'one channel with 1500' asisim set 2 input-channels=1,500
}

test_a_name_may_look_like_a_negation() {
	asisim add 1 S-7.0
	asisim add 2 S-7.0
	asictl online
	asictl name 1 Not-Aus
	asictl wait --timeout 1m Not-Aus Not-Aus.0=0 not-Not-Aus.0=1
	refused timeout wait --timeout 0 Not-Aus.0=1
	asictl name 2 Aus
	says 2 'bit 0 of 1 (Not-Aus) being 1, written 1.0=1; or the opposite of bit 0 of 2 (Aus)' \
		asictl wait Not-Aus.0=1
	says 2 'written 1; or .* written not-2' asictl wait not-aus
	asictl wait --timeout 1m Aus not-2.0=1
}

test_a_name_may_look_like_a_point_or_an_option() {
	asisim add 1 S-7.0
	asisim add 2 S-7.0 inputs=6
	asictl online
	asictl name 1 B1
	asictl name 2 B1.2
	says 2 'the bits of 2 (B1.2), written 2; or bit 2 of 1 (B1), written 1.2' asictl set B1.2=1
	says 2 'can mean' asictl get B1.2
	is 0 asisim show 2 ever-on
	drives 2 2 B1.2.1=1

	asictl name 2 -B1
	is -B1 asictl name 2
	is 6 asictl get -b1
	asictl project add -B1 S-7.0
	asictl name 1 -V1
	drives 1 1 -V1.0=1
	says 2 'unknown option -force; write --force' asictl name 1 -force
	says 2 'unknown option -x; if it is a name' asictl name 1 -x
	says 2 'unknown option -xy' asictl config save -xy
	is '"-V1"' sh -c 'asictl -jd$ASI_DEVICE name 1 | jq .name'
}

test_card_a_name_may_be_a_keyword_and_has_any_case() {
	asisim add 1 S-7.0 inputs=3
	asictl online
	asictl name 1 Tür
	is 3 env LC_ALL=C asictl get TÜR
	refused name-taken name 2 TÜR
	asictl name 1 Normal
	says 2 'the phase normal, written :normal; or the slave 1 (Normal)' asictl wait normal
	asictl wait :normal not-:paused
	asictl wait
	asictl name 9 next
	says 2 'the next free address, written :next; or the slave 9' asictl address 1 next
	is 2 asictl address 1 :next
	asictl name 3 none
	says 2 'no slave, written :none' asictl option los none
	says 2 'no slave, written :none' asictl project lps none
}

test_card_a_name_may_be_an_answer_of_the_dialogue() {
	asictl online
	printf '[line]\nmode = protected\n[slave 4]\nname = Q\nprofile = 7.0\n' >line.conf
	printf 'q\n4\n:q\n5\n' | asictl commission line.conf >shown || :
	says 0 "'q' can mean that answer, written :q; or the slave 4 (Q)" cat shown
	is ':q' sh -c "sed -n 's/^> //p' shown | tail -n 1"
}

test_card_any_name_survives_a_boot() {
	local space

	space=$(printf '\302\240')
	asictl name 1 Pump
	asictl name 2 "7$space"
	asictl name 3 "${space}Fan # 2"
	asictl config save line.conf
	fresh_line
	asictl config load line.conf 2>said
	[ ! -s said ]
	is "7$space" asictl name 2
	is "${space}Fan # 2" asictl name 3
}

run_tests
