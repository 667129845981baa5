/* SPDX-License-Identifier: GPL-2.0-only */
/* What the parts of the AC14's model share. Words are counted from 0 here. */
#ifndef MODEL_AC14_H
#define MODEL_AC14_H

#include "model.h"

#define FRAME_WORDS	120

struct master {
	struct line *line;

	/* What it keeps without power */
	bool protected, no_auto_address, skips_offline, ignores_earth, ignores_duplicates;
	uint64_t lps;
	uint16_t projected[ASI_ADDRESSES];
	uint8_t parameters[ASI_ADDRESSES];

	uint16_t bits[32], channels[32][4];
	int unwritten_ms;
	struct task command, chores;
	bool must_start;
	uint16_t request[FRAME_WORDS], response[FRAME_WORDS];
	unsigned int response_words;
	uint16_t result[FRAME_WORDS];	/* the response that the running command is making */
	unsigned int result_words;
	bool has_result;
};

/* ac14-data.c. These return the number of words, or 0 if the attribute does not allow that. */
unsigned int get_attribute(unsigned int attribute, uint16_t *words);
unsigned int writable_words(unsigned int attribute);
void set_attribute(unsigned int attribute, const uint16_t *words);
void ac14_boot(void);
void ac14_round(int elapsed_ms);

/* ac14-commands.c. It blocks, and fills in the master's result. */
void run_command(void *master);

#endif /* MODEL_AC14_H */
