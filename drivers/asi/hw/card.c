// SPDX-License-Identifier: GPL-2.0-only
/* The life of a card: probing, its interrupt, supervision and power management. */
#include <linux/asi/compat.h>
#include <linux/ctype.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/interrupt.h>

#include "card.h"

#define START_MS		1000
#define HEADER_TRIES		3
#define IDLE_TO_BE_STUCK	256
#define TICKS_TO_UNSTICK	12

#define for_each_line(i, card) for (unsigned int i = 0; i < (card)->header.lines; i++)

/* Behind an interrupt controller that sleeps, this never runs. */
static irqreturn_t time_interrupt(int irq, void *data)
{
	struct asi_card *card = data;

	atomic64_set(&card->interrupt_ns, ktime_get_ns());
	return IRQ_WAKE_THREAD;
}

static irqreturn_t card_interrupt(int irq, void *data)
{
	struct asi_card *card = data;
	u64 time_ns = atomic64_xchg(&card->interrupt_ns, 0);
	bool served = false;

	for_each_line(i, card) {
		enum asi_card_news news = asi_card_line_interrupt(card->line[i], time_ns);

		served |= news != ASI_CARD_NOTHING;
		if (news == ASI_CARD_SERVED)
			set_bit(i, &card->served);
	}
	if (served) {
		card->idle_interrupts -= min(card->idle_interrupts, 2U);
	} else if (++card->idle_interrupts >= IDLE_TO_BE_STUCK) {
		card->idle_interrupts = 0;
		disable_irq_nosync(irq);
		for_each_line(i, card)
			asi_card_line_stuck(card->line[i]);
		/* A replay of the thread may find it disabled already. */
		if (test_and_set_bit(0, &card->stuck))
			enable_irq(irq);
	}
	return IRQ_HANDLED;
}

static void unstick(struct asi_card *card)
{
	card->stuck_ticks = 0;
	if (test_and_clear_bit(0, &card->stuck))
		enable_irq(card->irq);
}

static void schedule_tick(struct asi_card *card)
{
	hrtimer_start(&card->tick, ms_to_ktime(ASI_CARD_TICK_MS), HRTIMER_MODE_REL_HARD);
}

/*
 * A hard timer and an unbound worker, as a controller may never leave this CPU. While all
 * lines report, the worker would only get in the way of a cycle now and then.
 */
static enum hrtimer_restart on_tick(struct hrtimer *timer)
{
	struct asi_card *card = container_of(timer, struct asi_card, tick);

	if (!READ_ONCE(card->supervised))
		return HRTIMER_NORESTART;
	if (xchg(&card->served, 0) == BIT(card->header.lines) - 1 && !test_bit(0, &card->stuck)) {
		hrtimer_forward_now(timer, ms_to_ktime(ASI_CARD_TICK_MS));
		return HRTIMER_RESTART;
	}
	queue_work(asi_workqueue, &card->supervision);
	return HRTIMER_NORESTART;
}

static void supervise(struct work_struct *work)
{
	struct asi_card *card = container_of(work, struct asi_card, supervision);

	if (test_bit(0, &card->stuck) && ++card->stuck_ticks == TICKS_TO_UNSTICK)
		unstick(card);
	for_each_line(i, card)
		asi_card_line_tick(card->line[i]);
	schedule_tick(card);
}

static bool is_running(struct asi_card_line *line)
{
	bool running;

	asi_master_lock(line->master);
	running = line->link.running;
	asi_master_unlock(line->master);
	return running;
}

/* Wait, so that whoever the uevent starts finds a working master. One that is late recovers. */
static void start(struct asi_card *card)
{
	unsigned long deadline = jiffies + msecs_to_jiffies(START_MS);

	for_each_line(i, card)
		asi_card_line_start(card->line[i]);
	unstick(card);
	WRITE_ONCE(card->supervised, true);
	schedule_tick(card);
	for_each_line(i, card) {
		while (!is_running(card->line[i]) && time_before(jiffies, deadline))
			usleep_range(500, 1000);
	}
}

static void stop(void *data)
{
	struct asi_card *card = data;

	for_each_line(i, card)
		asi_card_line_sleep(card->line[i]);
	/* The timer and the work start each other. */
	WRITE_ONCE(card->supervised, false);
	hrtimer_cancel(&card->tick);
	cancel_work_sync(&card->supervision);
	hrtimer_cancel(&card->tick);
}

static void unregister_master(void *master)
{
	asi_master_unregister(master);
}

static u32 capabilities_of(const struct asi_card *card)
{
	u32 has = le32_to_cpu(card->header.capabilities);

	return ASI_CAP_CYCLE_INTERRUPT | ASI_CAP_SNAPSHOT | ASI_CAP_ATOMIC_CONFIG |
	       ASI_CAP_HOST_WATCHDOG | ASI_CAP_CALLS | ASI_CAP_CTT1 | ASI_CAP_CTT2_TO_5 |
	       ASI_CAP_LIVE_PROJECTION | ASI_CAP_WAIVERS | ASI_CAP_CALL_RESULTS |
	       (has & ASI_CARD_VOLTAGE ? ASI_CAP_VOLTAGE : 0) |
	       (has & ASI_CARD_SYMMETRY ? ASI_CAP_SYMMETRY : 0) |
	       (has & ASI_CARD_EARTH_FAULT ? ASI_CAP_EARTH_FAULT : 0) |
	       (has & ASI_CARD_DUPLICATES ? ASI_CAP_DUPLICATE_ADDRESS : 0) |
	       (has & ASI_CARD_SIMULATED ? ASI_CAP_SIMULATED : 0);
}

static int add_line(struct asi_card *card, unsigned int index)
{
	char serial[sizeof(card->header.serial) + 1] = "";
	struct asi_master_desc desc = {
		.ops = &asi_card_master_ops,
		.serial = serial,
		.line = index,
		.capabilities = capabilities_of(card),
	};
	struct asi_card_line *line;

	/* It ends up in file names. */
	for (unsigned int i = 0; i < sizeof(card->header.serial) && card->header.serial[i]; i++) {
		u8 character = card->header.serial[i];

		serial[i] = isascii(character) && isalnum(character) ? character : '-';
	}

	line = devm_kzalloc(card->dev, sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;
	desc.priv = line;
	line->master = devm_asi_master_alloc(card->dev, &desc);
	if (IS_ERR(line->master))
		return PTR_ERR(line->master);

	line->card = card;
	line->base = ASI_CARD_LINE(index);
	line->asleep = true;
	asi_engine_init(&line->engine, asi_master_line(line->master));
	card->line[index] = line;
	return 0;
}

/**
 * asi_card_identify() - check, by reading only, that a device is a card that we know
 * @dev: the device
 * @bus: how to reach it
 * @context: for @bus
 * @header: takes the card's header
 *
 * Return: 0, or a negative error number after saying why.
 */
int asi_card_identify(struct device *dev, const struct asi_card_bus *bus, void *context,
		      struct asi_card_header *header)
{
	int error = -EIO;

	for (unsigned int try = 0; error && try < HEADER_TRIES; try++)
		error = bus->read(context, ASI_CARD_HEADER, header, sizeof(*header));
	if (error)
		return dev_err_probe(dev, error, "cannot read the card's header\n");
	if (le32_to_cpu(header->magic) != ASI_CARD_MAGIC)
		return dev_err_probe(dev, -ENODEV, "not an AS-i card: its magic number is %#x\n",
				     le32_to_cpu(header->magic));
	if (header->major != ASI_CARD_MAJOR || !header->lines || header->lines > ASI_CARD_LINES)
		return dev_err_probe(dev, -ENODEV, "cannot drive version %u.%u with %u lines\n",
				     header->major, header->minor, header->lines);
	return 0;
}
EXPORT_SYMBOL_ASI(asi_card_identify);

/**
 * devm_asi_card_add() - drive a card, with a master for each of its lines
 * @dev: the device, whose driver data this takes
 * @bus: how to reach it, until @dev is unbound
 * @context: for @bus
 * @irq: its interrupt
 *
 * Unbinding @dev first gives the slaves their fail-safe values.
 *
 * Return: 0, or a negative error number.
 */
int devm_asi_card_add(struct device *dev, const struct asi_card_bus *bus, void *context, int irq)
{
	struct asi_card *card = devm_kzalloc(dev, sizeof(*card), GFP_KERNEL);
	int error;

	if (!card)
		return -ENOMEM;
	*card = (struct asi_card){ .dev = dev, .bus = bus, .context = context, .irq = irq };
	hrtimer_setup(&card->tick, on_tick, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	INIT_WORK(&card->supervision, supervise);
	dev_set_drvdata(dev, card);

	error = asi_card_identify(dev, bus, context, &card->header);
	for (unsigned int i = 0; !error && i < card->header.lines; i++)
		error = add_line(card, i);
	error = error ?: devm_request_threaded_irq(dev, irq, time_interrupt, card_interrupt,
						   IRQF_ONESHOT, dev_driver_string(dev), card);
	error = error ?: devm_add_action(dev, stop, card);
	if (error)
		return error;

	start(card);
	for (unsigned int i = 0; !error && i < card->header.lines; i++) {
		struct asi_master *master = card->line[i]->master;

		error = asi_master_register(master) ?:
			devm_add_action_or_reset(dev, unregister_master, master);
	}
	return error;
}
EXPORT_SYMBOL_ASI(devm_asi_card_add);

/**
 * asi_card_shutdown() - give the slaves their fail-safe values, and leave the card alone
 * @dev: the device that was given to devm_asi_card_add()
 */
void asi_card_shutdown(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	for_each_line(i, card)
		asi_master_halt(card->line[i]->master);
	stop(card);
}
EXPORT_SYMBOL_ASI(asi_card_shutdown);

static int card_suspend(struct device *dev)
{
	asi_card_shutdown(dev);
	return 0;
}

static int card_resume(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	start(card);
	for_each_line(i, card)
		asi_master_resume(card->line[i]->master);
	return 0;
}

const struct dev_pm_ops asi_card_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(card_suspend, card_resume)
};
EXPORT_SYMBOL_ASI(asi_card_pm_ops);
