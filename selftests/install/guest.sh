# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash disable=SC2034
# The helpers for the tests in the Debian guest. The tests run in order, and each finds the machine
# as the one before has left it.
# shellcheck source=selftests/cli/lib.sh
. ./lib.sh

SERIAL=A-17
STORED=/etc/asi/$SERIAL-0.conf
EXAMPLES=/usr/share/doc/libasi-dev/examples
CREATE="asisim create --serial $SERIAL --lines 2 $EXAMPLES/conveyor.line"
export ASI_DEVICE=/dev/asi/$SERIAL-0 ASISIM_PATIENCE_MS=1000 DEBIAN_FRONTEND=noninteractive

# unit_is MASTER STATE: the master's systemd unit must be in that state.
unit_is() {
	is "$2" systemctl show --value -p ActiveState "asi-line@$1.service"
}

# journal_has MASTER PATTERN: waits until the journal of the master's unit has a matching line.
journal_has() {
	eventually says 0 "$2" journalctl --no-pager -o cat -b -u "asi-line@$1.service"
}

# line_is MASTER PHASE MODE: the line must be in that phase and mode.
line_is() {
	is "$2 $3" cat "/sys/class/asi/$1/phase" "/sys/class/asi/$1/mode"
}

# Waits until udev and systemd have no more work queued for our lines.
settle() {
	udevadm settle
	eventually is '' sh -c 'systemctl list-jobs --no-legend | sed -n /asi-line/p'
}

plug_in_again() {
	asisim destroy
	eventually unit_is asi1 inactive
	settle
	$CREATE
	eventually unit_is asi1 active
	settle
}

# Keeps the motor on until the test ends. The watchdog is long, since an emulated guest can stall.
run_motor() {
	asictl set --watchdog 30m 2=1 &
	# shellcheck disable=SC2064
	trap "kill $!; wait" EXIT
	eventually is 1 asisim output 2
}

# Lists the system's files, except for logs, state that any boot or package changes, and DKMS's
# signing key.
list_files() {
	find / -xdev | grep -vE '^/(tmp|var/(tmp|log|cache|lib/(apt|systemd)))/|-(old)?$' |
		grep -vE '^/var/lib/dkms/mok\.|^/var/lib/dpkg/(lock|triggers/Lock)' | sort
}

run_in_order() {
	local names name since

	names=$(sed -n 's/^test_\([a-z0-9_]*\)().*/\1/p' "$0")
	for name in $names; do
		since=$(date +%s)
		(set -e; "test_$name") >/tmp/test.log 2>&1 </dev/null
		# The subshell is not the condition of an "if", which would switch off its set -e.
		set -- $?
		[ "$1" = 0 ] || sed 's/^/# /' /tmp/test.log
		echo "$([ "$1" = 0 ] || echo 'not ')ok $name # $(($(date +%s) - since)) s"
	done
	echo '# done'
}
