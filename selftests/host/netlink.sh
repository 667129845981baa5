#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Checks that the files generated from the netlink spec are current, and that the generator and the
# compiler reject a spec which contradicts the C headers.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

GENERATE=tools/netlink-gen/generate.py
NETLINK=drivers/asi/core/netlink

# edit FILE SED-SCRIPT: change a file in a copy of the sources.
edit() {
	local file

	[ -e "$scratch/include" ] ||
		cp -r --parents include drivers/asi/core Documentation/netlink \
			tools/netlink-gen "$scratch"
	file=$(find "$scratch" -name "$1")
	sed -i.before -E "$2" "$file"
	! cmp -s "$file" "$file.before" || fail "'$2' changes nothing in $1"
}

compile_field_tables() {
	gcc -fsyntax-only -Wall -Werror -I"$scratch/include" -I"$scratch/include/uapi" \
		-Itools/libasitools "$scratch/$NETLINK/fields.c"
}

# is_refused MESSAGE FILE SED-SCRIPT: the generator refuses the edited sources.
is_refused() {
	edit "$2" "$3"
	says 2 "$1" $GENERATE "$scratch"
	rm -r "${scratch:?}"/*
}

# does_not_compile MESSAGE SED-SCRIPT: the compiler refuses the tables from the edited spec.
does_not_compile() {
	edit asi.yaml "$2"
	$GENERATE "$scratch"
	says 1 "$1" compile_field_tables
	rm -r "${scratch:?}"/*
}

test_the_generated_files_are_current() {
	$GENERATE --check
}

test_a_changed_spec_is_noticed_until_the_files_are_regenerated() {
	edit asi.yaml 's/\[master, op-flags, mode\]/[master, op-flags, mode, phase]/'
	says 1 "^$NETLINK/fields.c is out of date" $GENERATE --check "$scratch"
	says 1 "^$NETLINK/policy.c is out of date" $GENERATE --check "$scratch"
	$GENERATE "$scratch"
	$GENERATE --check "$scratch"
}

test_an_edited_generated_file_is_noticed() {
	edit commands.c '/GENL_ADMIN_PERM/d'
	says 1 "^$NETLINK/commands.c is out of date" $GENERATE --check "$scratch"
}

test_a_new_command_needs_only_its_ioctl_and_the_spec() {
	local command='{name: extra, doc: New., do: {request: {attributes: [master, slaves]}}}'
	local last number

	# The new command comes after the last operation, which is the one before "attach".
	last=$(grep -B1 ASI_CMD_ATTACH include/uapi/asi/netlink.h | grep -om1 '0x[0-9a-f]*')
	number=$(printf '0x%02x' $((last + 1)))
	edit config.h "/define ASI_IOC_SET_LPS/{p; s/SET_LPS/EXTRA/; s/0x0c/$number/}"
	edit asi.yaml "s/^      name: attach$/      $command\\n    -\\n&/"
	$GENERATE "$scratch"
	says 0 "ASI_CMD_EXTRA.*= $number" cat "$scratch/include/uapi/asi/netlink.h"
	says 0 ASI_CMD_EXTRA cat "$scratch/$NETLINK/commands.c"
	says 0 ASI_CMD_EXTRA cat "$scratch/$NETLINK/fields.c"
	compile_field_tables
}

test_contradictions_are_refused() {
	is_refused 'adopt is 13, but its ioctl is 61' config.h 's/0x0d,/0x3d,/'
	is_refused 'there is no attribute nod$' asi.yaml 's/interface, node\]/interface, nod]/'
	is_refused 'set-mode has no attribute phase' members.yaml 's/\[mode\]/[phase]/'
	is_refused 'the spec has no command set-node' members.yaml 's/set-mode:/set-node:/'
	is_refused 'unknown key spars$' members.yaml 's/sparse:/spars:/'
}

test_a_spec_that_does_not_fit_the_structures_does_not_compile() {
	does_not_compile 'another size for asi_attachment.interface' 's/max-len: 15/max-len: 16/'
	does_not_compile 'another number of counters' '/name: claim-watchdogs, type/d'
}

run_on_host "$@"
