# SPDX-License-Identifier: GPL-2.0-only
"""Tests the page of asi-web in Chromium. Its screenshots are left in build/logs/screenshots."""
import json

import pytest
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from rig import TOP, fields, tshark, until

PHONE, DESKTOP = 360, 1280


class Page:
    def __init__(self, browser):
        self.browser = browser

    def texts(self, selector):
        """Returns what can be seen of each matching element."""
        return self.browser.execute_script(
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter(each => each.getClientRects().length)"
            ".map(each => (each.innerText || '').replace(/\\s+/g, ' ').trim())", selector)

    def shows(self, selector, *texts):
        try:
            until(lambda: self.texts(selector) == list(texts))
        except AssertionError:
            assert self.texts(selector) == list(texts)

    def has(self, selector, words):
        until(lambda: any(words in text for text in self.texts(selector)))

    def resize(self, width, height=800):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})

    def measure(self, name):
        return self.browser.execute_script(f"return document.documentElement.{name}")

    def photograph(self, name, width):
        self.resize(width)
        assert self.measure("scrollWidth") <= self.measure("clientWidth")
        self.resize(width, self.measure("scrollHeight"))
        (TOP / "build/logs/screenshots").mkdir(parents=True, exist_ok=True)
        self.browser.save_screenshot(str(TOP / f"build/logs/screenshots/{name}-{width}.png"))


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    # The browser can reach nothing but loopback. Its sandbox does not work for root.
    for word in ("--headless", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                 "--no-proxy-server", "--disable-background-networking",
                 "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"):
        options.add_argument(word)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    with webdriver.Chrome(service=Service("/usr/bin/chromedriver"), options=options) as browser:
        yield browser


@pytest.fixture
def page(web, browser):
    page = Page(browser)
    page.resize(DESKTOP)
    browser.get(web.url)
    page.shows(".verdict", "+ no problem")
    yield page
    browser.get("about:blank")
    assert [entry for entry in browser.get_log("browser") if entry["source"] != "network"] == []


def test_it_shows_live_values_by_name_and_who_drives_them(web, page):
    page.shows("#asi0-1 .inputs", "0000AtStart 0AtEnd 0")
    web.guest.run("asisim input 1=2 4:0=450")
    pid = web.guest.run("asictl set --watchdog 1h --for 1h Belt=1 & echo $!")
    page.shows("#asi0-1 .inputs", "0010AtStart 0AtEnd 1")
    page.shows("#asi0-4 .point", "BoxHeight 450")
    page.shows("#asi0-2 .outputs .on", "Belt 1")
    page.shows(".owner", "", f"process {pid} (asictl)", "", "", "")
    assert len(page.texts(".cell")) == 63
    assert page.browser.execute_script(
        "return performance.getEntriesByType('resource').every(each => each.name.startsWith("
        "arguments[0]))", web.url)


def test_a_fault_is_readable_without_colour_and_has_the_advice_of_status(web, page):
    web.guest.run("asisim del 3B; asisim fault 2 peripheral; asictl wait not-3B peripheral-fault")
    page.shows(".advice li", *json.loads(web.guest.run("asictl -j status"))["advice"])
    page.shows("a.cell", "1 +", "2 !", "3 +", "3B ?", "4 +")
    page.shows(".legend", "3 ok (+) 1 missing (?) 1 faulty (!)")
    page.shows("#asi0-3B .state", "? missing")
    page.shows("#asi0-3B .point", "Divert ?")
    page.shows(".verdict", "! 2 problems")
    page.has(".events .fault", "fault slave-lost 3B (Gate)")
    for width in PHONE, DESKTOP:
        page.photograph("faults", width)


def test_a_contact_that_fails_once_is_in_the_recorders_file_and_on_the_page(web, page, tmp_path):
    web.guest.run("asictl trace --on-fault faults >findings 2>notes &\n"
                  "(eventually grep -q recording notes)")
    cycle = int(web.guest.run("cat /sys/class/asi/asi0/cycle"))
    until(lambda: int(web.guest.run("cat /sys/class/asi/asi0/cycle")) > cycle + 600)
    assert web.guest.run("ls faults") == "" and page.texts(".suspects li") == []
    web.guest.run("asisim set 3B break-ms=200; (eventually test -s findings)")
    path, finding = web.guest.run("cat findings").split(": ", 1)
    assert finding.startswith("3B (Gate) was lost")

    capture = tmp_path / "capture"
    capture.write_bytes(web.guest.fetch(path))
    errors = fields(capture, "asi.error", "asi.address", "asi.name", "asi.outcome", "asi.fault")
    assert {(row["asi.address"], row["asi.name"]) for row in errors} == {("3B", "Gate")}
    assert list(dict.fromkeys(row["asi.outcome"] or row["asi.fault"] for row in errors)) == [
        "retried", "no-reply", "slave-lost"]
    assert "Fault: slave-lost 3B (Gate)" in tshark(capture, "-q", "-z", "expert")

    page.shows(".verdict", "+ no problem")
    page.has(".suspects li", "3B (Gate): lost 1 time")
    page.has(".events .fault", "fault slave-lost 3B (Gate)")
    page.has("#asi0-3B .errors", "up to")
    page.shows("#asi0-3 .errors", "none")
    # A server that is started afterwards still knows the slave.
    web.stop()
    web.start()
    page.browser.refresh()
    page.has(".suspects li", "3B (Gate): lost 1 time")


def test_the_plots_have_what_came_before_the_page_was_opened(web, page):
    def ranges():
        period = web.lines()[0]["period"]
        return period["input"].get("4:0"), period.get("voltage_mv")

    web.guest.run("asisim input 4:0=-300; asisim set line voltage-mv=25000")
    until(lambda: [(each or [0])[0] for each in ranges()] == [-300, 25000])
    web.guest.run("asisim input 4:0=700; asisim set line voltage-mv=30000")
    until(lambda: ranges() == ([700, 700], [30000, 30000]))
    page.browser.refresh()
    page.has("figcaption", "BoxHeight, input 4:0 -300 to 700")
    page.has("figcaption", "Voltage 25 to 30 V")
    page.has("figcaption", "Cycle time 10")
    page.has("figcaption", "4 (Height), input 4:1 0")


def test_names_stay_text(web, page):
    names = "<img src=x onerror=alert(1)>", "</bdi><b>&amp", "W" * 63
    web.guest.run(f"asictl name 3B '{names[0]}' && asictl name --input 4:0 '{names[1]}' &&\n"
                  f"asictl name 2 {names[2]} && asisim del 3B")
    page.has("#asi0-3B .name", names[0])
    page.has("#asi0-4 .point", names[1])
    for place in ".advice li", ".events li", ".suspects li":
        page.has(place, names[0])
    page.has("figcaption", names[1])
    assert page.browser.execute_script("return document.querySelectorAll('img, bdi *').length") == 0
    page.photograph("names", PHONE)


def test_stale_data_is_called_stale(web, page):
    page.shows("#stale")
    web.guest.run("kill -STOP $web")
    page.has("#stale", "STALE: no data since")
    assert page.browser.title.startswith("STALE") and page.texts(".verdict") == []
    page.photograph("stale", PHONE)
    web.guest.run("kill -CONT $web")
    page.shows("#stale")
    web.stop()
    page.has("#stale", "STALE")
    web.start()
    page.shows("#stale")
    page.shows(".problem")
    web.guest.run("remove_masters")
    page.shows(".problem", "STALE: asi0 cannot be read: the master has been removed")


def test_a_full_line_fits_a_phone_and_a_desktop(web, page):
    web.guest.run("fresh_line; for number in $(seq 31); do\n"
                  "asisim add $number S-7.A.0; asisim add ${number}B S-7.A.0; done; asictl online")
    page.has(".legend", "62 ok (+)")
    for width in PHONE, 800, DESKTOP:
        page.photograph("full", width)
