/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * AS-Interface: the configuration of a line, and the operations that read and change it.
 *
 * An operation that changes the configuration needs /dev/asiN to be open for writing.
 */
#ifndef _UAPI_ASI_CONFIG_H
#define _UAPI_ASI_CONFIG_H

#include <linux/ioctl.h>
#include <asi/types.h>

/**
 * enum asi_option - The options of a master; indexes into &asi_options.value.
 * @ASI_OPTION_AUTO_ADDRESS: In protected mode, if exactly one projected slave is missing, give its
 *	address to a new slave of the same type that appears at address 0.
 * @ASI_OPTION_NEXT_FREE_ADDRESS: In configuration mode, give the lowest free address to a new slave
 *	that appears at address 0.
 * @ASI_OPTION_RESTART_ON_PROTECT: Restart the line through the offline phase when it enters
 *	protected mode. Switching this off needs ASI_CAP_LIVE_PROJECTION.
 * @ASI_OPTION_OFFLINE_ON_ERROR: Take the line offline at any configuration error, as if every
 *	address were in &asi_options.los.
 * @ASI_OPTION_OFFLINE_UNCLAIMED: Keep the line offline while no program has a claim on it.
 * @ASI_OPTION_MEASURE_VOLTAGE: Measure the line's voltage. This needs ASI_CAP_VOLTAGE.
 * @ASI_OPTION_MEASURE_SYMMETRY: Measure the line's symmetry to earth. This needs ASI_CAP_SYMMETRY.
 * @ASI_OPTION_DETECT_EARTH_FAULT: Report earth faults. This needs ASI_CAP_EARTH_FAULT.
 * @ASI_OPTION_DETECT_DUPLICATES: Report two slaves that answer at the same address. This needs
 *	ASI_CAP_DUPLICATE_ADDRESS.
 * @ASI_OPTION_MIN_CYCLE_US: The shortest time that a cycle may take, in microseconds, from 320 to
 *	10000.
 * @ASI_OPTION_HOST_WATCHDOG_MS: How long the card waits for the host before it sends the fail-safe
 *	values by itself, in milliseconds, from 50 to 10000.
 * @ASI_OPTION_PROVISIONAL_PROFILES: Activate slaves whose profile has a handshake that is not
 *	confirmed. A simulated line allows them even without this option, until ASI_IOC_SET_OPTIONS
 *	sets it to 0. While it does so, ASI_IOC_GET_OPTIONS returns 1 for the option, but
 *	ASI_IOC_GET_CONFIG returns the stored 0.
 * @ASI_OPTION_HOST_WAIT_US: How long the card may put off a cycle, so that outputs which react to
 *	the last cycle's inputs are in time for it, in microseconds, from 0 to 1000. It is rounded
 *	down to a multiple of 8. A master without ASI_CAP_HOST_WAIT keeps the value but ignores it.
 * @ASI_OPTION_COUNT: The number of options that this version of the header defines.
 *
 * Each option is 0 for off or 1 for on, unless a range is given. For any option that a later
 * version adds, 0 will mean that the master behaves as it did without that option.
 */
enum asi_option {
	ASI_OPTION_AUTO_ADDRESS		= 0,
	ASI_OPTION_NEXT_FREE_ADDRESS	= 1,
	ASI_OPTION_RESTART_ON_PROTECT	= 2,
	ASI_OPTION_OFFLINE_ON_ERROR	= 3,
	ASI_OPTION_OFFLINE_UNCLAIMED	= 4,
	ASI_OPTION_MEASURE_VOLTAGE	= 5,
	ASI_OPTION_MEASURE_SYMMETRY	= 6,
	ASI_OPTION_DETECT_EARTH_FAULT	= 7,
	ASI_OPTION_DETECT_DUPLICATES	= 8,
	ASI_OPTION_MIN_CYCLE_US		= 9,
	ASI_OPTION_HOST_WATCHDOG_MS	= 10,
	ASI_OPTION_PROVISIONAL_PROFILES	= 11,
	ASI_OPTION_HOST_WAIT_US		= 12,
	ASI_OPTION_COUNT
};

/**
 * define ASI_OPTION_SLOTS - The size of &asi_options.value, which leaves room for more options.
 */
#define ASI_OPTION_SLOTS		30

/**
 * define ASI_MIN_CYCLE_US_LEAST - The lowest valid value of ASI_OPTION_MIN_CYCLE_US.
 */
#define ASI_MIN_CYCLE_US_LEAST		320

/**
 * define ASI_MIN_CYCLE_US_MOST - The highest valid value of ASI_OPTION_MIN_CYCLE_US.
 */
#define ASI_MIN_CYCLE_US_MOST		10000

/**
 * define ASI_HOST_WATCHDOG_MS_LEAST - The lowest valid value of ASI_OPTION_HOST_WATCHDOG_MS.
 */
#define ASI_HOST_WATCHDOG_MS_LEAST	50

/**
 * define ASI_HOST_WATCHDOG_MS_MOST - The highest valid value of ASI_OPTION_HOST_WATCHDOG_MS.
 */
#define ASI_HOST_WATCHDOG_MS_MOST	10000

/**
 * define ASI_HOST_WAIT_US_MOST - The highest valid value of ASI_OPTION_HOST_WAIT_US.
 */
#define ASI_HOST_WAIT_US_MOST		1000

/**
 * struct asi_options - The settings that apply to a whole line.
 * @los: The list of offline slaves (LOS). In protected mode, a configuration error at one of these
 *	addresses takes the line offline and sets ASI_FLAG_LOS_TRIPPED.
 * @value: The value of each option, indexed by &enum asi_option. The elements from ASI_OPTION_COUNT
 *	on are reserved, and must be zero.
 */
struct asi_options {
	__aligned_u64 los;
	__u32 value[ASI_OPTION_SLOTS];
};

/**
 * enum asi_check - The checks by which a detected slave is compared with its projection.
 * @ASI_CHECK_IO: The IO codes must be equal.
 * @ASI_CHECK_ID: The ID codes must be equal.
 * @ASI_CHECK_ID1: The extended ID codes 1 must be equal.
 * @ASI_CHECK_ID2: The extended ID codes 2 must be equal.
 * @ASI_CHECK_IDENTITY: The identities must be equal, if one is projected.
 */
enum asi_check {
	ASI_CHECK_IO		= 1 << 0,
	ASI_CHECK_ID		= 1 << 1,
	ASI_CHECK_ID1		= 1 << 2,
	ASI_CHECK_ID2		= 1 << 3,
	ASI_CHECK_IDENTITY	= 1 << 4,
};

/**
 * enum asi_failsafe - What a slave outputs while no running claim drives it.
 * @ASI_FAILSAFE_OFF: All output bits are off, and all output channels are zero.
 * @ASI_FAILSAFE_VALUE: The slave gets the values in &asi_slave_config.failsafe_digital and
 *	&asi_slave_config.failsafe_channel.
 * @ASI_FAILSAFE_HOLD: The slave keeps its last outputs, for as long as it stays active.
 *
 * A setting other than @ASI_FAILSAFE_OFF can be made only for a projected address. It applies only
 * while the slave at that address matches the projection; any other slave's outputs are off.
 */
enum asi_failsafe {
	ASI_FAILSAFE_OFF	= 0,
	ASI_FAILSAFE_VALUE	= 1,
	ASI_FAILSAFE_HOLD	= 2,
};

/**
 * struct asi_slave_config - The configuration of one address.
 * @codes: The codes that the slave is expected to have. All four are 0xf if none have been set.
 * @projected: 1 if a slave is expected at this address, which puts it in ASI_LIST_LPS; otherwise 0.
 * @waived: The checks to skip when comparing the slave with its projection, as a combination of
 *	&enum asi_check. This needs ASI_CAP_WAIVERS.
 * @parameter: The projected parameter, 0 to 15. For an A/B slave it is 0 to 7, or the default 15.
 *	Changing it also makes it the slave's current parameter.
 * @failsafe: What the slave outputs while no claim drives it, from &enum asi_failsafe.
 * @failsafe_channel: The output channels for ASI_FAILSAFE_VALUE. They must be zero for the other
 *	fail-safe settings.
 * @failsafe_digital: The output bits for ASI_FAILSAFE_VALUE. They must be zero for the other
 *	fail-safe settings.
 * @reserved: Reserved; must be zero.
 * @identity: The identity that the slave is expected to have, or all zero if any is accepted.
 *	Expecting an identity needs ASI_CAP_WAIVERS.
 * @name: The slave's name in UTF-8, NUL-terminated, or the empty string. Names must be unique on
 *	the line, and the case of ASCII letters is ignored when they are compared. A name must not
 *	look like an address, start or end with a space, or contain a comma, a semicolon, a double
 *	quote or a control character.
 */
struct asi_slave_config {
	struct asi_codes codes;
	__u8 projected;
	__u8 waived;
	__u8 parameter;
	__u8 failsafe;
	__s16 failsafe_channel[ASI_CHANNELS];
	__u8 failsafe_digital;
	__u8 reserved[7];
	struct asi_identity identity;
	char name[ASI_NAME_SIZE];
};

/**
 * struct asi_config - The configuration of a line, apart from the names of its points.
 * @mode: The operating mode, from &enum asi_mode.
 * @reserved: Reserved; must be zero.
 * @options: The settings that apply to the whole line.
 * @slave: The configuration of each address, indexed by address. Elements 0 and 32 are ignored.
 */
struct asi_config {
	__u8 mode;
	__u8 reserved[63];
	struct asi_options options;
	struct asi_slave_config slave[ASI_ADDRESSES];
};

/**
 * struct asi_config_op - The argument of ASI_IOC_GET_CONFIG and ASI_IOC_SET_CONFIG.
 * @op: The common head. Getting accepts the flag ASI_OP_DEFAULTS. Setting accepts ASI_OP_FORCE,
 *	ASI_OP_PARAMETERS, ASI_OP_POINT_NAMES, and either ASI_OP_RESTART or ASI_OP_NO_RESTART.
 * @config: The configuration that is returned, or that is to be set.
 * @point_names: With ASI_OP_POINT_NAMES, a pointer to the new &struct asi_point_names. Otherwise it
 *	must be zero.
 * @reserved: Reserved; must be zero.
 */
struct asi_config_op {
	struct asi_op op;
	struct asi_config config;
	__aligned_u64 point_names;
	__u8 reserved[8];
};

/**
 * ASI_FIELD_OPTION() - The bit in &asi_op.fields that makes ASI_IOC_SET_OPTIONS set an option.
 * @option: The option, from &enum asi_option.
 */
#define ASI_FIELD_OPTION(option)	(1U << (option))

/**
 * define ASI_FIELD_LOS - The bit in &asi_op.fields that makes ASI_IOC_SET_OPTIONS set the LOS.
 */
#define ASI_FIELD_LOS			(1U << 31)

/**
 * struct asi_options_op - The argument of ASI_IOC_GET_OPTIONS and ASI_IOC_SET_OPTIONS.
 * @op: The common head. Setting accepts the flag ASI_OP_FORCE, and needs ASI_FIELD_OPTION() or
 *	ASI_FIELD_LOS in &asi_op.fields for each value that is to change. Getting accepts no flags.
 * @options: The options that are returned, or that are to be set.
 * @reserved: Reserved; must be zero.
 */
struct asi_options_op {
	struct asi_op op;
	struct asi_options options;
	__u8 reserved[16];
};

/**
 * struct asi_mode_op - The argument of ASI_IOC_SET_MODE.
 * @op: The common head. It accepts ASI_OP_FORCE, and either ASI_OP_RESTART or ASI_OP_NO_RESTART.
 * @mode: The mode to enter, from &enum asi_mode.
 * @reserved: Reserved; must be zero.
 */
struct asi_mode_op {
	struct asi_op op;
	__u8 mode;
	__u8 reserved[15];
};

/**
 * enum asi_slave_field - The bits in &asi_op.fields that select what ASI_IOC_SET_SLAVE sets.
 * @ASI_FIELD_CODES: Set &asi_slave_config.codes. The line must be in configuration mode.
 * @ASI_FIELD_PROJECTED: Set &asi_slave_config.projected. The line must be in configuration mode.
 * @ASI_FIELD_WAIVED: Set &asi_slave_config.waived. The line must be in configuration mode.
 * @ASI_FIELD_IDENTITY: Set &asi_slave_config.identity. The line must be in configuration mode.
 * @ASI_FIELD_PARAMETER: Set &asi_slave_config.parameter.
 * @ASI_FIELD_FAILSAFE: Set &asi_slave_config.failsafe, together with its bits and channels.
 * @ASI_FIELD_NAME: Set &asi_slave_config.name.
 */
enum asi_slave_field {
	ASI_FIELD_CODES		= 1 << 0,
	ASI_FIELD_PROJECTED	= 1 << 1,
	ASI_FIELD_WAIVED	= 1 << 2,
	ASI_FIELD_IDENTITY	= 1 << 3,
	ASI_FIELD_PARAMETER	= 1 << 4,
	ASI_FIELD_FAILSAFE	= 1 << 5,
	ASI_FIELD_NAME		= 1 << 6,
};

/**
 * struct asi_slave_op - The argument of ASI_IOC_SET_SLAVE.
 * @op: The common head. It accepts the flag ASI_OP_FORCE. Its &asi_op.fields selects the members of
 *	@config to set, as a combination of &enum asi_slave_field.
 * @config: The new values of the selected members.
 * @address: The address to configure.
 * @reserved: Reserved; must be zero.
 */
struct asi_slave_op {
	struct asi_op op;
	struct asi_slave_config config;
	__u8 address;
	__u8 reserved[15];
};

/**
 * struct asi_list_op - The argument of ASI_IOC_SET_LPS and ASI_IOC_RESET_COUNTERS.
 * @op: The common head. ASI_IOC_SET_LPS accepts the flag ASI_OP_FORCE, and ASI_IOC_RESET_COUNTERS
 *	accepts no flags.
 * @slaves: The list of addresses to project, or of addresses whose counters are to be reset.
 * @reserved: Reserved; must be zero.
 */
struct asi_list_op {
	struct asi_op op;
	__aligned_u64 slaves;
	__u8 reserved[8];
};

/**
 * define ASI_IOC_GET_CONFIG - Get the whole configuration, in a &struct asi_config_op.
 */
#define ASI_IOC_GET_CONFIG	_IOWR(ASI_IOC_MAGIC, 0x06, struct asi_config_op)

/**
 * define ASI_IOC_SET_CONFIG - Replace the whole configuration, from a &struct asi_config_op.
 *
 * This works in both modes. If any part of the configuration is invalid, nothing is changed. A
 * master without ASI_CAP_ATOMIC_CONFIG can still fail after it has taken a part of a valid one, and
 * then reports ASI_REASON_PARTIAL. Setting a configuration that equals the present one does not
 * disturb the line.
 */
#define ASI_IOC_SET_CONFIG	_IOWR(ASI_IOC_MAGIC, 0x07, struct asi_config_op)

/**
 * define ASI_IOC_GET_OPTIONS - Get the options that are in effect, in a &struct asi_options_op.
 */
#define ASI_IOC_GET_OPTIONS	_IOWR(ASI_IOC_MAGIC, 0x08, struct asi_options_op)

/**
 * define ASI_IOC_SET_OPTIONS - Change some options, from a &struct asi_options_op.
 *
 * The options that &asi_op.fields does not select keep their values.
 */
#define ASI_IOC_SET_OPTIONS	_IOWR(ASI_IOC_MAGIC, 0x09, struct asi_options_op)

/**
 * define ASI_IOC_SET_MODE - Switch to the mode in a &struct asi_mode_op.
 *
 * Entering protected mode fails with ASI_REASON_SLAVE_0_PRESENT while a slave is at address 0.
 */
#define ASI_IOC_SET_MODE	_IOWR(ASI_IOC_MAGIC, 0x0a, struct asi_mode_op)

/**
 * define ASI_IOC_SET_SLAVE - Change some settings of one address, from a &struct asi_slave_op.
 *
 * Fail-safe values and an identity are meant for one type of slave. So if the codes change, the
 * fail-safe setting is reset to off and the expected identity is cleared, unless the same ioctl
 * sets them too. The fail-safe setting is also reset when the address stops being projected.
 */
#define ASI_IOC_SET_SLAVE	_IOWR(ASI_IOC_MAGIC, 0x0b, struct asi_slave_op)

/**
 * define ASI_IOC_SET_LPS - Replace the list of projected slaves, from a &struct asi_list_op.
 *
 * The line must be in configuration mode. An address that is not in the new list has its fail-safe
 * setting reset to off.
 */
#define ASI_IOC_SET_LPS		_IOWR(ASI_IOC_MAGIC, 0x0c, struct asi_list_op)

/**
 * define ASI_IOC_ADOPT - Make the slaves that are detected now the projection.
 *
 * Each detected slave is projected with its actual codes and identity and with no checks waived,
 * and all other addresses stop being projected. The line must be running in configuration mode,
 * with no slave at address 0 and no duplicate address. The argument is a &struct asi_op, which
 * accepts the flag ASI_OP_FORCE.
 */
#define ASI_IOC_ADOPT		_IOWR(ASI_IOC_MAGIC, 0x0d, struct asi_op)

/**
 * define ASI_IOC_STORE_PARAMETERS - Make every slave's current parameter its projected one.
 *
 * The argument is a &struct asi_op, which accepts no flags.
 */
#define ASI_IOC_STORE_PARAMETERS _IOWR(ASI_IOC_MAGIC, 0x0e, struct asi_op)

#endif /* _UAPI_ASI_CONFIG_H */
