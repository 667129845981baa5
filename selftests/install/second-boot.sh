#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash
# The tests of the Debian guest's second boot, with its other kernel: the start of a line at boot,
# and the removal of the packages.
# shellcheck source=selftests/install/guest.sh
. ./guest.sh

test_after_a_reboot_the_line_is_in_protected_mode_by_itself() {
	says 0 cloud uname -r
	eventually unit_is asi0 active
	line_is asi0 normal protected
	asictl wait --timeout 1m config-ok
	asictl config diff "$STORED"
}

test_the_line_that_has_no_file_is_still_offline() {
	eventually unit_is asi1 active
	line_is asi1 offline configuration
}

test_the_rule_of_the_manual_hands_a_pci_device_to_the_driver() {
	eventually says 0 'asi-pci 0000:00:09.0: .*not an AS-i card' dmesg
}

test_a_broken_file_leaves_the_line_offline_with_the_reason_in_the_journal() {
	sed -i.good 's/S-7.3.D/S-7.3.G/' "$STORED"
	plug_in_again
	unit_is asi0 failed
	journal_has asi0 "$STORED:$(grep -n S-7.3.G "$STORED" | cut -d: -f1): profile: "
	line_is asi0 offline configuration
}

test_once_it_is_mended_a_restart_starts_the_line() {
	mv "$STORED.good" "$STORED"
	systemctl restart asi-line@asi0.service
	line_is asi0 normal protected
}

test_removal_leaves_a_running_machine_alone() {
	local motor

	run_motor
	motor=$(dirname "$(grep -lx 2 "/sys/kernel/config/asi-sim/$SERIAL"/line0/*/address)")
	apt-get purge -y asi-dkms asi-tools asi-bridge asi-modbus asi-web python3-asi libasi1 \
		libasi-dev
	line_is asi0 normal protected
	is 1 cat "$motor/outputs"
}

test_removal_leaves_only_the_configuration() {
	systemctl disable card.service
	rm /etc/systemd/system/card.service /etc/udev/rules.d/60-card.rules
	list_files >/var/tmp/after
	is "/etc/asi $STORED" comm -13 /var/tmp/before /var/tmp/after
	is '' comm -23 /var/tmp/before /var/tmp/after
	is '' dkms status
	says 1 '' grep -q updates/dkms /lib/modules/*/modules.dep
}

run_in_order
