# SPDX-License-Identifier: GPL-2.0-only
"""Who may write through asi-modbus, and what the slaves get when that client fails."""
import random
import signal

import pytest
from helpers import cycles, ever_on, until
from modbus_helpers import (ACKNOWLEDGE, BUSY, FAILURE, ILLEGAL_FUNCTION, ILLEGAL_VALUE, RUNNING,
                            STATE, TAKEN, TRIPPED, WAITING, Server, frame)

import asi

MOTOR, GATE = 2, 37
MOST_CLIENTS = 32
READ = b"\4\0\0\0\x7d"


@pytest.fixture
def server(sim, spawn):
    return Server(spawn, "--outputs", "Motor,Gate", "--watchdog", "300ms")


@pytest.fixture
def patient(sim, spawn):
    return Server(spawn, "--outputs", "Motor,Gate", "--watchdog", "1h")


def start_motor(sim, server):
    writer = server.client()
    assert writer.write(MOTOR, 5) == 0
    until(lambda: writer.read(STATE) == RUNNING and sim.output("Motor") == 5)
    return writer


def keep_up(sim, seconds, step):
    """Repeats a step for longer than the watchdog, on the line's clock."""
    end = sim.line.read().time_ns + seconds * 1e9
    while sim.line.wait().time_ns < end:
        step()


def test_only_the_writer_feeds_the_watchdog(sim, server):
    writer, other = start_motor(sim, server), server.client()
    keep_up(sim, 0.5, lambda: writer.read(0))
    assert (writer.read(STATE), sim.output("Motor")) == (RUNNING, 5)
    assert other.write(GATE, 1) == other.acknowledge() == BUSY
    until(lambda: other.write(MOTOR, 5) == FAILURE)
    sim.expect("Motor", 0)
    assert "has fallen silent" in server.process.stderr.readline()
    assert ever_on(sim, "Gate") == 0


def test_after_a_silence_only_a_rising_edge_acknowledges(sim, server):
    writer = start_motor(sim, server)
    standby, panel = server.client("127.0.0.2"), server.client()
    assert writer.write(GATE, 1) == writer.write(ACKNOWLEDGE, 0) == 0
    sim.expect("Motor", 0)
    assert panel.write(ACKNOWLEDGE, 0) == 0
    for client in writer, standby, server.client():
        assert client.write(MOTOR, 5) == client.write(ACKNOWLEDGE, 1) == FAILURE
    cycles(sim)
    assert (writer.read(STATE), sim.output("Motor")) == (TRIPPED, 0)
    assert writer.acknowledge() == 0
    cycles(sim)
    assert (writer.read(STATE), sim.output("Motor")) == (WAITING, 0)
    assert writer.write(MOTOR, 2) == 0
    until(lambda: writer.read(STATE) == RUNNING and sim.output("Motor") == 2)
    assert sim.output("Gate") == 0


def test_a_writer_that_wakes_up_must_acknowledge_by_itself(sim, server):
    sleeper = start_motor(sim, server)
    sim.expect("Motor", 0)
    assert server.client("127.0.0.2").acknowledge() == 0
    assert sleeper.write(MOTOR, 5) == FAILURE
    assert sleeper.acknowledge() == sleeper.write(MOTOR, 5) == 0


def test_mbpoll_acknowledges_although_it_connects_for_each_write(sim, server):
    start_motor(sim, server)
    sim.expect("Motor", 0)
    server.mbpoll(0, ACKNOWLEDGE, 0)
    assert server.client("127.0.0.2").write(ACKNOWLEDGE, 1) == FAILURE
    server.mbpoll(0, ACKNOWLEDGE, 1)
    assert server.client().read(STATE) == WAITING


def test_a_writer_that_hangs_up_trips_too(sim, server):
    start_motor(sim, server).socket.close()
    assert server.client("127.0.0.2").write(MOTOR, 5) == BUSY
    until(lambda: server.client().read(STATE) == TRIPPED)
    sim.expect("Motor", 0)
    assert server.client().write(MOTOR, 5) == FAILURE


def test_a_new_connection_keeps_only_the_outputs_that_it_writes(sim, server):
    def write_both():
        for register, value in (MOTOR, 5), (GATE, 1):
            client = server.client()
            assert client.write(register, value) == 0
            client.socket.close()

    keep_up(sim, 0.5, write_both)
    heir = server.client()
    until(lambda: heir.write(GATE, 1) == FAILURE)
    sim.expect("Motor", 0)
    sim.expect("Gate", 0)
    assert "closed connection left on" in server.process.stderr.readline()
    assert heir.acknowledge() == heir.write(GATE, 2) == 0
    until(lambda: heir.read(STATE) == RUNNING and sim.output("Gate") == 2)
    assert sim.output("Motor") == 0


@pytest.mark.parametrize("number", [signal.SIGKILL, signal.SIGSTOP], ids=["killed", "stopped"])
def test_the_outputs_go_safe_with_the_server(sim, server, number):
    writer = start_motor(sim, server)
    server.process.send_signal(number)
    writer.socket.sendall(frame(b"\6\0\2\0\5"))
    sim.expect("Motor", 0)
    server.process.send_signal(signal.SIGCONT)
    assert writer.reply() == (b"\x86\4" if number == signal.SIGSTOP else None)
    cycles(sim)
    assert sim.output("Motor") == 0


def test_outputs_that_were_never_written_keep_their_failsafe_values(sim, spawn):
    sim.line.set_failsafe("Motor", asi.Failsafe.VALUE, bits=2)
    sim.line.set_failsafe("Gate", asi.Failsafe.VALUE, bits=4)
    plc = Server(spawn, "--outputs", "Motor,Gate", "--watchdog", "1h").pymodbus()
    assert not plc.write_coil(8 * MOTOR, True).isError()
    sim.expect("Motor", 3)
    assert sim.output("Gate") == 4


def test_a_slave_that_was_away_does_not_restart(sim, patient):
    writer = start_motor(sim, patient)
    sim.remove("Motor")
    until(lambda: writer.read(88) == 1 << MOTOR)
    sim.add(2, "S-7.0")
    until(lambda: writer.read(64) & 1 << MOTOR)
    assert writer.write(MOTOR, 5) == writer.acknowledge() == writer.read(88) == 0
    cycles(sim)
    assert ever_on(sim, "Motor") == 0
    assert writer.write(MOTOR, 1) == 0
    sim.expect("Motor", 1)


def test_outputs_do_not_restart_after_a_stall_of_the_link(sim, patient):
    writer = start_motor(sim, patient)
    sim.asisim("fault", "card", "stall")
    until(lambda: writer.read(64) == 0 and sim.output("Motor") == 0)
    writer.write(MOTOR, 5)
    sim.asisim("fault", "clear")
    until(lambda: writer.read(64) & 1 << MOTOR)
    writer.write(MOTOR, 5)
    cycles(sim)
    assert sim.output("Motor") == 0
    assert writer.acknowledge() == writer.write(MOTOR, 1) == 0
    sim.expect("Motor", 1)


def test_slaves_that_another_program_has_taken_come_back_only_when_free(sim, server):
    writer = start_motor(sim, server)
    sim.expect("Motor", 0)
    with sim.line.claim("Motor"):
        assert writer.read(STATE) == TAKEN
        assert writer.acknowledge() == writer.write(MOTOR, 1) == FAILURE
    assert writer.acknowledge() == writer.write(MOTOR, 8) == 0
    until(lambda: writer.read(STATE) == RUNNING and sim.output("Motor") == 8)


def test_slow_half_open_and_malformed_clients_do_not_delay_the_writer(sim, spawn):
    """libmodbus waits 500 ms for such clients. The watchdog is shorter than that."""
    server = Server(spawn, "--outputs", "Motor", "--watchdog", "300ms")
    writer = server.client()
    troubles = [b"", b"\0", frame(READ)[:7], frame(READ)[:-1], frame(b"\3\0\0\0\0"),
                frame(b"\x2b"), b"GET / HTTP/1.1\r\n\r\n", frame(READ) * 1000]
    others = []
    for trouble in troubles * 2:
        others.append(server.client())
        others[-1].socket.sendall(trouble)
        for _ in range(100):
            assert writer.write(MOTOR, 5) == 0
    assert sim.line.counters().values[asi.Counter.CLAIM_WATCHDOGS] == 0
    assert ever_on(sim, "Motor") == 5
    others[3].socket.sendall(frame(READ)[-1:])
    assert [other.reply()[:2] for other in others[3:6]] == [b"\4\xfa", b"\x83\3", b"\xab\1"]
    assert others[6].reply() is None


def test_when_all_places_are_taken_the_idlest_reader_goes(sim, patient):
    writer = start_motor(sim, patient)
    readers = []
    for _ in range(MOST_CLIENTS):
        readers.append(patient.client())
        assert readers[-1].read(STATE) == RUNNING
    assert readers[0].reply() is None
    assert all(client.read(STATE) == RUNNING for client in [writer, *readers[1:]])


def test_requests_of_the_wrong_shape_write_nothing(sim, patient):
    client, chance = patient.client(), random.Random(1)
    good = [b"\5\0\x10\xff\0", b"\6\0\2\0\1", b"\x0f\0\x10\0\1\1\1", b"\x10\0\2\0\1\2\0\1",
            b"\x17\0\0\0\1\0\2\0\1\2\0\1"]
    for pdu in good:
        for wrong in [pdu[:length] for length in range(1, len(pdu))] + [pdu + b"\0"]:
            assert client.refusal(wrong) == ILLEGAL_VALUE
    for wrong in b"\5\0\x10\0\1", b"\x10\0\2\0\1\4\0\1\0\1", b"\x17\0\0\0\0\0\2\0\1\2\0\1":
        assert client.refusal(wrong) == ILLEGAL_VALUE
    assert client.refusal(b"\x16\0\2\0\0\0\1") == client.refusal(b"\xff") == ILLEGAL_FUNCTION
    for _ in range(300):
        client.refusal(bytes([chance.choice(b"\1\2\3\4\x0f\x10\x17")]) +
                       chance.randbytes(chance.choice([4, 4, chance.randrange(253)])))
    cycles(sim)
    assert ever_on(sim, "Motor") == ever_on(sim, "Gate") == 0
    client.socket.sendall(b"".join(map(frame, good)))
    assert [client.reply()[0] for _ in good] == [pdu[0] for pdu in good]
    sim.expect("Motor", 1)
