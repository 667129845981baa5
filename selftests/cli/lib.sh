# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# For tests of the commands, in the guest. Each test_* function gets a fresh line;
# test_card_* need the open card.

fail() {
	echo "$*"
	exit 1
}

# is EXPECTED COMMAND...: it succeeds, and prints that; lines are joined by spaces.
is() {
	local expected="$1" got

	shift
	got=$("$@") || fail "failed: $*"
	got=$(echo "$got" | tr '\n' ' ')
	[ "${got% }" = "$expected" ] || fail "$*: expected '$expected', got '${got% }'"
}

# json FILTER ARGUMENT...: a part of what asictl -j prints.
json() {
	local filter="$1"

	shift
	asictl -j "$@" | jq -rc "$filter"
}

# says STATUS PATTERN COMMAND...: it ends with that status, and its output matches.
says() {
	local expected="$1" pattern="$2" got status=0

	shift 2
	got=$("$@" 2>&1) || status=$?
	[ $status = "$expected" ] || fail "$*: status $status, not $expected: $got"
	# With -q, grep would stop reading at the first match, and so make echo fail.
	echo "$got" | grep -- "$pattern" >/dev/null || fail "$*: no '$pattern' in: $got"
}

refused() {
	local reason="$1"

	shift
	says 1 "^{\"error\":\"$reason\",\"message\":\"." asictl -j "$@"
}

# eventually COMMAND...: it succeeds within a minute.
eventually() {
	local deadline=$(($(date +%s) + 60))

	until ("$@") >/dev/null 2>&1; do
		[ "$(date +%s)" -lt $deadline ] || fail "never came true: $*"
	done
}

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

run_tests() {
	local names name number=0 failed=0

	names=$(sed -n 's/^\(test_[a-z0-9_]*\)().*/\1/p' "$0")
	[ "$ASI_TEST_CARD" != vbg-can ] || names=$(echo "$names" | grep -v '^test_card_')
	echo "TAP version 13"
	echo "1..$(echo "$names" | wc -l)"
	for name in $names; do
		number=$((number + 1))
		(set -e; cd "$(mktemp -d)"; fresh_line; $name) >/tmp/test.log 2>&1
		# Not in an "if": that would switch off the subshell's set -e.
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
