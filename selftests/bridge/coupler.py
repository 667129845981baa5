# SPDX-License-Identifier: GPL-2.0-only
"""A Modbus server from pymodbus, whose registers are those of the model of a coupler.

So the bridge's requests are read, and its replies are written, by other people's code.

usage: coupler.py PORT MODEL-PORT
"""
import asyncio
import sys

from pymodbus.client import ModbusTcpClient
from pymodbus.datastore import ModbusServerContext
from pymodbus.server.async_io import ModbusTcpServer


class Coupler:
    """What pymodbus calls a slave context."""

    def __init__(self, port):
        self.model = ModbusTcpClient("127.0.0.1", port, timeout=30)
        self.written = None

    def validate(self, function, address, count=1):
        return True

    def setValues(self, function, address, values):
        if function == 23:
            self.written = {"write_address": address, "write_registers": values}
        else:
            self.written = values
            assert not self.model.write_register(address, values[0]).isError()

    def getValues(self, function, address, count=1):
        # pymodbus reads a written register back for its reply, which a coupler does not allow.
        if function == 6:
            return self.written
        if function == 23:
            return self.model.readwrite_registers(
                read_address=address, read_count=count, **self.written).registers
        return self.model.read_holding_registers(address, count).registers


async def serve(port, model_port):
    context = ModbusServerContext(Coupler(model_port), single=True)
    server = ModbusTcpServer(context, address=("127.0.0.1", port), allow_reuse_address=True)
    task = asyncio.create_task(server.serve_forever())
    await server.serving
    print("listening", flush=True)
    await task


asyncio.run(serve(int(sys.argv[1]), int(sys.argv[2])))
