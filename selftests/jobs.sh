# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2154
# Running jobs side by side, and keeping their results in "$logs". Needs vm/lib.sh.

# check NAME COMMAND...: one result, from the exit status. A command may end in the middle of a
# line, so here and below a result begins with a line break.
check() {
	if "${@:2}"; then printf '\nok %s\n' "$1"; else printf '\nnot ok %s\n' "$1"; fi
}

# logged NAME COMMAND...: keep all of its output, and show what has failed.
logged() {
	local since=$SECONDS

	{ "${@:2}" || printf '\nnot ok %s: exit status %s\n' "$1" $?; } >"$logs/$1.log" 2>&1
	say "$1: $(grep -ac '^ok' "$logs/$1.log") passed in $((SECONDS - since)) s"
	# A guest that hung has been described far above the end of its log.
	grep -a '^asi: \(the guest has\|CPU [0-9]\)' "$logs/$1.log" || :
	grep -aB 12 '^not ok' "$logs/$1.log" | grep -av '^ok' || :
}

# A process is stopped first, so that it cannot start others while we look for its children.
end_with_children() {
	local child

	kill -STOP "$1" 2>/dev/null || return 0
	for child in $(pgrep -P "$1"); do
		end_with_children "$child"
	done
	{ kill -TERM "$1" && kill -CONT "$1"; } 2>/dev/null || :
}

end_jobs() {
	local pid

	for pid in "${running[@]}"; do
		end_with_children "$pid"
	done
	wait 2>/dev/null
}

# This polls, because "wait -n" forgets a job that has ended before it was called.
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

# in_parallel JOB...: shell commands, started in this order as processors fall free. If one fails,
# the others are ended. A test that fails inside logged() is a result, and ends nothing.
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
