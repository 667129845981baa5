# SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note
#
# "make netlink" generates include/uapi/asi/netlink.h and the kernel's tables from this
# spec and from tools/netlink-gen/members.yaml. The doc strings become the header's
# comments. Items are numbered by their position, so add new ones at the end of a list;
# a command that has an ioctl goes before "attach", and must get the ioctl's number.
---
name: asi
protocol: genetlink-legacy
uapi-header: asi/netlink.h
doc: |
  This family configures and diagnoses AS-Interface masters. Every command except attach,
  detach and event has the number and the meaning of the ioctl with the same name, which
  the other headers in include/uapi/asi describe in full.

  When an operation is refused, the kernel first sends a reply with the attributes reason
  and culprit, and then the error. The error's extack message starts with the name of the
  reason. A transfer (string, inverter, ctt2 or monitor) is answered when it has finished,
  and closing the socket aborts it.

definitions:
  -
    name: phase
    type: enum
    header: asi/types.h
    entries: [offline, detection, activation, normal]
  -
    name: mode
    type: enum
    header: asi/types.h
    entries: [configuration, protected]
  -
    name: flag
    type: flags
    header: asi/types.h
    entries: [config-ok, slave-0, auto-address-assign, auto-address-available,
              configuration-active, normal-operation, power-fail, offline-ready,
              peripheral-fault, auto-address-enabled, data-exchange-active, offline,
              paused, los-tripped, waiting-for-claim, low-voltage, earth-fault,
              duplicate-address, master-fault, gone, ctt-error, identity-ok, no-outputs]
  -
    name: list
    type: enum
    header: asi/types.h
    entries: [lps, lds, las, lpf, lce, lcs, los, missing, surplus, mismatched,
              duplicate, claimed, pending, analog, provisional, safety, safety-tripped,
              warning, unavailable, held, tripped, unstored]
  -
    name: capability
    type: flags
    header: asi/types.h
    entries: [cycle-interrupt, snapshot, atomic-config, host-watchdog, voltage,
              symmetry, earth-fault, duplicate-address, calls, ctt1, ctt2-to-5,
              simulated, live-projection, waivers, call-results, stored-config, host-wait,
              free-running, late-parameters, no-lpf, trace]
  -
    name: fault
    type: enum
    header: asi/types.h
    entries: [none, slave-lost, missing, surplus, mismatched, duplicate, peripheral,
              power, earth, host-watchdog, master, claim-watchdog]
  -
    name: check
    type: flags
    header: asi/config.h
    entries: [io, id, id1, id2, identity]
  -
    name: failsafe
    type: enum
    header: asi/config.h
    entries: ["off", value, hold]
  -
    name: slave-flag
    type: flags
    header: asi/status.h
    entries: [detected, active, extended-id, peripheral-fault, parameter-sent,
              parameter-pending, provisional, transparent-in, transparent-out, safety,
              ctt-error]
  -
    name: call
    type: enum
    header: asi/control.h
    entries: [data, write-parameter, assign-address, write-id1, delete-address, reset,
              read-io, read-id, read-id1, read-id2, read-status, broadcast-reset]
  -
    name: ctt2-service
    type: enum
    header: asi/transfer.h
    entries: [read, write, vendor-read, vendor-write, group-read, group-write,
              vendor-selective-read, vendor-selective-write, group-selective-read,
              group-selective-write, vendor-buffer-read, vendor-buffer-write,
              group-buffer-read, group-buffer-write, vendor-exchange, group-exchange]
  -
    name: event
    type: enum
    enum-name: asi-notice-type
    name-prefix: asi-notice-
    doc: |
      What an event reports.

      Every event has the attributes master, event, sequence and time-ns.
    entries:
      -
        name: added
        doc: The master has been added.
      -
        name: removed
        doc: The master has been removed. This is its last event.
      -
        name: state
        doc: |
          The state of the line has changed. The event has the attributes phase, mode,
          flags and auto-address, of which at least one is new.
      -
        name: list
        doc: |
          A list of addresses has changed. The attribute list says which one, slaves has
          its new contents, and changed has the addresses that entered or left it.
      -
        name: fault
        doc: |
          A fault has occurred. The event has the attribute fault, and also address unless
          the fault concerns the whole line.
      -
        name: parameter
        doc: |
          A slave has answered a parameter call. The event has the attributes address,
          parameter-sent and parameter-echo.
      -
        name: address
        doc: |
          A slave has moved from the address in the attribute address to the one in
          new-address.
      -
        name: config
        doc: The configuration has changed. Use get-config to read the new one.
      -
        name: counters
        doc: |
          The counters of the addresses in the attribute slaves have been reset. If slaves
          is 0, all counters have been reset.
      -
        name: claim
        doc: |
          The claim on the addresses in the attribute slaves has entered the state in
          claim-state.
  -
    name: claim-state
    type: enum
    header: asi/process.h
    entries: [waiting, running, tripped, revoked, released]
  -
    name: op-flag
    type: flags
    header: asi/types.h
    entries: [force, store, restart, no-restart, defaults, auto-resume, parameters,
              deadline, point-names, events-only]
  -
    name: string-type
    type: enum
    header: asi/transfer.h
    entries: [id, diagnosis, read-parameter, write-parameter]
  -
    name: monitor-state
    type: enum
    header: asi/transfer.h
    entries: [ok, circuit-1-off, circuit-2-off, both-off, power-on, configuration,
              reserved, fatal]
  -
    name: reason
    type: enum
    header: asi/reasons.h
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
              config-changed, null-pointer, forked, no-outputs, unknown-name,
              ambiguous-name, no-point, not-claimed]
  -
    name: codes
    type: struct
    header: asi/types.h
    members:
      - {name: io, type: u8}
      - {name: id, type: u8}
      - {name: id1, type: u8}
      - {name: id2, type: u8}
  -
    name: identity
    type: struct
    header: asi/types.h
    members:
      - {name: vendor, type: u16}
      - {name: device, type: u16}
      - {name: layout, type: u8}
      - {name: known, type: u8}
      - {name: reserved, type: u16}
  -
    name: channels
    type: struct
    header: asi/config.h
    members:
      - {name: value-0, type: s16}
      - {name: value-1, type: s16}
      - {name: value-2, type: s16}
      - {name: value-3, type: s16}
  -
    name: circuit
    type: struct
    header: asi/transfer.h
    members:
      - {name: led, type: u8}
      - {name: count, type: u8}
      - {name: reserved, type: u16}
      - {name: device, type: binary, len: 32}
      - {name: colour, type: binary, len: 32}

attribute-sets:
  -
    name: asi
    doc: |
      The attributes of all messages.

      In the nests lists, counters and options, the type of an attribute is its value in
      enum asi_list, enum asi_counter or enum asi_option, plus 1. The nest slave contains
      attributes of this set, namely address and those from projected-codes to name.
    attributes:
      -
        name: master
        doc: The number of a master, which is the N of /dev/asiN.
        type: u32
      -
        name: op-flags
        doc: Flags that modify the operation. Each command accepts the flags of its ioctl.
        type: u32
        enum: op-flag
      -
        name: reason
        doc: Why the operation was refused.
        type: u16
        enum: reason
      -
        name: culprit
        doc: The address that caused the refusal, or 255 if no single address did.
        type: u8
      -
        name: capabilities
        doc: The optional features that the master has.
        type: u32
        enum: capability
      -
        name: line
        doc: Which of its card's lines the master runs, counted from 0.
        type: u32
      -
        name: driver
        doc: The name of the master's driver.
        type: string
        checks:
          max-len: 31
      -
        name: serial
        doc: The serial number of the card.
        type: string
        checks:
          max-len: 31
      -
        name: parent
        doc: The name of the card's device on its bus.
        type: string
        checks:
          max-len: 63
      -
        name: cycle
        doc: The number of cycles since the master was added.
        type: u64
      -
        name: lists
        doc: A nest with the master's lists of addresses, each as a 64-bit mask.
        type: nest
        nested-attributes: lists
      -
        name: fault-time-ns
        doc: When the last fault occurred, in nanoseconds of CLOCK_MONOTONIC.
        type: u64
      -
        name: flags
        doc: The flags that describe the state of the line.
        type: u32
        enum: flag
      -
        name: sequence
        doc: |
          In an event, its number among the events of its master. In a status, the number
          of the last event whose effect the status includes.
        type: u32
      -
        name: cycle-time-us
        doc: The length of the last cycle, in microseconds.
        type: u32
      -
        name: cycle-time-min-us
        doc: The length of the shortest cycle since the counters were reset.
        type: u32
      -
        name: cycle-time-max-us
        doc: The length of the longest cycle since the counters were reset.
        type: u32
      -
        name: auto-address
        doc: |
          The reason why the slave at address 0 is not given an address automatically, or
          0 if there is no such slave or nothing prevents it.
        type: u16
        enum: reason
      -
        name: phase
        doc: The phase that the master is in.
        type: u8
        enum: phase
      -
        name: mode
        doc: Configuration mode or protected mode.
        type: u8
        enum: mode
      -
        name: fault
        doc: The kind of a fault. In a status, that of the last fault.
        type: u8
        enum: fault
      -
        name: fault-address
        doc: The address of the last fault, or 255 if it concerned the whole line.
        type: u8
      -
        name: address
        doc: The address of a slave, 0 to 63. Bit 5 is set for a B slave.
        type: u8
      -
        name: projected-codes
        doc: The IO, ID, ID1 and ID2 codes that are expected at the address.
        type: binary
        struct: codes
      -
        name: projected
        doc: 1 if the address is in the list of projected slaves (LPS), otherwise 0.
        type: u8
      -
        name: waived
        doc: The checks that are skipped when the slave is compared with its projection.
        type: u8
        enum: check
      -
        name: projected-parameter
        doc: The parameter that is stored for the address in the configuration.
        type: u8
      -
        name: failsafe
        doc: What the slave outputs while no running claim drives it.
        type: u8
        enum: failsafe
      -
        name: failsafe-digital
        doc: The output bits for the fail-safe setting "value".
        type: u8
      -
        name: failsafe-channels
        doc: The output channels for the fail-safe setting "value".
        type: binary
        struct: channels
      -
        name: projected-identity
        doc: The identity that is expected of the slave.
        type: binary
        struct: identity
      -
        name: name
        doc: The name of the slave, in UTF-8.
        type: string
        checks:
          max-len: 63
      -
        name: identity
        doc: The identity that was read from the slave.
        type: binary
        struct: identity
      -
        name: codes
        doc: The IO, ID, ID1 and ID2 codes that were read from the slave.
        type: binary
        struct: codes
      -
        name: slave-flags
        doc: The flags that describe the slave's state and type.
        type: u32
        enum: slave-flag
      -
        name: owner
        doc: The ID of the process that claimed the slave, or 0.
        type: u32
      -
        name: inactive
        doc: The reason why the slave is not active, or 0 if it is active.
        type: u16
        enum: reason
      -
        name: parameter
        doc: |
          In a reply, the slave's current parameter. In a request, the parameter to write.
        type: u8
      -
        name: parameter-sent
        doc: The last parameter that was sent to the slave.
        type: u8
      -
        name: parameter-echo
        doc: The slave's reply to the last parameter that was sent to it.
        type: u8
      -
        name: input-bits
        doc: A mask of the digital inputs that the slave has.
        type: u8
      -
        name: output-bits
        doc: A mask of the digital outputs that the slave has.
        type: u8
      -
        name: input-channels
        doc: The number of 16-bit input channels that the slave has.
        type: u8
      -
        name: output-channels
        doc: The number of 16-bit output channels that the slave has.
        type: u8
      -
        name: inputs
        doc: The present values of the slave's digital inputs.
        type: u8
      -
        name: outputs
        doc: The digital outputs that are being sent to the slave.
        type: u8
      -
        name: channels
        doc: |
          In a reply, the output channels that are being sent to the slave. In an inverter
          request, the four values to write.
        type: binary
        struct: channels
      -
        name: transfer-done
        doc: The number of bytes that the slave's running transfer has moved so far.
        type: u16
      -
        name: transfer-total
        doc: The number of bytes that the running transfer is expected to move, or 0.
        type: u16
      -
        name: counters
        doc: A nest with the counters of a slave or of the line.
        type: nest
        nested-attributes: counters
      -
        name: error-ppm
        doc: The share of cyclic calls whose first try failed, in parts per million.
        type: u32
      -
        name: voltage-mv
        doc: The voltage from ASi- to ASi+, in millivolts.
        type: u32
      -
        name: earth-mv
        doc: The voltage from ASi- to earth, in millivolts.
        type: u32
      -
        name: symmetry
        doc: Where earth lies between the two wires, from -100 at ASi- to 100 at ASi+.
        type: s32
      -
        name: options
        doc: A nest with the master's options.
        type: nest
        nested-attributes: options
      -
        name: los
        doc: |
          The list of offline slaves (LOS), which is a mask of the addresses at which a
          configuration error takes the line offline.
        type: u64
      -
        name: slave
        doc: |
          A nest with the configuration of one address. It is repeated for each address.
        type: nest
        nested-attributes: slave
        multi-attr: true
      -
        name: slaves
        doc: A list of addresses, as a mask with one bit for each address.
        type: u64
      -
        name: new-address
        doc: |
          The address that a slave moves to. In a request, 255 asks for the lowest free
          address.
        type: u8
      -
        name: value
        doc: The ID1 code to write, or the parameter that a single call sends.
        type: u8
      -
        name: call
        doc: The type of a single master call.
        type: u8
        enum: call
      -
        name: reply
        doc: The four bits that the slave replied to a single call.
        type: u8
      -
        name: timeout-ms
        doc: |
          The time limit of a transfer, in milliseconds of time on the wire. 0 selects the
          default.
        type: u32
      -
        name: string-type
        doc: Which string of an S-7.4 slave to read or write.
        type: u8
        enum: string-type
      -
        name: data
        doc: The bytes of a string or of a CTT2 object.
        type: binary
      -
        name: service
        doc: The acyclic CTT2 service to use.
        type: u8
        enum: ctt2-service
      -
        name: index
        doc: The number of a CTT2 object.
        type: u8
      -
        name: subindex
        doc: The number of an element within a CTT2 object.
        type: u8
      -
        name: read-length
        doc: The number of bytes to request from a CTT2 slave.
        type: u8
      -
        name: reply-code
        doc: The first byte of a CTT2 slave's reply.
        type: u8
      -
        name: monitor-state
        doc: The state of a safety monitor.
        type: u8
        enum: monitor-state
      -
        name: circuit-1
        doc: The diagnosis of a safety monitor's first output circuit.
        type: binary
        struct: circuit
      -
        name: circuit-2
        doc: The diagnosis of a safety monitor's second output circuit.
        type: binary
        struct: circuit
      -
        name: event
        doc: The type of an event, which determines its other attributes.
        type: u8
        enum: event
      -
        name: time-ns
        doc: When the event occurred, in nanoseconds of CLOCK_MONOTONIC.
        type: u64
      -
        name: list
        doc: Which list of addresses has changed.
        type: u8
        enum: list
      -
        name: changed
        doc: A mask of the addresses that have entered or left the list.
        type: u64
      -
        name: claim-state
        doc: The new state of a claim.
        type: u8
        enum: claim-state
      -
        name: interface
        doc: The name of the network interface that a gateway is connected to.
        type: string
        checks:
          max-len: 15
      -
        name: node
        doc: The gateway's node number on its network.
        type: u32
      -
        name: points
        doc: |
          A nest with the names of some points of one address. The type of each is the
          number of its point, plus 1.
        type: nest
        nested-attributes: points
      -
        name: named-slave
        doc: |
          A nest with an address and the names of its points. It is repeated for each
          address that has any.
        type: nest
        nested-attributes: named-slave
        multi-attr: true
      -
        name: named
        doc: A mask of the addresses at which any point has a name.
        type: u64
      -
        name: names-serial
        doc: A number that changes whenever any name of a slave or point changes.
        type: u32
      -
        name: present
        doc: A mask of the points that the slave has.
        type: u32
      -
        name: transparent
        doc: A mask of the points that are known to be channels without a sign.
        type: u32
  -
    name: slave
    doc: The configuration of one address.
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
    name: named-slave
    doc: The names of the points of one address.
    subset-of: asi
    attributes:
      - name: address
      - name: points
  -
    name: points
    doc: The names of a slave's points, which asi/points.h explains.
    attributes:
      - {name: input-bit-0, type: string}
      - {name: input-bit-1, type: string}
      - {name: input-bit-2, type: string}
      - {name: input-bit-3, type: string}
      - {name: input-bit-4, type: string}
      - {name: input-bit-5, type: string}
      - {name: input-bit-6, type: string}
      - {name: input-bit-7, type: string}
      - {name: output-bit-0, type: string}
      - {name: output-bit-1, type: string}
      - {name: output-bit-2, type: string}
      - {name: output-bit-3, type: string}
      - {name: output-bit-4, type: string}
      - {name: output-bit-5, type: string}
      - {name: output-bit-6, type: string}
      - {name: output-bit-7, type: string}
      - {name: input-channel-0, type: string}
      - {name: input-channel-1, type: string}
      - {name: input-channel-2, type: string}
      - {name: input-channel-3, type: string}
      - {name: output-channel-0, type: string}
      - {name: output-channel-1, type: string}
      - {name: output-channel-2, type: string}
      - {name: output-channel-3, type: string}
  -
    name: lists
    doc: The lists of addresses, which enum asi_list in asi/types.h explains.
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
    doc: The counters, which enum asi_counter in asi/status.h explains.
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
      - {name: late-tables, type: u64}
  -
    name: options
    doc: The options, which enum asi_option in asi/config.h explains.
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
      - {name: host-wait-us, type: u32}

operations:
  list:
    -
      name: get-info
      doc: Get the fixed properties of a master. The dump returns all masters.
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
      doc: Get the state of a line at one instant. The dump returns all masters.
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
      doc: |
        Get the configuration and the state of one address. The dump returns all addresses
        of one master.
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
      doc: |
        Get the counters of one address, or those of the line if the request has no
        address. The dump returns all addresses of one master.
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
      doc: Get those measurements of the line's supply that the options enable.
      attribute-set: asi
      do:
        request:
          attributes: [master]
        reply:
          attributes: [master, voltage-mv, earth-mv, symmetry]
    -
      name: get-config
      doc: Get the whole configuration of a line.
      attribute-set: asi
      do:
        request:
          attributes: [master, op-flags]
        reply:
          attributes: [master, mode, los, options, slave]
    -
      name: set-config
      doc: |
        Replace the whole configuration. Whatever the request leaves out is set to its
        default. The names of points are replaced only with the flag point-names, which
        named-slave needs.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, mode, los, options, slave, named-slave]
    -
      name: get-options
      doc: Get the options that are in effect, and the LOS.
      attribute-set: asi
      do:
        request:
          attributes: [master]
        reply:
          attributes: [master, los, options]
    -
      name: set-options
      doc: Change the options that the request contains, and keep the others.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, los, options]
    -
      name: set-mode
      doc: Switch to configuration mode or to protected mode.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, mode]
    -
      name: set-slave
      doc: |
        Change those settings of one address that the request contains. The three
        fail-safe attributes count as one setting, so if any of them is present, the
        absent ones are set to zero.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, projected-codes, projected, waived,
                       projected-parameter, failsafe, failsafe-digital,
                       failsafe-channels, projected-identity, name]
    -
      name: set-lps
      doc: Replace the list of projected slaves (LPS).
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, slaves]
    -
      name: adopt
      doc: Make the slaves that are detected now the projection.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags]
    -
      name: store-parameters
      doc: Make the current parameter of every slave its projected parameter.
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
      doc: Send the slaves their fail-safe values, and then stop calling them.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags]
    -
      name: pause
      doc: Send the slaves their fail-safe values, and then pause data exchange.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags]
    -
      name: resume
      doc: Resume data exchange after a pause.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master]
    -
      name: acknowledge
      doc: Clear an LOS trip, so that the line can start again.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master]
    -
      name: reset-counters
      doc: |
        Reset the counters and the LCS bits of the addresses in slaves. If slaves is
        absent or 0, reset those of all addresses and of the line.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, slaves]
    -
      name: write-parameter
      doc: |
        Write a slave's parameter. If the reply has no parameter-echo, the slave is not
        active, and gets the parameter when it is activated.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, parameter]
        reply:
          attributes: [master, parameter-echo]
    -
      name: set-address
      doc: Give a slave another address.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, new-address]
        reply:
          attributes: [master, new-address]
    -
      name: write-id1
      doc: Write a slave's extended ID code 1.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, value]
    -
      name: call
      doc: Send a single master call, for diagnosis.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, call, address, value]
        reply:
          attributes: [master, reply]
    -
      name: string
      doc: Read or write a string of an S-7.4 slave.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, string-type, timeout-ms, data]
        reply:
          attributes: [master, data]
    -
      name: inverter
      doc: Write four values and a parameter to an S-7.4 inverter.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, parameter, channels, timeout-ms]
    -
      name: ctt2
      doc: |
        Use an acyclic service of a CTT2 slave. If the slave refuses, the reply has its
        reply-code and its error object in data, as well as the reason.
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
      doc: Read a safety monitor's diagnosis. This is not a safety function.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags, address, timeout-ms]
        reply:
          attributes: [master, monitor-state, circuit-1, circuit-2]
    -
      name: get-points
      doc: Get which points one address has, and their names.
      attribute-set: asi
      do:
        request:
          attributes: [master, address]
        reply:
          attributes: [master, address, points, named, names-serial, present, transparent]
    -
      name: name-points
      doc: |
        Change the names of those points of one address that the request contains. The
        empty string removes a name.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, address, points]
    -
      name: attach
      doc: |
        Create a master for a gateway that is connected through a network interface, and
        return its number. The only driver for this is asi-vbg-can.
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
      doc: |
        Send a gateway's slaves their fail-safe values, and remove its master. The flag
        force is needed if a program has claimed any of its active slaves.
      attribute-set: asi
      flags: [admin-perm]
      do:
        request:
          attributes: [master, op-flags]
    -
      name: event
      doc: |
        The kernel sends this to the multicast group "monitor" when something has changed.
        A gap in a master's sequence numbers means that events were lost.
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
