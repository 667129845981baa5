/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of the driver for one master of an ifm AC1421 to AC1424.
 *
 * All its data sets, and its command channel, are attributes of one EtherNet/IP object. A cycle
 * writes the outputs that have changed and reads the inputs. Between the two it has room for one
 * errand, which is any other request. So no procedure stands between an input and its reaction.
 *
 * Each file calls only those below it:
 *
 *   ac14.c        connecting, and the table of operations
 *   projection.c  keeping the device in protected mode, with the right projection
 *   requests.c    the commands that users ask for
 *   command.c     the command channel
 *   survey.c      the lists, the codes and the counters
 *   data.c        one cycle
 *   enip.c        EtherNet/IP
 */
#ifndef BRIDGE_AC14_GATEWAY_H
#define BRIDGE_AC14_GATEWAY_H

#include "../core/bridge.h"

/* The attributes of master 1, and their sizes in 16-bit words */
#define DS1_SYSTEM		1
#define DS1_WORDS		26
#define DS2_INPUTS		32
#define DS2_LEAST_WORDS		35
#define DS2_WORDS		36
#define DS3_ANALOG_INPUTS	33
#define DS5_OUTPUTS		35
#define DS6_ANALOG_OUTPUTS	36
#define DS9_LISTS		39
#define DS9_WORDS		16
#define DS10_LPS		40
#define DS11_CODES		41
#define DS12_PROJECTED_CODES	42
#define DS14_PARAMETERS		44
#define DS15_COUNTERS		46
#define DS15_WORDS		72
#define DS17_ERROR_LISTS	47
#define DS17_WORDS		12
#define COMMAND_REQUEST		62
#define COMMAND_RESPONSE	63
#define COMMAND_WORDS		120
/* A response may lack the words that it does not use. */
#define RESPONSE_LEAST_WORDS	3
#define NIBBLE_WORDS		32
#define LIST_WORDS		4

/* Word 33 of DS2 */
#define FLAG_SLAVE_0		BIT(1)
#define FLAG_CONFIGURATION	BIT(4)
#define FLAG_POWER_FAIL		BIT(6)
#define FLAG_AUTO_ADDRESS	BIT(9)
#define FLAG_DATA_EXCHANGE	BIT(10)
#define FLAG_NO_OFFLINE_PHASE	BIT(14)
/* Word 35 of DS2 */
#define DETECTS_EARTH_FAULTS	BIT(0)
#define DETECTS_DUPLICATES	BIT(8)

/* A request for the next cycle to make */
struct errand {
	u8 attribute;
	bool write;
	u16 *words;
	unsigned int count;
};

struct gateway {
	/* enip.c */
	u64 context;
	int fd;
	u32 session;
	bool is_open;
	bool big_endian;

	/* data.c */
	bool writes;			/* the outputs are ours to write */
	bool must_write;		/* write them even if they have not changed */
	bool has_analog_inputs;
	u16 bits[NIBBLE_WORDS];		/* the outputs that the device has */
	u16 channels[2][ASI_ADDRESSES];
	bool channels_known[2];
	struct errand *errand;
	u16 status, flags, detection;
	bool has_detection;		/* DS2 has its last word */
	u64 lds, las;			/* as the device has last listed them */
	long long analog_at_ms;
	unsigned int restarts;		/* counts how often the device has left normal operation */
	unsigned int analog_half;

	/* survey.c */
	u16 counters[DS15_WORDS];
	bool has_counters;
	bool dip_seen;			/* the next voltage dip in the counters has been reported */
	bool unreported_dip;		/* the next cycle must report a power fail */
	u64 steady;			/* the active slaves when the counters were read */
	unsigned int surveys;
	long long phase_since_ms;

	/* command.c */
	u16 user_id;
	bool is_busy;			/* the command with user_id has not been answered yet */
	u16 answered_id;
	long long answer_by_ms;

	/* requests.c */
	bool counts_reply_code;

	/* projection.c */
	u64 lps;
	u16 projected[ASI_ADDRESSES];
	u16 parameters[NIBBLE_WORDS];
	u16 detection_set;
	bool has_set_detection;
};

static inline struct gateway *gateway_of(const struct bridge *bridge)
{
	return bridge->driver;
}

/* A nibble map has a byte for each address, and the even address in the low byte of a word. */
static inline u8 nibble_at(const u16 *map, unsigned int address)
{
	return map[address / 2] >> 8 * (address % 2) & 0xf;
}

static inline void fill_nibbles(u16 *map, const u8 *nibbles)
{
	unsigned int address;

	memset(map, 0, NIBBLE_WORDS * sizeof(*map));
	asi_for_each(address, ASI_ALL_SLAVES)
		map[address / 2] |= (nibbles[address] & 0xf) << 8 * (address % 2);
}

static inline u64 list_at(const u16 *words)
{
	return words[0] | (u64)words[1] << 16 | (u64)words[2] << 32 | (u64)words[3] << 48;
}

#endif /* BRIDGE_AC14_GATEWAY_H */
