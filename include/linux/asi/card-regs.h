/* SPDX-License-Identifier: GPL-2.0-only */
/* The register map of the open AS-i card; see Documentation/driver-api/card.rst. */
#ifndef _LINUX_ASI_CARD_REGS_H
#define _LINUX_ASI_CARD_REGS_H

#include <linux/asi/plain.h>

#define ASI_CARD_MAGIC		0x43495341	/* "ASIC" */
#define ASI_CARD_MAJOR		1
#define ASI_CARD_MINOR		1
#define ASI_CARD_LINES		2
#define ASI_CARD_SIZE		0x1000

#define ASI_CARD_HEADER		0x000
#define ASI_CARD_CAUSE		0x020	/* from version 1.1 on */
#define ASI_CARD_LINE(line)	(0x400 * ((line) + 1))
#define ASI_CARD_SETUP		0x000
#define ASI_CARD_TABLE		0x100
#define ASI_CARD_REQUESTS	0x180
#define ASI_CARD_REPORT		0x200
#define ASI_CARD_SUPPLY		0x280

/* The card's capabilities. In the setup block, the first four bits switch them on. */
#define ASI_CARD_VOLTAGE	BIT(0)
#define ASI_CARD_SYMMETRY	BIT(1)
#define ASI_CARD_EARTH_FAULT	BIT(2)
#define ASI_CARD_DUPLICATES	BIT(3)
#define ASI_CARD_SIMULATED	BIT(31)

/* Written by the card. */
struct asi_card_header {
	__le32 magic;
	u8 major;
	u8 minor;
	u8 lines;
	u8 reserved;
	__le32 capabilities;
	__le32 doorbell_value;
	char serial[16];
};

/* Written by the card: the low byte of each line's newest sequence number. */
struct asi_card_cause {
	u8 sequence[ASI_CARD_LINES];
	u8 reserved[2];
};

/* The card knows only the 32 numbers of the wire, and nothing of A and B slaves. */
#define ASI_CARD_NUMBERS	32

/* What the card does with a table entry once its watchdog has expired. */
#define ASI_EXPIRY_ACTION	0x30
#define ASI_EXPIRY_SILENT	0x00
#define ASI_EXPIRY_KEEP		0x10
#define ASI_EXPIRY_SEND		0x20	/* sends the low nibble of this byte */
#define ASI_EXPIRY_RESET	0x30	/* bit 3 of this byte is 0 for a B slave */

/* In the setup's flags. From version 1.1 on, the other bits are the time to wait for the host. */
#define ASI_SETUP_START		BIT(0)
#define ASI_SETUP_WAIT_SHIFT	1
#define ASI_SETUP_WAIT_UNIT_US	8
/* In the setup's detect, from version 1.1 on: the reports are to have ASI_STATUS_LATE. */
#define ASI_SETUP_SHOW_LATE	BIT(7)

/* Written by the host: what rarely changes. The block is complete if its two tags are equal. */
struct asi_card_setup {
	__le16 tag;
	__le16 session;
	__le16 min_cycle_us;
	__le16 watchdog_ms;
	u8 expiry[2][ASI_CARD_NUMBERS];
	u8 detect;
	u8 flags;
	__le16 tag_end;
};

enum asi_table_mode {
	ASI_TABLE_IDLE		= 0,
	ASI_TABLE_DATA		= 1,
	ASI_TABLE_IDENTIFY	= 2,
};

/* Written by the host: the calls that the card repeats in each cycle. */
struct asi_card_table {
	__le16 tag;
	u8 mode;
	u8 reserved;
	__le32 enabled[2];
	u8 data[ASI_CARD_NUMBERS];	/* low nibble in even cycles, high nibble in odd ones */
	__le16 session;
	__le16 tag_end;
};

/* Slot 0 is for management calls, and the others for inclusion calls. */
#define ASI_CARD_SLOTS		8
#define ASI_SLOT_TAG_SHIFT	11
#define ASI_SLOT_TAGS		32
#define ASI_SLOT_CALL		0x7ff

/* Written by the host: calls to make once. @served is the last report that the host has read. */
struct asi_card_requests {
	__le16 slot[ASI_CARD_SLOTS];
	__le16 served;
	__le16 session;
};

/* A result byte: the outcome of a call, and the nibble that the slave has replied. */
#define ASI_RESULT_DATA		0x0f
#define ASI_RESULT_OUTCOME	0x70
#define ASI_RESULT_NONE		0x00
#define ASI_RESULT_GOOD		0x10
#define ASI_RESULT_RETRIED	0x20
#define ASI_RESULT_NO_REPLY	0x30
#define ASI_RESULT_FRAMING	0x40
#define ASI_RESULT_PARITY	0x50
#define ASI_RESULT_DUPLICATE	0x80

/* Number 0 is never in the table, so the line's status takes the place of its result. */
#define ASI_STATUS_MODE		0x03	/* the table's mode in the reported cycle */
#define ASI_STATUS_POWER_FAIL	BIT(2)
#define ASI_STATUS_LOW_VOLTAGE	BIT(3)
#define ASI_STATUS_EARTH_FAULT	BIT(4)
#define ASI_STATUS_WATCHDOG	BIT(5)
#define ASI_STATUS_RESERVED	BIT(6)
#define ASI_STATUS_LATE		BIT(7)	/* the cycle began before the last report was served */

/* Written by the card after each cycle. It is complete if its two sequence numbers are equal. */
struct asi_card_report {
	__le16 sequence;
	__le16 session;
	__le32 cycle;
	__le32 clock_us;
	__le16 cycle_us;
	__le16 table_tag;
	u8 result[ASI_CARD_NUMBERS];
	__le16 reply[ASI_CARD_SLOTS];	/* the slot's tag, and a result byte */
	u8 power_fails;
	u8 earth_faults;
	__le16 sequence_end;
};

/* From version 1.1 on, a checksum follows the report. All their 32-bit words add up to all ones. */
struct asi_card_checked_report {
	struct asi_card_report report;
	__le32 checksum;
};

struct asi_card_supply {
	__le16 voltage_mv;
	__le16 earth_mv;
};

/* An idle card that has no news still reports this often. */
#define ASI_CARD_HEARTBEAT_US	10000

/* PCI Express */
#define ASI_PCI_DOORBELL_BAR	0
#define ASI_PCI_DOORBELL	12
#define ASI_PCI_REGISTER_BAR	2

/* SPI. Each burst begins with a head: a command byte, a 16-bit address and a length in bytes. */
#define ASI_SPI_READ		0x0b
#define ASI_SPI_WRITE		0x02
#define ASI_SPI_ACK		0xa5
#define ASI_SPI_HEAD		4
#define ASI_SPI_CRC_SEED	0xffff
#define ASI_SPI_MAX_DATA	252
#define ASI_SPI_READ_EXTRA	7	/* head, turnaround, CRC */
#define ASI_SPI_WRITE_EXTRA	8	/* head, CRC, turnaround, acknowledgment */

#endif /* _LINUX_ASI_CARD_REGS_H */
