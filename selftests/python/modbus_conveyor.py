# SPDX-License-Identifier: GPL-2.0-only
"""The conveyor's controller as a Modbus client. It takes its addresses from the printed map."""
import csv
import sys

from pymodbus.client import ModbusTcpClient

with open(sys.argv[2], encoding="utf-8") as file:
    at = {(row["name"], row["kind"]): int(row["address"]) for row in csv.DictReader(file)}
plc = ModbusTcpClient("127.0.0.1", int(sys.argv[1]), timeout=30)
moving = False
while True:
    bits = plc.read_discrete_inputs(0, 576).bits
    status, _, height = plc.read_input_registers(at["Height", "status"], 3).registers
    ready = all(bits[at[slave, "valid"]] for slave in ("Eyes", "Motor", "Lamps", "Gate"))
    moving = ready and not bits[at["AtEnd", "bit"]] and (moving or bits[at["AtStart", "bit"]])
    for name, value in (("Belt", moving), ("Green", ready), ("Red", not ready),
                        ("Divert", moving and status & 1 and height > 300)):
        assert not plc.write_coil(at[name, "bit"], bool(value)).isError()
