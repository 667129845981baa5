# SPDX-License-Identifier: GPL-2.0-only
"""Guests, tshark and waiting, for tests that run on the build machine."""
import base64
import os
import select
import socket
import subprocess
import time
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DISSECTOR = TOP / "tools/wireshark/asi.lua"
RUN = [TOP / "selftests/vm/run", "--add", TOP / "tools/examples/conveyor.line",
       "--add", TOP / "tools/examples/conveyor.conf", "--add", TOP / "selftests/cli"]
PATIENCE_S = 120
# This takes the place of the guest's own shell, whose line editor and job control are for people.
# Each line is a command in base64, and each answer ends with the status and a bell. cat prints it,
# because a child that exits can interrupt the shell's own write to the terminal.
SHELL = (r'echo listen""ing; while read -r line; do echo "$line" | base64 -d >/tmp/typed; '
         r'{ . /tmp/typed; printf ":%d\a" $?; } </dev/null >/tmp/said 2>&1; '
         r'cat /tmp/said; rm /tmp/said; done')


def until(condition):
    """Polls until the condition is true, and returns its value."""
    deadline = time.monotonic() + PATIENCE_S
    while not (value := condition()):
        assert time.monotonic() < deadline, "it never came true"
        time.sleep(0.1)
    return value


def tshark(capture, *options):
    return subprocess.run(["tshark", "-X", f"lua_script:{DISSECTOR}", "-r", capture, *options],
                          check=True, capture_output=True, text=True,
                          env=os.environ | {"LC_ALL": "C.UTF-8"}).stdout


def fields(capture, wanted, *names):
    """Returns a dictionary of these fields for each packet that passes the filter."""
    printed = tshark(capture, "-Y", wanted, "-T", "fields", *(f"-e{name}" for name in names))
    return [dict(zip(names, row.split("\t"))) for row in printed.split("\n")[:-1]]


class Guest:
    """A guest with a real clock, whose shell we type into. `port` is forwarded to it."""

    def __init__(self):
        with socket.create_server(("127.0.0.1", 0)) as free:
            self.port = free.getsockname()[1]
        self.process = subprocess.Popen([*RUN, "--forward", str(self.port)],
                                        stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0)
        self._read_until(b"# ", 20 * PATIENCE_S)
        self.process.stdin.write(f"stty -echo -onlcr; exec sh -c '{SHELL}'\n".encode())
        self._read_until(b"listening")
        self.run(". cli/lib.sh; POLL_US=50000")

    def _read_until(self, end, patience=PATIENCE_S):
        printed = b""
        while end not in printed:
            assert select.select([self.process.stdout], [], [], patience)[0], printed
            part = self.process.stdout.read(65536)
            assert part, printed
            printed += part
        return printed.partition(end)[0]

    def run(self, command):
        """Runs a command, which must succeed, and returns what it has printed."""
        self.process.stdin.write(base64.b64encode(command.encode()) + b"\n")
        printed = self._read_until(b"\a").decode()
        printed, _, status = printed.rpartition(":")
        assert status == "0", f"{command}: {printed}"
        return printed.strip()

    def fetch(self, path):
        return base64.b64decode(self.run(f"base64 {path}"))

    def close(self):
        self.process.stdin.write(base64.b64encode(b"exit") + b"\n")
        try:
            self.process.communicate(timeout=PATIENCE_S)
        finally:
            self.process.terminate()
        assert self.process.returncode == 0
