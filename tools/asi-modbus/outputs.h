/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The claimed outputs, and which client may write them.
 *
 * The first client that writes becomes the writer, and only its requests feed the watchdog. If it
 * closes its connection, its outputs stay until the watchdog expires. Meanwhile a new connection
 * from the same host may become the writer, because many tools connect anew for each request. But
 * that may also be another program, which knows nothing of the earlier outputs. So those become
 * orphans: each must be written again before its old writer's watchdog would have expired.
 */
#ifndef MODBUS_OUTPUTS_H
#define MODBUS_OUTPUTS_H

#include "client.h"
#include "map.h"

struct outputs {
	struct asi *asi;
	struct asi_claim *claim;	/* NULL if we are read-only, or have lost the slaves */
	u64 slaves;
	unsigned int watchdog_ms;
	enum output_state state;
	u64 held;

	/*
	 * A client that writes 0 to ACKNOWLEDGE gets the number @arming, and may then acknowledge
	 * with a 1. Each trip changes the number. If the client hangs up, its host inherits that
	 * right.
	 */
	unsigned int arming;
	char armed_peer[ENDPOINT_SIZE];

	struct client *writer;		/* NULL while there is none, or it has disconnected */
	char writer_peer[ENDPOINT_SIZE];
	long long fed_us;

	struct asi_outputs safe;	/* the fail-safe values */
	u64 keeping;			/* the slaves whose fail-safe setting is hold */
	/* For each point, 0 or the time by which it must be written again; and the earliest one */
	long long orphan_due_us[ASI_ADDRESSES][ASI_POINTS];
	long long first_due_us;
};

/* Returns false with libasi's error set if the slaves cannot be claimed. */
bool outputs_claim(struct outputs *outputs);
/* Notices trips. Returns the milliseconds after which it must be called again, or -1. */
int outputs_supervise(struct outputs *outputs);
void outputs_note_request(struct outputs *outputs, const struct client *client);
void outputs_note_closing(struct outputs *outputs, const struct client *client);

/*
 * A write is outputs_begin(), any number of outputs_set_*(), and outputs_commit(). The functions
 * that return a number return 0 or a Modbus exception.
 */
int outputs_begin(struct outputs *outputs, struct client *client);
void outputs_set_bits(struct outputs *outputs, unsigned int address, u8 mask, u8 values);
void outputs_set_channel(struct outputs *outputs, unsigned int address, unsigned int channel,
			 u16 value);
int outputs_commit(struct outputs *outputs);
int outputs_acknowledge(struct outputs *outputs, struct client *client, bool level);

/* Copies what the master is sending to one slave into @sent, whoever has claimed it. */
void outputs_read(const struct outputs *outputs, unsigned int address, struct asi_outputs *sent);

#endif /* MODBUS_OUTPUTS_H */
