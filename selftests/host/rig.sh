#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests the scripts that run the tests, as far as that needs no guest.
# shellcheck disable=SC2016
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

# jobs_end_with STATUS JOB...: in_parallel must end with that status. OMP_NUM_THREADS makes nproc
# report two processors.
jobs_end_with() {
	says "$1" '' timeout 60 env -C "$scratch" OMP_NUM_THREADS=2 \
		bash -ec '. "$0"; in_parallel "$@"' "$TOP/selftests/jobs.sh" "${@:2}"
}

has_ended() {
	[ -z "$(ps -o state= -p "$1" | tr -d 'Z ')" ]
}

test_a_failing_job_ends_the_others_and_their_children() {
	local waits='sh -c "echo \$\$ >pid; exec sleep 600"; touch survived'
	local fails='until [ -s pid ]; do :; done; exit 7'

	jobs_end_with 7 "$waits" "$fails" 'touch started'
	eventually has_ended "$(cat "$scratch/pid")"
	rm "$scratch/pid"
	jobs_end_with 7 "$fails" "$waits"
	eventually has_ended "$(cat "$scratch/pid")"
	is pid ls "$scratch"
}

test_a_job_that_is_killed_has_failed() {
	jobs_end_with 143 'kill -TERM $BASHPID'
	jobs_end_with 137 'kill -KILL $BASHPID'
}

test_a_failure_after_half_a_line_is_counted() {
	local logs=$scratch

	# shellcheck source=selftests/jobs.sh
	. selftests/jobs.sh
	logged cut sh -c 'printf half; exit 1'
	logged checked check cut sh -c 'printf half; exit 1'
	is 'not ok cut: exit status 1 not ok cut' grep -h '^not ok' "$logs"/{cut,checked}.log
}

test_jobs_run_side_by_side_and_all_are_awaited() {
	mkfifo "$scratch/pipe"
	jobs_end_with 0 'cat pipe >first' 'echo met >pipe' 'echo 3 >third' 'echo 4 >fourth'
	is 'met 3 4' cat "$scratch"/{first,third,fourth}
}

test_a_pinned_kernel_is_the_one_that_is_used() {
	local release

	release=$(cat "$("$VM_DIR/kernel" 6.1)/release")
	list_kernels "$scratch/used"
	ASI_KERNELS="$release 6.12.1+deb12-arm64" "$VM_DIR/kernel" 6.1
	says 0 "ASI_KERNELS='$release'" tell_kernels
	says 1 "has 'newest', which is no release" env ASI_KERNELS=newest "$VM_DIR/kernel" 6.1
	says 1 "has both $release and 6.1.0-1-amd64" \
		env ASI_KERNELS="$release 6.1.0-1-amd64" "$VM_DIR/kernel" 6.1
}

chosen_with() {
	printf '%s\n' 6.1.0-{9,10}-amd64 6.1.0-11-rt-amd64 6.12.3+deb12-amd64 |
		ASI_KERNELS=$1 choose_release "$(releases 6.1 amd64)"
}

test_the_mirrors_newest_kernel_is_chosen_unless_one_is_pinned() {
	# shellcheck source=selftests/vm/apt.sh
	. "$VM_DIR/apt.sh"
	is 6.1.0-10-amd64 chosen_with ''
	is 6.1.0-9-amd64 chosen_with '7.3.4 6.1.0-9-amd64'
	says 1 'no Linux 6.1.0-8-amd64, but only 6.1.0-9-amd64, 6.1.0-10-amd64$' \
		chosen_with 6.1.0-8-amd64
}

# The fake QEMU here acts as one whose KVM never gets the guest to its first instruction.
test_a_dead_kvm_is_probed_once_and_quietly() {
	# shellcheck source=selftests/vm/machine.sh
	. "$VM_DIR/machine.sh"
	printf '#!/bin/sh\necho probed >>"%s"; exec sleep 600\n' "$scratch/probes" \
		>"$scratch/qemu-system-x86_64"
	chmod +x "$scratch/qemu-system-x86_64"
	PATH=$scratch:$PATH
	is '' eval 'remember_kvm vmlinuz "$scratch/answer" 2>&1'
	is '' eval 'remember_kvm vmlinuz "$scratch/answer" 2>&1'
	is 'probed no' cat "$scratch/probes" "$scratch/answer"
}

test_mistakes_name_their_cause() {
	says 2 "unknown architecture 'arm'" "$VM_DIR/run" --arch arm true
	says 2 "no kernel 'debug' for arm64" "$VM_DIR/run" --arch arm64 --kernel debug true
	says 2 "no kernel '6.12-16k' for amd64" "$VM_DIR/run" --kernel 6.12-16k true
	says 2 "'1m' is not a number of seconds" "$VM_DIR/run" --timeout 1m true
	says 1 "there is no tier 'tests'" selftests/run tests
}

test_a_match_early_in_a_long_output_counts() {
	says 0 '^1$' seq 30000
}

run_on_host "$@"
