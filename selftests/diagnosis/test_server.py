# SPDX-License-Identifier: GPL-2.0-only
"""Tests asi-web over HTTP: its metrics, its Host check, its limits, and lines that come and go."""
import json
import select
import socket

import pytest
from prometheus_client.parser import text_string_to_metric_families

from rig import PATIENCE_S, until


def metrics(web):
    """Returns a function that gives the values of a metric with some labels."""
    samples = [sample for family in text_string_to_metric_families(web.ask("/metrics").text)
               for sample in family.samples]
    return lambda metric, **labels: [sample.value for sample in samples if sample.name == metric
                                     and labels.items() <= sample.labels.items()]


def connect(web):
    return socket.create_connection(("127.0.0.1", web.guest.port), PATIENCE_S)


def status_for(web, request):
    with connect(web) as client:
        client.sendall(request)
        return int(client.makefile("rb").readline().split()[1])


def test_the_metrics_are_the_counters_of_asictl(web):
    web.guest.run("asisim set 3B break-ms=100; (eventually is 0 asisim show 3B break-ms)\n"
                  "asictl wait config-ok; asisim set line voltage-mv=28500; asictl offline")
    counters = json.loads(web.guest.run("asictl -j counters"))
    until(lambda: metrics(web)("asi_cycles_total") == [counters["line"]["cycles"]])
    until(lambda: metrics(web)("asi_voltage_volts") == [28.5])
    value = metrics(web)
    for key, count in counters["line"].items():
        assert key == "error_ppm" or [count] == (
            value(f"asi_{key}_total") + value("asi_calls_total", outcome=key.replace("_", "-")))
    gate, = (slave for slave in counters["slaves"] if slave["address"] == "3B")
    assert value("asi_slave_dropouts_total", address="3B", name="Gate") == [1]
    assert value("asi_slave_calls_total", name="Gate", outcome="retried") == [gate["retried"]]
    assert gate["retried"] > 0
    assert value("asi_flag", flag="offline") == value("asi_up", device="asi0") == [1]
    assert value("asi_slave_active") == [0] * 5


def test_a_name_stays_text_in_the_metrics(web):
    web.guest.run(r"asictl name 2 'Tür} 7 \n # \'")
    until(lambda: metrics(web)("asi_slave_active", address="2", name="Tür} 7 \\n # \\") == [1])


def test_only_our_own_names_are_answered(web):
    name = web.guest.run("hostname machine; hostname")
    for host in "localhost:1", "127.0.0.1", "[::1]:80", "10.0.2.15", name, f"{name}.LOCAL":
        assert web.ask("/state", Host=host).status == 200
    for host in "other.example", "localhost.example", "127.0.0.1.example", "10.0.2.16", "", "a b":
        for path in "/", "/state", "/metrics":
            response = web.ask(path, Host=host)
            assert response.status == 403 and "--allow-host" in response.text
    assert status_for(web, b"GET /state HTTP/1.0\r\n\r\n") == 400
    assert status_for(web, b"GET / HTTP/1.1\r\nHost: localhost\r\nHost: other\r\n\r\n") == 400
    web.stop()
    web.start("--allow-host plc.example,other.example")
    assert web.ask("/", Host="Other.Example:8080").status == 200


def test_it_only_reads_and_only_small_requests(web):
    for method in "POST", "PUT", "DELETE":
        assert web.ask("/state", method).status == 405
    assert web.ask("/", "HEAD").status == 200
    assert status_for(web, b"GET / HTTP/1.1\r\nHost: localhost\r\n"
                           b"Content-Length: 1000000000\r\n\r\n") == 413
    for path in "/../etc/passwd", "/main.js/", "/history?device=asi7&from=0":
        assert web.ask(path).status == 404
    assert web.ask("/history?device=asi0&from=-1").status == 400
    # The server hangs up on the rest of such a request, which may discard its answer.
    with connect(web) as client:
        client.sendall(b"GET / HTTP/1.1\r\nHost: localhost\r\nX: " + b"x" * 17000 + b"\r\n\r\n")
        assert client.recv(12) in (b"HTTP/1.1 431", b"")
    assert web.guest.run("cat /proc/$web/fdinfo/$(ls -l /proc/$web/fd | "
                         "awk '/asi0/ { print $9 }') | grep flags")[-1] == "0"


def test_no_request_reaches_the_kernels_as_i_code(web):
    """That needs an ioctl, which only the threads that sample the lines may make."""
    ioctls = "/sys/kernel/tracing/events/syscalls/sys_enter_ioctl/enable"
    web.guest.run(f": >/sys/kernel/tracing/trace; echo 1 >{ioctls}")
    for path in 10 * ["/state", "/metrics", "/history?device=asi0&from=0"]:
        assert web.ask(path).status == 200
    callers = until(lambda: web.guest.run(
        r"sed -n 's/^ *asi-web-\([0-9]*\) .*/\1/p' /sys/kernel/tracing/trace | sort -u"))
    web.guest.run(f"echo 0 >{ioctls}")
    assert web.guest.run("echo $web") not in callers.split()


def is_closed(client):
    try:
        return bool(select.select([client], [], [], 0)[0]) and not client.recv(100)
    except ConnectionError:
        return True


def test_a_client_that_trickles_is_dropped_and_holds_nobody_up(web):
    with connect(web) as slow:
        slow.sendall(b"GET / HTTP/1.1\r\nX: ")

        def is_dropped():
            assert web.ask("/").status == 200
            try:
                return is_closed(slow) or not slow.send(b"x")
            except ConnectionError:
                return True

        until(is_dropped)


def test_one_address_cannot_take_all_connections(web):
    # These come from the guest's own loopback, and ours from another address.
    sockets = "ls -l /proc/$web/fd | grep -c socket"
    web.guest.run("mkfifo idle; exec 9<>idle; rm idle; kill -STOP $web\n"
                  f"for i in $(seq 80); do nc 127.0.0.1 {web.guest.port} <&9 & done\n"
                  "(eventually is 160 grep -c '0100007F:.* 0100007F:.* 01 ' /proc/net/tcp)\n"
                  "kill -CONT $web")
    assert web.ask("/").status == 200
    assert 1 < int(web.guest.run(sockets)) <= 1 + 64 + 1
    web.guest.run("killall -q -9 nc; exec 9>&-")


def test_lines_come_and_go(web):
    web.guest.run("asisim create --serial second")
    until(lambda: [line.get("serial") for line in web.lines()][1:] == ["second"])
    status = json.loads(web.guest.run("asictl -d asi1 -j status"))
    assert web.lines()[1]["advice"] == status["advice"]
    web.guest.run("asisim destroy --serial second")
    until(lambda: web.lines()[1].get("problem") == "the master has been removed")
    until(lambda: metrics(web)("asi_up") == [1, 0])
    assert len(metrics(web)("asi_cycles_total")) == 1
    web.guest.run("asisim create --serial third")
    until(lambda: [web.lines()[1].get(key) for key in ("serial", "problem")] == ["third", None])
    web.stop()
    web.start("-d asi1")
    assert [line["device"] for line in web.lines()] == ["asi1"]


def test_it_listens_on_loopback_unless_told_otherwise(web):
    assert web.guest.run("asi-web 2>own & (eventually grep -q listening own); cat own") == (
        "asi-web: listening on http://127.0.0.1:8080/")
    assert "0100007F:1F90 00000000:0000 0A" in web.guest.run("cat /proc/net/tcp")
    web.guest.run("(says 1 'cannot listen on 127.0.0.1:8080: Address already in use' asi-web)")


@pytest.mark.parametrize("words, status, message", [
    ("--listen 1.2.3", 2, "not an IP address"),
    ("--allow-host a/b", 2, "is not a host"),
    ("--listen 127.0.0.1:0 -d asi9", 1, "asi9"),
])
def test_a_bad_command_line_is_explained(guest, words, status, message):
    guest.run(f"(says {status} '{message}' asi-web {words})")
