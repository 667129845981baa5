# SPDX-License-Identifier: GPL-2.0-only
"""A client for QMP, the protocol of QEMU's monitor."""
import json
import socket

ANSWER_SECONDS = 5


class Refused(Exception):
    """QEMU has answered with an error."""


def execute(directory: str, name: str, arguments: dict[str, str],
            patience: float | None = ANSWER_SECONDS) -> object:
    """Run one command. QEMU serves one client at a time, so the connection is not kept."""
    with socket.socket(socket.AF_UNIX) as monitor:
        monitor.settimeout(patience)
        monitor.connect(f"{directory}/qmp")
        stream = monitor.makefile("rw")
        for request in {"execute": "qmp_capabilities"}, {"execute": name, "arguments": arguments}:
            print(json.dumps(request), file=stream, flush=True)
            answer: dict[str, object] = {}
            while not {"return", "error"} & answer.keys():
                if not (line := stream.readline()):
                    raise ConnectionError("QEMU has ended")
                answer = json.loads(line)
            if "error" in answer:
                raise Refused(f"{name}: {answer['error']}")
        return answer["return"]
