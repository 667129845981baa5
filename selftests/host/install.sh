#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Tests "make install" and "make uninstall", into a staging directory.
# shellcheck source=selftests/host/lib.sh
. "$(dirname "$0")/lib.sh"

stage() {
	make -s DESTDIR="$scratch/a stage" PREFIX=/opt/asi KDIR="$kernel/build" \
		MODULE_DIR=build/guest/linux-6.1/modules "$@"
}

test_what_is_installed_works() {
	local prefix=$scratch/root/opt/asi

	stage install DESTDIR="$scratch/root"
	export PKG_CONFIG_SYSROOT_DIR=$scratch/root PKG_CONFIG_LIBDIR=$prefix/lib/pkgconfig
	is "asictl $(pkg-config --modversion libasi)" "$prefix/bin/asictl" --version
	# shellcheck disable=SC2046
	gcc "$prefix/share/doc/asi/examples/conveyor.c" $(pkg-config --cflags --libs libasi) \
		-o "$scratch/conveyor"
	says 0 'asi_open@LIBASI_1' nm -D "$scratch/conveyor"
	says 1 'not an AS-i master' env LD_LIBRARY_PATH="$prefix/lib" ASI_DEVICE=none \
		"$scratch/conveyor"
	# shellcheck disable=SC2046
	gcc "$prefix/share/doc/asi/examples/master.c" $(pkg-config --cflags --libs libasi) \
		-o "$scratch/master"
	says 0 man3/libasi.3 man -M "$prefix/share/man" -w libasi
	says 0 '^ExecStart=/opt/asi/bin/asictl ' cat "$prefix/lib/systemd/system/asi-line@.service"
	says 0 '^6\.1\.' modinfo -F vermagic "$scratch"/root/lib/modules/6.1.*/updates/asi/asi.ko
}

test_uninstall_leaves_only_the_configuration() {
	stage install install-dkms
	echo mine >"$scratch/a stage/etc/asi/mine.conf"
	stage uninstall uninstall-dkms
	is etc/asi/mine.conf find "$scratch/a stage" ! -type d -printf '%P\n'
	is 'etc/asi opt/asi' eval "find '$scratch/a stage' -name 'asi*' -printf '%P\n' | sort"
}

# dkms_names SETTING...: prints the modules that dkms.conf names for a kernel with these settings.
# Without a setting, the kernel has no .config, as if its headers were missing.
dkms_names() {
	rm -f "$scratch/.config"
	[ $# = 0 ] || printf 'CONFIG_%s\n' "$@" >"$scratch/.config"
	# shellcheck disable=SC2016
	source_tree="$scratch/a stage/usr/src" kernel_source_dir=$scratch \
		bash -c '. "$source_tree"/asi-*/dkms.conf && echo "${BUILT_MODULE_NAME[@]}"'
}

test_dkms_names_only_what_a_kernel_can_have() {
	stage install-dkms
	is 'asi asi-user' dkms_names NET=y SPI_MASTER=y CAN=m
	is 'asi asi-card asi-pci asi-user asi-sim' dkms_names PCI_MSI=y CONFIGFS_FS=m IRQ_WORK=y
	is 'asi asi-card asi-spi asi-vbg-can asi-user' dkms_names SPI_MASTER=y CRC_ITU_T=m CAN=m CAN_DEV=m
	is 'asi asi-user asi-gpio asi-iio' dkms_names GPIOLIB_IRQCHIP=y IIO_KFIFO_BUF=m
	is 'asi asi-card asi-pci asi-spi asi-vbg-can asi-user asi-gpio asi-iio asi-sim' dkms_names
}

test_the_changelog_is_for_this_version() {
	says 0 "^asi ($(build/bin/asictl --version | cut -d' ' -f2))" head -n 1 debian/changelog
}

kernel=$("$VM_DIR/kernel" 6.1)
run_on_host "$@"
