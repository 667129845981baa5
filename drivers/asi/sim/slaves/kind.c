// SPDX-License-Identifier: GPL-2.0-only
/* Derives from a slave's codes which kind it is, and which of its bits are inputs and outputs. */
#include "kind.h"
#include "terminals.h"

/* For each IO code, the use of D0 to D3: input, output, both, or neither. */
static const char io_codes[16][5] = {
	"IIII", "IIIO", "IIIB", "IIOO", "IIBB", "IOOO", "IBBB", "BBBB",
	"OOOO", "OOOI", "OOOB", "OOII", "OOBB", "OIII", "OBBB", "----",
};

static u8 binary_data(struct sim_slave *slave, u8 nibble)
{
	sim_transferred(slave);
	return sim_plain_data(slave, nibble);
}

static const struct sim_kind binary = { .data = binary_data };

static const struct sim_kind *kind_of(const struct sim_slave *slave)
{
	u8 id2 = slave->legacy ? 0xf : slave->codes.id2;

	/* The three hex digits are those of the profile S-IO.ID.ID2. */
	switch (slave->codes.io << 8 | slave->codes.id << 4 | id2) {
	case 0x730 ... 0x74f:
		return &sim_ctt1;
	case 0x755:
	case 0x7a5:
	case 0xba5:
		return &sim_ctt2;
	case 0x7a7:
		return &sim_ctt3_4bit;
	case 0x7aa:
		return &sim_ctt3_8bit;
	case 0x7a8:
	case 0x7a9:
		return &sim_ctt4;
	case 0x602 ... 0x607:
	case 0x60a ... 0x60c:
		return &sim_ctt5;
	case 0x0b0 ... 0x0bf:
	case 0x7b0 ... 0x7bf:
		return &sim_safety;
	case 0x7ff:
		return &sim_monitor;
	default:
		return &binary;
	}
}

void sim_choose_kind(struct sim_slave *slave)
{
	slave->kind = kind_of(slave);
	slave->input_mask = 0;
	slave->output_mask = 0;
	for (unsigned int bit = 0; bit < 4; bit++) {
		char use = io_codes[slave->codes.io][bit];

		slave->input_mask |= (use == 'I' || use == 'B') << bit;
		slave->output_mask |= (use == 'O' || use == 'B') << bit;
	}
	/* An A/B slave has no fourth output, since that bit selects between A and B. */
	if (slave->codes.id == 0xa)
		slave->output_mask &= 0x7;
}
