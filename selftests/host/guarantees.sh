#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests that each statement in guarantees.rst names its tests in a comment, and that they exist.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

PAGE=Documentation/admin-guide/guarantees.rst

# Prints each paragraph, table row and list item after the introduction, on one line each.
blocks() {
	sed -n '/^Outputs$/,$p' $PAGE | awk -v RS= '{ gsub(/[ \n]+/, " "); sub(/^ /, ""); print }' |
		grep -v -e '^[A-Za-z, ]* --*$' -e '^\.\. list-table'
}

# shellcheck disable=SC2016
test_each_statement_is_followed_by_its_tests() {
	is '' awk '!/^\.\. tests: / { if (open) print open; open = $0; next } { open = "" }
		END { if (open) print open }' <(blocks)
}

test_each_test_that_is_named_exists() {
	local name count=0

	for name in $(blocks | sed -n 's/^\.\. tests: //p'); do
		grep -rqE "(TEST\(|TIMEOUT\(\w+, |^(def )?test_(card_)?|check \"?)$name(_on_|\b)" selftests ||
			fail "there is no test $name"
		count=$((count + 1))
	done
	[ $count -gt 50 ] || fail "only $count tests are named"
}

run_on_host "$@"
