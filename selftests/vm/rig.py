#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Play the hardware around a guest: join its two ivshmem devices, and unplug the card on request.

usage: rig.py DIRECTORY

Makes the sockets "ivshmem" and "control" in DIRECTORY, and then opens its FIFO "ready".
Ends when standard input does.
"""
import os
import select
import socket
import struct
import sys

import qmp

MEMORY_BYTES = 4096


def listen(path: str) -> socket.socket:
    server = socket.socket(socket.AF_UNIX)
    server.bind(path)
    server.listen()
    return server


class Pair:
    """Two devices that share memory, and can ring each other's doorbell."""

    def __init__(self) -> None:
        self.memory = os.memfd_create("asi-card")
        os.ftruncate(self.memory, MEMORY_BYTES)
        # Debian 12's mypy does not know of eventfd().
        self.doorbells = [os.eventfd(0, os.EFD_NONBLOCK)  # type: ignore[attr-defined]
                          for _ in range(2)]
        self.clients: list[socket.socket] = []

    def join(self, client: socket.socket) -> None:
        """Send a new device the ivshmem server's greeting: its ID, the memory and the doorbells."""
        own = len(self.clients)
        self.clients.append(client)
        greeting: list[tuple[int, list[int]]] = [
            (0, []), (own, []), (-1, [self.memory]),
            (1 - own, [self.doorbells[1 - own]]), (own, [self.doorbells[own]])]
        for word, descriptors in greeting:
            socket.send_fds(client, [struct.pack("<q", word)], descriptors)


def unplug(directory: str) -> None:
    """Remove the card from the guest. It cannot come back: QEMU 7.2 crashes on a new card."""
    try:
        qmp.execute(directory, "device_del", {"id": "card"}, patience=None)
    except qmp.Refused as error:
        print(f"rig: {error}", file=sys.stderr)


def main(directory: str) -> None:
    devices, control = listen(f"{directory}/ivshmem"), listen(f"{directory}/control")
    pair = Pair()
    guests: list[socket.socket] = []
    os.close(os.open(f"{directory}/ready", os.O_WRONLY))

    while True:
        for source in select.select([sys.stdin, devices, control, *guests], [], [])[0]:
            if source is sys.stdin:
                return
            if source is devices:
                pair.join(devices.accept()[0])
            elif source is control:
                guests.append(control.accept()[0])
            elif words := source.recv(256):
                if b"unplug" in words:
                    unplug(directory)
            else:
                guests.remove(source)


if __name__ == "__main__":
    main(sys.argv[1])
