# SPDX-License-Identifier: GPL-2.0-only
#
# How netlink attributes map to the members of C structures. The schema of
# Documentation/netlink/specs/asi.yaml has no place for this. Run "make netlink" after a change.
#
# A command needs an entry here only where it departs from these defaults:
#
# - Its structure is the argument of the ioctl with the same name.
# - An attribute maps to the member with the same name, with "_" for "-". The length of a binary
#   attribute without a struct maps to the member "length".
# - The attributes "master" and "op-flags" map to no member; request.c and family.c handle them.
# - A request may leave out any attribute, and a reply contains all of its attributes.
#
# An entry can have these keys:
#
#   struct      The structure, for a command or nest that has no ioctl.
#   members     For each attribute, the member that it maps to.
#   required    The attributes that a request must contain.
#   present-if  For each attribute, the bit of asi_op.fields that is set when it is present.
#   sparse      Nests of numbers in which element i is present if bit i of asi_op.fields is set.
---
nests:
  slave: &slave
    struct: asi_slave_op
    required: [address]
    members: &slave-config
      projected-codes: config.codes
      projected: config.projected
      waived: config.waived
      projected-parameter: config.parameter
      failsafe: config.failsafe
      failsafe-digital: config.failsafe_digital
      failsafe-channels: config.failsafe_channel
      projected-identity: config.identity
      name: config.name
    present-if:
      projected-codes: ASI_FIELD_CODES
      projected: ASI_FIELD_PROJECTED
      waived: ASI_FIELD_WAIVED
      projected-parameter: ASI_FIELD_PARAMETER
      failsafe: ASI_FIELD_FAILSAFE
      failsafe-digital: ASI_FIELD_FAILSAFE
      failsafe-channels: ASI_FIELD_FAILSAFE
      projected-identity: ASI_FIELD_IDENTITY
      name: ASI_FIELD_NAME
  named-slave: &points
    struct: asi_points
    required: [address]
    members: {points: name}

commands:
  get-status:
    members: {lists: list, sequence: event_sequence}
  get-slave:
    required: [address]
    members:
      <<: *slave-config
      slave-flags: flags
      channels: channel_outputs
  get-counters:
    members: {counters: value}
  get-supply:
    present-if:
      voltage-mv: ASI_FIELD_VOLTAGE
      earth-mv: ASI_FIELD_SYMMETRY
      symmetry: ASI_FIELD_SYMMETRY
  get-config:
    members: &config
      mode: config.mode
      los: config.options.los
      options: config.options.value
      slave: config.slave
  set-config:
    members:
      <<: *config
      named-slave: point_names
  get-options:
    members: &options {los: options.los, options: options.value}
  set-options:
    members: *options
    present-if: {los: ASI_FIELD_LOS}
    sparse: [options]
  set-mode:
    required: [mode]
  set-slave: *slave
  set-lps:
    required: [slaves]
  write-parameter:
    required: [address, parameter]
    members: {parameter: value, parameter-echo: echo}
    present-if: {parameter-echo: ASI_FIELD_ECHO}
  set-address:
    required: [address, new-address]
  write-id1:
    required: [address, value]
  call:
    required: [call, address]
  string:
    required: [address, string-type]
    members: {string-type: type}
  inverter:
    required: [address, parameter, channels]
    members: {channels: value}
  ctt2:
    required: [address, service, index]
    present-if: {reply-code: ASI_FIELD_REPLY_CODE}
  monitor:
    required: [address]
    members: {monitor-state: state, circuit-1: "circuit[0]", circuit-2: "circuit[1]"}
  get-points:
    required: [address]
    members: {points: name, names-serial: serial}
  name-points: *points
  attach:
    struct: asi_attachment
    required: [driver, interface, node]
    members: {master: master}
  detach:
    struct: asi_op
  event:
    struct: asi_notice
    members: {master: master, event: type}
    present-if:
      phase: ASI_HAS_STATE
      mode: ASI_HAS_STATE
      flags: ASI_HAS_STATE
      auto-address: ASI_HAS_STATE
      list: ASI_HAS_LIST
      changed: ASI_HAS_LIST
      slaves: ASI_HAS_SLAVES
      fault: ASI_HAS_FAULT
      address: ASI_HAS_ADDRESS
      new-address: ASI_HAS_NEW_ADDRESS
      parameter-sent: ASI_HAS_PARAMETER
      parameter-echo: ASI_HAS_PARAMETER
      claim-state: ASI_HAS_CLAIM_STATE
