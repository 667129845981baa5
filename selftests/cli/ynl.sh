#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Builds a line and runs ynl.py on it. Python is too large for the guest's image, so it runs from
# the host's files.
#
# $LINUX_SOURCE and $PROJECT are the host's directories of the kernel source and of this project.
set -e
. "$(dirname "$0")/lib.sh"

fresh_line
asisim add 1 S-7.0
asisim add 2 S-7.4.0
asisim add 3 S-7.A.5 layout=0
asisim add 4 S-7.F.F diagnosis=010200002104
exec chroot /host /usr/bin/python3 -B "$PROJECT/selftests/cli/ynl.py" \
	"$LINUX_SOURCE/tools/net/ynl/pyynl" "$PROJECT/Documentation/netlink/specs/asi.yaml"
