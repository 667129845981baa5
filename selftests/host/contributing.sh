#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests that CONTRIBUTING.md names only what exists, and that its map leaves out no folder.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

# quoted REGEX: prints each text in backquotes on the page that matches REGEX as a whole.
quoted() {
	grep -oP "\`\K$1(?=\`)" CONTRIBUTING.md | sort -u
}

test_each_path_exists() {
	local path count=0

	for path in $(quoted '\w+/[\w./-]*') $(grep -oP '\]\(\K[^)]+' CONTRIBUTING.md); do
		[ -e "$path" ] || fail "there is no $path"
		count=$((count + 1))
	done
	[ $count -gt 40 ] || fail "only $count paths were found"
}

test_each_function_and_type_exists() {
	local name count=0

	while read -r name; do
		grep -rqF "$name" drivers include tools || fail "there is no $name"
		count=$((count + 1))
	done < <(quoted '\w+\(\)' | tr -d ')' && quoted '(struct|enum) \w+' | sed 's/$/ {/')
	[ $count -gt 20 ] || fail "only $count names were found"
}

test_each_folder_of_the_drivers_is_on_the_map() {
	local folder

	while read -r folder; do
		grep -qF "\`$folder/\`" CONTRIBUTING.md || fail "$folder is missing"
	done < <(find drivers/asi -name '*.c' -printf '%h\n' | sort -u)
}

run_on_host "$@"
