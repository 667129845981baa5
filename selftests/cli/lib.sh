# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The helpers for tests of the commands. A script defines test_* functions and calls run_tests in
# the guest. Functions named test_card_* need the open card, and are left out on the gateway.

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

# eventually COMMAND...: repeats the command until it succeeds, and fails after a minute.
eventually() {
	local deadline=$(($(date +%s) + 60))

	until ("$@") >/dev/null 2>&1; do
		[ "$(date +%s)" -lt $deadline ] || fail "never came true: $*"
	done
}

# Removes all masters, and makes asi0 a new and empty line on the card $ASI_TEST_CARD.
fresh_line() {
	local card

	for card in /sys/bus/platform/drivers/asi-vbg-can/*/asi/asi*; do
		[ ! -d "$card" ] || asictl -d "${card##*/}" detach --force
	done
	for card in /sys/kernel/config/asi-sim/*; do
		[ ! -d "$card" ] || asisim destroy --serial "${card##*/}"
	done
	if [ "$ASI_TEST_CARD" = vbg-can ]; then
		export ASISIM_DEVICE=asi1
		gateway
	else
		unset ASISIM_DEVICE
		asisim create --card "$ASI_TEST_CARD" >/dev/null
	fi
}

# Runs each test_* function of the script, with "set -e", a fresh line and an empty working
# directory. Prints the results as TAP, with the output of the tests that have failed.
run_tests() {
	local names name number=0 failed=0

	names=$(sed -n 's/^\(test_[a-z0-9_]*\)().*/\1/p' "$0")
	[ "$ASI_TEST_CARD" != vbg-can ] || names=$(echo "$names" | grep -v '^test_card_')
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
		killall -q -9 asictl conveyor mirror motor
	done
	return $failed
}

HERE=$(cd "$(dirname "$0")" && pwd)
export HERE
