# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The helpers for tests of the commands. A script defines test_* functions and calls run_tests in
# the guest. Functions named test_card_* need the open card, and are left out on gateways.
# Those named test_card_counted_* also need a clock that counts instructions.

# fail MESSAGE...: ends the test as failed.
fail() {
	echo "$*"
	exit 1
}

# is EXPECTED COMMAND...: the command must succeed and print EXPECTED. Its lines are joined by
# spaces for the comparison.
is() {
	local expected="$1" got

	shift
	got=$("$@") || fail "failed: $*"
	got=$(echo "$got" | tr '\n' ' ')
	[ "${got% }" = "$expected" ] || fail "$*: expected '$expected', got '${got% }'"
}

# json FILTER ARGUMENT...: runs 'asictl -j ARGUMENT...', and prints the result of the jq filter.
json() {
	local filter="$1"

	shift
	asictl -j "$@" | jq -rc "$filter"
}

# says STATUS PATTERN COMMAND...: the command must exit with STATUS, and a line of its output or its
# errors must match the grep pattern.
says() {
	local expected="$1" pattern="$2" got status=0

	shift 2
	got=$("$@" 2>&1) || status=$?
	[ $status = "$expected" ] || fail "$*: status $status, not $expected: $got"
	# With -q, grep would stop reading at the first match, and so make echo fail.
	echo "$got" | grep -- "$pattern" >/dev/null || fail "$*: no '$pattern' in: $got"
}

# refused REASON ARGUMENT...: 'asictl -j ARGUMENT...' must fail with that reason and a message.
refused() {
	local reason="$1"

	shift
	says 1 "^{\"error\":\"$reason\",\"message\":\"." asictl -j "$@"
}

# eventually COMMAND...: repeats the command until it succeeds, and fails after a minute. It
# sleeps $POLL_US between tries, if that is set.
eventually() {
	local deadline=$(($(date +%s) + 60))

	until ("$@") >/dev/null 2>&1; do
		[ "$(date +%s)" -lt $deadline ] || fail "never came true: $*"
		[ -z "${POLL_US:-}" ] || usleep "$POLL_US"
	done
}

# Whether the master has firmware of its own, in which case asi1 is the simulated line behind it.
is_gateway() {
	case $ASI_TEST_CARD in vbg-can | kl6201 | ac14) return 0 ;; esac
	return 1
}

remove_masters() {
	local card

	[ ! -e /tmp/bridge.pid ] || bridge stop
	for card in /sys/bus/platform/drivers/asi-vbg-can/*/asi/asi* \
		/sys/class/misc/asi-user/*/asi/asi*; do
		[ ! -d "$card" ] || asictl -d "${card##*/}" detach --force
	done
	for card in /sys/kernel/config/asi-sim/*; do
		[ ! -d "$card" ] || asisim destroy --serial "${card##*/}"
	done
}

# Removes all masters, and makes asi0 a new and empty line on the card $ASI_TEST_CARD.
fresh_line() {
	remove_masters
	export ASISIM_DEVICE=asi1
	case $ASI_TEST_CARD in
	vbg-can)	gateway ;;
	kl6201 | ac14)	bridge ;;
	*)		unset ASISIM_DEVICE
			asisim create --card "$ASI_TEST_CARD" >/dev/null ;;
	esac
}

# name_conveyor EYES: gives the names that the example conveyor needs, without projecting
# anything. EYES is the address of the light barriers.
name_conveyor() {
	asictl name --input "$1.0" AtStart
	asictl name --input "$1.1" AtEnd
	asictl name --input 4:0 BoxHeight
	asictl name --output 2.0 Belt
	asictl name --output 3.0 Green
	asictl name --output 3.2 Red
	asictl name --output 3B.0 Divert
}

# Makes the host's programs, such as Python, available in a guest that was started with --host.
use_host_programs() {
	local directory

	for directory in /usr/bin /usr/lib /usr/share; do
		mkdir -p $directory
		grep -q " $directory " /proc/mounts || mount --bind /host$directory $directory
	done
	export PATH="$PATH:/usr/bin" PYTHONDONTWRITEBYTECODE=1
	export PYTHONPATH="/host$PROJECT/build/python" LD_LIBRARY_PATH="/host$PROJECT/build/lib"
}

# Runs each test_* function of the script, with "set -e", a fresh line and an empty working
# directory. Prints the results as TAP, with the output of the tests that have failed.
run_tests() {
	local names name number=0 failed=0

	names=$(sed -n 's/^\(test_[a-z0-9_]*\)().*/\1/p' "$0")
	! is_gateway || names=$(echo "$names" | grep -v '^test_card_')
	[ -n "$ASI_TEST_COUNTED" ] || names=$(echo "$names" | grep -v '^test_card_counted_')
	echo "TAP version 13"
	echo "1..$(echo "$names" | wc -l)"
	for name in $names; do
		number=$((number + 1))
		(set -e; cd "$(mktemp -d)"; fresh_line; $name) >/tmp/test.log 2>&1
		# The subshell is not the condition of an "if", which would switch off its set -e.
		# shellcheck disable=SC2181
		if [ $? = 0 ]; then
			echo "ok $number ${name#test_}"
		else
			sed 's/^/# /' /tmp/test.log
			echo "not ok $number ${name#test_}"
			failed=1
		fi
		killall -q -9 asictl conveyor mirror motor master asi-bridge asi-modbus asi-web \
			python3 gpioset gpiomon
	done
	return $failed
}

HERE=$(cd "$(dirname "$0")" && pwd)
export HERE
