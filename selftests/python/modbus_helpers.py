# SPDX-License-Identifier: GPL-2.0-only
"""A server to test, and a client that can also send what no library would."""
import re
import socket
import struct
import subprocess

from pymodbus.client import ModbusTcpClient

ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE, FAILURE, BUSY = 1, 2, 3, 4, 6
STATE, ACKNOWLEDGE = 96, 512
WAITING, RUNNING, TRIPPED, TAKEN = 1, 2, 3, 4


def frame(pdu, transaction=7):
    return struct.pack(">HHHB", transaction, 0, len(pdu) + 1, 1) + pdu


class Client:
    def __init__(self, port, source="127.0.0.1"):
        self.socket = socket.create_connection(("127.0.0.1", port), 30, (source, 0))

    def reply(self):
        """Returns the next reply without its header, or None if the server has hung up."""
        try:
            header = self.socket.recv(7, socket.MSG_WAITALL)
        except ConnectionResetError:
            return None
        return self.socket.recv(header[5] - 1, socket.MSG_WAITALL) if header else None

    def ask(self, pdu):
        self.socket.sendall(frame(pdu))
        return self.reply()

    def refusal(self, pdu):
        """Returns the exception, or 0."""
        reply = self.ask(pdu)
        assert reply[0] & 0x7f == pdu[0] & 0x7f
        return reply[1] if reply[0] & 0x80 else 0

    def write(self, register, *values):
        return self.refusal(struct.pack(f">BHHB{len(values)}H", 16, register, len(values),
                                        2 * len(values), *values))

    def read(self, register):
        return struct.unpack(">BBH", self.ask(struct.pack(">BHH", 4, register, 1)))[2]

    def acknowledge(self):
        return self.write(ACKNOWLEDGE, 0) or self.write(ACKNOWLEDGE, 1)


class Server:
    def __init__(self, spawn, *options):
        self.process = spawn("asi-modbus", "--listen", "127.0.0.1:0", *options,
                             stderr=subprocess.PIPE)
        self.port = int(re.search(r"on 127.0.0.1:(\d+),", self.process.stderr.readline())[1])

    def client(self, source="127.0.0.1"):
        return Client(self.port, source)

    def pymodbus(self):
        client = ModbusTcpClient("127.0.0.1", self.port, timeout=30)
        assert client.connect()
        return client

    def mbpoll(self, table, address, *values, count=1):
        """Writes the values, or else returns what it has read."""
        words = ["-p", self.port, "-t", table, "-0", "-r", address, "-o", 10, "-1"]
        words += ["127.0.0.1", *values] if values else ["-c", count, "127.0.0.1"]
        printed = subprocess.check_output(["mbpoll", *map(str, words)], text=True)
        return [int(value) for value in re.findall(r"^\[\d+\]:\s+(\d+)", printed, re.M)]
