#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Boots a guest for selftests/cli/canopen.sh, which tests the gateway's model with CANopenTerm.
set -euo pipefail
# shellcheck source=selftests/vm/lib.sh
. "$(dirname "$0")/../vm/lib.sh"

peer=$("$TOP/selftests/vbg/canopenterm")
"$VM_DIR/run" --icount --host --add "$TOP/selftests/cli" CANOPENTERM="$peer" PROJECT="$TOP" \
	cli/canopen.sh
