#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The tests of the Debian guest's first boot, with Linux 6.1: they install the packages, and
# commission a line.
# shellcheck source=selftests/install/guest.sh
. ./guest.sh

OTHER=$(basename /lib/modules/*-cloud-amd64)

modules_of() {
	find "/lib/modules/$1/updates/dkms" -name '*.ko*' -printf '%f\n' | cut -d. -f1 | sort
}

as() {
	setpriv --reuid "$1" --regid "$1" --init-groups env -C "/home/$1" sh -c "$2"
}

test_the_packages_install() {
	useradd -m engineer
	useradd -m visitor
	list_files >/var/tmp/before
	apt-get install -y --no-install-recommends ./*.deb ||
		fail "$(tail -n 20 /var/lib/dkms/asi/*/build/make.log)"
}

test_dkms_builds_every_module_for_the_running_kernel() {
	says 0 ': installed$' dkms status asi -k "$(uname -r)"
	is "$(sed -n 's/^obj-.* += \(.*\)\.o$/\1/p' /usr/src/asi-*/drivers/asi/Makefile |
		sort | xargs)" modules_of "$(uname -r)"
}

test_dkms_builds_what_it_can_for_a_kernel_that_is_not_running() {
	[ "$OTHER" != "$(uname -r)" ]
	says 0 ': installed$' dkms status asi -k "$OTHER"
	says 0 "^$OTHER " modinfo -k "$OTHER" -F vermagic asi-pci
	says 1 'not found' modinfo -k "$OTHER" asi-spi
}

test_dkms_signs_the_modules_with_its_own_key() {
	says 0 "CN = $(modinfo -F signer asi)\$" \
		openssl x509 -inform der -in /var/lib/dkms/mok.pub -noout -subject
}

test_each_line_gets_the_group_and_a_stable_name() {
	is 'asi0 asi1' eval "$CREATE"
	udevadm settle
	is 'root:asi:660 root:asi:660' stat -c %U:%G:%a /dev/asi0 /dev/asi1
	is '/dev/asi0 /dev/asi1' realpath -e "/dev/asi/$SERIAL-0" "/dev/asi/$SERIAL-1"
}

test_a_line_without_a_stored_file_stays_offline() {
	eventually unit_is asi0 active
	journal_has asi0 "stays offline: there is no $STORED"
	line_is asi0 offline configuration
}

test_a_line_is_commissioned_and_stored() {
	# The longest cycle leaves an emulated processor time for its other work.
	asictl option min-cycle-us 10000
	asictl option host-watchdog-ms 10000
	asictl online
	asictl project
	asictl mode protected
	asictl config save "$STORED"
	asictl wait --timeout 1m config-ok
}

test_a_member_of_the_group_builds_and_runs_the_example() {
	usermod -aG asi engineer
	as engineer "cc $EXAMPLES/conveyor.c \$(pkg-config --cflags --libs libasi) -o /tmp/conveyor"
	says 0 'libasi.so.1 => /lib/' ldd /tmp/conveyor
	setpriv --reuid engineer --regid engineer --init-groups /tmp/conveyor &
	asisim input 1.0=1
	eventually is 1 asisim output 2
	kill $!
	eventually is 0 asisim output 2
}

test_another_user_may_not() {
	says 1 'Permission denied' as visitor /tmp/conveyor
}

test_an_upgrade_or_restart_leaves_a_running_machine_alone() {
	local resets

	# This name is not saved, so it would be lost if the stored file were loaded again.
	asictl name 2 Unsaved
	run_motor
	resets=$(asisim show 2 resets)
	dpkg -i asi-tools_*.deb libasi1_*.deb
	systemctl stop asi-line@asi0.service
	systemctl restart asi-line@asi0.service
	journal_has asi0 'left as it is'
	is 1 asisim output 2
	is "$resets" asisim show 2 resets
	is Unsaved asictl name 2
}

test_an_upgrade_does_not_start_a_line_that_was_taken_offline() {
	asictl offline
	systemctl start asi-line@asi0.service
	udevadm trigger --action=add --subsystem-match=asi
	settle
	line_is asi0 offline protected
	# It also stays offline if the unit is not active, as after a first installation.
	systemctl stop asi-line@asi0.service
	dpkg -i asi-tools_*.deb
	settle
	line_is asi0 offline protected
}

test_a_card_that_is_plugged_in_starts_its_line() {
	plug_in_again
	line_is asi0 normal protected
	asictl config diff "$STORED"
}

# Prepares the second boot. A real card is there before udev looks for devices, so a unit creates
# the simulated one that early too.
fit_card() {
	cat >/etc/systemd/system/card.service <<-EOT
	[Unit]
	DefaultDependencies=no
	After=sys-kernel-config.mount
	Before=systemd-udevd.service systemd-udev-trigger.service
	[Service]
	Type=oneshot
	Environment=ASISIM_PATIENCE_MS=$ASISIM_PATIENCE_MS
	ExecStart=$CREATE
	[Install]
	WantedBy=sysinit.target
	EOT
	systemctl --quiet enable card.service
	# Install the manual's udev rule, changed to the slot of this guest's test device.
	sed -n '/SUBSYSTEM=="pci"/,/^$/s/0000:03:00.0/0000:00:09.0/;/SUBSYSTEM=="pci"/,/^$/p' \
		/usr/share/doc/asi-tools/admin-guide/installing.rst >/etc/udev/rules.d/60-card.rules
}

run_in_order
fit_card
