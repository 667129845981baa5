/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the KL6201's model share. */
#ifndef MODEL_KL6201_H
#define MODEL_KL6201_H

#include "model.h"

#define TERMINAL_BYTES	38

/* The parameters that the terminal keeps in its flash memory, by number */
extern uint32_t flash[0x100];

/* What the terminal forgets when it restarts */
extern struct terminal {
	bool offline;			/* it has stopped its line */
	bool exchanging;
	bool protected;
	bool config_ok;
	bool listing;			/* its lists are those of the present start */
	uint8_t outputs[ASI_ADDRESSES];	/* as the host has written them */
	uint32_t channels[32][4];
	uint16_t removals[ASI_ADDRESSES];
	uint64_t lps;
} terminal;

enum outcome { DONE, REFUSED, RUNNING };

/* kl6201-terminal.c */
void terminal_boot(void);
/* One cycle of the K-bus: takes the output image, and updates the input image. */
void terminal_cycle(const uint8_t *out, uint8_t *in, size_t size);

/* kl6201-parameters.c */
void erase_flash(void);
enum outcome read_parameter(unsigned int number, uint32_t *value);
/* A write that is RUNNING has ended when finish_command() no longer says so. */
enum outcome write_parameter(unsigned int number, uint32_t value);

/* kl6201-commands.c */
enum outcome start_asi_command(uint32_t value);
enum outcome start_general_command(uint32_t value);
enum outcome finish_command(uint32_t *value);
enum outcome read_acknowledgment(uint32_t *value);
enum outcome read_window(uint32_t *value);
enum outcome write_window(uint32_t value);
bool is_moving_offline(void);

static inline uint8_t flash_nibble(unsigned int base, unsigned int address)
{
	return flash[base + address / 8] >> address % 8 * 4 & 0xf;
}

static inline uint64_t flash_list(unsigned int base)
{
	return (flash[base] | (uint64_t)flash[base + 1] << 32) & ASI_ALL_SLAVES;
}

#endif /* MODEL_KL6201_H */
