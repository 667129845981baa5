// SPDX-License-Identifier: GPL-2.0-only
/* The model's PDOs. They obey whatever parameters and mappings a master has given them. */
#include "model.h"

#define DISABLED	0x80000000U
#define NO_RTR		0x40000000U
#define LAST_SYNC_TYPE	240
#define ON_CHANGE	254
#define OUTPUTS		0x2010
#define INPUTS		0x2040

static uint32_t block_entry(unsigned int index, unsigned int block)
{
	return index << 16 | (block + 1) << 8 | 64;
}

/*
 * Restores the default settings. In a real gateway, the TPDOs after the fourth carry channels. The
 * model has no channels in PDOs, so there those TPDOs repeat the input image.
 */
void pdo_reset(void)
{
	for (unsigned int n = 0; n < RPDOS; n++)
		settings.rpdo[n] = (struct pdo){ .cob_id = 0x200 + 0x100 * n + node, .type = 255,
						 .count = 1, .mapped = block_entry(OUTPUTS, n) };
	for (unsigned int n = 0; n < TPDOS; n++)
		settings.tpdo[n] = (struct pdo){
			.cob_id = NO_RTR | (n < 4 ? 0x180 + 0x100 * n + node : DISABLED),
			.type = ON_CHANGE, .count = 1, .mapped = block_entry(INPUTS, n % 4),
		};
}

static uint32_t check_mapping(const struct pdo *pdo, uint32_t object, uint32_t value)
{
	unsigned int image = object >> 8 >= 0x1800 ? INPUTS : OUTPUTS, sub = object & 0xff;

	if (!(pdo->cob_id & DISABLED) || (sub && pdo->count))
		return UNSUPPORTED;
	if (!sub)
		return value > 1 ? PDO_TOO_LONG : 0;
	for (unsigned int block = 0; block < 4; block++) {
		if (value == block_entry(image, block))
			return 0;
	}
	return NOT_MAPPABLE;
}

/* Returns 0 if @value may now be written to this parameter or mapping entry, or an abort code. */
uint32_t pdo_check(const struct pdo *pdo, uint32_t object, uint32_t value)
{
	bool enabled = !(pdo->cob_id & DISABLED);

	if (memory.state == OPERATIONAL && !panel->live_pdos)
		return WRONG_STATE;
	if (object >> 8 & 0x200)
		return check_mapping(pdo, object, value);
	switch (object & 0xff) {
	case 1:
		return value & ~(DISABLED | NO_RTR | CAN_SFF_MASK) ||
		       (enabled && (value ^ pdo->cob_id) & CAN_SFF_MASK) ||
		       (!(value & DISABLED) && (!pdo->count || !(value & CAN_SFF_MASK))) ?
		       BAD_VALUE : 0;
	case 2:
		return value > LAST_SYNC_TYPE && value < ON_CHANGE ? BAD_VALUE : 0;
	case 3:
		return enabled ? BAD_VALUE : 0;
	default:
		return 0;
	}
}

static bool is_running(const struct pdo *pdo)
{
	return memory.state == OPERATIONAL && !(pdo->cob_id & DISABLED);
}

static size_t offset_of(const struct pdo *pdo)
{
	return 8UL * ((pdo->mapped >> 8 & 0xff) - 1);
}

static void apply(struct pdo *pdo)
{
	memcpy(memory.outputs + offset_of(pdo), pdo->data, 8);
	pdo->due = false;
}

static void take_outputs(struct pdo *pdo, const struct can_frame *frame)
{
	size_t offset = offset_of(pdo);

	if (frame->len != 8 || panel->foreign) {
		mistake("PDO %#x has %u bytes", frame->can_id, frame->len);
	} else if (offset % 16 == 0 && frame->data[0] & (offset ? 0xf0 : 0xc0)) {
		mistake("PDO %#x sets a mode flag or the reserved slot", frame->can_id);
	} else if (panel->lost_outputs) {
		count_down(&panel->lost_outputs);
	} else if (is_running(pdo)) {
		memcpy(pdo->data, frame->data, 8);
		pdo->due = true;
		if (pdo->type >= ON_CHANGE)
			apply(pdo);
	}
}

void pdo_take(const struct can_frame *frame)
{
	for (struct pdo *pdo = settings.rpdo; pdo < settings.rpdo + RPDOS; pdo++) {
		if (frame->can_id == (pdo->cob_id & ~NO_RTR))
			take_outputs(pdo, frame);
	}
}

static void transmit(struct pdo *pdo)
{
	pdo->due = false;
	pdo->syncs = 0;
	pdo->sent_at = now_ms();
	if (panel->lost_inputs)
		count_down(&panel->lost_inputs);
	else
		send_as(pdo->cob_id & CAN_SFF_MASK, memory.inputs + offset_of(pdo), 8);
}

void pdo_take_sync(void)
{
	for (struct pdo *pdo = settings.rpdo; pdo < settings.rpdo + RPDOS; pdo++) {
		if (is_running(pdo) && pdo->due)
			apply(pdo);
	}
	for (struct pdo *pdo = settings.tpdo; pdo < settings.tpdo + TPDOS; pdo++) {
		if (is_running(pdo) && pdo->type <= LAST_SYNC_TYPE &&
		    (pdo->type ? ++pdo->syncs >= pdo->type : pdo->due))
			transmit(pdo);
	}
}

/*
 * Stores a new input image, and sends the PDOs that are due. A change makes a PDO due, but starting
 * the node does not, so a host must read the initial inputs by SDO.
 */
void pdo_give_inputs(const uint8_t *image)
{
	uint8_t before[sizeof(memory.inputs)];
	long long now = now_ms();

	memcpy(before, memory.inputs, sizeof(before));
	memcpy(memory.inputs, image, sizeof(before));
	for (struct pdo *pdo = settings.tpdo; pdo < settings.tpdo + TPDOS; pdo++) {
		if (!is_running(pdo))
			continue;
		pdo->due |= memcmp(before + offset_of(pdo), image + offset_of(pdo), 8) != 0;
		if (pdo->type >= ON_CHANGE && 10 * (now - pdo->sent_at) >= pdo->inhibit &&
		    (pdo->due || (pdo->timer_ms && now - pdo->sent_at >= pdo->timer_ms)))
			transmit(pdo);
	}
}
