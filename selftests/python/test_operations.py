# SPDX-License-Identifier: GPL-2.0-only
"""The configuration calls and the transfers of the Python package, and its fixture."""
import json
import re
import subprocess

import pytest
from helpers import PROJECT, cycles, until

import asi
from asi import enums


def asictl(*words):
    return json.loads(subprocess.check_output(["asictl", "-j", *words]))


def test_the_enumerations_are_those_of_the_headers():
    headers = "".join(path.read_text() for path in (PROJECT / "include/uapi/asi").glob("*.h"))
    known = [[(name, eval(value)) for name, value in re.findall(r"(\w+)\s*= ([^,]+),", body)]
             for body in re.findall(r"^enum \w+ \{(.*?)\};", headers, re.S | re.M)]
    ours = [list(kind.__members__.items()) for name, kind in vars(enums).items()
            if isinstance(kind, type) and not name.startswith("_")]
    assert len(ours) == 22
    for members in ours:
        assert any(len(theirs) == len(members) and
                   all(full.endswith("_" + name) and number == member
                       for (full, number), (name, member) in zip(theirs, members))
                   for theirs in known), members
    assert asi.Fault(200) == 200


def test_each_function_of_libasi_is_called():
    binding = "".join(path.read_text() for path in (PROJECT / "tools/python/binding").glob("*.c"))
    called = set(re.findall(r"\basi_(\w+)", binding))
    exported = re.findall(r"^\tasi_(?!user_)(\w+);", (PROJECT / "tools/libasi/libasi.map")
                          .read_text(), re.M)
    assert set(exported) - called == {"set_config"}


def test_the_state_is_what_asictl_says(sim):
    line = sim.line
    sim.remove("Gate")
    until(lambda: line.status().lists[asi.List.MISSING] == ("5B",))
    status, motor, gate = line.status(), line.slave("Motor"), line.slave("5b")
    assert list(status.lists[asi.List.LAS]) == asictl("status")["las"]
    assert (status.mode, status.fault_address) == (asi.Mode.PROTECTED, "5B")
    assert (motor.codes.profile, motor.config.name, motor.output_bits, motor.inactive) == (
        "S-7.0.F", "Motor", 15, None)
    assert (gate.codes, gate.config.codes, gate.inactive) == (None, (7, 10, 7, 0), "no-slave")
    assert [slave.address for slave in line.slaves()] == ["1", "2", "4", "5B", "6"]
    assert line.info().serial.startswith("pytest-")
    assert asi.Capability.SIMULATED in line.info().capabilities
    assert line.counters("Gate").values[asi.Counter.DROPOUTS] == 1
    line.reset_counters("Gate")
    assert line.counters("Gate").values[asi.Counter.DROPOUTS] == 0
    assert line.counters().values[asi.Counter.CYCLES] > 0
    line.set_option(asi.Option.MEASURE_VOLTAGE, True)
    sim.asisim("set", "line", "voltage-mv=27000")
    until(lambda: abs(line.supply().voltage_mv - 27000) < 500)


def test_a_configuration_goes_out_and_comes_back_whole(sim, tmp_path):
    line = sim.line
    line.set_failsafe("Valve", asi.Failsafe.VALUE, channels=[-5, 700])
    line.set_parameter("Motor", 3)
    line.set_los(["Eyes", "5B"])
    line.set_option(asi.Option.MIN_CYCLE_US, 2000)
    sim.expect("Valve:1", 700)
    config = line.config()
    assert config.input_names == {"4:1": "Level", "5B.2": "Door"}
    assert (config.output_names, config.los) == ({"2.1": "Brake"}, ("1", "5B"))
    asictl("config", "save", tmp_path / "saved")
    line.set_config(asi.Config())
    assert line.config() == line.config(defaults=True)
    pytest.raises(asi.BadName, line.read().get, "Door")
    line.set_config(config)
    asictl("config", "diff", tmp_path / "saved")


def test_a_wrong_configuration_changes_nothing(sim):
    before = sim.line.config()
    for slaves, names, reason in (
            ({"7": asi.SlaveConfig(parameter=16)}, {}, "bad-value"),
            ({"7": asi.SlaveConfig(identity=asi.Identity(65536, 0, 0))}, {}, "bad-value"),
            ({"7": asi.SlaveConfig(name="x" * 64)}, {}, "bad-name"),
            ({"7": asi.SlaveConfig(name="A")}, {"1.0": "a"}, "name-taken"),
            ({"7": asi.SlaveConfig(), "7A": asi.SlaveConfig()}, {}, "bad-value"),
            ({"Motor": asi.SlaveConfig()}, {}, "bad-value"), ({}, {"1.8": "A"}, "bad-value")):
        with pytest.raises(asi.Error) as caught:
            sim.line.set_config(asi.Config(slaves=slaves, input_names=names))
        assert caught.value.reason == reason
    pytest.raises(OverflowError, sim.line.set_parameter, "Motor", 256 + 3)
    pytest.raises(TypeError, sim.line.set_los, "12")
    pytest.raises(asi.BadValue, sim.line.slave, 37)
    pytest.raises(asi.BadValue, sim.line.name_input, "Gate", "All")
    assert sim.line.config() == before


def test_a_line_is_commissioned(asi_sim):
    line = asi_sim.line
    asi_sim.add(0, "S-7.A.E")
    line.online()
    line.write_id1(0, 3)
    assert line.set_address(0, "7B") == "7B"
    line.project("7B", asi.Codes.parse("S-7.A.E", id1=3))
    line.project(8, "S-0.0")
    line.project(9, "0.1.f")
    line.unproject(8)
    assert sorted(asictl("status")["lps"]) == ["7B", "9"]
    line.set_lps(["7B"])
    line.set_mode(asi.Mode.PROTECTED, restart=False)
    until(lambda: asi.Flag.CONFIG_OK in line.read().flags)
    assert line.write_parameter("7B", 5) & 7 == 5
    assert line.write_parameter(20, 5) is None
    line.store_parameters()
    assert line.config().slaves["7B"].parameter == 5
    assert line.call(asi.Call.READ_ID, "7B") == 10
    line.pause()
    assert asi.Flag.PAUSED in line.read().flags
    line.resume()
    line.set_los(["7B"])
    asi_sim.remove("7B")
    until(lambda: asi.Flag.LOS_TRIPPED in line.read().flags)
    line.set_los([])
    line.acknowledge()
    assert asi.Flag.LOS_TRIPPED not in line.read().flags


def test_transfers(asi_sim):
    line = asi_sim.line
    asi_sim.asisim("set", "card", "speed=20")
    asi_sim.add(2, "S-7.4.D", "diagnosis=010200")
    asi_sim.add(3, "S-7.A.5", "layout=0", "vendor=0x1234")
    asi_sim.add(4, "S-7.F.F", "diagnosis=010200002104")
    asi_sim.add(5, "S-7.4.0")
    asi_sim.start()
    until(lambda: len(line.status().lists[asi.List.LAS]) == 4)
    assert line.read_string(2, asi.String.DIAGNOSIS)[:2] == b"\1\2"
    line.write_string(2, b"\x11\x22\0")
    assert line.read_string(2, asi.String.READ_PARAMETER)[:2] == b"\x11\x22"
    pytest.raises(asi.BadValue, line.write_string, 2, bytes(300))
    assert line.ctt2(3, asi.Service.READ, 0, read_length=2) == b"\x12\x34"
    with pytest.raises(asi.SlaveError) as caught:
        line.ctt2(3, asi.Service.READ, 200, read_length=2)
    assert caught.value.data and caught.value.address == "3"
    monitor = line.read_monitor(4)
    assert (monitor.state, monitor.circuits[0].led) == (asi.MonitorState.CIRCUIT_1_OFF, 2)
    line.write_inverter(5, [1, -2], 0)
    assert asi_sim.asisim("show", "5", "request") == "000103fffe03000003000001"


def test_the_fixture_fails_a_test_whose_output_is_wrong(sim):
    with pytest.raises(pytest.fail.Exception, match="Brake is 0 and not 1"):
        sim.expect("Brake", 1, timeout=0.1)
    with pytest.raises(pytest.fail.Exception, match="S-9.Z"):
        sim.add(9, "S-9.Z")
    assert asi.open().name == sim.name != "asi0"


def test_a_trace_has_the_calls_and_its_gaps(sim):
    sim.set_input("Gate", 9)
    with sim.line.trace(depth=4) as trace:
        call = next(each for each in trace if getattr(each, "address", "") == "5B")
        assert (call.call, call.value, call.reply, call.outcome, call.flags) == (
            asi.Call.DATA, 7, 9, asi.Outcome.GOOD, asi.TraceFlag.CYCLIC)
        cycles(sim, 20)
        assert next(each for each in trace if isinstance(each, asi.Gap)).overrun
