/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The state of a bridge, and what it needs from the driver of a device.
 *
 * A bridge has one thread. Whatever has to wait, for the device or for the line, does so by
 * calling bridge_cycle() again and again. So inputs, outputs and fail-safe values keep flowing
 * during any procedure, and the procedures can still be written from top to bottom.
 *
 * The first thing that goes wrong is kept as the bridge's trouble. From then on no cycle runs, so
 * every procedure ends quickly, and run.c connects again.
 */
#ifndef BRIDGE_CORE_BRIDGE_H
#define BRIDGE_CORE_BRIDGE_H

#include <libasi-user.h>
#include <linux/asi/contacts.h>

#include "settings.h"

/* A slave's codes in one word, from the lowest nibble: IO, ID, ID1 and ID2. */
typedef u16 raw_codes;

/* What the device has said about its line. Its driver writes this. */
struct view {
	enum asi_phase phase;	/* the lists are empty before ASI_PHASE_ACTIVATION */
	bool searched;
	bool exchanging;
	u32 conditions;		/* as in struct asi_user_report */
	u64 lds, las, lpf, duplicate;
	raw_codes codes[ASI_ADDRESSES];
	u8 digital[ASI_ADDRESSES];
	u8 channel_status[ASI_ADDRESSES];
	s16 channel[ASI_ADDRESSES][ASI_CHANNELS];
};

struct bridge {
	struct settings settings;
	const struct device *device;
	void *driver;		/* the driver's own state, zeroed before each connection */
	int fd;			/* of /dev/asi-user */
	char trouble[400];
	char facts[2000];	/* what the driver has noticed, for the report of a check */

	/* Until this is set, cycles leave the kernel out, and send what is in demand.outputs. */
	bool reporting;
	bool drives;		/* outputs may be sent to the device */
	bool gone;		/* a user has removed the master */
	bool has_rival;		/* another host has switched on outputs that we had cleared */
	struct asi_config config;
	struct asi_user_demand demand;
	struct asi_user_report report;
	long long cycle_us;	/* when the last cycle began */

	bool running;		/* the line has been started */
	bool started;		/* and the slaves that were there have been activated */
	bool paused;
	bool draining;
	bool delivered;		/* the last cycle has delivered its outputs */
	bool settled;		/* the demand with the next two has been followed */
	u32 settled_serial, settled_wants;
	long long start_by_ms;	/* until when slaves that are not active yet are waited for */
	long long scanned_at_ms;	/* when the device has asked every address */
	long long survey_at_ms;

	struct view view;
	u64 vanished;		/* slaves that the next report must lack, even if they are back */
	u64 welcomed;		/* active slaves whose parameter and identity are dealt with */
	u64 parameters_tried;	/* pending parameters that the device has not taken */
	long long welcome_at_ms[ASI_ADDRESSES];
	struct asi_contacts contacts[ASI_ADDRESSES];
	long long window_ends_ms;
	unsigned int window_cycles;
	struct asi_user_request *request;	/* the one that is running, or NULL */
};

struct device {
	const char *name;
	const char *title;
	int port;
	int masters;
	u32 capabilities;
	u32 traits;
	size_t driver_size;
	/* It sits at an offset in a coupler's image, and may not invert its outputs. */
	bool is_terminal;

	/* Makes sure of what the device is, and leaves its outputs off and its line stopped. */
	void (*connect)(struct bridge *bridge);
	/* Drops the connection at once, so that nothing that is still queued arrives later. */
	void (*disconnect)(struct bridge *bridge);
	/* Puts the mode, the projection and the parameters that the device has into @config. */
	void (*read_config)(struct bridge *bridge, struct asi_config *config);
	/* Sends the outputs and fetches the inputs. Returns whether the device has the outputs. */
	bool (*exchange)(struct bridge *bridge);
	/* Brings the lists and codes of the view up to date. */
	void (*survey)(struct bridge *bridge);
	/* Does a little of the work that has no place in a cycle. */
	void (*upkeep)(struct bridge *bridge);
	/* Returns why the slave cannot be active on this device, or ASI_REASON_NONE. */
	enum asi_reason (*obstacle)(struct bridge *bridge, unsigned int address);
	/* Gives an active slave its parameter if that is possible, and calls note_parameter(). */
	void (*send_parameter)(struct bridge *bridge, unsigned int address);

	/* These are for a device whose line really stops, and are NULL for others. */
	void (*project)(struct bridge *bridge);
	bool (*is_outdated)(const struct bridge *bridge);
	void (*set_running)(struct bridge *bridge, bool running);
	void (*flush_channels)(struct bridge *bridge);

	/*
	 * Requests. One that is NULL is not supported. ASI_REASON_BUSY from move means "offline".
	 */
	enum asi_reason (*move)(struct bridge *bridge, unsigned int from, unsigned int to);
	enum asi_reason (*write_id1)(struct bridge *bridge, unsigned int address, u8 value);
	enum asi_reason (*write_parameter)(struct bridge *bridge, struct asi_parameter *write);
	enum asi_reason (*string)(struct bridge *bridge, struct asi_string *string);
	enum asi_reason (*ctt2)(struct bridge *bridge, struct asi_ctt2 *ctt2);

	/* For "check": returns a question to ask the owner before improve() is called, or NULL. */
	const char *(*improvement)(struct bridge *bridge);
	void (*improve)(struct bridge *bridge);
};

static inline bool has_trouble(const struct bridge *bridge)
{
	return bridge->trouble[0];
}

static inline bool is_protected(const struct bridge *bridge)
{
	return bridge->config.mode == ASI_MODE_PROTECTED;
}

#endif /* BRIDGE_CORE_BRIDGE_H */
