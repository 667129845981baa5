// SPDX-License-Identifier: GPL-2.0-only
/*
 * CANopen: giving the node's communication objects the values that we need.
 *
 * An earlier CANopen master may have left these objects in any state, and resetting the node would
 * only bring back what that master has stored. So each object is read, and then written if it
 * differs. We never write a value that is already there, because a node might save each write in
 * its EEPROM.
 */
#include <linux/asi/compat.h>

#include "nmt.h"
#include "sdo.h"
#include "settings.h"
#include "trouble.h"

#define GUARD_TIME		CANOPEN_OBJECT(0x100c, 0)
#define CONSUMER_HEARTBEAT(n)	CANOPEN_OBJECT(0x1016, n)
#define PRODUCER_HEARTBEAT	CANOPEN_OBJECT(0x1017, 0)
#define MOST_CONSUMERS		127
/* Each side sends this many heartbeats within the time for which the other side waits for one. */
#define BEATS_IN_A_LIMIT	4

#define RPDO_PARAMETERS		0x1400
#define TPDO_PARAMETERS		0x1800
/* The index of a PDO's mapping minus that of its parameters; also the most PDOs per direction */
#define MAPPING_DISTANCE	0x200
#define PDO_DISABLED		BIT(31)
#define PDO_NO_RTR		BIT(30)
/* With transmission types 254 and 255, a PDO needs neither a SYNC nor a remote request. */
#define PDO_ON_CHANGE		254

/* The subindices of a PDO's parameters */
enum { COB_ID = 1, TRANSMISSION_TYPE = 2, INHIBIT_TIME = 3, EVENT_TIMER = 5 };

/* The value that an object should have */
struct setting {
	u32 object;
	u8 size;
	u32 value;
	u32 free_bits;		/* bits that are ignored when the value is compared */
};

struct pdo {
	u16 index;		/* of its parameters */
	canid_t id;
	bool transmit;		/* the node transmits it: a TPDO */
};

/* Reads a number of @size bytes. Returns -ENOENT if the node does not have the object. */
static int get(struct canopen *co, u32 object, size_t size, u32 *value)
{
	u8 bytes[sizeof(*value)] = {};
	int length = canopen_upload(co, object, bytes, sizeof(bytes));

	if (length == -EREMOTEIO && (co->abort_code == CANOPEN_ABORT_NO_OBJECT ||
				     co->abort_code == CANOPEN_ABORT_NO_ENTRY ||
				     co->abort_code == CANOPEN_ABORT_ACCESS))
		return -ENOENT;
	if (canopen_escalate(co, length) < 0)
		return -EIO;
	/* In an expedited answer, the bytes after the value are undefined. */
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
	return canopen_escalate(co, try_put(co, object, size, value));
}

/*
 * Returns whether the object has a wrong value. It returns false if the node lacks the object, and
 * also if the read fails, so the caller must check for trouble afterwards.
 */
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

/* Sets an object that the node may or may not have. */
static int correct(struct canopen *co, const struct setting *setting)
{
	return differs(co, setting) ? put(co, setting->object, setting->size, setting->value) :
				      status(co);
}

/* Sets an object that the node must have. */
static int require(struct canopen *co, u32 object, size_t size, u32 value)
{
	u32 present;

	if (get(co, object, size, &present))
		return canopen_fail(co, CANOPEN_ABORTED);
	return present == value ? 0 : put(co, object, size, value);
}

/*
 * Makes the node send heartbeats. Also stops it from watching any other CANopen master, whether by
 * node guarding or through a heartbeat consumer entry other than the first, which is ours.
 */
int canopen_set_node_heartbeat(struct canopen *co)
{
	u32 consumers = 0;

	get(co, CONSUMER_HEARTBEAT(0), sizeof(u8), &consumers);
	for (unsigned int n = 2; n <= min_t(u32, consumers, MOST_CONSUMERS); n++)
		correct(co, &(struct setting){ CONSUMER_HEARTBEAT(n), sizeof(u32), 0 });
	return correct(co, &(struct setting){ GUARD_TIME, sizeof(u16), 0 }) ?:
	       require(co, PRODUCER_HEARTBEAT, sizeof(u16), co->timeout_ms / BEATS_IN_A_LIMIT);
}

/*
 * Starts our heartbeat, and makes the node expect one at least every @limit_ms. A limit of 0 stops
 * the heartbeat and the node's watch on it.
 */
int canopen_set_host_heartbeat(struct canopen *co, unsigned int limit_ms)
{
	unsigned int period_ms = limit_ms / BEATS_IN_A_LIMIT;

	/* While the limit is being changed, send often enough for both the old and the new one. */
	return canopen_send_heartbeats(co, min_not_zero(co->own_period_ms, period_ms)) ?:
	       require(co, CONSUMER_HEARTBEAT(1), sizeof(u32),
		       limit_ms ? co->own_node << 16 | limit_ms : 0) ?:
	       canopen_send_heartbeats(co, period_ms);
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
 * Returns whether any timing parameter of a PDO was wrong, and corrects them if @repair is set.
 *
 * A PDO should be sent at once when its data changes, and at no other time. An inhibit time would
 * delay inputs. An event timer would load the bus in a TPDO, and in an RPDO would make the node
 * expect outputs that we do not send. Only TPDOs have an inhibit time.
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
 * Maps the single object @entry into a PDO.
 *
 * UNCONFIRMED: that the gateway maps each eight-byte block of its process image as one entry. If
 * its mapping is read-only, no CANopen master can have changed it, so the PDO is as the manual
 * describes it and we accept it.
 */
static int repair_mapping(struct canopen *co, u16 index, u32 entry)
{
	int error = try_put(co, CANOPEN_OBJECT(index, 0), sizeof(u8), 0);

	if (error == -EREMOTEIO && (co->abort_code == CANOPEN_ABORT_READ_ONLY ||
				    co->abort_code == CANOPEN_ABORT_ACCESS))
		return 0;
	return canopen_escalate(co, error) ?:
	       put(co, CANOPEN_OBJECT(index, 1), sizeof(u32), entry) ?:
	       put(co, CANOPEN_OBJECT(index, 0), sizeof(u8), 1);
}

/* Some nodes accept changes to a PDO only while they are pre-operational. */
static int disable(struct canopen *co, const struct pdo *pdo, u32 cob_id)
{
	return canopen_command(co, CANOPEN_PRE_OPERATIONAL) ?:
	       try_put(co, CANOPEN_OBJECT(pdo->index, COB_ID), sizeof(u32), cob_id | PDO_DISABLED);
}

/*
 * Corrects one PDO if anything about it is wrong. CANopen requires it to be disabled meanwhile. If
 * the node refuses to disable it, we go on, since it may still accept the other changes.
 */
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
			canopen_escalate(co, disable(co, &pdo, cob_id));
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

/*
 * Makes the first four RPDOs carry subindices 1 to 4 of the object @output_index, and the first
 * four TPDOs those of @input_index. All other PDOs are disabled. This can leave the node
 * pre-operational, so call canopen_start() afterwards.
 */
int canopen_set_pdos(struct canopen *co, u16 output_index, u16 input_index)
{
	return set_direction(co, false, output_index) ?: set_direction(co, true, input_index);
}

/*
 * Checks that no configuration tool has changed a PDO's parameters while we use it. Each call
 * checks one PDO, and consecutive values of @turn go through all of them.
 */
int canopen_check_pdo(struct canopen *co, unsigned int turn)
{
	struct pdo pdo = pdo_at(co, turn % 2, turn / 2 % CANOPEN_PDOS);

	return has_wrong_parameters(co, &pdo) ? canopen_fail(co, CANOPEN_PDO_CHANGED) : status(co);
}
