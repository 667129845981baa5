/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * AS-Interface: the generic netlink family.
 *
 * Do not edit: "make netlink" generates this file from Documentation/netlink/specs/asi.yaml.
 */
#ifndef _UAPI_ASI_NETLINK_H
#define _UAPI_ASI_NETLINK_H

#define ASI_FAMILY_NAME		"asi"
#define ASI_FAMILY_VERSION	1
#define ASI_MCGRP_MONITOR	"monitor"

/**
 * enum asi_command - The commands of the family.
 * @ASI_CMD_GET_INFO: Get the fixed properties of a master. The dump returns all masters.
 * @ASI_CMD_GET_STATUS: Get the state of a line at one instant. The dump returns all masters.
 * @ASI_CMD_GET_SLAVE: Get the configuration and the state of one address. The dump returns all
 *	addresses of one master.
 * @ASI_CMD_GET_COUNTERS: Get the counters of one address, or those of the line if the request has
 *	no address. The dump returns all addresses of one master.
 * @ASI_CMD_GET_SUPPLY: Get those measurements of the line's supply that the options enable.
 * @ASI_CMD_GET_CONFIG: Get the whole configuration of a line.
 * @ASI_CMD_SET_CONFIG: Replace the whole configuration. Whatever the request leaves out is set to
 *	its default. The names of points are replaced only with the flag point-names, which
 *	named-slave needs.
 * @ASI_CMD_GET_OPTIONS: Get the options that are in effect, and the LOS.
 * @ASI_CMD_SET_OPTIONS: Change the options that the request contains, and keep the others.
 * @ASI_CMD_SET_MODE: Switch to configuration mode or to protected mode.
 * @ASI_CMD_SET_SLAVE: Change those settings of one address that the request contains. The three
 *	fail-safe attributes count as one setting, so if any of them is present, the absent ones are
 *	set to zero.
 * @ASI_CMD_SET_LPS: Replace the list of projected slaves (LPS).
 * @ASI_CMD_ADOPT: Make the slaves that are detected now the projection.
 * @ASI_CMD_STORE_PARAMETERS: Make the current parameter of every slave its projected parameter.
 * @ASI_CMD_ONLINE: Start the line.
 * @ASI_CMD_OFFLINE: Send the slaves their fail-safe values, and then stop calling them.
 * @ASI_CMD_PAUSE: Send the slaves their fail-safe values, and then pause data exchange.
 * @ASI_CMD_RESUME: Resume data exchange after a pause.
 * @ASI_CMD_ACKNOWLEDGE: Clear an LOS trip, so that the line can start again.
 * @ASI_CMD_RESET_COUNTERS: Reset the counters and the LCS bits of the addresses in slaves. If
 *	slaves is absent or 0, reset those of all addresses and of the line.
 * @ASI_CMD_WRITE_PARAMETER: Write a slave's parameter. If the reply has no parameter-echo, the
 *	slave is not active, and gets the parameter when it is activated.
 * @ASI_CMD_SET_ADDRESS: Give a slave another address.
 * @ASI_CMD_WRITE_ID1: Write a slave's extended ID code 1.
 * @ASI_CMD_CALL: Send a single master call, for diagnosis.
 * @ASI_CMD_STRING: Read or write a string of an S-7.4 slave.
 * @ASI_CMD_INVERTER: Write four values and a parameter to an S-7.4 inverter.
 * @ASI_CMD_CTT2: Use an acyclic service of a CTT2 slave. If the slave refuses, the reply has its
 *	reply-code and its error object in data, as well as the reason.
 * @ASI_CMD_MONITOR: Read a safety monitor's diagnosis. This is not a safety function.
 * @ASI_CMD_GET_POINTS: Get which points one address has, and their names.
 * @ASI_CMD_NAME_POINTS: Change the names of those points of one address that the request contains.
 *	The empty string removes a name.
 * @ASI_CMD_ATTACH: Create a master for a gateway that is connected through a network interface, and
 *	return its number. The only driver for this is asi-vbg-can.
 * @ASI_CMD_DETACH: Send a gateway's slaves their fail-safe values, and remove its master. The flag
 *	force is needed if a program has claimed any of its active slaves.
 * @ASI_CMD_EVENT: The kernel sends this to the multicast group "monitor" when something has
 *	changed. A gap in a master's sequence numbers means that events were lost.
 *
 * This family configures and diagnoses AS-Interface masters. Every command except attach, detach
 * and event has the number and the meaning of the ioctl with the same name, which the other headers
 * in include/uapi/asi describe in full.
 *
 * When an operation is refused, the kernel first sends a reply with the attributes reason and
 * culprit, and then the error. The error's extack message starts with the name of the reason. A
 * transfer (string, inverter, ctt2 or monitor) is answered when it has finished, and closing the
 * socket aborts it.
 */
enum asi_command {
	ASI_CMD_GET_INFO		= 0x01,
	ASI_CMD_GET_STATUS		= 0x02,
	ASI_CMD_GET_SLAVE		= 0x03,
	ASI_CMD_GET_COUNTERS		= 0x04,
	ASI_CMD_GET_SUPPLY		= 0x05,
	ASI_CMD_GET_CONFIG		= 0x06,
	ASI_CMD_SET_CONFIG		= 0x07,
	ASI_CMD_GET_OPTIONS		= 0x08,
	ASI_CMD_SET_OPTIONS		= 0x09,
	ASI_CMD_SET_MODE		= 0x0a,
	ASI_CMD_SET_SLAVE		= 0x0b,
	ASI_CMD_SET_LPS			= 0x0c,
	ASI_CMD_ADOPT			= 0x0d,
	ASI_CMD_STORE_PARAMETERS	= 0x0e,
	ASI_CMD_ONLINE			= 0x0f,
	ASI_CMD_OFFLINE			= 0x10,
	ASI_CMD_PAUSE			= 0x11,
	ASI_CMD_RESUME			= 0x12,
	ASI_CMD_ACKNOWLEDGE		= 0x13,
	ASI_CMD_RESET_COUNTERS		= 0x14,
	ASI_CMD_WRITE_PARAMETER		= 0x15,
	ASI_CMD_SET_ADDRESS		= 0x16,
	ASI_CMD_WRITE_ID1		= 0x17,
	ASI_CMD_CALL			= 0x18,
	ASI_CMD_STRING			= 0x19,
	ASI_CMD_INVERTER		= 0x1a,
	ASI_CMD_CTT2			= 0x1b,
	ASI_CMD_MONITOR			= 0x1c,
	ASI_CMD_GET_POINTS		= 0x1d,
	ASI_CMD_NAME_POINTS		= 0x1e,
	ASI_CMD_ATTACH			= 0x70,
	ASI_CMD_DETACH			= 0x71,
	ASI_CMD_EVENT			= 0x80,
};

/**
 * enum asi_attribute - The attributes of all messages.
 * @ASI_A_MASTER: The number of a master, which is the N of /dev/asiN.
 * @ASI_A_OP_FLAGS: Flags that modify the operation. Each command accepts the flags of its ioctl.
 * @ASI_A_REASON: Why the operation was refused.
 * @ASI_A_CULPRIT: The address that caused the refusal, or 255 if no single address did.
 * @ASI_A_CAPABILITIES: The optional features that the master has.
 * @ASI_A_LINE: Which of its card's lines the master runs, counted from 0.
 * @ASI_A_DRIVER: The name of the master's driver.
 * @ASI_A_SERIAL: The serial number of the card.
 * @ASI_A_PARENT: The name of the card's device on its bus.
 * @ASI_A_CYCLE: The number of cycles since the master was added.
 * @ASI_A_LISTS: A nest with the master's lists of addresses, each as a 64-bit mask.
 * @ASI_A_FAULT_TIME_NS: When the last fault occurred, in nanoseconds of CLOCK_MONOTONIC.
 * @ASI_A_FLAGS: The flags that describe the state of the line.
 * @ASI_A_SEQUENCE: In an event, its number among the events of its master. In a status, the number
 *	of the last event whose effect the status includes.
 * @ASI_A_CYCLE_TIME_US: The length of the last cycle, in microseconds.
 * @ASI_A_CYCLE_TIME_MIN_US: The length of the shortest cycle since the counters were reset.
 * @ASI_A_CYCLE_TIME_MAX_US: The length of the longest cycle since the counters were reset.
 * @ASI_A_AUTO_ADDRESS: The reason why the slave at address 0 is not given an address automatically,
 *	or 0 if there is no such slave or nothing prevents it.
 * @ASI_A_PHASE: The phase that the master is in.
 * @ASI_A_MODE: Configuration mode or protected mode.
 * @ASI_A_FAULT: The kind of a fault. In a status, that of the last fault.
 * @ASI_A_FAULT_ADDRESS: The address of the last fault, or 255 if it concerned the whole line.
 * @ASI_A_ADDRESS: The address of a slave, 0 to 63. Bit 5 is set for a B slave.
 * @ASI_A_PROJECTED_CODES: The IO, ID, ID1 and ID2 codes that are expected at the address.
 * @ASI_A_PROJECTED: 1 if the address is in the list of projected slaves (LPS), otherwise 0.
 * @ASI_A_WAIVED: The checks that are skipped when the slave is compared with its projection.
 * @ASI_A_PROJECTED_PARAMETER: The parameter that is stored for the address in the configuration.
 * @ASI_A_FAILSAFE: What the slave outputs while no running claim drives it.
 * @ASI_A_FAILSAFE_DIGITAL: The output bits for the fail-safe setting "value".
 * @ASI_A_FAILSAFE_CHANNELS: The output channels for the fail-safe setting "value".
 * @ASI_A_PROJECTED_IDENTITY: The identity that is expected of the slave.
 * @ASI_A_NAME: The name of the slave, in UTF-8.
 * @ASI_A_IDENTITY: The identity that was read from the slave.
 * @ASI_A_CODES: The IO, ID, ID1 and ID2 codes that were read from the slave.
 * @ASI_A_SLAVE_FLAGS: The flags that describe the slave's state and type.
 * @ASI_A_OWNER: The ID of the process that claimed the slave, or 0.
 * @ASI_A_INACTIVE: The reason why the slave is not active, or 0 if it is active.
 * @ASI_A_PARAMETER: In a reply, the slave's current parameter. In a request, the parameter to
 *	write.
 * @ASI_A_PARAMETER_SENT: The last parameter that was sent to the slave.
 * @ASI_A_PARAMETER_ECHO: The slave's reply to the last parameter that was sent to it.
 * @ASI_A_INPUT_BITS: A mask of the digital inputs that the slave has.
 * @ASI_A_OUTPUT_BITS: A mask of the digital outputs that the slave has.
 * @ASI_A_INPUT_CHANNELS: The number of 16-bit input channels that the slave has.
 * @ASI_A_OUTPUT_CHANNELS: The number of 16-bit output channels that the slave has.
 * @ASI_A_INPUTS: The present values of the slave's digital inputs.
 * @ASI_A_OUTPUTS: The digital outputs that are being sent to the slave.
 * @ASI_A_CHANNELS: In a reply, the output channels that are being sent to the slave. In an inverter
 *	request, the four values to write.
 * @ASI_A_TRANSFER_DONE: The number of bytes that the slave's running transfer has moved so far.
 * @ASI_A_TRANSFER_TOTAL: The number of bytes that the running transfer is expected to move, or 0.
 * @ASI_A_COUNTERS: A nest with the counters of a slave or of the line.
 * @ASI_A_ERROR_PPM: The share of cyclic calls whose first try failed, in parts per million.
 * @ASI_A_VOLTAGE_MV: The voltage from ASi- to ASi+, in millivolts.
 * @ASI_A_EARTH_MV: The voltage from ASi- to earth, in millivolts.
 * @ASI_A_SYMMETRY: Where earth lies between the two wires, from -100 at ASi- to 100 at ASi+.
 * @ASI_A_OPTIONS: A nest with the master's options.
 * @ASI_A_LOS: The list of offline slaves (LOS), which is a mask of the addresses at which a
 *	configuration error takes the line offline.
 * @ASI_A_SLAVE: A nest with the configuration of one address. It is repeated for each address.
 * @ASI_A_SLAVES: A list of addresses, as a mask with one bit for each address.
 * @ASI_A_NEW_ADDRESS: The address that a slave moves to. In a request, 255 asks for the lowest free
 *	address.
 * @ASI_A_VALUE: The ID1 code to write, or the parameter that a single call sends.
 * @ASI_A_CALL: The type of a single master call.
 * @ASI_A_REPLY: The four bits that the slave replied to a single call.
 * @ASI_A_TIMEOUT_MS: The time limit of a transfer, in milliseconds of time on the wire. 0 selects
 *	the default.
 * @ASI_A_STRING_TYPE: Which string of an S-7.4 slave to read or write.
 * @ASI_A_DATA: The bytes of a string or of a CTT2 object.
 * @ASI_A_SERVICE: The acyclic CTT2 service to use.
 * @ASI_A_INDEX: The number of a CTT2 object.
 * @ASI_A_SUBINDEX: The number of an element within a CTT2 object.
 * @ASI_A_READ_LENGTH: The number of bytes to request from a CTT2 slave.
 * @ASI_A_REPLY_CODE: The first byte of a CTT2 slave's reply.
 * @ASI_A_MONITOR_STATE: The state of a safety monitor.
 * @ASI_A_CIRCUIT_1: The diagnosis of a safety monitor's first output circuit.
 * @ASI_A_CIRCUIT_2: The diagnosis of a safety monitor's second output circuit.
 * @ASI_A_EVENT: The type of an event, which determines its other attributes.
 * @ASI_A_TIME_NS: When the event occurred, in nanoseconds of CLOCK_MONOTONIC.
 * @ASI_A_LIST: Which list of addresses has changed.
 * @ASI_A_CHANGED: A mask of the addresses that have entered or left the list.
 * @ASI_A_CLAIM_STATE: The new state of a claim.
 * @ASI_A_INTERFACE: The name of the network interface that a gateway is connected to.
 * @ASI_A_NODE: The gateway's node number on its network.
 * @ASI_A_POINTS: A nest with the names of some points of one address. The type of each is the
 *	number of its point, plus 1.
 * @ASI_A_NAMED_SLAVE: A nest with an address and the names of its points. It is repeated for each
 *	address that has any.
 * @ASI_A_NAMED: A mask of the addresses at which any point has a name.
 * @ASI_A_NAMES_SERIAL: A number that changes whenever any name of a slave or point changes.
 * @ASI_A_PRESENT: A mask of the points that the slave has.
 * @ASI_A_TRANSPARENT: A mask of the points that are known to be channels without a sign.
 *
 * In the nests lists, counters and options, the type of an attribute is its value in enum asi_list,
 * enum asi_counter or enum asi_option, plus 1. The nest slave contains attributes of this set,
 * namely address and those from projected-codes to name.
 */
enum asi_attribute {
	ASI_A_MASTER			= 1,
	ASI_A_OP_FLAGS			= 2,
	ASI_A_REASON			= 3,
	ASI_A_CULPRIT			= 4,
	ASI_A_CAPABILITIES		= 5,
	ASI_A_LINE			= 6,
	ASI_A_DRIVER			= 7,
	ASI_A_SERIAL			= 8,
	ASI_A_PARENT			= 9,
	ASI_A_CYCLE			= 10,
	ASI_A_LISTS			= 11,
	ASI_A_FAULT_TIME_NS		= 12,
	ASI_A_FLAGS			= 13,
	ASI_A_SEQUENCE			= 14,
	ASI_A_CYCLE_TIME_US		= 15,
	ASI_A_CYCLE_TIME_MIN_US		= 16,
	ASI_A_CYCLE_TIME_MAX_US		= 17,
	ASI_A_AUTO_ADDRESS		= 18,
	ASI_A_PHASE			= 19,
	ASI_A_MODE			= 20,
	ASI_A_FAULT			= 21,
	ASI_A_FAULT_ADDRESS		= 22,
	ASI_A_ADDRESS			= 23,
	ASI_A_PROJECTED_CODES		= 24,
	ASI_A_PROJECTED			= 25,
	ASI_A_WAIVED			= 26,
	ASI_A_PROJECTED_PARAMETER	= 27,
	ASI_A_FAILSAFE			= 28,
	ASI_A_FAILSAFE_DIGITAL		= 29,
	ASI_A_FAILSAFE_CHANNELS		= 30,
	ASI_A_PROJECTED_IDENTITY	= 31,
	ASI_A_NAME			= 32,
	ASI_A_IDENTITY			= 33,
	ASI_A_CODES			= 34,
	ASI_A_SLAVE_FLAGS		= 35,
	ASI_A_OWNER			= 36,
	ASI_A_INACTIVE			= 37,
	ASI_A_PARAMETER			= 38,
	ASI_A_PARAMETER_SENT		= 39,
	ASI_A_PARAMETER_ECHO		= 40,
	ASI_A_INPUT_BITS		= 41,
	ASI_A_OUTPUT_BITS		= 42,
	ASI_A_INPUT_CHANNELS		= 43,
	ASI_A_OUTPUT_CHANNELS		= 44,
	ASI_A_INPUTS			= 45,
	ASI_A_OUTPUTS			= 46,
	ASI_A_CHANNELS			= 47,
	ASI_A_TRANSFER_DONE		= 48,
	ASI_A_TRANSFER_TOTAL		= 49,
	ASI_A_COUNTERS			= 50,
	ASI_A_ERROR_PPM			= 51,
	ASI_A_VOLTAGE_MV		= 52,
	ASI_A_EARTH_MV			= 53,
	ASI_A_SYMMETRY			= 54,
	ASI_A_OPTIONS			= 55,
	ASI_A_LOS			= 56,
	ASI_A_SLAVE			= 57,
	ASI_A_SLAVES			= 58,
	ASI_A_NEW_ADDRESS		= 59,
	ASI_A_VALUE			= 60,
	ASI_A_CALL			= 61,
	ASI_A_REPLY			= 62,
	ASI_A_TIMEOUT_MS		= 63,
	ASI_A_STRING_TYPE		= 64,
	ASI_A_DATA			= 65,
	ASI_A_SERVICE			= 66,
	ASI_A_INDEX			= 67,
	ASI_A_SUBINDEX			= 68,
	ASI_A_READ_LENGTH		= 69,
	ASI_A_REPLY_CODE		= 70,
	ASI_A_MONITOR_STATE		= 71,
	ASI_A_CIRCUIT_1			= 72,
	ASI_A_CIRCUIT_2			= 73,
	ASI_A_EVENT			= 74,
	ASI_A_TIME_NS			= 75,
	ASI_A_LIST			= 76,
	ASI_A_CHANGED			= 77,
	ASI_A_CLAIM_STATE		= 78,
	ASI_A_INTERFACE			= 79,
	ASI_A_NODE			= 80,
	ASI_A_POINTS			= 81,
	ASI_A_NAMED_SLAVE		= 82,
	ASI_A_NAMED			= 83,
	ASI_A_NAMES_SERIAL		= 84,
	ASI_A_PRESENT			= 85,
	ASI_A_TRANSPARENT		= 86,
	/* private: */
	__ASI_A_MAX
};

#define ASI_A_MAX (__ASI_A_MAX - 1)

/**
 * enum asi_notice_type - What an event reports.
 * @ASI_NOTICE_ADDED: The master has been added.
 * @ASI_NOTICE_REMOVED: The master has been removed. This is its last event.
 * @ASI_NOTICE_STATE: The state of the line has changed. The event has the attributes phase, mode,
 *	flags and auto-address, of which at least one is new.
 * @ASI_NOTICE_LIST: A list of addresses has changed. The attribute list says which one, slaves has
 *	its new contents, and changed has the addresses that entered or left it.
 * @ASI_NOTICE_FAULT: A fault has occurred. The event has the attribute fault, and also address
 *	unless the fault concerns the whole line.
 * @ASI_NOTICE_PARAMETER: A slave has answered a parameter call. The event has the attributes
 *	address, parameter-sent and parameter-echo.
 * @ASI_NOTICE_ADDRESS: A slave has moved from the address in the attribute address to the one in
 *	new-address.
 * @ASI_NOTICE_CONFIG: The configuration has changed. Use get-config to read the new one.
 * @ASI_NOTICE_COUNTERS: The counters of the addresses in the attribute slaves have been reset. If
 *	slaves is 0, all counters have been reset.
 * @ASI_NOTICE_CLAIM: The claim on the addresses in the attribute slaves has entered the state in
 *	claim-state.
 *
 * Every event has the attributes master, event, sequence and time-ns.
 */
enum asi_notice_type {
	ASI_NOTICE_ADDED	= 0,
	ASI_NOTICE_REMOVED	= 1,
	ASI_NOTICE_STATE	= 2,
	ASI_NOTICE_LIST		= 3,
	ASI_NOTICE_FAULT	= 4,
	ASI_NOTICE_PARAMETER	= 5,
	ASI_NOTICE_ADDRESS	= 6,
	ASI_NOTICE_CONFIG	= 7,
	ASI_NOTICE_COUNTERS	= 8,
	ASI_NOTICE_CLAIM	= 9,
};

#endif /* _UAPI_ASI_NETLINK_H */
