# SPDX-License-Identifier: GPL-2.0-only
"""Has tshark decode a capture, and compares that with the simulator's record of the wire."""
import collections
import io
import json
import os
import re
import subprocess
import tarfile

import pytest

from rig import DISSECTOR, RUN, TOP, fields, tshark

# I4..I0 of each command to a standard or an A slave.
COMMANDS = {"delete-address": 0x00, "reset": 0x1c, "read-io": 0x10, "read-id": 0x11,
            "read-id1": 0x12, "read-id2": 0x13, "read-status": 0x1e}
CALL_FIELDS = ["frame.time_epoch", *(f"asi.{name}" for name in (
    "record address name call value reply outcome tries cycle cyclic watchdog error outputs "
    "inputs lost_cycles").split())]


@pytest.fixture(scope="module", params=os.environ.get("ASI_CARDS", "spi").split())
def run(request, tmp_path_factory):
    directory = tmp_path_factory.mktemp(request.param)
    archive = subprocess.run([*RUN, "--icount", "--timeout", "900", "--card", request.param,
                              "cli/wire.sh"], check=True, stdout=subprocess.PIPE).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        for name in "capture", "json", "wire":
            (directory / name).write_bytes(files.extractfile(name).read())
    return directory


@pytest.fixture(scope="module")
def packets(run):
    return fields(run / "capture", 'asi.record != "event"', *CALL_FIELDS)


def parity(bits):
    return bin(bits).count("1") % 2


def request_of(packet):
    """Returns the 14 bits on the wire."""
    call, value = packet["asi.call"], int(packet["asi.value"] or 0)
    number, is_b = int(packet["asi.address"].rstrip("B")), packet["asi.address"].endswith("B")
    if call in COMMANDS:
        bits = 0x400 | number << 5 | COMMANDS[call] ^ 8 * is_b
    else:
        assert not (is_b and value & 8)
        bits = number << 5 | {"data": value, "write-parameter": 0x10 | value,
                              "assign-address": value, "write-id1": 0x400 | value,
                              "broadcast-reset": 0x415}[call]
    return bits << 2 | parity(bits) << 1 | 1


def outcome_of(response):
    """Returns the outcome of one try, and the bits that were replied."""
    if response == 0xff:
        return "no-reply", ""
    if response >> 6 or not response & 1:
        return "framing", ""
    return ("parity", "") if parity(response >> 1) else ("good", str(response >> 2))


def wire_of(run):
    rows = re.findall(r"time_us=(\d+) request=(\S+) response=(\S+)", (run / "wire").read_text())
    return [(int(time), int(request, 16), *outcome_of(int(response, 16)))
            for time, request, response in rows]


def take_cycles(frames, count):
    """Removes and returns what comes before the cycle after the next `count`."""
    taken = []
    # Each cycle begins with the data call to slave 1.
    while (count := count - (frames[0][1] >> 6 == 1 << 1)) >= 0:
        taken.append(frames.popleft())
    return taken


def pair_with_wire(packets, wire):
    """Yields each packet with the time of its first try, after checking all its tries."""
    frames, missed = collections.deque(wire), []
    for packet in packets:
        if packet["asi.record"] == "loss":
            missed = take_cycles(frames, int(packet["asi.lost_cycles"]))
            continue
        if missed and packet["asi.cyclic"] == "0":
            assert request_of(packet) in [frame[1] for frame in missed]
            continue
        missed = []
        tries = [frames.popleft() for _ in range(int(packet["asi.tries"]))]
        outcome = packet["asi.outcome"].replace("retried", "good")
        assert all(frame[1] == request_of(packet) for frame in tries), (packet, tries)
        assert all(frame[2] != "good" for frame in tries[:-1]), (packet, tries)
        assert tries[-1][2:] == (outcome, packet["asi.reply"]), (packet, tries)
        yield packet, tries[0][0]
    assert not frames


def test_the_capture_has_exactly_the_calls_on_the_wire(run, packets):
    assert len(list(pair_with_wire(packets, wire_of(run)))) > 5000
    assert {packet["asi.call"] for packet in packets} == {
        "", *COMMANDS, "data", "write-parameter", "assign-address", "write-id1", "broadcast-reset"}
    assert {packet["asi.outcome"] for packet in packets} == {
        "", "good", "retried", "no-reply", "framing", "parity"}


def test_the_computed_times_are_those_of_the_wire(run, packets):
    offsets = [float(packet["frame.time_epoch"]) * 1e6 - time_us
               for packet, time_us in pair_with_wire(packets, wire_of(run))
               if packet["asi.cyclic"] == "1"]
    steps = sorted(abs(after - before) for before, after in zip(offsets, offsets[1:]))
    assert steps[len(steps) * 99 // 100] < 78
    assert steps[-1] < 2000
    times = [float(row["frame.time_epoch"])
             for row in fields(run / "capture", "asi", "frame.time_epoch")]
    assert times == sorted(times)


def test_the_watchdogs_calls_are_shown_and_not_the_programs(run, packets):
    calls = {(packet["asi.address"], packet["asi.call"], packet["asi.outputs"])
             for packet in packets if packet["asi.watchdog"] == "1"}
    assert calls >= {("2", "data", "2"), ("9", "data", "9")}
    assert {outputs for address, _, outputs in calls if address in ("3", "3B")} == {"0"}
    assert "rtl" in run.name or ("6", "reset", "") in calls


def test_a_lost_b_slave_keeps_its_address_to_the_last_call(run):
    retries = fields(run / "capture", 'asi.number == 3 && asi.call == "data"', "asi.address",
                     "asi.value")
    assert all((int(row["asi.value"]) < 8) == (row["asi.address"] == "3B") for row in retries)


def test_tshark_and_asictl_agree(run, packets):
    entries = [json.loads(row) for row in (run / "json").read_text().splitlines()]
    calls = [entry for entry in entries if entry["record"] == "call"]
    packets = [packet for packet in packets if packet["asi.record"] == "call"]
    assert len(calls) == len(packets)
    for call, packet in zip(calls, packets):
        for key in "address", "name", "call", "value", "reply", "outcome", "outputs", "inputs":
            assert packet[f"asi.{key}"] == ("" if call.get(key) is None else str(call[key]))
        assert (packet["asi.error"] == "1") == call["failed"]
    assert "Tür \\ <7>" in {packet["asi.name"] for packet in packets}

    events = [entry for entry in entries if entry["record"] == "event"]
    names = "event", "fault", "list", "added", "removed", "phase", "mode"
    theirs = fields(run / "capture", "asi.event", *(f"asi.{name}" for name in names), "asi.flag")
    assert len(events) == len(theirs)
    for event, packet in zip(events, theirs):
        for key, field in (*zip(names, names), ("flags", "flag")):
            value = event.get(key, "")
            assert packet[f"asi.{field}"] == (value if isinstance(value, str) else ",".join(value))
    assert {event["event"] for event in events} == {
        "state", "list", "fault", "parameter", "address", "config", "counters", "claim"}


def test_experts_note_the_trouble_and_nothing_else(run):
    notes = tshark(run / "capture", "-q", "-z", "expert")
    for words in ("had to be repeated", "has failed", "watchdog has made this call",
                  "Fault: slave-lost 3B (Gate)", "Fault: host-watchdog", "has a gap"):
        assert words in notes
    assert fields(run / "capture", "_ws.malformed || _ws.lua.error || !asi || "
                  "(_ws.expert && !asi.error && !asi.loss && !(asi.watchdog == 1))",
                  "frame.number") == []
    assert {row["asi.event"] for row in fields(run / "capture", 'asi.address == "3B"', "asi.event")
            } >= {"", "fault", "list", "claim"}


@pytest.mark.parametrize("kind", ["pcap", "pcapng"])
def test_asictl_reads_what_tshark_has_saved(run, tmp_path, kind):
    tshark(run / "capture", "-Y", "asi.error || asi.loss", "-F", kind, "-w", tmp_path / "errors")
    read = [subprocess.check_output([TOP / "build/bin/asictl", "trace", "-j", "-r", *words])
            for words in ([tmp_path / "errors"], [run / "capture", "--errors"])]
    assert read[0] == read[1] != b""


def test_the_dissector_has_the_words_of_the_tools():
    source = (TOP / "tools/libasitools/names/names.c").read_text()
    tables = {name: re.findall(r'"([^"]+)"', body)
              for name, body in re.findall(r"(\w+)_names\[\] = \{(.*?)\};", source, re.S)}
    lists = [text.split() for text in re.findall(r'= words\((?:\[\[|")(.*?)(?:\]\]|")\)',
                                                 DISSECTOR.read_text(), re.S)]
    assert lists == [tables[name] for name in (
        "call outcome notice fault list claim_state phase mode flag trace_flag loss").split()]
