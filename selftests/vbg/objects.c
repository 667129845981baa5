// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model's CANopen object dictionary. The manual lists the objects but gives no values, so the
 * values here are made up. One number names an object: 0x101700 is index 1017h, subindex 0. Values
 * are copied between memory and the bus unchanged, since all our guests are little-endian.
 */
#include "model.h"

struct entry {
	void *data;
	size_t size;
	bool writable;
};

struct settings settings;

#define VARIABLE(variable)	((struct entry){ &(variable), sizeof(variable), true })
#define FIXED(variable)		((struct entry){ (void *)&(variable), sizeof(variable) })
#define NONE			((struct entry){})

void objects_reset(void)
{
	memset(&settings, 0, sizeof(settings));
	pdo_reset();
}

static struct entry constant(uint32_t value, size_t size)
{
	static uint32_t copy;

	copy = value;
	return (struct entry){ &copy, size };
}

static struct entry pdo_parameter(struct pdo *pdo, uint8_t sub, bool transmit)
{
	if (sub == 0)
		return constant(panel->plain_pdos ? 2 : 5, 1);
	if (sub == 1)
		return VARIABLE(pdo->cob_id);
	if (sub == 2)
		return VARIABLE(pdo->type);
	if (panel->plain_pdos)
		return NONE;
	return sub == 3 && transmit ? VARIABLE(pdo->inhibit) : sub == 5 ? VARIABLE(pdo->timer_ms) :
									  NONE;
}

static struct entry pdo_mapping(struct pdo *pdo, uint8_t sub)
{
	if (panel->plain_pdos && !sub)
		return constant(8, 1);
	if (panel->plain_pdos)
		return sub <= 8 ? constant((pdo->mapped & ~0xffU) | 8, 4) : NONE;
	return sub == 0 ? VARIABLE(pdo->count) : sub == 1 ? VARIABLE(pdo->mapped) : NONE;
}

/* Returns the PDO whose parameters or mapping are at @index, or NULL. */
static struct pdo *pdo_at(unsigned int index)
{
	unsigned int n = index & 0x1ff;

	if (index >= 0x1400 && index < 0x1800 && n < RPDOS)
		return &settings.rpdo[n];
	return index >= 0x1800 && index < 0x1c00 && n < TPDOS ? &settings.tpdo[n] : NULL;
}

static struct entry block_of(uint8_t *image, uint8_t sub, bool writable)
{
	return !sub ? constant(4, 1) : sub > 4 ? NONE :
	       (struct entry){ image + 8UL * (sub - 1), 8, writable };
}

static struct entry plain_entry(unsigned int index)
{
	static const char name[12] = "VBG-CAN-K5-D";

	switch (index) {
	case 0x1000:
		return constant(0, 4);
	case 0x1001:
		return FIXED(settings.error_register);
	case 0x1008:
		return FIXED(name);
	case 0x100c:
		return VARIABLE(settings.guard_ms);
	case 0x100d:
		return VARIABLE(settings.life_factor);
	case 0x1014:
		return constant(0x80 + node, 4);
	case 0x1017:
		return VARIABLE(settings.producer_ms);
	case 0x2000:
		return (struct entry){ memory.request.byte, MAILBOX_SIZE, true };
	case 0x2001:
		return (struct entry){ memory.response.byte,
				       panel->fixed_mailbox ? MAILBOX_SIZE : memory.response.size };
	default:
		return NONE;
	}
}

static struct entry find(uint32_t object)
{
	unsigned int index = object >> 8;
	struct pdo *pdo = pdo_at(index);
	uint8_t sub = object;

	if (panel->foreign && index >= 0x2000)
		return NONE;
	if (pdo)
		return index & 0x200 ? pdo_mapping(pdo, sub) :
				       pdo_parameter(pdo, sub, index >= 0x1800);
	if (index == 0x1016)
		return !sub ? constant(CONSUMERS, 1) :
		       sub <= CONSUMERS ? VARIABLE(settings.consumer[sub - 1]) : NONE;
	if (index == 0x1018)
		return !sub ? constant(4, 1) : sub <= 4 ? constant(sub, 4) : NONE;
	if (index == 0x1200)
		return !sub ? constant(2, 1) :
		       sub <= 2 ? constant((sub == 1 ? 0x600 : 0x580) + node, 4) : NONE;
	if (index == 0x2010 || index == 0x2040)
		return index == 0x2010 ? block_of(memory.outputs, sub, true) :
					 block_of(memory.inputs, sub, false);
	return sub ? NONE : plain_entry(index);
}

static uint32_t why_missing(uint32_t object)
{
	return find(object & ~0xffU).data ? NO_SUBINDEX : NO_OBJECT;
}

uint32_t object_read(uint32_t object, struct letter *data)
{
	struct entry entry = find(object);

	if (!entry.data)
		return why_missing(object);
	if (object == MAILBOX_IN)
		return WRITE_ONLY;
	data->size = 0;
	return answer(data, entry.data, entry.size);
}

uint32_t object_admit(uint32_t object, size_t size)
{
	struct entry entry = find(object);

	if (panel->foreign)
		mistake("object %06x of another device is written", object);
	if (!entry.data)
		return why_missing(object);
	if (!entry.writable)
		return READ_ONLY;
	if (size > entry.size)
		return TOO_LONG;
	return size < (object == MAILBOX_IN && !panel->fixed_mailbox ? 2 : entry.size) ? TOO_SHORT :
											 0;
}

/* CANopen does not allow two heartbeat consumer entries to watch the same node. */
static uint32_t check_consumer(uint8_t sub, uint32_t value)
{
	for (size_t i = 0; i < CONSUMERS; i++) {
		if (i + 1 != sub && value & 0xffff && settings.consumer[i] & 0xffff &&
		    settings.consumer[i] >> 16 == value >> 16)
			return INCOMPATIBLE;
	}
	return value >> 16 > 127 ? BAD_VALUE : 0;
}

uint32_t object_write(uint32_t object, const struct letter *data)
{
	const struct pdo *pdo = pdo_at(object >> 8);
	uint32_t value = number(data->byte, data->size);
	uint32_t refusal = pdo ? pdo_check(pdo, object, value) :
			   object >> 8 == 0x1016 ? check_consumer(object, value) : 0;

	if (refusal)
		return refusal;
	if (object == MAILBOX_IN) {
		mailbox_take(data);
		return 0;
	}
	memcpy(find(object).data, data->byte, data->size);
	panel->setting_writes++;
	return 0;
}
