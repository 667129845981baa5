# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# The helpers for tests of asi-bridge, on the model of the device that $ASI_TEST_CARD names.
. "$(dirname "$0")/lib.sh"

CARD=$ASI_TEST_CARD
FILE=/etc/asi/bridges/127-0-0-1-0.conf
# An emulated guest can stall for longer than a device would.
SLOW='--timeout-ms 2000'
# These tests wait for seconds, which pass quickly only in a guest that is idle.
POLL_US=100000

# Makes the device one that has no bridge and has never been checked.
forget_the_device() {
	asictl detach
	bridge stop
	rm $FILE
}

# start_bridge WORD...: runs asi-bridge in the background, until its master exists.
start_bridge() {
	# shellcheck disable=SC2086
	asi-bridge "$@" $SLOW >bridge.log 2>&1 &
	echo $! >/tmp/bridge.pid
	eventually grep ' is asi' bridge.log
}

# drives ADDRESS=VALUE [DEVICE]: a value that is set must reach the simulated slave, and end.
drives() {
	asictl -d "${2:-asi0}" set --watchdog 1m "$1" &
	eventually is "${1#*=}" asisim output "${1%=*}"
	kill $!
	eventually is 0 asisim output "${1%=*}"
}

# Starts the check, and agrees to it. Its output goes to the file "screen".
begin_check() {
	rm -f keyboard screen
	mkfifo keyboard
	# shellcheck disable=SC2086
	asi-bridge check "$CARD" 127.0.0.1 $SLOW "$@" <keyboard >>screen 2>&1 &
	check=$!
	exec 3>keyboard
	answer 'No machine may be running' y
}

# asked PATTERN: waits until the check has asked that since the last answer.
asked() {
	(eventually grep -- "$1" screen) || fail "$(cat screen)"
}

# answer PATTERN TEXT: waits for that question, and types the text.
answer() {
	asked "$1"
	: >screen
	echo "$2" >&3
}

# observe PATTERN VALUE TEXT: waits for that question, and for the outputs of slave 5 to be VALUE,
# and types the text. So a test cannot give an answer that the slave would not bear out.
observe() {
	asked "$1"
	eventually is "$2" asisim output 5
	answer "$1" "$3"
}

# Chooses the output 5.1, and answers the questions until that is on.
switch_on() {
	answer 'Slaves with outputs: 5\. Which output is harmless' 5.1
	[ "$CARD" = ac14 ] || answer 'ALL outputs of slave 5 may switch on' y
	# The check begins with the polarity of the file, or else with on-is-1.
	if [ "$CARD" = kl6201 ] && [ "$(bridge-model get on_is_0)" = 1 ] &&
		! grep -qs on-is-0 $FILE; then
		observe 'Are all outputs of slave 5 off' 15 n
	fi
	observe 'Are all outputs of slave 5 off' 0 y
	observe 'Is output 5.1 (D1, often labelled 2) on now' 2 y
}

# after_silence VALUE: answers the questions about the silence, after which the outputs are VALUE.
after_silence() {
	observe 'Has output 5.1 gone off' "$1" "$([ "$1" = 0 ] && echo y || echo n)"
	observe 'Are all outputs of slave 5 off' 0 y
}

show_inputs() {
	answer 'Make one input of slave 5 active' ''
	answer 'The active inputs are: D2\. Is that right' y
}

# check_ends STATUS PATTERN: the check must end with that status and message, and all outputs off.
check_ends() {
	local status=0

	wait "$check" || status=$?
	exec 3>&-
	[ $status = "$1" ] || fail "status $status: $(cat screen)"
	says 0 "$2" cat screen
	eventually is 0 asisim output 5
}

# Adds the slave that the check uses.
prepare_check() {
	forget_the_device
	asisim add 5 S-7.0
	asisim input 5=4
}

# Runs a whole check on a device that switches its outputs off without its host.
pass_check() {
	[ "$CARD" = kl6201 ] || bridge-model set output_timeout_ms=1500
	switch_on
	after_silence 0
	show_inputs
	check_ends 0 'The check has passed'
}
