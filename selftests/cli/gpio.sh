#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317
# Tests asi-gpio.ko with the tools of libgpiod. selftests/kselftest/gpio.c has the finer points.
. "$(dirname "$0")/lib.sh"

start_line() {
	modprobe asi-gpio
	asisim add 1 S-0.0
	asisim add 2 S-7.0
	asisim add 4 S-7.3.D
	asisim add 5B S-7.A.0
	asictl online
	asictl project
	asictl mode protected
	asictl name 2 Motor
	asictl name --input 5B.2 Door
	asictl name --output 2.1 Brake
}

chips() {
	gpiodetect | sed -n 's/.*\[\(asi.*\)\] (\([0-9]*\) lines)/\1:\2/p' | sort
}

# hold CHIP LINE=VALUE...: keeps outputs in the background.
hold() {
	gpioset --mode=signal "$@" &
}

test_each_projected_slave_with_bits_is_a_chip() {
	start_line
	is 'asi0-1:4 asi0-2:8 asi0-5B:7' chips
	says 0 'line *0: *"Motor.in0" *unused *input' gpioinfo asi0-2
	says 0 'line *5: *"Brake" *unused *output' gpioinfo asi0-2
	says 0 'line *4: *"asi0-5B.out0"' gpioinfo asi0-5B
	asictl mode configuration
	asictl project del 1
	asisim add 7 S-7.0
	asictl wait 7
	is 'asi0-2:8 asi0-5B:7' chips
	rmmod asi_gpio
	is '' chips
}

test_a_generated_name_gives_way_to_the_name_of_a_point() {
	start_line
	asictl name --output 2.3 Motor.out2
	eventually is "$(gpiofind Brake | cut -d' ' -f1) 7" gpiofind Motor.out2
	says 0 'line *6: *"asi0-2.out2"' gpioinfo asi0-2
	hold asi0-2 "$(gpiofind Motor.out2 | cut -d' ' -f2)=1"
	eventually is 8 asisim output 2
}

test_an_output_does_not_restart_after_a_stall_of_the_link() {
	start_line
	hold asi0-2 4=1
	eventually is 1 asisim output 2
	asisim fault card stall
	eventually says 1 'No data available' gpioget asi0-5B 2
	eventually is 0 asisim output 2
	asisim fault clear
	eventually is 0 gpioget asi0-5B 2
	eventually gpioset asi0-2 6=0
	# The slave takes outputs again. Once a new one has arrived, the old one would have too.
	hold asi0-2 5=1
	eventually is 2 asisim output 2
}

test_an_input_is_read_by_name_and_is_an_error_when_invalid() {
	start_line
	asisim input 5B=4 1=9
	# shellcheck disable=SC2046
	eventually is 1 gpioget $(gpiofind Door)
	eventually is '1 0 0 1' gpioget asi0-1 0 1 2 3
	asisim del 5B
	eventually says 1 'No data available' gpioget asi0-5B 2
	asictl offline
	says 1 'No data available' gpioget asi0-1 0
}

test_edges_are_events_and_a_lost_slave_has_none() {
	start_line
	gpiomon --line-buffered --format=%e asi0-5B 2 >edges &
	eventually grep -q gpiomon /proc/interrupts
	for value in 1 0 1; do
		asisim input 5B.2=$value
		asictl wait Door=$value
	done
	asisim del 5B
	asictl wait not-5B
	asisim add 5B S-7.A.0 inputs=4
	asictl wait Door=1
	asisim input 5B=0
	eventually is '1 0 1 0' cat edges
}

test_an_output_ends_with_its_user() {
	start_line
	asictl failsafe 2 8
	hold asi0-2 4=1 7=0
	first=$!
	eventually is 1 asisim output 2
	hold asi0-2 5=1
	eventually is 3 asisim output 2
	kill -9 $first
	eventually is 10 asisim output 2
	kill $!
	eventually is 8 asisim output 2
	eventually is '[]' json .claimed status
}

# The docs warn of this.
test_a_stopped_user_keeps_its_output_until_someone_steps_in() {
	start_line
	hold asi0-2 4=1
	eventually is 1 asisim output 2
	kill -STOP $!
	refused timeout wait --timeout 1500ms not-2
	is 1 asisim output 2
	is $! json '.[].owner' slaves 2
	refused claimed offline
	asictl offline --force
	is 0 asisim output 2
	asictl online
	refused timeout wait --timeout 100ms not-2
	is 0 asisim output 2
}

test_a_slave_has_one_owner() {
	start_line
	asictl set --watchdog 1h 2=1 &
	eventually is 1 asisim output 2
	says 1 'busy' gpioset asi0-2 5=1
	hold asi0-5B 4=1
	eventually is 1 asisim output 5B
	refused claimed set 5B=2
	is 1 asisim show 2 ever-on
}

test_outputs_start_a_line_that_waits_for_a_claim() {
	start_line
	asictl option offline-unclaimed on
	asictl wait waiting-for-claim
	hold asi0-2 4=1 5=1
	eventually is 3 asisim output 2
}

test_an_output_does_not_start_when_its_slave_stops_being_a_stranger() {
	start_line
	asictl mode configuration
	asictl project add 2 S-7.0 --id1 3
	asictl option offline-unclaimed on
	asictl wait waiting-for-claim
	hold asi0-2 4=1
	asictl wait 2
	asictl project waive 2 id1 --force
	refused timeout wait --timeout 100ms not-2
	is 0 asisim show 2 ever-on
}

test_a_full_line_fits() {
	modprobe asi-gpio
	printf '[line]\nmode = protected\n' >full.conf
	for number in $(seq 31); do
		printf '[slave %s]\nprofile = S-7.A.0\n' "$number" "${number}B"
	done >>full.conf
	asictl config load full.conf
	is 62 eval 'chips | wc -l'
}

use_host_programs
run_tests
