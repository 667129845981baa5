# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The helpers for tests that run on the build machine. Each test_* function runs at the top of the
# project, with an empty directory in $scratch. The assertions are those of selftests/cli/lib.sh.
# shellcheck source=selftests/cli/lib.sh
. "$(dirname "$0")/../cli/lib.sh"
# shellcheck source=selftests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"
cd "$TOP" || exit

# run_on_host [PREFIX]: runs all test_* functions, or only test_PREFIX*, and prints a result for
# each.
run_on_host() {
	local name log status failed=0

	for name in $(compgen -A function "test_${1:-}"); do
		scratch=$(mktemp -d)
		log=$(set -eo pipefail; "$name" 2>&1)
		status=$?
		rm -rf "$scratch"
		if [ $status != 0 ]; then
			echo "# ${log//$'\n'/$'\n'# }"
			echo -n 'not '
			failed=1
		fi
		echo "ok $(basename "$0" .sh).${name#test_}"
	done
	return $failed
}

# commands_of TOOL: prints the tool's commands, as its source defines them.
commands_of() {
	find "tools/$1" -name '*.c' -exec cat {} + | tr -d '\n\t' |
		grep -oP 'struct command \w+ = \{ ?"\K[^"]+' | sort
}
