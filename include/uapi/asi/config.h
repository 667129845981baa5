/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/* AS-Interface: the configuration of a line, and the operations that change it. */
#ifndef _UAPI_ASI_CONFIG_H
#define _UAPI_ASI_CONFIG_H

#include <linux/ioctl.h>
#include <asi/types.h>

/**
 * enum asi_option - indexes into &asi_options.value; 0 or 1 unless stated
 * @ASI_OPTION_AUTO_ADDRESS: in protected mode, a new slave replaces the one missing
 * @ASI_OPTION_NEXT_FREE_ADDRESS: in configuration mode, it gets the next free address
 * @ASI_OPTION_RESTART_ON_PROTECT: enter protected mode through the offline phase
 * @ASI_OPTION_OFFLINE_ON_ERROR: as if every address were in the LOS
 * @ASI_OPTION_OFFLINE_UNCLAIMED: stay offline while no program holds a claim
 * @ASI_OPTION_MEASURE_VOLTAGE: needs ASI_CAP_VOLTAGE
 * @ASI_OPTION_MEASURE_SYMMETRY: needs ASI_CAP_SYMMETRY
 * @ASI_OPTION_DETECT_EARTH_FAULT: needs ASI_CAP_EARTH_FAULT
 * @ASI_OPTION_DETECT_DUPLICATES: needs ASI_CAP_DUPLICATE_ADDRESS
 * @ASI_OPTION_MIN_CYCLE_US: the shortest cycle, 320 to 10000
 * @ASI_OPTION_HOST_WATCHDOG_MS: how long the card waits for a dead host, 50 to 10000
 * @ASI_OPTION_PROVISIONAL_PROFILES: run profiles whose handshake is not confirmed.
 *	A simulated line allows them by itself until this is set to 0; the options
 *	show that, and the configuration does not.
 * @ASI_OPTION_COUNT: how many options this header knows. For any that is added
 *	later, 0 will mean that the master behaves as before.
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
	ASI_OPTION_COUNT
};

#define ASI_OPTION_SLOTS		30
#define ASI_MIN_CYCLE_US_LEAST		320
#define ASI_MIN_CYCLE_US_MOST		10000
#define ASI_HOST_WATCHDOG_MS_LEAST	50
#define ASI_HOST_WATCHDOG_MS_MOST	10000

/**
 * struct asi_options - how a master behaves
 * @los: the addresses at which a configuration error takes the line offline
 * @value: by &enum asi_option; the rest is reserved
 */
struct asi_options {
	__aligned_u64 los;
	__u32 value[ASI_OPTION_SLOTS];
};

/**
 * enum asi_check - the comparisons of a slave with its projection
 * @ASI_CHECK_IO: the IO code
 * @ASI_CHECK_ID: the ID code
 * @ASI_CHECK_ID1: extended ID code 1
 * @ASI_CHECK_ID2: extended ID code 2
 * @ASI_CHECK_IDENTITY: the identity, if one is projected
 */
enum asi_check {
	ASI_CHECK_IO		= 1 << 0,
	ASI_CHECK_ID		= 1 << 1,
	ASI_CHECK_ID1		= 1 << 2,
	ASI_CHECK_ID2		= 1 << 3,
	ASI_CHECK_IDENTITY	= 1 << 4,
};

/**
 * enum asi_failsafe - what a slave outputs while no running claim drives it
 * @ASI_FAILSAFE_OFF: bits off, channels zero
 * @ASI_FAILSAFE_VALUE: the stated values
 * @ASI_FAILSAFE_HOLD: what it had, for as long as it stays active
 *
 * Anything but off needs a projected slave, and counts only while the slave at
 * the address matches its projection.
 */
enum asi_failsafe {
	ASI_FAILSAFE_OFF	= 0,
	ASI_FAILSAFE_VALUE	= 1,
	ASI_FAILSAFE_HOLD	= 2,
};

/**
 * struct asi_slave_config - what is expected of an address
 * @codes: the expected codes; all 0xf for none
 * @projected: 1 if the address is in the LPS
 * @waived: the checks that are left out, &enum asi_check
 * @parameter: the projected parameter
 * @failsafe: &enum asi_failsafe
 * @failsafe_channel: the channels for ASI_FAILSAFE_VALUE, otherwise zero
 * @failsafe_digital: the bits for ASI_FAILSAFE_VALUE, otherwise zero
 * @reserved: zero
 * @identity: the expected identity
 * @name: UTF-8, terminated; unique on the line, whatever the case of ASCII letters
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
 * struct asi_config - everything that is worth storing about a line
 * @mode: &enum asi_mode
 * @reserved: zero
 * @options: the options
 * @slave: by address; those of 0 and 32 are ignored
 */
struct asi_config {
	__u8 mode;
	__u8 reserved[63];
	struct asi_options options;
	struct asi_slave_config slave[ASI_ADDRESSES];
};

/**
 * struct asi_config_op - ASI_IOC_GET_CONFIG and ASI_IOC_SET_CONFIG
 * @op: getting takes ASI_OP_DEFAULTS; setting takes ASI_OP_PARAMETERS, and the flags
 *	of &struct asi_mode_op
 * @config: applied all or nothing, in either mode. If nothing differs, nothing happens.
 * @reserved: zero
 */
struct asi_config_op {
	struct asi_op op;
	struct asi_config config;
	__u8 reserved[16];
};

#define ASI_FIELD_OPTION(option)	(1U << (option))
#define ASI_FIELD_LOS			(1U << 31)

/**
 * struct asi_options_op - ASI_IOC_GET_OPTIONS and ASI_IOC_SET_OPTIONS
 * @op: setting takes ASI_OP_FORCE, and changes only the fields ASI_FIELD_OPTION()
 *	and ASI_FIELD_LOS that are given
 * @options: the options
 * @reserved: zero
 */
struct asi_options_op {
	struct asi_op op;
	struct asi_options options;
	__u8 reserved[16];
};

/**
 * struct asi_mode_op - ASI_IOC_SET_MODE
 * @op: takes ASI_OP_FORCE, and ASI_OP_RESTART or ASI_OP_NO_RESTART
 * @mode: in: &enum asi_mode
 * @reserved: zero
 */
struct asi_mode_op {
	struct asi_op op;
	__u8 mode;
	__u8 reserved[15];
};

/**
 * enum asi_slave_field - the optional fields of &struct asi_slave_op
 * @ASI_FIELD_CODES: codes; configuration mode only
 * @ASI_FIELD_PROJECTED: projected; configuration mode only
 * @ASI_FIELD_WAIVED: waived; configuration mode only
 * @ASI_FIELD_IDENTITY: identity; configuration mode only
 * @ASI_FIELD_PARAMETER: parameter
 * @ASI_FIELD_FAILSAFE: failsafe and its values
 * @ASI_FIELD_NAME: name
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
 * struct asi_slave_op - ASI_IOC_SET_SLAVE: change a part of one address's configuration
 * @op: takes ASI_OP_FORCE, and the fields of &enum asi_slave_field
 * @config: in: the new values. Fail-safe values and an identity that are not given
 *	are dropped when the codes change; so are the former when it leaves the LPS.
 * @address: in: the address
 * @reserved: zero
 */
struct asi_slave_op {
	struct asi_op op;
	struct asi_slave_config config;
	__u8 address;
	__u8 reserved[15];
};

/**
 * struct asi_list_op - ASI_IOC_SET_LPS and ASI_IOC_RESET_COUNTERS
 * @op: setting the LPS takes ASI_OP_FORCE
 * @slaves: in: the new LPS; or whose counters and LCS bits to reset, where 0 means
 *	everything: the line's counters, cycle times and last fault too
 * @reserved: zero
 */
struct asi_list_op {
	struct asi_op op;
	__aligned_u64 slaves;
	__u8 reserved[8];
};

#define ASI_IOC_GET_CONFIG	_IOWR(ASI_IOC_MAGIC, 0x06, struct asi_config_op)
#define ASI_IOC_SET_CONFIG	_IOWR(ASI_IOC_MAGIC, 0x07, struct asi_config_op)
#define ASI_IOC_GET_OPTIONS	_IOWR(ASI_IOC_MAGIC, 0x08, struct asi_options_op)
#define ASI_IOC_SET_OPTIONS	_IOWR(ASI_IOC_MAGIC, 0x09, struct asi_options_op)
#define ASI_IOC_SET_MODE	_IOWR(ASI_IOC_MAGIC, 0x0a, struct asi_mode_op)
#define ASI_IOC_SET_SLAVE	_IOWR(ASI_IOC_MAGIC, 0x0b, struct asi_slave_op)
#define ASI_IOC_SET_LPS		_IOWR(ASI_IOC_MAGIC, 0x0c, struct asi_list_op)
/* Project what is connected; configuration mode only. Takes ASI_OP_FORCE. */
#define ASI_IOC_ADOPT		_IOWR(ASI_IOC_MAGIC, 0x0d, struct asi_op)
/* Make every slave's current parameter its projected one. */
#define ASI_IOC_STORE_PARAMETERS _IOWR(ASI_IOC_MAGIC, 0x0e, struct asi_op)

#endif /* _UAPI_ASI_CONFIG_H */
