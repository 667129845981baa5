#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=dash source=selftests/cli/lib.sh
# Runs the tests in selftests/python, which are about the Python package and asi-modbus.
#
# usage: python.sh [OPTION-OF-PYTEST...]
set -e
. "$(dirname "$0")/lib.sh"

use_host_programs
fresh_line
cd "/host$PROJECT/selftests/python"
exec python3 -m pytest -p tap -p no:cacheprovider -qq --tb=short "$@"
