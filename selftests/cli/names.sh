#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317
# Tests the names of single points in asictl and in configuration files.
. "$(dirname "$0")/lib.sh"

start_line() {
	asisim add 2 S-7.0
	asisim add 5B S-7.A.0 inputs=4
	asictl online
	asictl project
	asictl name 2 Motor
	asictl name --input 5B.2 Door
	asictl name --output Motor.1 Brake
}

test_a_name_is_taken_and_shown() {
	start_line
	is Door asictl name --input 5B.2
	eventually is 1 asictl get door
	asictl wait Door=1
	asictl set --watchdog 1h Brake=1 &
	eventually is 2 asisim output 2
	says 0 '^input  *5B\.2  *Door$' asictl name
	says 0 'Door' asictl slaves 5B
	is '[{"kind":"output","point":"2.1","name":"Brake"}]' json '.[].points' slaves 2
	asictl name --output Brake 'Bremse Süd'
	is 2 asisim output 2
	asictl name --input Door ''
	says 2 Door asictl get Door
}

test_a_wrong_name_or_point_is_refused() {
	start_line
	asictl config save before.conf
	refused name-taken name --input 5B.1 motor
	refused name-taken name --output 2.0 DOOR
	refused name-taken name 5B Brake
	for name in 7 2.1 4:0 'a,b' 'end '; do
		refused bad-name name --input 5B.1 "$name"
	done
	says 2 'is a slave; add a bit' asictl name --input 5B Everything
	says 2 'contradict each other' asictl name --input --output 5B.1 Both
	says 1 'no output bit 3' asictl name --output 5B.3 Lacking
	says 2 'input' asictl set Door=1
	asictl config diff before.conf
	is 0 asisim show 5B ever-on
}

test_a_name_with_two_meanings_is_never_guessed() {
	start_line
	asictl name --output 5B.0 Motor.0
	says 2 '2.0.*5B.0\|5B.0.*2.0\|bit 0 of 2' asictl set Motor.0=1
	is '0' asisim show 2 ever-on
	is '0' asisim show 5B ever-on
}

test_the_file_keeps_the_names() {
	start_line
	asictl name --input 2.0 'B#1 # left'
	asictl config save saved.conf
	says 0 '^input\.2 = Door$' cat saved.conf
	asictl name --input Door Hatch
	asictl name --input 2.3 Extra
	says 1 'Hatch' asictl config diff saved.conf
	asictl config load saved.conf
	is 'B#1 # left' asictl name --input 2.0
	is 'Door' asictl name --input 5B.2
	says 2 Extra asictl get Extra

	sed 's/^output.1 = .*/output.1 = door/; s/Motor/Engine/' saved.conf >twice.conf
	says 1 'twice.conf:[0-9]*: ' asictl config check twice.conf
	says 1 'twice.conf:[0-9]*: ' asictl config load twice.conf
	asictl config diff saved.conf
}

test_card_every_point_of_a_line_can_have_the_longest_name() {
	awk 'BEGIN {
		print "[line]\nmode = configuration"
		for (slave = 2; slave < 64; slave++) {
			printf "[slave %d%s]\nprojected = no\n", slave / 2, slave % 2 ? "B" : ""
			for (point = 0; point < 24; point++)
				printf "%s%s.%d = N%062d\n",
					(point < 16 ? point < 8 : point < 20) ? "input" : "output",
					point < 16 ? "" : "-channel", point % (point < 16 ? 8 : 4),
					slave * 100 + point
		}
	}' >full.conf
	asictl config load full.conf
	asictl config save saved.conf
	is 1488 grep -c '= N0' saved.conf
	asictl config diff full.conf
	is "$(printf N%062d 6323)" asictl name --output 31B:3
}

run_tests
