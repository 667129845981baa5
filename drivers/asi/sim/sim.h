/* SPDX-License-Identifier: GPL-2.0-only */
/* The simulator's kernel side: cards that run simulated lines in real time. */
#ifndef ASI_SIM_H
#define ASI_SIM_H

#include <linux/asi/compat.h>
#include <linux/configfs.h>
#include <linux/irq_work.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "line.h"

/* Faults of the way to the card, rather than of the card. Some exist only on SPI. */
#define SIM_READ_FAULTS	(BIT(SIM_STALL_BEFORE) | BIT(SIM_STALL_AFTER) | BIT(SIM_CONTROLLER_TIMEOUT))
#define SIM_LINK_FAULTS	(SIM_READ_FAULTS | BIT(SIM_STALL_IN_FIFO) | BIT(SIM_BUS_LOCKED))

enum sim_block {
	SIM_HEADER, SIM_SETUP, SIM_TABLE, SIM_REQUESTS, SIM_REPORT, SIM_SUPPLY, SIM_BLOCKS
};

struct sim_card;
struct sim_port;

/**
 * struct sim_logic_ops - what does a card's work: the C model, or the gateware
 * @power_on: start from a reset; the card is locked
 * @stop: wait until nothing runs any more; the card is no longer running, and is unlocked
 * @reset: the card is running, and locked
 * @sense: a line's supply has changed; the card is running, and locked
 * @doorbell: on PCIe, take the host's blocks; the card is locked
 * @burst: optional: on SPI, answer a burst in place of spi.c's own code; the card is unlocked
 */
struct sim_logic_ops {
	void (*power_on)(struct sim_card *card);
	void (*stop)(struct sim_card *card);
	void (*reset)(struct sim_card *card);
	void (*sense)(struct sim_port *port);
	void (*doorbell)(struct sim_card *card);
	void (*burst)(struct sim_card *card, const u8 *in, u8 *out, size_t length);
};

/**
 * struct sim_transport - how the host reaches a card
 * @name: as users write it
 * @logic: what is behind it
 * @link_faults: those of SIM_LINK_FAULTS that it can have
 * @attach: give the card its window, before it runs
 * @announce: optional: let the host find the running card
 * @withdraw: optional: undo @announce, while the card still runs
 * @detach: undo @attach
 * @interrupt: interrupt the host; in hard interrupt context, with the card unlocked
 */
struct sim_transport {
	const char *name;
	const struct sim_logic_ops *logic;
	u32 link_faults;
	int (*attach)(struct sim_card *card);
	int (*announce)(struct sim_card *card);
	void (*withdraw)(struct sim_card *card);
	void (*detach)(struct sim_card *card);
	void (*interrupt)(struct sim_card *card);
};

struct sim_stopwatch {
	u64 interrupt_ns;
	u64 timed_cycles;
	u64 timed_ns;
	int happenings;
};

struct sim_port {
	struct config_group group;
	struct sim_card *card;
	struct hrtimer timer;
	struct sim_line line;
	unsigned int slaves;
	u32 owed_us;		/* of a step that a stuck interrupt has cut into pieces */
	bool waiting;		/* for the host, with the wire's time stopped */
	bool impatient;		/* it has waited in vain, and runs on until served */
	bool unannounced;	/* the host has not been told of the last report */
};

struct sim_card {
	struct config_group group;
	/* Serialises going live and the settings that are fixed then; nests outside @lock. */
	struct mutex life_lock;
	const struct sim_transport *transport;
	u32 lines;
	u32 capabilities;
	bool live;

	struct platform_device *device;
	struct spi_controller *controller;
	struct sim_far_side *far_side;
	struct sim_rtl *rtl;
	struct irq_work raising;
	struct irq_desc *irq_desc;
	int irq;
	wait_queue_head_t fault_wait;
	struct task_struct *neighbour;	/* another device on the SPI bus */

	/* Raw, as the card stands for hardware and runs from hard timers. Guards the rest. */
	raw_spinlock_t lock;
	bool running;
	void *memory;		/* the registers; or, on PCIe, @window */
	void __iomem *window;
	u32 doorbell_value;
	u32 faults;
	u32 stall_on;		/* a bit for each enum sim_block */
	u32 stalled;		/* how many are being kept waiting */
	u32 patience_ms;
	u32 speed;
	u32 missed_ppm;
	u32 spi_error_ppm;
	u32 seed;
	u64 spi_messages;
	u64 spi_bytes;
	struct sim_stopwatch stopwatch;
	struct sim_port port[ASI_CARD_LINES];
};

static inline bool sim_card_has_fault(const struct sim_card *card, enum sim_card_fault fault)
{
	return card->faults & BIT(fault);
}

/* card.c */
void sim_card_init(struct sim_card *card);
bool sim_card_can_have(const struct sim_card *card, u32 faults);
int sim_card_start(struct sim_card *card);
void sim_card_stop(struct sim_card *card);

/* model.c; all but the first need the card locked */
void sim_model_init(struct sim_port *port);
void sim_model_doorbell(struct sim_card *card);
void sim_model_refresh(struct sim_card *card);
extern const struct sim_logic_ops sim_model;

static inline bool sim_card_is_model(const struct sim_card *card)
{
	return READ_ONCE(card->transport)->logic == &sim_model;
}

/* link.c; the card must be unlocked */
void sim_link_wait(struct sim_card *card, enum sim_card_fault fault);
void sim_link_stall(struct sim_card *card, enum sim_card_fault fault, unsigned int offset);
int sim_link_begin(struct sim_card *card, unsigned int offset);
void sim_link_mend(struct sim_card *card);

/* spi.c */
int sim_spi_announce(struct sim_card *card);
void sim_spi_withdraw(struct sim_card *card);

/* stopwatch.c; the card must be locked */
void sim_stopwatch_disturb(void);
void sim_stopwatch_start(struct sim_stopwatch *watch);
void sim_stopwatch_stop(struct sim_stopwatch *watch, u64 now_ns);

/* local.c: what the virtual and the SPI cards share */
int sim_local_attach(struct sim_card *card);
void sim_local_detach(struct sim_card *card);
void sim_local_interrupt(struct sim_card *card);

extern const struct sim_transport sim_virtual, sim_spi, sim_pci, sim_rtl_spi, sim_rtl_pci;
extern struct platform_driver sim_virtual_driver;
extern struct pci_driver sim_pci_driver, sim_rtl_driver;
extern const struct dev_pm_ops sim_pci_stay_on;

/* config-card.c and config-slave.c */
extern struct configfs_subsystem sim_subsystem;
struct config_item *sim_make_slave(struct config_group *group, const char *name);
void sim_drop_slave(struct config_group *group, struct config_item *item);

#endif /* ASI_SIM_H */
