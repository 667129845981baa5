#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh disable=SC2317,SC2016
# Tests that the commands treat pipes, redirections and files as other Unix tools do.
. "$(dirname "$0")/lib.sh"

test_saving_to_a_descriptor_writes_to_it() {
	local name

	ln -s /proc/self/fd/1 link
	for name in /dev/stdout /dev/fd/1 /proc/self/fd/1 link log; do
		echo before >log
		# shellcheck disable=SC2094
		asictl -j config save $name >>log
		is 'before [end]' sed -n '1p;$p' log
	done
	asictl config save /dev/fd/3 3>>log
	is 2 grep -c '^\[end\]' log
}

test_a_closed_output_is_a_failure() {
	local command

	for command in status '-j status' '-j online' list slaves top --version --help monitor \
		       'config save -'; do
		says 1 'Bad file descriptor' sh -c "asictl $command >&-"
	done
	says 1 'Bad file descriptor' sh -c 'asisim show >&-'
	says 1 'no master asi7' sh -c 'asictl -j -d asi7 status >&-'
	says 1 'Bad file descriptor' sh -c 'asictl config load - <&-'
	says 1 'No space left' sh -c 'asictl monitor >/dev/full'
	asictl offline >&- 2>&- <&-
}

test_the_monitor_ends_with_its_reader() {
	says 0 status sh -c 'asictl monitor | head -n 1'
	says 0 'its reader has gone' sh -c 'trap "" PIPE; asictl monitor | head -n 1'
}

test_card_the_monitor_fails_when_its_master_goes() {
	asictl monitor >events 2>said &
	eventually grep -q status events
	asisim destroy
	if wait $!; then fail "monitor has not failed"; fi
	says 0 'asi0 has been removed' cat said
}

# stopped_wait CONDITION...: starts 'asictl wait' as $waiter, and stops it with SIGSTOP once it
# sleeps.
stopped_wait() {
	asictl wait "$@" &
	waiter=$!
	eventually sh -c "ls -l /proc/$waiter/fd | grep -q /dev/asi"
	eventually grep -q ') S ' /proc/$waiter/stat
	kill -STOP $waiter
}

# step ASSIGNMENT...: sets these inputs in the simulator, and waits until the master has seen them.
step() {
	asisim input "$@"
	asictl wait "$@"
}

test_wait_sees_a_pulse_that_is_over() {
	asisim add 1 S-7.0
	asictl online
	stopped_wait 1.0=1 normal 1
	step 1=1
	step 1=0
	kill -CONT $waiter
	wait $waiter

	stopped_wait offline
	asictl offline
	asictl online
	kill -CONT $waiter
	wait $waiter
}

test_wait_does_not_add_up_pulses_that_came_one_after_the_other() {
	asisim add 1 S-7.0
	asisim add 2 S-7.0
	asictl online
	stopped_wait --timeout 3s 1.0=1 2.0=1
	step 1=1
	step 1=0
	step 2=1
	step 2=0
	kill -CONT $waiter
	if wait $waiter; then fail "both were never true at once"; fi
}

test_a_read_only_file_is_not_replaced_unasked() {
	echo old >line.conf
	chmod 444 line.conf
	says 1 'line.conf: it is read-only' asictl config save line.conf
	is old cat line.conf
	asictl config save --force line.conf
	asictl config diff line.conf
	is 444 stat -c %a line.conf
}

test_a_bind_mounted_file_is_explained() {
	echo '# Of the host' >outside
	touch inside
	mount --bind outside inside
	says 1 'it is a mount point.*mount its directory.*--force' asictl config save inside
	is '# Of the host' cat outside
	asictl config save --force inside
	umount inside
	asictl config diff outside
	is '# Of the host' head -n 1 outside
	is 'inside outside' ls -A
}

run_tests
