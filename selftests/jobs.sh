# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Functions that run jobs in parallel, and keep their results in "$logs". Needs vm/lib.sh.

# check NAME COMMAND...: prints one TAP result, from the command's exit status. The command's output
# may end in the middle of a line, so here and in logged() a result begins with a line break.
check() {
	if "${@:2}"; then printf '\nok %s\n' "$1"; else printf '\nnot ok %s\n' "$1"; fi
}

# logged NAME COMMAND...: writes the command's output to "$logs/NAME.log", and prints a summary and
# the failures.
logged() {
	local since=$SECONDS

	{ "${@:2}" || printf '\nnot ok %s: exit status %s\n' "$1" $?; } >"$logs/$1.log" 2>&1
	say "$1: $(grep -ac '^ok' "$logs/$1.log") passed in $((SECONDS - since)) s"
	# The report of a guest that hung is far above the end of its log, so print it separately.
	grep -a '^asi: \(the guest has\|CPU [0-9]\)' "$logs/$1.log" || :
	grep -aB 12 '^not ok' "$logs/$1.log" | grep -av '^ok' || :
}

# end_with_children PID: ends a process and its descendants. It is stopped first, so that it cannot
# start others while we look for its children.
end_with_children() {
	local child

	kill -STOP "$1" 2>/dev/null || return 0
	for child in $(pgrep -P "$1"); do
		end_with_children "$child"
	done
	{ kill -TERM "$1" && kill -CONT "$1"; } 2>/dev/null || :
}

# Ends all jobs of in_parallel() that are still running.
end_jobs() {
	local pid

	for pid in "${running[@]}"; do
		end_with_children "$pid"
	done
	wait 2>/dev/null
}

# Waits until one running job has ended, and exits if that has failed. It polls, because "wait -n"
# forgets a job that has ended before it was called.
await_a_job() {
	local pid

	while :; do
		for pid in "${running[@]}"; do
			! kill -0 "$pid" 2>/dev/null || continue
			unset "running[$pid]"
			wait "$pid" || exit
			return
		done
		sleep 0.1
	done
}

# in_parallel JOB...: runs shell commands, starting them in this order as processors become free. If
# one fails, the others are ended. A test that fails inside logged() is only counted, and ends
# nothing.
in_parallel() (
	running=()
	trap end_jobs EXIT
	for job; do
		[ ${#running[@]} -lt "$(nproc)" ] || await_a_job
		(eval "$job") &
		running[$!]=$!
	done
	while [ ${#running[@]} -gt 0 ]; do
		await_a_job
	done
)
