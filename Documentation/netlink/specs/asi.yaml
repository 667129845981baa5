# SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note
---
name: asi
protocol: genetlink-legacy
uapi-header: asi/netlink.h
doc: |
  Configuration and diagnosis of AS-Interface masters. Each command but attach and detach
  is the ioctl of the same name, which the headers in include/uapi/asi describe.

  A refusal is a reply with the reason and the culprit, followed by the error, whose
  extack message starts with the reason's name. A transfer (string, inverter, ctt2,
  monitor) is answered when it is done; closing the socket ends it.

definitions:
  -
    name: phase
    type: enum
    entries: [offline, detection, activation, normal]
  -
    name: mode
    type: enum
    entries: [configuration, protected]
  -
    name: flag
    type: flags
    entries: [config-ok, slave-0, auto-address-assign, auto-address-available,
              configuration-active, normal-operation, power-fail, offline-ready,
              peripheral-fault, auto-address-enabled, data-exchange-active, offline,
              paused, los-tripped, waiting-for-claim, low-voltage, earth-fault,
              duplicate-address, master-fault, gone, ctt-error, identity-ok]
  -
    name: list
    type: enum
    entries: [lps, lds, las, lpf, lce, lcs, los, missing, surplus, mismatched,
              duplicate, claimed, pending, analog, provisional, safety, safety-tripped,
              warning, unavailable, held, tripped, unstored]
  -
    name: capability
    type: flags
    entries: [cycle-interrupt, snapshot, atomic-config, host-watchdog, voltage,
              symmetry, earth-fault, duplicate-address, calls, ctt1, ctt2-to-5,
              simulated, live-projection, waivers, call-results, stored-config]
  -
    name: fault
    type: enum
    entries: [none, slave-lost, missing, surplus, mismatched, duplicate, peripheral,
              power, earth, host-watchdog, master, claim-watchdog]
  -
    name: check
    type: flags
    entries: [io, id, id1, id2, identity]
  -
    name: failsafe
    type: enum
    entries: ["off", value, hold]
  -
    name: slave-flag
    type: flags
    entries: [detected, active, extended-id, peripheral-fault, parameter-sent,
              parameter-pending, provisional, transparent-in, transparent-out, safety,
              ctt-error]
  -
    name: call
    type: enum
    entries: [data, write-parameter, assign-address, write-id1, delete-address, reset,
              read-io, read-id, read-id1, read-id2, read-status, broadcast-reset]
  -
    name: ctt2-service
    type: enum
    entries: [read, write, vendor-read, vendor-write, group-read, group-write,
              vendor-selective-read, vendor-selective-write, group-selective-read,
              group-selective-write, vendor-buffer-read, vendor-buffer-write,
              group-buffer-read, group-buffer-write, vendor-exchange, group-exchange]
  -
    name: event
    type: enum
    entries: [added, removed, state, list, fault, parameter, address, config, counters,
              claim]
  -
    name: claim-state
    type: enum
    entries: [waiting, running, tripped, revoked, released]
  -
    name: op-flag
    type: flags
    entries: [force, store, restart, no-restart, defaults, auto-resume, parameters,
              deadline]
  -
    name: string-type
    type: enum
    entries: [id, diagnosis, read-parameter, write-parameter]
  -
    name: monitor-state
    type: enum
    entries: [ok, circuit-1-off, circuit-2-off, both-off, power-on, configuration,
              reserved, fatal]
  -
    name: reason
    type: enum
    entries: [none, invalid, bad-address, bad-value, bad-name, name-taken, permission,
              unsupported, gone, no-memory, interrupted, timeout, too-many,
              master-fault, partial, offline, power-fail, paused, los-tripped,
              wrong-mode, claimed, tripped, revoked, no-slave, no-reply, bad-reply,
              slave-0-present, address-taken, no-free-address, duplicate-address,
              not-ab-slave, twin-is-standard, twin-taken, delete-failed,
              lost-after-delete, id1-read-failed, id1-write-failed, lost-after-id1,
              id1-wrong, assign-failed, lost-after-assign, status-read-failed,
              address-temporary, id1-temporary, no-extended-id, ab-value, wrong-profile,
              not-projected, no-profile, auto-address-off, none-missing,
              several-missing, other-config-error, forbidden-call, starting,
              provisional-profile, wrong-identity, no-identity, incomplete, not-active,
              busy, bad-length, control-bits, slave-lost, slave-aborted, sequence-error,
              state-refused, slave-error, fail-safe, not-ready, no-interface,
              interface-down, no-gateway, not-a-gateway, attached, master-refused,
              config-changed, null-pointer, forked]
  -
    name: codes
    type: struct
    members:
      - {name: io, type: u8}
      - {name: id, type: u8}
      - {name: id1, type: u8}
      - {name: id2, type: u8}
  -
    name: identity
    type: struct
    members:
      - {name: vendor, type: u16}
      - {name: device, type: u16}
      - {name: layout, type: u8}
      - {name: known, type: u8}
      - {name: reserved, type: u16}
  -
    name: channels
    type: struct
    members:
      - {name: value-0, type: s16}
      - {name: value-1, type: s16}
      - {name: value-2, type: s16}
      - {name: value-3, type: s16}
  -
    name: circuit
    type: struct
    members:
      - {name: led, type: u8}
      - {name: count, type: u8}
      - {name: reserved, type: u16}
      - {name: device, type: binary, len: 32}
      - {name: colour, type: binary, len: 32}

attribute-sets:
  -
    name: asi
    attributes:
      -
        name: master
        doc: The N of /dev/asiN.
        type: u32
      -
        name: op-flags
        doc: Modifiers of the operation.
        type: u32
        enum: op-flag
      -
        name: reason
        doc: Why it was refused.
        type: u16
        enum: reason
      -
        name: culprit
        doc: The address that a refusal is about.
        type: u8
      -
        name: capabilities
        doc: What the master can do.
        type: u32
        enum: capability
      -
        name: line
        doc: Which of the card's lines it is.
        type: u32
      -
        name: driver
        doc: The driver's name.
        type: string
      -
        name: serial
        doc: The card's serial number.
        type: string
      -
        name: parent
        doc: The card's device on its bus.
        type: string
      -
        name: cycle
        doc: Cycles since the master appeared.
        type: u64
      -
        name: lists
        doc: The lists of addresses.
        type: nest
        nested-attributes: lists
      -
        name: fault-time-ns
        doc: When the last fault happened, in CLOCK_MONOTONIC.
        type: u64
      -
        name: flags
        doc: The state of the line.
        type: u32
        enum: flag
      -
        name: sequence
        doc: Counts a master's events; in a status, the last one included.
        type: u32
      -
        name: cycle-time-us
        doc: Length of the last cycle.
        type: u32
      -
        name: cycle-time-min-us
        doc: The shortest since the counters were reset.
        type: u32
      -
        name: cycle-time-max-us
        doc: The longest since the counters were reset.
        type: u32
      -
        name: auto-address
        doc: Why the slave at address 0 is not addressed automatically.
        type: u16
        enum: reason
      -
        name: phase
        doc: The phase.
        type: u8
        enum: phase
      -
        name: mode
        doc: The mode.
        type: u8
        enum: mode
      -
        name: fault
        doc: A kind of fault.
        type: u8
        enum: fault
      -
        name: fault-address
        doc: Where the last fault happened, or 255.
        type: u8
      -
        name: address
        doc: 0 to 63; bit 5 marks a B slave.
        type: u8
      -
        name: projected-codes
        doc: The expected codes.
        type: binary
        struct: codes
      -
        name: projected
        doc: 1 if the address is in the LPS.
        type: u8
      -
        name: waived
        doc: The checks that are left out.
        type: u8
        enum: check
      -
        name: projected-parameter
        doc: The stored parameter.
        type: u8
      -
        name: failsafe
        doc: What the slave outputs while no claim drives it.
        type: u8
        enum: failsafe
      -
        name: failsafe-digital
        doc: The stated fail-safe bits.
        type: u8
      -
        name: failsafe-channels
        doc: The stated fail-safe channels.
        type: binary
        struct: channels
      -
        name: projected-identity
        doc: The expected identity.
        type: binary
        struct: identity
      -
        name: name
        doc: The slave's name.
        type: string
      -
        name: identity
        doc: The actual identity.
        type: binary
        struct: identity
      -
        name: codes
        doc: The actual codes.
        type: binary
        struct: codes
      -
        name: slave-flags
        doc: Facts about the slave.
        type: u32
        enum: slave-flag
      -
        name: owner
        doc: The process that claimed the slave.
        type: u32
      -
        name: inactive
        doc: Why the slave is not active.
        type: u16
        enum: reason
      -
        name: parameter
        doc: The current parameter, or the one to write.
        type: u8
      -
        name: parameter-sent
        doc: The last parameter sent.
        type: u8
      -
        name: parameter-echo
        doc: The slave's answer to it.
        type: u8
      -
        name: input-bits
        doc: Which digital inputs the slave has.
        type: u8
      -
        name: output-bits
        doc: Which digital outputs the slave has.
        type: u8
      -
        name: input-channels
        doc: How many input channels the slave has.
        type: u8
      -
        name: output-channels
        doc: How many output channels the slave has.
        type: u8
      -
        name: inputs
        doc: The slave's digital inputs.
        type: u8
      -
        name: outputs
        doc: The digital outputs that the slave is being sent.
        type: u8
      -
        name: channels
        doc: The channels that the slave is being sent, or an inverter's values.
        type: binary
        struct: channels
      -
        name: transfer-done
        doc: Bytes moved so far.
        type: u16
      -
        name: transfer-total
        doc: Bytes expected in all.
        type: u16
      -
        name: counters
        doc: The counters.
        type: nest
        nested-attributes: counters
      -
        name: error-ppm
        doc: Cyclic calls not answered at once, in parts per million.
        type: u32
      -
        name: voltage-mv
        doc: From ASi- to ASi+.
        type: u32
      -
        name: earth-mv
        doc: From ASi- to earth.
        type: u32
      -
        name: symmetry
        doc: -100 to 100.
        type: s32
      -
        name: options
        doc: The options.
        type: nest
        nested-attributes: options
      -
        name: los
        doc: Where a configuration error takes the line offline.
        type: u64
      -
        name: slave
        doc: One address of a configuration.
        type: nest
        nested-attributes: slave
        multi-attr: true
      -
        name: slaves
        doc: A list of addresses.
        type: u64
      -
        name: new-address
        doc: Where a slave goes; 255 for the next free address.
        type: u8
      -
        name: value
        doc: An ID1, or the parameter of a call.
        type: u8
      -
        name: call
        doc: A master call.
        type: u8
        enum: call
      -
        name: reply
        doc: The slave's answer to a call.
        type: u8
      -
        name: timeout-ms
        doc: A transfer's limit in time on the wire; 0 for the default.
        type: u32
      -
        name: string-type
        doc: Which string.
        type: u8
        enum: string-type
      -
        name: data
        doc: The bytes of a string or a CTT2 object.
        type: binary
      -
        name: service
        doc: A CTT2 service.
        type: u8
        enum: ctt2-service
      -
        name: index
        doc: A CTT2 object.
        type: u8
      -
        name: subindex
        doc: An element of a CTT2 object.
        type: u8
      -
        name: read-length
        doc: How many bytes to ask for.
        type: u8
      -
        name: reply-code
        doc: The first byte of a CTT2 reply.
        type: u8
      -
        name: monitor-state
        doc: The state of a safety monitor.
        type: u8
        enum: monitor-state
      -
        name: circuit-1
        doc: A safety monitor's first circuit.
        type: binary
        struct: circuit
      -
        name: circuit-2
        doc: A safety monitor's second circuit.
        type: binary
        struct: circuit
      -
        name: event
        doc: What an event tells.
        type: u8
        enum: event
      -
        name: time-ns
        doc: When the event happened, in CLOCK_MONOTONIC.
        type: u64
      -
        name: list
        doc: Which list has changed.
        type: u8
        enum: list
      -
        name: changed
        doc: The addresses that have entered or left it.
        type: u64
      -
        name: claim-state
        doc: The state of a claim.
        type: u8
        enum: claim-state
      -
        name: interface
        doc: The name of the network interface that a gateway is on.
        type: string
      -
        name: node
        doc: The gateway's number on that network.
        type: u32
  -
    name: slave
    subset-of: asi
    attributes:
      - name: address
      - name: projected-codes
      - name: projected
      - name: waived
      - name: projected-parameter
      - name: failsafe
      - name: failsafe-digital
      - name: failsafe-channels
      - name: projected-identity
      - name: name
  -
    name: lists
    attributes:
      - {name: lps, type: u64}
      - {name: lds, type: u64}
      - {name: las, type: u64}
      - {name: lpf, type: u64}
      - {name: lce, type: u64}
      - {name: lcs, type: u64}
      - {name: los, type: u64}
      - {name: missing, type: u64}
      - {name: surplus, type: u64}
      - {name: mismatched, type: u64}
      - {name: duplicate, type: u64}
      - {name: claimed, type: u64}
      - {name: pending, type: u64}
      - {name: analog, type: u64}
      - {name: provisional, type: u64}
      - {name: safety, type: u64}
      - {name: safety-tripped, type: u64}
      - {name: warning, type: u64}
      - {name: unavailable, type: u64}
      - {name: held, type: u64}
      - {name: tripped, type: u64}
      - {name: unstored, type: u64}
  -
    name: counters
    attributes:
      - {name: good, type: u64}
      - {name: retried, type: u64}
      - {name: no-reply, type: u64}
      - {name: framing, type: u64}
      - {name: parity, type: u64}
      - {name: dropouts, type: u64}
      - {name: config-errors, type: u64}
      - {name: cycles, type: u64}
      - {name: power-fails, type: u64}
      - {name: low-voltages, type: u64}
      - {name: earth-faults, type: u64}
      - {name: missed-interrupts, type: u64}
      - {name: host-watchdogs, type: u64}
      - {name: master-faults, type: u64}
      - {name: link-errors, type: u64}
      - {name: claim-watchdogs, type: u64}
  -
    name: options
    attributes:
      - {name: auto-address, type: u32}
      - {name: next-free-address, type: u32}
      - {name: restart-on-protect, type: u32}
      - {name: offline-on-error, type: u32}
      - {name: offline-unclaimed, type: u32}
      - {name: measure-voltage, type: u32}
      - {name: measure-symmetry, type: u32}
      - {name: detect-earth-fault, type: u32}
      - {name: detect-duplicates, type: u32}
      - {name: min-cycle-us, type: u32}
      - {name: host-watchdog-ms, type: u32}
      - {name: provisional-profiles, type: u32}

operations:
  list:
    -
      name: get-info
      doc: What never changes about a master. The dump has all masters.
      attribute-set: asi
      do:
        request:
          attributes: [master]
        reply: &get-info-reply
          attributes: [master, capabilities, line, driver, serial, parent]
      dump:
        reply: *get-info-reply
    -
      name: get-status
      doc: The line at one instant. The dump has all masters.
      attribute-set: asi
      do:
        request:
          attributes: [master]
        reply: &get-status-reply
          attributes: [master, cycle, lists, fault-time-ns, flags, sequence,
                       cycle-time-us, cycle-time-min-us, cycle-time-max-us,
                       auto-address, phase, mode, fault, fault-address]
      dump:
        reply: *get-status-reply
    -
      name: get-slave
      doc: One address. The dump has all of a master.
      attribute-set: asi
      do:
        request:
          attributes: [master, address]
        reply: &get-slave-reply
          attributes: [master, address, projected-codes, projected, waived,
                       projected-parameter, failsafe, failsafe-digital,
                       failsafe-channels, projected-identity, name, identity, codes,
                       slave-flags, owner, inactive, parameter, parameter-sent,
                       parameter-echo, input-bits, output-bits, input-channels,
                       output-channels, inputs, outputs, channels, transfer-done,
                       transfer-total]
      dump:
        request:
          attributes: [master]
        reply: *get-slave-reply
    -
      name: get-counters
      doc: The counters of an address, or without one of the line.
      attribute-set: asi
      do:
        request:
          attributes: [master, address]
        reply: &get-counters-reply
          attributes: [master, address, counters, error-ppm]
      dump:
        request:
          attributes: [master]
        reply: *get-counters-reply
    -
      name: get-supply
      doc: The measurements that are switched on.
      attribute-set: asi
      do:
        request:
          attributes: [master]
        reply:
          attributes: [master, voltage-mv, earth-mv, symmetry]
    -
      name: get-config
      doc: The whole configuration.
      attribute-set: asi
      do:
        request:
          attributes: [master, op-flags]
        reply:
          attributes: [master, mode, los, options, slave]
    -
      name: set-config
      doc: Replace the whole configuration. What is left out takes its default.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, mode, los, options, slave]
    -
      name: get-options
      doc: The options in force.
      attribute-set: asi
      do:
        request:
          attributes: [master]
        reply:
          attributes: [master, los, options]
    -
      name: set-options
      doc: Change the options that are given.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, los, options]
    -
      name: set-mode
      doc: Enter a mode.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, mode]
    -
      name: set-slave
      doc: Change what is given of one address. The fail-safe attributes go together.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, projected-codes, projected, waived,
                       projected-parameter, failsafe, failsafe-digital,
                       failsafe-channels, projected-identity, name]
    -
      name: set-lps
      doc: Write the list of projected slaves.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, slaves]
    -
      name: adopt
      doc: Project what is connected.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags]
    -
      name: store-parameters
      doc: Make the current parameters the projected ones.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master]
    -
      name: online
      doc: Start the line.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master]
    -
      name: offline
      doc: Send fail-safe values, and silence the line.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags]
    -
      name: pause
      doc: Send fail-safe values, and pause data exchange.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags]
    -
      name: resume
      doc: End a pause.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master]
    -
      name: acknowledge
      doc: End an LOS trip.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master]
    -
      name: reset-counters
      doc: Reset the counters and LCS bits of some slaves, or everything.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, slaves]
    -
      name: write-parameter
      doc: Write a parameter. Without an echo it is pending.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, parameter]
        reply:
          attributes: [master, parameter-echo]
    -
      name: set-address
      doc: Move a slave.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, new-address]
        reply:
          attributes: [master, new-address]
    -
      name: write-id1
      doc: Write a slave's ID1.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, value]
    -
      name: call
      doc: Send one master call.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, call, address, value]
        reply:
          attributes: [master, reply]
    -
      name: string
      doc: Move a string of an S-7.4 slave.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, string-type, timeout-ms, data]
        reply:
          attributes: [master, data]
    -
      name: inverter
      doc: Give an S-7.4 inverter four values and a parameter.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, parameter, channels, timeout-ms]
    -
      name: ctt2
      doc: Use an acyclic service of a CTT2 slave.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, service, index, subindex, read-length,
                       timeout-ms, data]
        reply:
          attributes: [master, reply-code, data]
    -
      name: monitor
      doc: Read a safety monitor's diagnosis, which is not a safety function.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, timeout-ms]
        reply:
          attributes: [master, monitor-state, circuit-1, circuit-2]
    -
      name: attach
      doc: Make a master for a gateway. The driver is asi-vbg-can.
      value: 112
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [driver, interface, node]
        reply:
          attributes: [master]
    -
      name: detach
      doc: Give a gateway's slaves their fail-safe values, and remove its master.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags]
    -
      name: event
      doc: A change of state. A gap in the sequence means that events were lost.
      value: 128
      attribute-set: asi
      mcgrp: monitor
      event:
        attributes: [master, event, sequence, time-ns, phase, mode, flags, auto-address,
                     list, changed, slaves, fault, address, new-address, parameter-sent,
                     parameter-echo, claim-state]

mcast-groups:
  list:
    - name: monitor
