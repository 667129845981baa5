#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests that guests do not hang by themselves, and that one which is made to hang is reported.
# shellcheck disable=SC2016
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

# fails_with PATTERN... -- OPTION...: selftests/vm/run with these options must fail, and its output
# must match every pattern.
fails_with() {
	local patterns=() pattern

	while [ "$1" != -- ]; do
		patterns+=("$1")
		shift
	done
	if "$VM_DIR/run" "${@:2}" >"$scratch/said" 2>&1; then fail "the run has passed"; fi
	for pattern in "${patterns[@]}"; do
		says 0 "$pattern" cat "$scratch/said"
	done
}

test_a_stuck_cpu_is_reported_with_its_place() {
	local report=('no progress for 40 s' 'CPU 0 is in [a-z_][^ ]*+0x' 'CPU 1 is in .*chacha')

	fails_with "${report[@]}" get_random_bytes_user -- --add build/kselftest/hang hang spin
	fails_with "${report[@]}" -- --arch arm64 --kernel 6.12-16k \
		--add build/kselftest-arm64/hang hang spin
}

test_the_time_limit_is_reported_with_places_too() {
	fails_with 'time limit of 15 s' 'CPU 1 is in ' -- --timeout 15 'sleep 600'
}

# name_in PID ADDRESS: prints the name that watch.py would give to ADDRESS + 4, in the guest of the
# selftests/vm/run with that PID.
name_in() {
	env -C "$VM_DIR" python3 -c 'import pathlib, symbols, sys
print(symbols.Symbols(pathlib.Path(sys.argv[1])).name(int(sys.argv[2], 16) + 4))' \
		"$(pgrep -aP "$1" qemu | grep -om 1 '/tmp/asi-vm\.[^/]*' | sed -n 1p)" "$2"
}

# named_after COMMAND FUNCTION FUNCTION [OPTION...]: once a guest with these options has run the
# command, watch.py must name a place in each of the functions as the guest's kernel does.
named_after() {
	local command="$1 && grep -w -e $2 -e $3 /proc/kallsyms && sleep 600"
	local options address name module

	trap 'jobs -pr | xargs -r kill' EXIT
	for options in '' '--arch arm64 --kernel 6.12-16k'; do
		: >"$scratch/kallsyms"
		# shellcheck disable=SC2086
		"$VM_DIR/run" $options "${@:4}" "$command" >"$scratch/kallsyms" &
		until [ "$(wc -l <"$scratch/kallsyms")" = 2 ]; do kill -0 $!; sleep 0.1; done
		while read -r address _ name module; do
			eventually is "$name+0x4 $module" name_in $! "$address"
		done <"$scratch/kallsyms"
		kill $!
		wait $! || :
	done
}

test_a_place_in_a_module_is_named_as_the_kernel_names_it() {
	named_after 'modprobe asi-user' asi_commits_update proxy_take_report
}

# A stuck CPU would keep pulse from running too, but would leave no way to read the right names.
# With a counted clock, the command starts before pulse has looked for modules a second time.
test_a_place_in_a_module_is_named_if_the_guest_hangs_at_once() {
	named_after 'killall -STOP pulse' asi_table_plan sim_slave_hear --icount
}

test_a_task_that_is_stuck_in_the_kernel_is_reported() {
	fails_with 'task hang:[0-9]* blocked for more than' pipe_ioctl -- \
		--icount --add build/kselftest/hang hang block
}

test_a_program_for_another_machine_is_refused() {
	fails_with 'asictl is not a program for arm64' -- \
		--arch arm64 --kernel 6.12-16k --add build/bin/asictl true
}

# If each emulated CPU has a thread of its own, QEMU 7.2 hangs within a few hundred rounds of this.
test_a_guest_may_patch_its_code_while_it_runs() {
	"$VM_DIR/run" 'for cpu in 0 1; do while :; do usleep 1; done & done
		for round in $(seq 500); do
			echo 1 >/proc/sys/kernel/sched_schedstats
			echo 0 >/proc/sys/kernel/sched_schedstats
		done'
}

test_boots_in_a_row_beside_two_cpu_hogs() {
	local cards=(virtual spi pci) boot

	sha256sum /dev/zero >/dev/null &
	sha256sum /dev/zero >/dev/null &
	trap 'kill $(jobs -p)' EXIT
	for boot in $(seq "${BOOTS:-200}"); do
		echo "boot $boot"
		is 5 "$VM_DIR/run" --card "${cards[boot % 3]}" \
			'asisim add 1 S-0.0 inputs=5 && asictl online && asictl wait 1=5 && asictl get 1'
	done
}

run_on_host "$@"
