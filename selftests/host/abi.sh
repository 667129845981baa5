#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests the public headers, that the released ABI is unchanged, and that selftests/abi/guard catches
# each kind of change.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

LIBRARY=build/lib/libasi.so.1
STRICT=(-pedantic-errors -Wall -Wextra -Werror -Iinclude/uapi -Itools/libasi)

compile_each_header() {
	local header

	for header in include/uapi/asi/*.h tools/libasi/libasi.h; do
		echo 'int unused;' | "$@" "${STRICT[@]}" -fsyntax-only -include "$header" -
	done
}

test_each_header_compiles_alone_as_c99() {
	compile_each_header gcc -std=c99 -xc
}

test_each_header_compiles_alone_as_cxx() {
	compile_each_header g++ -std=c++11 -xc++
	compile_each_header g++ -std=c++20 -xc++
}

test_a_cxx_program_links_and_runs() {
	g++ "${STRICT[@]}" -o "$scratch/program" -xc++ - -xnone $LIBRARY <<-'EOT'
	#include <libasi.h>
	int main() { return asi_parse_address("7B") != ASI_B(7) || !ASI_IOC_CLAIM; }
	EOT
	LD_LIBRARY_PATH=build/lib "$scratch/program"
}

test_nothing_released_has_changed() {
	selftests/abi/guard . $LIBRARY
}

test_the_library_and_its_package_have_each_function_of_the_header() {
	local declared

	declared=$(selftests/abi/describe.py . $LIBRARY | awk '/^asi_.* type/ { print $1 }' | xargs)
	says 0 asi_open echo "$declared"
	is "$declared" eval "nm -D $LIBRARY | grep -oP ' T \K\w+(?=@)' | LC_ALL=C sort"
	is "$declared" eval "grep -oP '^ \Kasi_\w+' debian/libasi1.symbols | LC_ALL=C sort"
}

# edit FILE SED-SCRIPT: edits the file of that name in a copy of the sources, in $scratch.
edit() {
	local file

	[ -e "$scratch/include" ] ||
		cp -r --parents include/uapi tools/libasi Documentation/netlink "$scratch"
	file=$(find "$scratch" -name "$1")
	sed -i.before -E "$2" "$file"
	! cmp -s "$file" "$file.before" || fail "'$2' changes nothing in $1"
}

# guard_copy SONAME: links a library with the copy's version script, and runs the guard on the copy.
guard_copy() {
	gcc -shared -Wl,-soname,"$1" -o "$scratch/library" \
		-Wl,--version-script="$scratch/tools/libasi/libasi.map" build/obj/tools/libasi/*.o
	selftests/abi/guard "$scratch" "$scratch/library"
}

# is_caught FACT FILE SED-SCRIPT: after that edit, the guard must fail and name the fact.
is_caught() {
	edit "$2" "$3"
	says 1 "^$1" guard_copy libasi.so.1
	rm -r "${scratch:?}"/*
}

test_a_changed_layout_is_caught() {
	is_caught 'struct asi_op size' types.h 's/reserved\[5\]/reserved[9]/'
	is_caught 'struct asi_codes.io offset' types.h '/__u8 io;/{h;d}; /__u8 id;/G'
	is_caught 'struct asi_supply.symmetry' status.h 's/__s32 symmetry/__u32 symmetry/'
}

test_a_layout_that_changes_only_on_i386_is_caught() {
	is_caught 'struct asi_list_op alignment' config.h 's/__aligned_u64 slaves/__u64 slaves/'
}

test_a_changed_number_is_caught() {
	is_caught ASI_IOC_WAIT process.h 's/0x41,/0x43,/'
	is_caught ASI_MAP_SIZE process.h '/define ASI_MAP_SIZE/d'
	is_caught 'ASI_CHANNEL_VALID(' process.h 's/0x01 << /0x02 << /'
	is_caught ASI_PHASE_NORMAL types.h '/ASI_PHASE_NORMAL\t/s/3/4/'
	is_caught ASI_REASON_BUSY reasons.h 's/"busy", EBUSY/"busy", EAGAIN/'
}

test_a_changed_netlink_value_is_caught() {
	is_caught ASI_A_LOS netlink.h '/ASI_A_LOS\t/s/56/200/'
	is_caught ASI_FAMILY_NAME netlink.h 's/"asi"/"as-i"/'
	is_caught 'netlink asi.master' asi.yaml 's/type: u32/type: u64/'
}

test_a_changed_library_is_caught() {
	is_caught 'asi_fd version' libasi.map '/asi_fd;/d'
	is_caught 'asi_open version' libasi.map 's/LIBASI_1/LIBASI_9/'
	is_caught 'asi_set_los type' libasi.h 's/uint64_t los/uint32_t los/'
	edit libasi.map '1d'
	says 1 ^soname guard_copy libasi.so.2
}

test_additions_pass() {
	edit types.h 's/__u8 reserved\[5\];/__u8 extra; __u8 reserved[4];/'
	edit netlink.h 's/^\t__ASI_A_MAX/ASI_A_EXTRA,\n&/'
	edit reasons.h 's/^X\(1, /X(999, EXTRA, "extra", EIO, "new") &/'
	edit libasi.h 's/^int asi_online.*/&\nint asi_extra(void);/'
	guard_copy libasi.so.1
}

run_on_host "$@"
