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
	asictl config load $EXAMPLES/conveyor.conf
	# The longest cycle leaves an emulated processor time for its other work.
	asictl option min-cycle-us 10000
	asictl option host-watchdog-ms 10000
	asictl online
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

test_the_base_packages_need_neither_python_nor_modbus() {
	says 1 '' sh -c "dpkg-query -W -f '\${Depends} \${Recommends}\n' asi-dkms asi-tools libasi1 |
		grep -E 'python|modbus|microhttpd|gpio|iio'"
}

test_a_member_runs_the_python_example() {
	setpriv --reuid engineer --regid engineer --init-groups \
		python3 /usr/share/doc/python3-asi/examples/conveyor.py &
	eventually is 1 asisim output 2
	kill $!
	eventually is 0 asisim output 2
}

test_pytest_finds_the_fixture() {
	cat >/tmp/test_mine.py <<-EOT
	def test_input(asi_sim):
	    asi_sim.add(1, "S-0.0", name="Eyes")
	    asi_sim.start()
	    asi_sim.set_input("Eyes", 5)
	EOT
	says 0 '1 passed' env -C /tmp python3 -B -m pytest -p no:cacheprovider test_mine.py
}

test_the_modbus_server_runs_as_a_unit_without_root() {
	local unit=asi-modbus@asi0.service

	echo 'OPTIONS=--outputs Motor --watchdog 30m' >/etc/asi/modbus-asi0.env
	systemctl enable --now $unit
	(eventually mbpoll -0 -1 -o 10 -t 0 -r 16 127.0.0.1 1) ||
		fail "$(journalctl --no-pager -u $unit)"
	eventually is 1 asisim output 2
	[ "$(stat -c %u "/proc/$(systemctl show --value -p MainPID $unit)")" != 0 ]
	systemctl stop $unit
	eventually is 0 asisim output 2
	plug_in_again
	eventually says 0 '^\[1\]:.*0' mbpoll -0 -1 -o 10 -t 3 -r 1 127.0.0.1
	systemctl disable --now $unit
	rm /etc/asi/modbus-asi0.env
}

test_the_recorder_and_the_page_run_as_units_without_root() {
	local units='asi-recorder@asi0.service asi-web.service' unit

	echo 'OPTIONS=--before 1s' >/etc/asi/recorder-asi0.env
	for unit in $units; do
		systemctl enable --now "$unit"
	done
	plug_in_again
	eventually says 0 'recording the faults' journalctl --no-pager -o cat \
		_SYSTEMD_INVOCATION_ID="$(systemctl show --value -p InvocationID asi-recorder@asi0)"
	asisim set 3B break-ms=200
	(eventually says 0 '^/var/log/asi/asi0-.*: 3B (Gate) was lost' \
		journalctl --no-pager -o cat -u asi-recorder@asi0) ||
		fail "$(journalctl --no-pager -u asi-recorder@asi0)"
	says 0 'fault slave-lost 3B' as visitor 'asictl trace --errors -r /var/log/asi/*lost-3B.pcapng'
	(eventually says 0 '^asi_slave_dropouts_total{.*name="Gate"} 1$' \
		curl -s http://127.0.0.1:8080/metrics) || fail "$(journalctl --no-pager -u asi-web)"
	for unit in $units; do
		[ "$(stat -c %u "/proc/$(systemctl show --value -p MainPID "$unit")")" != 0 ]
		systemctl disable --now "$unit"
	done
	rm /etc/asi/recorder-asi0.env
	ls /usr/lib/*/wireshark/plugins/asi.lua /usr/lib/*/wireshark/extcap/asi-extcap
}

# shellcheck disable=SC2016
test_only_a_member_uses_gpio_and_iio() {
	modprobe -a asi-gpio asi-iio
	udevadm settle
	asisim input 1=2 4:0=450
	eventually is 1 as engineer 'gpioget $(gpiofind AtEnd)'
	says 1 'Permission denied' as visitor 'gpioget gpiochip0 1'
	eventually is 450 as engineer 'iio_readdev -u local: -b 1 -s 1 asi0-4 voltage0 |
		od -An -td2 | xargs'
	says 1 '' as visitor 'test -w /sys/bus/iio/devices/iio:device0/buffer/enable'
	rmmod asi_gpio asi_iio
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

test_a_bridge_runs_as_a_unit_without_rights_and_its_line_starts() {
	local unit=asi-bridge@127-0-0-1-0.service far pid

	far=$(asisim create --serial far)
	asisim -d "$far" add 1 S-8.0
	install bridge-model /var/tmp
	/var/tmp/bridge-model kl6201 "$far" reply_us=50000
	printf '%s\n' '[line]' 'device = kl6201' 'host = 127.0.0.1' 'timeout-ms = 10s' \
		'polarity = on-is-1' 'without-host = outputs-off' >/etc/asi/bridges/127-0-0-1-0.conf
	printf '%s\n' '[line]' 'mode = configuration' 'host-watchdog-ms = 10000' \
		>/etc/asi/127-0-0-1-0.conf
	systemctl start $unit
	export ASI_DEVICE=/dev/asi/127-0-0-1-0
	(eventually [ -e $ASI_DEVICE ]) || fail "$(journalctl --no-pager -u $unit)"
	pid=$(systemctl show --value -p MainPID $unit)
	is asi-bridge stat -c %U "/proc/$pid"
	says 0 '^CapBnd:.0*$' cat "/proc/$pid/status"
	(eventually asictl wait --timeout 10s 1) || fail "$(journalctl --no-pager -u 'asi-*')"
	asictl set --watchdog 30m 1=9 &
	eventually is 9 asisim -d "$far" output 1
	systemctl stop $unit
	is 0 asisim -d "$far" output 1
	is success systemctl show --value -p Result $unit
	asictl detach --force
	asisim destroy --serial far
	rm /etc/asi/127-0-0-1-0.conf /etc/asi/bridges/127-0-0-1-0.conf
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
