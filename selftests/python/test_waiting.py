# SPDX-License-Identifier: GPL-2.0-only
"""Events, threads, signals and asyncio."""
import asyncio
import signal
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import LONG, until

import asi


def changes(events, count):
    found = []
    while len(found) < count:
        if isinstance(event := events.get(30), asi.Change):
            found.append((event.name, event.value))
    return found


def test_a_slow_reader_sees_each_change_of_its_points(sim):
    with sim.line.events("Door", "Eyes") as events, sim.line.events() as everything:
        for point, value in ("Door", 1), ("Gate.0", 1), ("Door", 0), ("Eyes", 6):
            sim.set_input(point, value)
        sim.remove("Gate")
        assert changes(events, 4) == [("Door", 1), ("Door", 0), ("Eyes", 6), ("Door", None)]
        sim.add("5B", "S-7.A.0")
        assert changes(events, 1) == [("Door", 0)]
        assert changes(everything, 3) == [("5B", 4), ("5B", 5), ("5B", 1)]
    pytest.raises(asi.BadValue, sim.line.events, "Level")


def test_phases_and_lost_events_are_events(sim):
    with sim.line.events("Door", depth=2) as events:
        for value in (1, 0) * 4:
            sim.set_input("Door", value)
        assert any(isinstance(event, asi.Gap) and event.overrun
                   for event in iter(lambda: events.get(30), None))
    with sim.line.events("Door") as events:
        sim.line.offline()
        assert any(isinstance(event, asi.PhaseChange) and event.phase is asi.Phase.OFFLINE
                   for event in iter(lambda: events.get(30), None))
    with sim.line.events() as events:
        pytest.raises(TimeoutError, events.get, 0.01)
    pytest.raises(asi.Timeout, sim.line.wait, timeout=0)


def is_in_ioctl(thread):
    with open(f"/proc/self/task/{thread.native_id}/syscall") as file:
        return file.read().startswith("16 ")


def stalled_transfer(sim):
    sim.line.set_mode(asi.Mode.CONFIGURATION)
    sim.add(9, "S-7.A.5", "layout=0")
    until(lambda: asi.SlaveFlag.ACTIVE in sim.line.slave(9).flags)
    sim.asisim("fault", "9", "no-answer")
    return lambda: sim.line.ctt2(9, asi.Service.READ, 0, read_length=4, timeout=600)


def on_a_stopped_line(make):
    return lambda sim: (sim.line.offline(), make(sim.line))[1]


WAITS = {
    "wait": on_a_stopped_line(lambda line: line.wait),
    "events": on_a_stopped_line(lambda line: line.events().get),
    "cycles": on_a_stopped_line(lambda line: lambda: all(line.claim("Motor").cycles())),
    "transfer": stalled_transfer,
}


@pytest.mark.parametrize("name", WAITS)
def test_other_threads_run_during_a_wait_and_ctrl_c_ends_it(sim, name):
    """The other thread can see this one in the kernel only if it has released the GIL."""
    def interrupt():
        until(lambda: is_in_ioctl(main))
        signal.pthread_kill(main.ident, signal.SIGINT)

    wait, main = WAITS[name](sim), threading.main_thread()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with ThreadPoolExecutor() as pool, pytest.raises(KeyboardInterrupt):
        pool.submit(interrupt)
        wait()


def test_another_thread_may_close_the_line(sim):
    line = asi.open()
    claim = line.claim("Motor", watchdog=LONG)
    claim["Motor"] = 1
    with ThreadPoolExecutor() as pool:
        loops = [pool.submit(all, source.cycles()) for source in (claim, line)]
        sim.expect("Motor", 1)
        line.close()
        assert sim.line.status().lists[asi.List.CLAIMED] == ()
        assert all(isinstance(loop.exception(30), (ValueError, asi.Revoked)) for loop in loops)
    sim.expect("Motor", 0)


def test_tasks_share_a_line_and_cancelling_one_is_safe(sim):
    async def control():
        with sim.line.claim("Motor", watchdog=LONG) as claim:
            async for inputs in claim.cycles():
                claim["Brake"] = inputs["Door"]

    async def count_cycles():
        seen = set()
        async for inputs in sim.line.cycles():
            seen.add(inputs.cycle)
            if len(seen) == 10:
                return max(seen) - min(seen)

    async def first_change(events):
        async for event in events:
            if isinstance(event, asi.Change):
                return event.value

    async def main():
        controller = asyncio.create_task(control())
        change = asyncio.create_task(first_change(sim.line.events("Door")))
        await asyncio.to_thread(sim.set_input, "Door", 1)
        await asyncio.to_thread(sim.expect, "Brake", 1)
        assert await change == 1
        controller.cancel()
        await asyncio.to_thread(sim.expect, "Brake", 0)
        # Tasks that were woken only by their time-outs would miss many cycles.
        assert max(await asyncio.gather(count_cycles(), count_cycles())) < 30

    sim.line.set_option(asi.Option.MIN_CYCLE_US, 10000)
    asyncio.run(asyncio.wait_for(main(), 60))


def test_every_wait_ends_with_the_master(asi_sim):
    async def drain(source):
        async for _ in source:
            pass

    async def main():
        sources = line.cycles(), line.events(), claim.cycles()
        tasks = [asyncio.create_task(drain(source)) for source in sources]
        await asyncio.to_thread(asi_sim.asisim, "destroy", "--serial", "doomed")
        return await asyncio.gather(*tasks, return_exceptions=True)

    line = asi.open(asi_sim.asisim("create", "--serial", "doomed"))
    claim = line.claim("2", watchdog=LONG)
    assert [type(error) for error in asyncio.run(asyncio.wait_for(main(), 60))] == [asi.Gone] * 3
    pytest.raises(asi.Gone, line.wait)
    pytest.raises(asi.Gone, claim.commit)
    assert asi.Flag.GONE in line.read().flags and not line.read().valid
