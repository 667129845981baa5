#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Runs tests of selftests/diagnosis, which use this machine's tshark and Chromium.
#
# usage: diagnosis.sh [OPTION-OF-PYTEST...]
set -e
cd "$(dirname "$0")/../diagnosis"
export PYTHONPATH=../python
exec /usr/bin/python3 -B -m pytest -p tap -p no:cacheprovider -qq --tb=short "$@"
