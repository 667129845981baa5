#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Runs the examples of the README and the docs, which selftests/host/examples.py has extracted.
. "$(dirname "$0")/lib.sh"

EXAMPLES=$HERE/../examples

sudo() {
	"$@"
}

# take_a_moment COMMAND: waits as a person would after typing that command. In that time a running
# line has some cycles, and a program that was started in the background has made its claim.
take_a_moment() {
	case $1 in *'&') eventually is true json '.claimed != []' status ;; esac
	asictl latency --priority 0 --for 20ms >/dev/null 2>&1 || :
}

# type_in NAME: runs each line of an example. If a line has a comment such as "# prints 5", its
# output must be that.
type_in() {
	local row command expected

	while read -r row <&3; do
		command=$(echo "$row" | sed 's/  *# .*//')
		expected=$(echo "$row" | sed -n 's/.* # prints \([^ ,;]*\).*/\1/p')
		eval "$command" >printed || fail "failed: $command"
		[ -z "$expected" ] || is "$expected" cat printed
		take_a_moment "$command"
	done 3<"$EXAMPLES/$1"
}

test_the_first_steps() {
	type_in first-steps
}

test_the_simulator() {
	cp "$HERE/../conveyor.line" .
	asisim destroy
	type_in simulator
	type_in asisim-page
	is 5 cat printed
	asisim destroy

	cd /sys/kernel/config/asi-sim || return
	sh -e "$EXAMPLES/configfs"
	asictl online
	is '["7B","S-7.A.E"]' json '.[]|[.address,.profile]' slaves
}

test_commissioning_step_by_step() {
	mkdir -p /etc/asi
	asisim add 0 S-0.0
	asisim add 2 S-7.0
	type_in step-by-step
	is 1 asisim show 2 ever-on
	is 7 asisim show 2 parameter
	type_in storing
	asictl config diff /etc/asi/A1234-0.conf
	asictl mode configuration
	type_in asictl-page
	is 'protected true' json '.mode, any(.flags[]; . == "config-ok")' status
}

test_the_dialogue_of_commissioning() {
	printf '[line]\nmode = protected\n' >line.conf
	printf '[slave %s]\nname = %s\nprofile = %s\n' 1 Eyes 0.0 2 Motor 7.D 3B Gate 7.A.E >>line.conf
	mkfifo keys
	sh -c "$(sed -n '1s/^\$ //p' "$EXAMPLES/dialogue")" <keys >shown &
	exec 3>keys
	eventually grep -q 'y/N' shown
	echo y >&3
	eventually grep -q 'Connect 1' shown
	asisim add 0 S-0.0
	eventually grep -q 'Connect 2' shown
	asisim add 0 S-7.A.E
	eventually grep -q 'or unplug it' shown
	echo y >&3
	eventually grep -q '3B (Gate) is on the line' shown
	case $(tr -d ' \n' <shown) in
	"$(tail -n +2 "$EXAMPLES/dialogue" | tr -d ' \n')"*) ;;
	*) fail "it has shown: $(cat shown)" ;;
	esac
}

test_transfers() {
	asisim set card speed=20
	asisim add 5 S-7.4.D
	asisim add 6 S-7.A.5 layout=0
	asictl online
	type_in transfers
}

test_the_trace() {
	asisim add 3B S-7.A.0
	asictl name 3B Gate
	asictl online
	type_in trace
	says 0 '3B (Gate) *data' asictl trace -r line.pcapng
}

test_tracing_and_latency() {
	asisim add 1 S-7.0
	asictl online
	says 0 asi_telegram sh -c "sh -e '$EXAMPLES/tracing' | head -n 1"
	echo 0 >/sys/kernel/tracing/events/asi/asi_telegram/enable
	# shellcheck disable=SC2046
	says 0 'cycles, of which' timeout -s INT 1 $(sed 's/^sudo //' "$EXAMPLES/latency")
}

# The example's first line sets up a real adapter. It is skipped, and a vcan interface is used.
test_the_gateway() {
	asisim destroy
	gateway adapter
	ip link add can0 type vcan
	ip link set can0 up
	asisim create --serial placeholder >/dev/null
	vbg-model can0 3 "$(asisim create)"
	asisim destroy --serial placeholder
	tail -n +2 "$EXAMPLES/gateway" >gateway
	EXAMPLES=. type_in gateway
	killall vbg-model
	ip link del can0
}

test_the_file_of_a_bridge() {
	modprobe asi-user
	sed 's/^host = .*/host = 127.0.0.1/' "$EXAMPLES/bridge-file" >bridge.conf
	asisim add 1 S-8.0
	bridge-model kl6201 asi0 patience_ms=1000
	asi-bridge start ./bridge.conf &
	eventually asictl -d asi1 online
	asictl -d asi1 set --watchdog 1m 1=5 &
	eventually is 5 asisim -d asi0 output 1
}

test_the_files() {
	asisim load "$EXAMPLES/line-file"
	is '450 0 0 0' asisim show 4 input-channels
	asisim add 5B S-7.A.E
	asictl config check "$EXAMPLES/configuration"
	asictl config load "$EXAMPLES/configuration"
	asisim del 4
	asictl online
	eventually is 4 asisim output 5B
}

# Leaves the stopped line alone for longer than a claim's watchdog.
stay_stopped() {
	refused timeout wait --timeout 500ms normal
}

# through_each_stop CHECK: stops the line or removes a slave in each way, and runs the function
# CHECK each time that all is back.
through_each_stop() {
	stay_stopped
	asictl online
	$1
	asisim power off
	asictl wait power-fail
	stay_stopped
	asisim power on
	$1
	asictl offline --force
	stay_stopped
	asictl online
	$1
	asisim del 2
	asictl wait not-2
	asisim add 2 S-7.0
	$1
}

# start PROGRAM: checks that an example explains a missing master. Then runs it in the background,
# while the line is still offline.
start() {
	says 1 'no master asi7' env ASI_DEVICE=asi7 "$EXAMPLES/$1"
	asisim add 1 S-7.0
	asisim add 2 S-7.0
	"$EXAMPLES/$1" 2>said &
	eventually is '["2"]' json .claimed status
}

ends_with_its_master() {
	asisim destroy
	if wait $!; then fail "it has not failed"; fi
	says 0 'has been removed' cat said
}

follows_its_input() {
	asictl wait 1 2
	asisim input 1=5
	eventually is 5 asisim output 2
	asisim input 1=2
	eventually is 2 asisim output 2
}

test_the_first_controller() {
	start mirror
	through_each_stop follows_its_input
	ends_with_its_master
}

# The start button is still pressed from before the stop. The motor must wait for a new press.
starts_only_when_told() {
	asictl wait 1 2
	eventually is '[[],[]]' json '[.held,.tripped]' status
	take_a_moment ''
	is 0 asisim output 2
	asisim input 1=2
	asictl wait 1=2
	take_a_moment ''
	asisim input 1=3
	eventually is 1 asisim output 2
}

test_the_controller_that_acknowledges() {
	start motor
	asisim input 1=3
	through_each_stop starts_only_when_told
	kill -STOP $!
	eventually is '["2"]' json .tripped status
	kill -CONT $!
	starts_only_when_told
	ends_with_its_master
}

test_the_conveyor() {
	says 1 'no master asi7' env ASI_DEVICE=asi7 conveyor
	asisim load "$HERE/../conveyor.line"
	says 1 "'AtStart': no slave or point has that name" conveyor
	asictl config load "$HERE/../conveyor.conf"
	conveyor 2>said &
	eventually is true json '.claimed != []' status
	stay_stopped
	asictl online
	eventually is 1 asisim output 3
	asisim power off
	asictl wait power-fail
	stay_stopped
	asisim power on
	eventually is 1 asisim output 3
	ends_with_its_master
}

# The line that the pages on names, Python, Modbus, GPIO and IIO assume.
named_line() {
	asisim add 2 S-7.0
	asisim add 4 S-7.3.D input-channels=450
	asisim add 5B S-7.A.0 inputs=4
	asictl online
	asictl project
	asictl wait 4:0=450 5B.2=1
	type_in names
	eventually is 2 asisim output 2
	kill $!
	eventually is '[]' json .claimed status
	use_host_programs
}

test_python() {
	named_line
	python3 "$EXAMPLES/events.py" >printed &
	eventually eval 'asisim input 5B=4; take_a_moment ""; asisim input 5B=0; grep "Door 0" printed'
	cp "$EXAMPLES/door.py" "$EXAMPLES/test_door.py" .
	says 0 '1 passed' python3 -m pytest -p no:cacheprovider --assert=plain
}

test_modbus() {
	named_line
	type_in modbus
	eventually is 1 asisim output 2
	says 0 '^discrete-input,298,read,5B,bit,2,Door$' cat map.csv
	says 0 '^coil,16,write,2,bit,0,Motor.0$' cat map.csv
}

test_gpio_and_iio() {
	named_line
	type_in gpio
	eventually is 2 asisim output 2
	type_in iio
	is '450' eval 'od -An -v -w16 -td2 scans | cut -c1-7 | uniq | xargs'
}

run_tests
