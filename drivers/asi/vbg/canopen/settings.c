// SPDX-License-Identifier: GPL-2.0-only
/*
 * CANopen: the node's communication objects, which an earlier master may have left in any state.
 * Resetting the node would only bring back what that master has stored, so each is read, and
 * written if it differs. A node might store each write, so it gets none that changes nothing.
 */
#include <linux/asi/compat.h>

#include "client.h"

#define GUARD_TIME		CANOPEN_OBJECT(0x100c, 0)
#define CONSUMER_HEARTBEAT(n)	CANOPEN_OBJECT(0x1016, n)
#define PRODUCER_HEARTBEAT	CANOPEN_OBJECT(0x1017, 0)
#define MOST_CONSUMERS		127
#define BEATS_IN_A_LIMIT	4

#define RPDO_PARAMETERS		0x1400
#define TPDO_PARAMETERS		0x1800
/* A PDO's mapping lies this far behind its parameters, and so there can be that many PDOs. */
#define MAPPING_DISTANCE	0x200
#define PDO_DISABLED		BIT(31)
#define PDO_NO_RTR		BIT(30)
/* This transmission type and the next mean that a PDO needs neither a SYNC nor a request. */
#define PDO_ON_CHANGE		254

enum { COB_ID = 1, TRANSMISSION_TYPE = 2, INHIBIT_TIME = 3, EVENT_TIMER = 5 };

struct setting {
	u32 object;
	u8 size;
	u32 value;
	u32 free_bits;		/* these may have any value */
};

struct pdo {
	u16 index;
	canid_t id;
	bool transmit;
};

/* Returns -ENOENT for an object that the node does not have. */
static int get(struct canopen *co, u32 object, size_t size, u32 *value)
{
	u8 bytes[sizeof(*value)] = {};
	int length = canopen_upload(co, object, bytes, sizeof(bytes));

	if (length == -EREMOTEIO && (co->abort_code == CANOPEN_ABORT_NO_OBJECT ||
				     co->abort_code == CANOPEN_ABORT_NO_ENTRY ||
				     co->abort_code == CANOPEN_ABORT_ACCESS))
		return -ENOENT;
	if (canopen_insist(co, length) < 0)
		return -EIO;
	/* The bytes of an expedited answer that follow the value may hold anything. */
	*value = get_unaligned_le32(bytes) & GENMASK(BITS_PER_BYTE * size - 1, 0);
	return 0;
}

static int try_put(struct canopen *co, u32 object, size_t size, u32 value)
{
	u8 bytes[sizeof(value)];

	put_unaligned_le32(value, bytes);
	return canopen_download(co, object, bytes, size, NULL);
}

static int put(struct canopen *co, u32 object, size_t size, u32 value)
{
	return canopen_insist(co, try_put(co, object, size, value));
}

/* An object that the node lacks cannot be wrong. The caller looks for trouble afterwards. */
static bool differs(struct canopen *co, const struct setting *setting)
{
	u32 value;

	return !get(co, setting->object, setting->size, &value) &&
	       (value ^ setting->value) & ~setting->free_bits;
}

static int status(const struct canopen *co)
{
	return canopen_trouble(co) ? -EIO : 0;
}

static int correct(struct canopen *co, const struct setting *setting)
{
	return differs(co, setting) ? put(co, setting->object, setting->size, setting->value) :
				      status(co);
}

/* For an object without which we cannot go on. */
static int require(struct canopen *co, u32 object, size_t size, u32 value)
{
	u32 present;

	if (get(co, object, size, &present))
		return canopen_fail(co, CANOPEN_ABORTED);
	return present == value ? 0 : put(co, object, size, value);
}

/* Have the node send heartbeats, and stop waiting for any other master. */
int canopen_watch_node(struct canopen *co)
{
	u32 consumers = 0;

	get(co, CONSUMER_HEARTBEAT(0), sizeof(u8), &consumers);
	for (unsigned int n = 2; n <= min_t(u32, consumers, MOST_CONSUMERS); n++)
		correct(co, &(struct setting){ CONSUMER_HEARTBEAT(n), sizeof(u32), 0 });
	return correct(co, &(struct setting){ GUARD_TIME, sizeof(u16), 0 }) ?:
	       require(co, PRODUCER_HEARTBEAT, sizeof(u16), co->timeout_ms / BEATS_IN_A_LIMIT);
}

/* Send heartbeats, and have the node expect one within each @limit_ms. 0 ends both. */
int canopen_be_watched(struct canopen *co, unsigned int limit_ms)
{
	unsigned int period_ms = limit_ms / BEATS_IN_A_LIMIT;

	/* Until the node knows its new limit, both must be kept. */
	return canopen_beat(co, min_not_zero(co->own_period_ms, period_ms)) ?:
	       require(co, CONSUMER_HEARTBEAT(1), sizeof(u32),
		       limit_ms ? co->own_node << 16 | limit_ms : 0) ?:
	       canopen_beat(co, period_ms);
}

static struct pdo pdo_at(const struct canopen *co, bool transmit, unsigned int number)
{
	return (struct pdo){
		.index = (transmit ? TPDO_PARAMETERS : RPDO_PARAMETERS) + number,
		.id = (transmit ? CANOPEN_ID_TPDO(number) : CANOPEN_ID_RPDO(number)) + co->node,
		.transmit = transmit,
	};
}

/*
 * Each change is to travel at once, and nothing else: an inhibit time would delay inputs, and an
 * event timer would load the bus or expect outputs that we do not send. With @repair, what differs
 * is written. Returns whether anything differed.
 */
static bool review_timing(struct canopen *co, const struct pdo *pdo, bool repair)
{
	const struct setting settings[] = {
		{ CANOPEN_OBJECT(pdo->index, TRANSMISSION_TYPE), sizeof(u8), PDO_ON_CHANGE + 1, 1 },
		{ CANOPEN_OBJECT(pdo->index, EVENT_TIMER), sizeof(u16), 0 },
		{ CANOPEN_OBJECT(pdo->index, INHIBIT_TIME), sizeof(u16), 0 },
	};
	bool wrong = false;

	for (unsigned int i = 0; i < ARRAY_SIZE(settings) - !pdo->transmit; i++) {
		if (!differs(co, &settings[i]))
			continue;
		wrong = true;
		if (repair)
			put(co, settings[i].object, settings[i].size, settings[i].value);
	}
	return wrong;
}

static bool has_wrong_parameters(struct canopen *co, const struct pdo *pdo)
{
	struct setting id = { CANOPEN_OBJECT(pdo->index, COB_ID), sizeof(u32), pdo->id,
			      PDO_NO_RTR };

	return differs(co, &id) || review_timing(co, pdo, false);
}

static bool has_wrong_mapping(struct canopen *co, u16 index, u32 entry)
{
	return differs(co, &(struct setting){ CANOPEN_OBJECT(index, 0), sizeof(u8), 1 }) ||
	       differs(co, &(struct setting){ CANOPEN_OBJECT(index, 1), sizeof(u32), entry });
}

/*
 * UNCONFIRMED: that the gateway maps each block of its image as one entry. If its mapping cannot be
 * written, no master has changed it, and the PDO is as the manual describes it.
 */
static int repair_mapping(struct canopen *co, u16 index, u32 entry)
{
	int error = try_put(co, CANOPEN_OBJECT(index, 0), sizeof(u8), 0);

	if (error == -EREMOTEIO && (co->abort_code == CANOPEN_ABORT_READ_ONLY ||
				    co->abort_code == CANOPEN_ABORT_ACCESS))
		return 0;
	return canopen_insist(co, error) ?: put(co, CANOPEN_OBJECT(index, 1), sizeof(u32), entry) ?:
	       put(co, CANOPEN_OBJECT(index, 0), sizeof(u8), 1);
}

/* Some nodes take a change of a PDO only while they are pre-operational. */
static int disable(struct canopen *co, const struct pdo *pdo, u32 cob_id)
{
	return canopen_command(co, CANOPEN_PRE_OPERATIONAL) ?:
	       try_put(co, CANOPEN_OBJECT(pdo->index, COB_ID), sizeof(u32), cob_id | PDO_DISABLED);
}

/* A PDO is disabled while it is changed. A node that refuses this may still take the rest. */
static int set_pdo(struct canopen *co, const struct pdo *pdo, u32 entry)
{
	u32 id_object = CANOPEN_OBJECT(pdo->index, COB_ID), cob_id = pdo->id;
	bool remap = has_wrong_mapping(co, pdo->index + MAPPING_DISTANCE, entry);

	if (!remap && !has_wrong_parameters(co, pdo))
		return status(co);
	if (!get(co, id_object, sizeof(u32), &cob_id))
		disable(co, pdo, cob_id);
	if (remap)
		repair_mapping(co, pdo->index + MAPPING_DISTANCE, entry);
	review_timing(co, pdo, true);
	return correct(co, &(struct setting){ id_object, sizeof(u32),
					      pdo->id | (cob_id & PDO_NO_RTR) });
}

/* PDOs that we do not use would load the bus, or give the slaves outputs that are not ours. */
static int disable_others(struct canopen *co, bool transmit)
{
	for (unsigned int number = CANOPEN_PDOS; number < MAPPING_DISTANCE; number++) {
		struct pdo pdo = pdo_at(co, transmit, number);
		u32 cob_id;

		if (get(co, CANOPEN_OBJECT(pdo.index, COB_ID), sizeof(u32), &cob_id))
			break;
		/* The identifier 0 belongs to NMT, so a PDO that has it is not in use. */
		if (!(cob_id & PDO_DISABLED) && cob_id & CAN_EFF_MASK)
			canopen_insist(co, disable(co, &pdo, cob_id));
	}
	return status(co);
}

static int set_direction(struct canopen *co, bool transmit, u16 image_index)
{
	int error = disable_others(co, transmit);

	for (unsigned int number = 0; number < CANOPEN_PDOS && !error; number++) {
		struct pdo pdo = pdo_at(co, transmit, number);

		error = set_pdo(co, &pdo, CANOPEN_OBJECT(image_index, number + 1) << 8 |
					  BITS_PER_BYTE * CANOPEN_PDO_BYTES);
	}
	return error;
}

/* The PDOs are to carry entries 1 to 4 of these two objects. Start the node afterwards. */
int canopen_set_pdos(struct canopen *co, u16 output_index, u16 input_index)
{
	return set_direction(co, false, output_index) ?: set_direction(co, true, input_index);
}

/* Look at one PDO in each @turn, in case a configuration tool has changed it under us. */
int canopen_check_pdo(struct canopen *co, unsigned int turn)
{
	struct pdo pdo = pdo_at(co, turn % 2, turn / 2 % CANOPEN_PDOS);

	return has_wrong_parameters(co, &pdo) ? canopen_fail(co, CANOPEN_PDO_CHANGED) : status(co);
}
