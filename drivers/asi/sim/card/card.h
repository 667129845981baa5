/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A simulated card, which runs one or two simulated lines in real time.
 *
 * A card has two exchangeable parts. Its logic does the card's work, and is either the C model
 * (model.c) or the gateware (../rtl). Its transport is the way by which the host, that is the card
 * driver, reaches it.
 */
#ifndef ASI_SIM_CARD_CARD_H
#define ASI_SIM_CARD_CARD_H

#include <linux/asi/compat.h>
#include <linux/configfs.h>
#include <linux/hrtimer.h>
#include <linux/irq_work.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>

#include "../faults.h"
#include "../line.h"
#include "stopwatch.h"

struct sim_card;
struct sim_link_model;
struct sim_port;

/* Which link models apply to a transport. */
enum sim_link_kind { SIM_LINK_NONE, SIM_LINK_SPI, SIM_LINK_MEMORY };

/**
 * struct sim_logic_ops - the logic of a card: the C model, or the gateware
 * @power_on: starts the logic from its reset state. Called with the card locked.
 * @stop: blocks until the logic's timers have stopped. Called with the card unlocked, after its
 *	member running has been cleared.
 * @reset: resets the logic of a running card. Called with the card locked.
 * @sense: notifies a running card that a line's voltage has changed. Called with the card locked.
 * @doorbell: on PCIe, takes the blocks that the host has written. Called with the card locked.
 * @burst: optional: on SPI, answers one burst. Without it, spi.c decodes the burst itself.
 *	Called with the card unlocked.
 * @burst_byte_ns: the time that @burst takes for each byte
 */
struct sim_logic_ops {
	void (*power_on)(struct sim_card *card);
	void (*stop)(struct sim_card *card);
	void (*reset)(struct sim_card *card);
	void (*sense)(struct sim_port *port);
	void (*doorbell)(struct sim_card *card);
	void (*burst)(struct sim_card *card, const u8 *in, u8 *out, size_t length);
	u32 burst_byte_ns;
};

/**
 * struct sim_transport - how the host reaches a card
 * @name: the value of the configfs attribute "transport" that selects it
 * @logic: the logic behind this transport
 * @link_faults: those of SIM_LINK_FAULTS that this transport can simulate
 * @link_kind: the link models that it can have
 * @attach: gives the card its register memory and its interrupt, before the logic starts
 * @announce: optional: registers a device for the running card, so that the host probes it
 * @withdraw: optional: undoes @announce, while the card still runs
 * @detach: undoes @attach
 * @interrupt: interrupts the host. Called in hard interrupt context, with the card unlocked.
 */
struct sim_transport {
	const char *name;
	const struct sim_logic_ops *logic;
	u32 link_faults;
	enum sim_link_kind link_kind;
	int (*attach)(struct sim_card *card);
	int (*announce)(struct sim_card *card);
	void (*withdraw)(struct sim_card *card);
	void (*detach)(struct sim_card *card);
	void (*interrupt)(struct sim_card *card);
};

/**
 * struct sim_traffic - a line's traffic on the link; see traffic.c
 * @in_cycle: the amount since the line's last report
 * @most: the largest amount between two reports
 * @owes_shared_read: no read of the shared registers has been counted since that report
 */
struct sim_traffic {
	u32 in_cycle;
	u32 most;
	bool owes_shared_read;
};

/**
 * struct sim_port - one line of a card, with what the C model needs to run it in real time
 * @group: the line's directory in configfs
 * @card: the card that it belongs to
 * @timer: runs the next step of the C model
 * @line: the wire, its slaves and the state of the C model
 * @traffic: how much the line has used the link
 * @slaves: the number of slave directories, whether or not their slaves are plugged in
 * @owed_us: the time that is left of a step, which the fault "stuck-interrupt" cuts into pieces
 * @wait_began: when the line began the wait that its setup allows, or 0 if it is not in that wait
 * @waiting: the wire's time is stopped until the host serves the last report
 * @impatient: such a wait has timed out, so the line does not wait again until the host has
 *	caught up
 * @unannounced: the interrupt for the last report was dropped on purpose
 */
struct sim_port {
	struct config_group group;
	struct sim_card *card;
	struct hrtimer timer;
	struct sim_line line;
	struct sim_traffic traffic;
	unsigned int slaves;
	u32 owed_us;
	ktime_t wait_began;
	bool waiting;
	bool impatient;
	bool unannounced;
};

/**
 * struct sim_card - a simulated card
 * @group: the card's directory in configfs. Its name is the card's serial number.
 * @life_lock: serialises starting and stopping the card, and changes to the next six members.
 *	It is taken before @lock.
 * @transport: how the host reaches the card; fixed while it is live
 * @link: what the link costs; fixed while it is live
 * @minor_version: of the C model; fixed while it is live
 * @lines: how many of @port are in use; fixed while it is live
 * @capabilities: what the C model can measure, as in the card's header; fixed while it is live
 * @live: the card has been started
 * @device: the platform device of a virtual card, or the parent of @controller
 * @controller: on SPI, the simulated controller
 * @far_side: on PCIe, the device through which the simulator plays the card
 * @rtl: the link to the gateware, if that is the card's logic
 * @irq_work: raises @irq
 * @irq_desc: the descriptor of @irq
 * @irq: the interrupt of a virtual or SPI card
 * @fault_wait: is woken when @faults changes
 * @neighbour: on SPI, a thread that plays the driver of another device on the bus
 * @lock: protects the members below it, and the slaves. "With the card locked" means this lock.
 *	It is a raw spinlock, because the card stands for hardware and runs from hard timers.
 * @running: the logic is powered on
 * @memory: the registers of a virtual or SPI card
 * @window: the registers of a PCIe card
 * @doorbell_value: what the header asks the host to write to the doorbell
 * @faults: a bit for each enum sim_card_fault that is switched on
 * @stall_on: a bit for each enum sim_block that the link's faults apply to
 * @stalled: the number of tasks that a link fault is blocking now
 * @patience_ms: how long a line stops its time to wait for the host; 0 for not at all
 * @speed: how many times faster than real time the wire runs
 * @missed_ppm: the chance that a report gets no interrupt, in parts per million
 * @spi_error_ppm: the chance that one bit of a burst is flipped, for each direction
 * @seed: the state of the random numbers for the card's faults
 * @spi_messages: the number of SPI bursts so far
 * @spi_bytes: the number of bytes in those bursts
 * @stopwatch: measures the host's time for each cycle
 * @port: the card's lines
 */
struct sim_card {
	struct config_group group;
	struct mutex life_lock;		/* for starting and stopping */
	const struct sim_transport *transport;
	const struct sim_link_model *link;
	u32 minor_version;
	u32 lines;
	u32 capabilities;
	bool live;

	struct platform_device *device;
	struct spi_controller *controller;
	struct sim_far_side *far_side;
	struct sim_rtl *rtl;
	struct irq_work irq_work;
	struct irq_desc *irq_desc;
	int irq;
	wait_queue_head_t fault_wait;
	struct task_struct *neighbour;

	raw_spinlock_t lock;
	bool running;
	void *memory;
	void __iomem *window;
	u32 doorbell_value;
	u32 faults;
	u32 stall_on;
	u32 stalled;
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

#define sim_for_each_port(port, card) \
	for (struct sim_port *port = (card)->port; port < (card)->port + (card)->lines; port++)

static inline bool sim_card_has_fault(const struct sim_card *card, enum sim_card_fault fault)
{
	return card->faults & BIT(fault);
}

#endif /* ASI_SIM_CARD_CARD_H */
