/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What a front end uses: a module that offers the projected slaves of all masters through another
 * subsystem, such as GPIO. Unless a description says otherwise, every function here may sleep.
 */
#ifndef _LINUX_ASI_FRONTEND_H
#define _LINUX_ASI_FRONTEND_H

#include <linux/asi/shape.h>
#include <linux/list.h>

struct asi_bit_claim;
struct asi_master;
struct device;

#define ASI_LABEL_SIZE	sizeof("asi255-31B")

/**
 * struct asi_projected - a projected slave, as a front end is told of it
 * @master: its master
 * @parent: the master's device. To use @master after &asi_frontend.remove, keep a reference to it.
 * @address: its address
 * @shape: the bits and channels that it can have
 * @label: its master and address as text, such as "asi0-7B"
 * @name: its name, or the empty string
 * @point_name: the name of each of its points, or the empty string
 */
struct asi_projected {
	struct asi_master *master;
	struct device *parent;
	unsigned int address;
	struct asi_shape shape;
	char label[ASI_LABEL_SIZE];
	char name[ASI_NAME_SIZE];
	char point_name[ASI_POINTS][ASI_NAME_SIZE];
};

/**
 * struct asi_frontend - a front end
 * @name: its name in messages
 * @add: a slave has been projected. Return what the other two functions are to get for it; NULL if
 *	the slave has nothing to offer; or an error pointer, after which the core tries again at
 *	the next change of the configuration.
 * @rename: the configuration has changed, and the slave's names may have
 * @remove: the slave is no longer projected, is projected as another type, or has lost its master
 * @node: private to the core
 *
 * The core never calls two of these at the same time. Their &struct asi_projected is valid only
 * during the call.
 */
struct asi_frontend {
	const char *name;
	void *(*add)(const struct asi_projected *slave);
	void (*rename)(void *priv, const struct asi_projected *slave);
	void (*remove)(void *priv);
	struct list_head node;
};

void asi_frontend_register(struct asi_frontend *frontend);
void asi_frontend_unregister(struct asi_frontend *frontend);

/**
 * struct asi_sample - the inputs of one slave in one snapshot
 * @cycle: the snapshot's cycle
 * @time_ns: its time, on CLOCK_MONOTONIC
 * @channel: the input channels
 * @bits: the input bits
 * @valid_bits: which of @bits exist and are current
 * @valid_channels: a bit for each channel that exists and is current
 * @transparent: the channels are bit patterns without a sign
 *
 * Nothing is valid while the slave is not of the projected type.
 */
struct asi_sample {
	u64 cycle;
	u64 time_ns;
	s16 channel[ASI_CHANNELS];
	u8 bits;
	u8 valid_bits;
	u8 valid_channels;
	bool transparent;
};

/**
 * struct asi_listener - gets a slave's inputs from every snapshot
 * @take: is called with the master locked, often by the thread that runs the cycle. It must be
 *	quick, and must not wait for anything.
 * @address: the slave
 * @node: private to the core
 */
struct asi_listener {
	void (*take)(struct asi_listener *listener, const struct asi_sample *sample);
	unsigned int address;
	struct list_head node;
};

struct asi_sample asi_sample_read(struct asi_master *master, unsigned int address);
void asi_listener_add(struct asi_master *master, struct asi_listener *listener);
void asi_listener_remove(struct asi_master *master, struct asi_listener *listener);

struct asi_bit_claim *asi_bit_claim_alloc(struct asi_master *master, unsigned int address);
void asi_bit_claim_free(struct asi_bit_claim *bits);
int asi_bit_claim_take(struct asi_bit_claim *bits, u8 mask, u8 values);
int asi_bit_claim_set(struct asi_bit_claim *bits, u8 mask, u8 values);
void asi_bit_claim_drop(struct asi_bit_claim *bits, u8 mask);
void asi_bit_claim_await(struct asi_bit_claim *bits);
int asi_bit_claim_get(struct asi_bit_claim *bits);

#endif /* _LINUX_ASI_FRONTEND_H */
