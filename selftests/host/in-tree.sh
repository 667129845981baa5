#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests that drivers/asi builds inside the newest kernel's tree, and runs there. The builds start
# from tinyconfig, which is 32-bit and enables nothing that our Kconfig might forget to ask for.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"
# shellcheck source=selftests/steps.sh
. selftests/steps.sh

# Makes a tree of links to the kernel's source, and adds our files as the manual says.
drop_in() {
	local source directory

	"$VM_DIR/kernel" debug >/dev/null
	source=$("$VM_DIR/kernel" source)/tree
	for directory in include/{linux,uapi} include drivers .; do
		mkdir -p "$scratch/linux/$directory"
		find "$source/$directory" -mindepth 1 -maxdepth 1 ! -name '.*' -printf '%f\n' |
			grep -vxFf <(ls "$scratch/linux/$directory") |
			sed "s|^|$source/$directory/|" | xargs ln -st "$scratch/linux/$directory"
	done
	cp -r --parents drivers/asi include/{linux,uapi}/asi "$scratch/linux"
	# These are copied: a linked Makefile would find the real tree, and the other two are
	# edited.
	cp --remove-destination "$source/Makefile" "$scratch/linux"
	cp --remove-destination "$source"/drivers/{Kconfig,Makefile} "$scratch/linux/drivers"
	echo 'source "drivers/asi/Kconfig"' >>"$scratch/linux/drivers/Kconfig"
	# shellcheck disable=SC2016
	echo 'obj-$(CONFIG_ASI) += asi/' >>"$scratch/linux/drivers/Makefile"
}

kbuild() {
	make -s -j"$(nproc)" -C "$scratch/linux" O="$scratch/out" ARCH="${arch:-i386}" "$@" 2>&1
}

has() {
	local setting

	for setting; do
		grep -qx "CONFIG_$setting" "$scratch/out/.config" || fail "not set: $setting"
	done
}

# configure SETTING... < MORE: configures the kernel, and fails unless each SETTING has been
# granted. Standard input has further lines for .config, which are not checked.
configure() {
	drop_in
	kbuild tinyconfig </dev/null
	{ cat; printf 'CONFIG_%s\n' "$@"; } >>"$scratch/out/.config"
	kbuild olddefconfig
	has "$@"
}

# build_with SETTING...: compiles only drivers/asi, which must print no warning.
build_with() {
	configure "$@" </dev/null
	kbuild prepare
	is '' kbuild drivers/asi/
}

# links OBJECT...: links our objects together. None of our symbols may be missing or defined twice,
# and no 64-bit division may need libgcc.
links() {
	ld -m elf_i386 -r --whole-archive -o "$scratch/all.o" "$@"
	nm -u "$scratch/all.o" >"$scratch/undefined"
	says 0 genl_register_family cat "$scratch/undefined"
	says 1 '' grep -E ' (asi_|sim_|devm_asi_|__u?(div|mod|divmod)di)' "$scratch/undefined"
}

test_all_as_modules() {
	local ours

	mapfile -t ours < <(sed -n 's/^obj-..CONFIG_\(.*\)) .*/\1=m/p' drivers/asi/Makefile)
	build_with {MODULES,NET,PCI,PCI_MSI,SPI,CAN,NETDEVICES,CAN_DEV,GPIOLIB,IIO}=y "${ours[@]}"
	has RT_MUTEXES=y CRC_ITU_T=m CONFIGFS_FS=m
	# Duplicates are allowed here, since each module defines init_module().
	links -z muldefs "$scratch"/out/drivers/asi/*.o
}

# The simulator has the card's side of each bus that the kernel has, whichever drivers are chosen.
test_only_the_simulator_built_in() {
	build_with {NET,PCI,PCI_MSI,SPI,ASI,ASI_SIM}=y
	has RT_MUTEXES=y CRC_ITU_T=y CONFIGFS_FS=y
	links "$scratch/out/drivers/asi/built-in.a"
}

test_a_kernel_with_all_built_in_drives_each_card() {
	local arch=x86_64 kernel=$scratch/built-in ours results

	mapfile -t ours < <(sed -n 's/^obj-..CONFIG_\(.*\)) .*/\1=y/p' drivers/asi/Makefile)
	configure "${ours[@]}" <"$VM_DIR/guest.config"
	kbuild bzImage modules
	mkdir -p "$kernel/modules"
	cp "$scratch"/out/modules.{builtin*,order} "$kernel/modules"
	ln -s ../out "$kernel/build"
	ln -s ../out/arch/x86/boot/bzImage "$kernel/vmlinuz"
	rm -rf build/guest/built-in

	is '' "$VM_DIR/run" --kernel "$kernel" 'cat /proc/modules'
	results=$(suite "$kernel" amd64 counted {virtual,spi,pci}/link vbg-can/{claims,guards})
	echo "$results"
	says 1 '' grep '^not ok' <<<"$results"
	is 4 grep -c '^ok .*/claims.outputs_go_off_when_the_owner_exits' <<<"$results"
}

run_on_host "$@"
