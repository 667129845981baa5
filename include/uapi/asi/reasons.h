/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * AS-Interface: the reasons why an operation is refused, or why a slave is not active.
 *
 * ASI_REASONS() lists them as rows of the form X(number, CONSTANT, "name", errno, "message"). To
 * build a table of your own, pass it a macro with these five parameters:
 *
 * number:	the value in asi_op.reason, and in the netlink attribute ASI_A_REASON
 * CONSTANT:	the name of that value in enum asi_reason, without the prefix ASI_REASON_
 * name:	the name that netlink's error messages and asictl's JSON use
 * errno:	the error that the ioctl or the netlink request fails with
 * message:	an explanation for people
 *
 * Numbers, constants, names and errnos never change. A message may be reworded in any version.
 */
#ifndef _UAPI_ASI_REASONS_H
#define _UAPI_ASI_REASONS_H

#define ASI_REASONS(X) \
X(0, NONE, "none", 0, "done") \
X(1, INVALID, "invalid", EINVAL, "unknown flag, or a reserved field is not zero") \
X(2, BAD_ADDRESS, "bad-address", EINVAL, "that address cannot be used here") \
X(3, BAD_VALUE, "bad-value", EINVAL, "a value is out of range") \
X(4, BAD_NAME, "bad-name", EINVAL, \
	"a name cannot be an address, contain , ; \" or control characters, or end in a space") \
X(5, NAME_TAKEN, "name-taken", EEXIST, "another slave or point has that name") \
X(6, PERMISSION, "permission", EPERM, "not permitted") \
X(7, UNSUPPORTED, "unsupported", EOPNOTSUPP, "this master cannot do that") \
X(8, GONE, "gone", ENODEV, "there is no such master, or it has been removed") \
X(9, NO_MEMORY, "no-memory", ENOMEM, "out of memory") \
X(10, INTERRUPTED, "interrupted", EINTR, "interrupted by a signal") \
X(11, TIMEOUT, "timeout", ETIMEDOUT, "it did not finish in time") \
X(12, TOO_MANY, "too-many", EMFILE, "too many descriptors or event queues are open") \
X(13, MASTER_FAULT, "master-fault", EIO, "the master's hardware does not respond") \
X(14, PARTIAL, "partial", EIO, "the master took only a part of the change") \
X(15, OFFLINE, "offline", ENETDOWN, "the line is offline") \
X(16, POWER_FAIL, "power-fail", ENETDOWN, "the line has no power") \
X(17, PAUSED, "paused", ENETDOWN, "data exchange is paused") \
X(18, LOS_TRIPPED, "los-tripped", ENETDOWN, \
	"a configuration error took the line offline; correct it, then acknowledge") \
X(19, WRONG_MODE, "wrong-mode", EBUSY, "the line is not in the mode that this needs") \
X(20, CLAIMED, "claimed", EBUSY, "another program has claimed the slave") \
X(21, TRIPPED, "tripped", ECANCELED, \
	"the claim's watchdog expired, so its slaves have their fail-safe values") \
X(22, REVOKED, "revoked", EIDRM, "the claim was released, or taken over after it expired") \
X(23, NO_SLAVE, "no-slave", ENXIO, "there is no slave at that address") \
X(24, NO_REPLY, "no-reply", ENXIO, "the slave did not reply") \
X(25, BAD_REPLY, "bad-reply", EBADMSG, "the reply was garbled") \
X(26, SLAVE_0_PRESENT, "slave-0-present", EBUSY, "a slave is at address 0") \
X(27, ADDRESS_TAKEN, "address-taken", EADDRINUSE, "a slave is already at that address") \
X(28, NO_FREE_ADDRESS, "no-free-address", EADDRNOTAVAIL, "no address is free for this slave") \
X(29, DUPLICATE, "duplicate-address", EADDRINUSE, "two slaves answer at that address") \
X(30, NOT_AB, "not-ab-slave", EINVAL, "only an A/B slave (ID code A) can have a B address") \
X(31, TWIN_STANDARD, "twin-is-standard", EADDRINUSE, \
	"a standard slave has the same number, so there is no room for a B slave") \
X(32, TWIN_TAKEN, "twin-taken", EADDRINUSE, \
	"a B slave has the same number, so there is no room for a standard slave") \
X(33, DELETE_FAILED, "delete-failed", EIO, "the slave did not give up its old address") \
X(34, LOST_AT_0, "lost-after-delete", EIO, \
	"the slave gave up its old address but does not answer at 0") \
X(35, ID1_READ_FAILED, "id1-read-failed", EIO, "the slave's ID1 could not be read") \
X(36, ID1_WRITE_FAILED, "id1-write-failed", EIO, \
	"the slave did not accept the ID1; it may be write-protected") \
X(37, LOST_AFTER_ID1, "lost-after-id1", EIO, "the slave fell silent after its ID1 was written") \
X(38, ID1_WRONG, "id1-wrong", EIO, "the slave's ID1 is not what was written") \
X(39, ASSIGN_FAILED, "assign-failed", EIO, "the slave did not accept the new address") \
X(40, LOST_AT_NEW, "lost-after-assign", EIO, "the slave does not answer at its new address") \
X(41, STATUS_FAILED, "status-read-failed", EIO, \
	"the slave has its new address but does not say whether it stored it") \
X(42, ADDRESS_TEMPORARY, "address-temporary", EIO, \
	"the slave stored its address only temporarily and will forget it without power") \
X(43, ID1_TEMPORARY, "id1-temporary", EIO, \
	"the slave stored its ID1 only temporarily and will forget it without power") \
X(44, NO_EXTENDED_ID, "no-extended-id", EINVAL, "the slave is too old to have an ID1") \
X(45, AB_VALUE, "ab-value", EINVAL, "an A/B slave takes only 0 to 7; bit 3 selects the half") \
X(46, WRONG_PROFILE, "wrong-profile", EMEDIUMTYPE, "the slave is not of the type needed") \
X(47, NOT_PROJECTED, "not-projected", ENOENT, "the slave is not projected") \
X(48, NO_PROFILE, "no-profile", EINVAL, "a projected slave needs a profile") \
X(49, AUTO_ADDRESS_OFF, "auto-address-off", EBUSY, "automatic addressing is switched off") \
X(50, NONE_MISSING, "none-missing", EBUSY, "no projected slave is missing") \
X(51, SEVERAL_MISSING, "several-missing", EBUSY, "more than one projected slave is missing") \
X(52, OTHER_ERROR, "other-config-error", EBUSY, \
	"a surplus, mismatched or duplicate slave is on the line") \
X(53, FORBIDDEN_CALL, "forbidden-call", EINVAL, \
	"that call would drive outputs or readdress a slave unchecked") \
X(54, STARTING, "starting", EAGAIN, "the slave is being activated") \
X(55, PROVISIONAL, "provisional-profile", EACCES, \
	"the profile's handshake is unconfirmed, and the option provisional-profiles is off") \
X(56, WRONG_IDENTITY, "wrong-identity", EMEDIUMTYPE, \
	"the slave's vendor or device number is not the projected one") \
X(57, NO_IDENTITY, "no-identity", EPROTO, "the slave's identity could not be read") \
X(58, INCOMPLETE, "incomplete", ENXIO, "an address of this multi-address slave is missing") \
X(59, NOT_ACTIVE, "not-active", ENXIO, "the slave is not active") \
X(60, BUSY, "busy", EBUSY, "another transfer is running") \
X(61, BAD_LENGTH, "bad-length", EMSGSIZE, "that length does not fit the slave or the service") \
X(62, CONTROL_BITS, "control-bits", EINVAL, \
	"bits 1 and 0 of every third byte are the follow and valid bits; leave them 0") \
X(63, SLAVE_LOST, "slave-lost", ENXIO, "the slave left the line during the transfer") \
X(64, SLAVE_ABORTED, "slave-aborted", ECONNABORTED, "the slave aborted the transfer") \
X(65, SEQUENCE, "sequence-error", EPROTO, "the slave did not follow the protocol") \
X(66, MODE_REFUSED, "state-refused", EPROTO, \
	"the slave did not switch to the requested state, and may not support it") \
X(67, SLAVE_ERROR, "slave-error", EREMOTEIO, "the slave refused the request") \
X(68, FAIL_SAFE, "fail-safe", ECANCELED, "the transfer was aborted to send fail-safe values") \
X(69, NOT_READY, "not-ready", EAGAIN, "the safety monitor has no diagnosis yet") \
X(70, NO_INTERFACE, "no-interface", ENODEV, "there is no CAN interface of that name") \
X(71, INTERFACE_DOWN, "interface-down", ENETDOWN, "the CAN interface is down, or bus-off") \
X(72, NO_GATEWAY, "no-gateway", ENXIO, "nothing answers at that node") \
X(73, NOT_GATEWAY, "not-a-gateway", EMEDIUMTYPE, "that node does not answer as the gateway does") \
X(74, ATTACHED, "attached", EEXIST, "that gateway is attached already") \
X(75, MASTER_REFUSED, "master-refused", EREMOTEIO, "the master refused, and does not say why") \
X(76, CONFIG_CHANGED, "config-changed", EAGAIN, \
	"the configuration was changed at the master itself meanwhile; check it, and try again") \
X(77, NULL_POINTER, "null-pointer", EINVAL, "the program has passed NULL to libasi") \
X(78, FORKED, "forked", EBADF, \
	"the claim belongs to the process that made it, and a forked child cannot use it") \
X(79, NO_OUTPUTS, "no-outputs", EROFS, \
	"this master does not offer outputs; for a bridge, run 'asi-bridge check'") \
X(80, UNKNOWN_NAME, "unknown-name", ENOENT, "no slave or point has that name") \
X(81, AMBIGUOUS_NAME, "ambiguous-name", EINVAL, "that name has two meanings") \
X(82, NO_POINT, "no-point", ENXIO, "the slave has no such input or output") \
X(83, NOT_CLAIMED, "not-claimed", EACCES, "the slave is not a part of this claim")

#define ASI_REASON_CONSTANT(number, constant, name, error, message) \
	ASI_REASON_##constant = (number),

/* ASI_REASON_COUNT is the number of reasons that this version of the header defines. */
enum asi_reason {
	ASI_REASONS(ASI_REASON_CONSTANT)
	ASI_REASON_COUNT
};

#undef ASI_REASON_CONSTANT

#endif /* _UAPI_ASI_REASONS_H */
