# SPDX-License-Identifier: GPL-2.0-only
"""The register map and the command line of asi-modbus, seen by mbpoll and pymodbus."""
import csv
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import cycles, ever_on, load_conveyor, run_conveyor, until
from modbus_helpers import ILLEGAL_ADDRESS, ILLEGAL_FUNCTION, ILLEGAL_VALUE, Client, Server

import asi

GATE = 37


def printed_map(*options):
    return subprocess.check_output(["asi-modbus", "--print-map", *options], text=True)


def test_a_modbus_client_runs_the_conveyor(asi_sim, spawn, tmp_path):
    load_conveyor(asi_sim)
    outputs = "--outputs", "Motor,Lamps,Gate"
    (tmp_path / "map.csv").write_text(printed_map(*outputs))
    server = Server(spawn, *outputs, "--watchdog", "2s")
    run_conveyor(asi_sim, spawn(sys.executable, Path(__file__).with_name("modbus_conveyor.py"),
                                str(server.port), tmp_path / "map.csv"))


def test_mbpoll_reads_and_writes_each_table(sim, spawn):
    server = Server(spawn, "--outputs", "Motor,Gate,Valve", "--watchdog", "1h")
    sim.set_input("Gate", 6)
    sim.set_input("Level", 1234)
    assert server.mbpoll(1, 8 * GATE, count=4) == [0, 1, 1, 0]
    assert server.mbpoll(3, GATE) == [6]
    assert server.mbpoll(3, 256 + 4 * 4 + 1) == [1234]
    server.mbpoll(0, 8 * GATE + 1, 1)
    server.mbpoll(4, 2, 8)
    server.mbpoll(0, 8 * 2, 1, 0, 1)
    server.mbpoll(4, 256 + 4 * 6, 500, 65536 - 7)
    for point, value in ("Gate", 2), ("Motor", 13), ("Valve:0", 500), ("Valve:1", -7):
        sim.expect(point, value)
    assert server.mbpoll(4, 2) + server.mbpoll(0, 8 * GATE, count=2) == [13, 0, 1]


def test_validity_lists_and_flags_are_readable(sim, spawn):
    plc = Server(spawn).pymodbus()
    sim.set_input("Gate", 5)
    sim.set_input("Level", -2)
    until(lambda: sim.line.read().get("4:0") is not None)
    assert plc.read_input_registers(512 + 8 * GATE, 2).registers == [0x100, 5]
    assert plc.read_input_registers(512 + 8 * 4, 4).registers[::3] == [0x103, 0xfffe]
    assert plc.read_discrete_inputs(512 + GATE, 1).bits[0]
    sim.remove("Gate")
    sim.asisim("fault", "2", "peripheral")
    until(lambda: sim.line.read().peripheral_faults and "5B" not in sim.line.read().valid)
    words = plc.read_input_registers(0, 99).registers
    lists = [sum(word << 16 * i for i, word in enumerate(words[at:at + 4]))
             for at in range(64, 92, 4)]
    here, gate = 0b1010110, 1 << GATE
    assert lists == [here, here | gate, here, here, 0b100, gate, 0]
    assert words[92] | words[93] << 16 == sim.line.read().flags
    assert (words[GATE], *words[94:97]) == (0, asi.Phase.NORMAL, asi.Mode.PROTECTED, 0)
    assert not plc.read_discrete_inputs(512 + GATE, 1).bits[0]
    assert plc.read_input_registers(512 + 8 * GATE, 1).registers == [0]
    assert plc.read_input_registers(512 + 8 * 2, 1).registers == [0x300]
    assert plc.read_holding_registers(1024 + 64, 28).registers == words[64:92]


def test_a_reply_is_one_snapshot_and_a_write_one_commit(asi_sim, spawn):
    """The slaves return their outputs as inputs. They always get equal values."""
    for address in range(1, 9):
        asi_sim.add(address, "S-7.0", "loopback=1")
    asi_sim.start()
    plc = Server(spawn, "--outputs", "1-8", "--watchdog", "1h").pymodbus()
    seen = set()
    for step in range(300):
        values = plc.readwrite_registers(read_address=1024 + 1, read_count=8, write_address=1,
                                         write_registers=[step % 16] * 8).registers
        assert len(set(values)) == 1
        seen.add(values[0])
    assert len(seen) > 4


def test_it_is_read_only_and_on_loopback_by_default(sim, spawn):
    server = spawn("asi-modbus", stderr=subprocess.PIPE)
    assert server.stderr.readline() == "asi-modbus: listening on 127.0.0.1:502, read-only\n"
    listening = [row.split()[1] for row in open("/proc/net/tcp") if row.split()[3] == "0A"]
    assert listening == ["0100007F:01F6"]
    assert Client(502).write(2, 1) == ILLEGAL_FUNCTION
    with sim.line.claim("Motor", watchdog=3600) as claim:
        claim["Motor"] = 9
        claim.exchange()
        until(lambda: Client(502).ask(b"\3\0\2\0\1") == b"\3\2\0\x09")


def test_a_write_is_refused_as_a_whole(sim, spawn):
    client = Server(spawn, "--outputs", "1-2").client()
    assert client.write(2, 1, 1) == client.write(0, 1, 1, 1) == ILLEGAL_ADDRESS
    for register in GATE, 64, 255, 256 + 4 * 6, 511, 513, 1024 + 2, 2048, 65535:
        assert client.write(register, 1) == ILLEGAL_ADDRESS
    assert client.write(1, 256, 1) == client.write(512, 2) == ILLEGAL_VALUE
    assert client.refusal(b"\x0f\0\x10\0\x09\2\xff\1") == ILLEGAL_ADDRESS
    cycles(sim)
    assert ever_on(sim, "Motor") == ever_on(sim, "Gate") == 0
    assert client.write(0, 0, 0, 3) == 0
    until(lambda: ever_on(sim, "Motor") == 3)


def test_the_printed_map_has_the_names_as_text(sim):
    risky = ["=1+1", "+K1", "-B1", "@SUM(A1)", "1E5", "007 x", "TRUE", "Mar 3", "'x", "＝1"]
    safe = ["Tür", "Marker 3", "May", "Übergabe"]
    points = [f"{slave}.{bit}" for slave in (1, 2, "5B", 9) for bit in range(4)]
    for point, name in zip(points, risky + safe):
        sim.line.name_input(point, name)
    rows = list(csv.reader(printed_map("--outputs", "Motor,9").splitlines()))
    assert rows[0] == "table address access slave kind number name".split()
    assert [row[6] for row in rows if row[0] == "discrete-input" and row[4] == "bit"][:14] == [
        "'" + name for name in risky] + safe
    for row in ("coil,17,write,2,bit,1,Brake", "coil,296,read,5B,bit,0,Gate.0",
                "input-register,273,read,4,channel,1,Level", "input-register,37,read,5B,bits,,Gate",
                "holding-register,281,read,6,channel,1,Valve:1", "coil,512,write,,acknowledge,,",
                "discrete-input,549,read,5B,valid,,Gate", "input-register,71,read,,list-lps,3,"):
        assert row.split(",") in rows
    assert sim.line.status().lists[asi.List.CLAIMED] == ()


def test_a_wrong_command_line_names_its_cause(sim, spawn):
    taken = Server(spawn, "--outputs", "Gate").port
    for words, status, cause in (
            ("--listen 502", 2, "not an IP address"), ("--listen :502", 2, "not a host"),
            ("--listen 127.0.0.1:70000", 2, "70000"), ("--outputs Motr", 2, "Motr"),
            ("--outputs 0", 2, "0"), ("--watchdog 1s", 2, "--outputs"), ("2", 2, "too many"),
            ("--outputs 2 --watchdog 1ms", 2, "5ms"), ("-d asi9", 1, "asi9"),
            ("--outputs 2,Gate", 1, "claimed"), (f"--listen 127.0.0.1:{taken}", 1, "in use")):
        done = subprocess.run(["asi-modbus", *words.split()], capture_output=True, text=True)
        assert (done.returncode, cause in done.stderr) == (status, True), done


@pytest.mark.parametrize("options", [(), ("--outputs", "2")], ids=["read_only", "with_outputs"])
def test_it_ends_with_its_master(asi_sim, spawn, options):
    server = Server(spawn, "-d", asi_sim.asisim("create", "--serial", "doomed"), *options)
    asi_sim.asisim("destroy", "--serial", "doomed")
    assert server.process.wait(30) == 1 and "removed" in server.process.stderr.read()
