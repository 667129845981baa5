# SPDX-License-Identifier: GPL-2.0-only
"""Gives the tests of asi-web one guest, and each of them a new conveyor and a new server in it."""
import http.client
import json

import pytest

from rig import Guest, until


class Web:
    def __init__(self, guest):
        self.guest = guest
        self.url = f"http://127.0.0.1:{guest.port}/"

    def start(self, options=""):
        self.guest.run(f"rm -f log; asi-web --listen 0.0.0.0:{self.guest.port} {options} 2>log &\n"
                       "web=$!; (eventually grep -q listening log)")

    def stop(self):
        self.guest.run("kill -9 $web; wait $web || :")

    def ask(self, path, method="GET", body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.guest.port, timeout=60)
        try:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            response.text = response.read().decode()
            return response
        finally:
            connection.close()

    def lines(self):
        return json.loads(self.ask("/state").text)["lines"]


@pytest.fixture(scope="session")
def guest():
    guest = Guest()
    yield guest
    guest.close()


@pytest.fixture
def web(guest):
    # Longer cycles leave the emulator less to do, and a stall of it must not trip the card.
    guest.run("fresh_line && asisim load conveyor.line && asictl config load conveyor.conf && "
              "asictl option min-cycle-us 10000 && asictl online")
    web = Web(guest)
    web.start()
    until(lambda: any(line.get("slaves") for line in web.lines()))
    yield web
    guest.run("killall -q -9 asi-web asictl conveyor; wait")
