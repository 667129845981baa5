# SPDX-License-Identifier: GPL-2.0-only
"""Reading inputs and driving outputs from Python."""
import errno
import gc
import os
import signal
import subprocess
import sys

import pytest
from helpers import EXAMPLES, LONG, cycles, ever_on, load_conveyor, run_conveyor, until

import asi

CONTROLLER = """
import asi
with asi.open() as line, line.claim("Motor", watchdog=0.3) as claim:
    for inputs in claim.cycles():
        claim["Motor.0"] = inputs["Door"]
"""


def test_the_example_runs_the_conveyor(asi_sim, spawn):
    load_conveyor(asi_sim)
    run_conveyor(asi_sim, spawn(sys.executable, EXAMPLES / "conveyor.py"))


def test_an_input_is_read_by_each_of_its_names(sim):
    sim.set_input("5B", 5)
    sim.set_input("Level", -300)
    inputs = sim.line.read()
    assert [inputs[name] for name in ("Door", "door", "5B.2", "Gate.2", "Gate.1", "Gate", 1)] == [
        1, 1, 1, 1, 0, 5, 0]
    assert inputs["Level"] == inputs["Height:1"] == inputs["4:1"] == -300
    assert not inputs.overflows("Level")
    assert asi.Flag.CONFIG_OK in inputs.flags and inputs.phase is asi.Phase.NORMAL
    sim.set_input("Door", 0)
    assert inputs["Door"] == 1


@pytest.mark.parametrize("point, slave", [("Door", "5B"), ("Gate", "5B"), ("Level", "4")])
def test_an_invalid_input_is_never_a_zero(sim, point, slave):
    sim.set_input(point, 0)
    sim.remove(slave)
    until(lambda: sim.line.read().get(point) is None)
    with pytest.raises(asi.InvalidInput, match=point) as caught:
        sim.line.read()[point]
    assert (caught.value.reason, caught.value.address) == ("invalid-input", slave)
    assert sim.line.read().get(point, "gone") == "gone"
    assert slave not in sim.line.read().valid


def test_a_wrong_name_is_an_error_even_with_get(sim):
    inputs = sim.line.read()
    for name, reason in (("Dor", "unknown-name"), ("Brake", "no-point"), ("Eyes.5", "no-point"),
                         (37, "unknown-name"), ("", "unknown-name")):
        with pytest.raises(LookupError) as caught:
            inputs.get(name)
        assert caught.value.reason == reason
    for wrong in lambda: inputs[5.2], lambda: inputs[None], lambda: list(inputs):
        pytest.raises(TypeError, wrong)
    pytest.raises(ValueError, lambda: inputs["Door\0"])


def test_outputs_reach_the_slave_only_with_a_commit(sim):
    with sim.line.claim("Brake", "Valve", watchdog=LONG) as claim:
        assert claim.slaves == ("2", "6")
        claim["Motor"] = 5
        claim["Brake"] = True
        claim["Valve:1"] = -2000
        assert (claim["Motor"], claim["Brake"], claim["6:1"]) == (7, 1, -2000)
        cycles(sim)
        assert ever_on(sim, "Motor") == 0
        claim.commit()
        sim.expect("Motor", 7)
        sim.expect("Valve:1", -2000)
    sim.expect("Motor", 0)
    sim.expect("Valve:1", 0)
    assert claim.state is asi.ClaimState.RELEASED
    pytest.raises(ValueError, claim.commit)
    pytest.raises(ValueError, claim.__setitem__, "Brake", 1)


def test_a_wrong_write_changes_nothing(sim):
    claim = sim.line.claim("Motor", "Valve", watchdog=LONG)
    for name, value, error in (("Brake", 2, asi.BadValue), ("Motor", 16, asi.BadValue),
                               ("Brake", -1, asi.BadValue), ("Valve:0", 32768, asi.BadValue),
                               ("Brake", 2 ** 32 + 1, OverflowError), ("Brake", None, TypeError),
                               ("Brake", 1.0, TypeError), ("Brake", "0", TypeError),
                               ("Door", 1, asi.BadName), ("Gate.0", 1, asi.Error)):
        pytest.raises(error, claim.__setitem__, name, value)
    assert claim["Motor"] == claim["Valve:0"] == 0
    pytest.raises(asi.Error, claim.__getitem__, "Gate.0")


def test_what_a_missing_slave_has_is_found_out_when_it_comes(asi_sim):
    line = asi_sim.line
    line.name_slave(4, "Counter")
    assert line.read().get("Counter:0") is line.read().get("5.3") is None
    asi_sim.add(4, "S-7.3.8", "input-channels=0x9c40")
    asi_sim.add(5, "S-8.0")
    line.online()
    assert until(lambda: line.read().get("Counter:0")) == 40000
    pytest.raises(asi.BadName, line.read().get, "5.3")


def test_the_first_round_does_not_disturb_failsafe_values(sim):
    sim.line.set_failsafe("Motor", asi.Failsafe.VALUE, bits=2)
    sim.expect("Brake", 1)
    with sim.line.claim("Motor", watchdog=LONG) as claim:
        next(claim.cycles())
        cycles(sim)
        assert sim.output("Brake") == 1


def test_a_claim_that_is_refused_says_why(sim):
    with asi.open() as other, other.claim("Gate"):
        with pytest.raises(asi.Claimed) as caught:
            sim.line.claim("Motor", "Gate")
    assert (caught.value.errno, caught.value.reason, caught.value.address) == (
        errno.EBUSY, "claimed", "5B")
    pytest.raises(asi.BadValue, sim.line.claim)
    pytest.raises(asi.BadName, sim.line.claim, "Door")
    for seconds in 0, -1, 3601, float("nan"):
        pytest.raises(asi.BadValue, sim.line.claim, "Motor", watchdog=seconds)
    with asi.open(read_only=True) as reader:
        pytest.raises(PermissionError, reader.claim, "Motor")
    pytest.raises(asi.Gone, asi.open, "asi77")


def test_a_trip_lasts_until_it_is_acknowledged(sim):
    claim = sim.line.claim("Motor", watchdog=0.3)
    loop = claim.cycles()
    claim["Motor"] = 9
    next(loop)
    until(lambda: claim.state is asi.ClaimState.TRIPPED)
    pytest.raises(asi.Tripped, next, loop)
    pytest.raises(asi.Tripped, claim.commit)
    cycles(sim)
    assert (sim.output("Motor"), ever_on(sim, "Motor")) == (0, 9)
    claim["Motor"] = 6
    claim.acknowledge()
    next(loop)
    until(lambda: ever_on(sim, "Motor") == 15)
    until(lambda: claim.state is asi.ClaimState.TRIPPED)
    with sim.line.claim("Motor"):
        pytest.raises(asi.Revoked, claim.commit)


def test_a_slave_that_was_away_is_held(sim):
    claim = sim.line.claim("Motor", watchdog=LONG)
    claim["Motor"] = 1
    claim.commit()
    sim.expect("Motor", 1)
    sim.remove("Motor")
    until(lambda: claim.held == ("2",))
    sim.add(2, "S-7.0")
    until(lambda: "2" in claim.exchange().valid)
    cycles(sim)
    assert ever_on(sim, "Motor") == 0
    claim.acknowledge()
    sim.expect("Motor", 1)


def test_a_stopped_line_does_not_trip_the_loop(sim):
    with sim.line.claim("Motor") as claim:
        claim.commit()
        sim.line.offline()
        for _, inputs in zip(range(8), claim.cycles()):
            assert inputs.get("Door") is None
        assert claim.state is asi.ClaimState.RUNNING


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGSTOP, signal.SIGINT],
                         ids=["killed", "stopped", "ctrl_c"])
def test_the_outputs_go_off_with_the_controller(sim, spawn, number):
    sim.set_input("Door", 1)
    controller = spawn(sys.executable, "-c", CONTROLLER, stderr=subprocess.PIPE,
                       preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    sim.expect("Motor", 1, 60)
    controller.send_signal(number)
    sim.expect("Motor", 0)
    controller.send_signal(signal.SIGCONT)
    said = controller.communicate()[1]
    assert {signal.SIGSTOP: "Tripped", signal.SIGINT: "KeyboardInterrupt"}.get(number, "") in said
    assert sim.output("Motor") == 0


def test_closing_or_forgetting_releases(sim):
    for end in lambda: line.close(), lambda: claims.clear():
        line = asi.open()
        claims = [line.claim("Motor", watchdog=LONG)]
        claims[0]["Motor"] = 1
        claims[0].commit()
        sim.expect("Motor", 1)
        end()
        sim.expect("Motor", 0)
    line.close()
    for call in line.read, line.status, line.online, lambda: line.claim("Gate"):
        pytest.raises(ValueError, call)


def test_a_forked_child_leaves_the_outputs_alone(sim):
    with sim.line.claim("Motor", watchdog=LONG) as claim:
        claim["Motor"] = 1
        claim.commit()
        sim.expect("Motor", 1)
        if not (child := os.fork()):
            claim["Motor"] = 8
            try:
                claim.commit()
            except asi.Error as error:
                claim.release()
                os._exit(error.reason != "forked")
            os._exit(2)
        assert os.waitpid(child, 0)[1] == 0
        cycles(sim)
        assert (sim.output("Motor"), ever_on(sim, "Motor")) == (1, 1)


def test_nothing_leaks(sim):
    def work():
        with asi.open() as line, line.claim("Motor") as claim, line.events("Door"):
            claim["Brake"] = claim.exchange()["Door"]
            line.slave("Gate"), line.status(), line.counters(), line.options(), line.info()
            pytest.raises(asi.BadName, line.read().get, "nothing")

    def usage(rounds):
        for _ in range(rounds):
            work()
        gc.collect()
        sys._clear_type_cache()
        return sys.getallocatedblocks(), len(os.listdir("/proc/self/fd"))

    blocks, files = usage(10)
    more_blocks, more_files = usage(50)
    assert more_blocks - blocks < 40 and more_files == files
