#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Test our netlink spec, by running every command through the kernel's own client, ynl.

usage: ynl.py PYYNL-DIRECTORY SPEC
"""
import sys

sys.path.insert(0, sys.argv[1])
from lib import NlError, YnlFamily  # noqa: E402

family = YnlFamily(sys.argv[2], schema="")
listener = YnlFamily(sys.argv[2], schema="")
listener.ntf_subscribe("monitor")
used = set()


def do(name, /, **attributes):
    used.add(name)
    return family.do(name, {"master": 0, **{k.replace("_", "-"): v for k, v in attributes.items()}})


def looks():
    do("online")
    assert [info["serial"] for info in family.dump("get-info", {})] == ["sim0"]
    assert "simulated" in do("get-info")["capabilities"]
    assert do("get-status")["lists"]["las"] == 0b11110
    assert do("get-slave", address=3)["codes"] == {"io": 7, "id": 10, "id1": 7, "id2": 5}
    assert len(family.dump("get-slave", {"master": 0})) == 63
    assert do("get-counters")["counters"]["cycles"] > 0
    assert do("get-supply")["voltage-mv"] == 30000


def configures():
    do("adopt")
    do("set-lps", slaves=0b1110)
    do("set-options", los=2, options={"min-cycle-us": 900})
    assert do("get-options")["options"]["min-cycle-us"] == 900
    do("set-slave", address=1, name="Pump", failsafe="value", failsafe_digital=3)
    assert do("write-parameter", address=1, parameter=4)["parameter-echo"] == 4
    do("store-parameters")
    do("name-points", address=1, points={"output-bit-2": "Valve"})
    assert do("get-points", address=1)["points"] == {"output-bit-2": "Valve"}
    slave = do("get-config")["slave"][0]
    assert (slave["name"], slave["projected-parameter"], slave["failsafe"]) == ("Pump", 4, "value")
    do("set-config", slave=[{"address": 9, "projected": 1,
                             "projected-codes": {"io": 1, "id": 1, "id1": 15, "id2": 15}}])
    assert do("get-status")["lists"]["lps"] == 1 << 9


def transfers():
    do("string", address=2, string_type="write-parameter", data="010204")
    assert do("string", address=2, string_type="read-parameter")["data"] == b"\1\2\5"
    do("inverter", address=2, parameter=1, channels={f"value-{i}": -i for i in range(4)})
    assert do("ctt2", address=3, service="read", index=0, read_length=2)["reply-code"] == 0x50
    assert do("monitor", address=4)["circuit-1"]["count"] == 1


def controls():
    assert do("call", call="read-id", address=3)["reply"] == 10
    do("write-id1", address=1, value=2)
    assert do("set-address", address=1, new_address=255)["new-address"] == 5
    for name in "pause", "resume", "acknowledge", "reset-counters", "offline":
        do(name)
    do("set-mode", mode="protected", op_flags=["no-restart"])
    assert {"offline", "offline-ready"} <= do("get-status")["flags"]


def refusal(name, /, **attributes):
    try:
        do(name, **attributes)
    except NlError as error:
        return error.nl_msg.extack["msg"].split(":")[0]
    return None


def explains_and_notifies():
    assert refusal("adopt") == "wrong-mode"
    assert refusal("attach", driver="asi-vbg-can", interface="can7", node=3) == "no-interface"
    assert refusal("detach") == "unsupported"
    events = [event["msg"] for event in listener.poll_ntf(duration=0.1)]
    assert any(event.get("phase") == "normal" for event in events)
    assert used == set(family.ops)


print("TAP version 13\n1..5")
for number, test in enumerate((looks, configures, transfers, controls, explains_and_notifies), 1):
    test()
    print(f"ok {number} ynl_{test.__name__}", flush=True)
