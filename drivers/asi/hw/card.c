// SPDX-License-Identifier: GPL-2.0-only
/* The life of a card: probing, its interrupt, supervision and power management. */
#include <linux/asi/compat.h>
#include <linux/ctype.h>
#include <linux/delay.h>
#include <linux/device.h>
#include <linux/irq.h>
#include <linux/moduleparam.h>

#include "card.h"

#define START_MS		1000
#define IDLE_TO_BE_STUCK	256
#define TICKS_TO_UNSTICK	12
#define LEAST_TIMEOUT		100
#define MOST_TIMEOUT		60000

#define for_each_line(i, card) for (unsigned int i = 0; i < (card)->header.lines; i++)

static unsigned int card_timeout_ms = 200;

static int set_timeout(const char *text, const struct kernel_param *parameter)
{
	return param_set_uint_minmax(text, parameter, LEAST_TIMEOUT, MOST_TIMEOUT);
}

module_param_call(card_timeout_ms, set_timeout, param_get_uint, &card_timeout_ms, 0644);
MODULE_PARM_DESC(card_timeout_ms, "How long a card may be without interrupts, 100 to 60000 (200)");

static void with_bus(struct asi_card *card, void (*action)(struct asi_card_line *line))
{
	rt_mutex_lock(&card->bus_lock);
	for_each_line(i, card)
		action(card->line[i]);
	rt_mutex_unlock(&card->bus_lock);
}

/* Nested interrupts skip this handler, so they get no timestamp. */
static irqreturn_t time_interrupt(int irq, void *data)
{
	struct asi_card *card = data;

	atomic64_set(&card->interrupt_ns, ktime_get_ns());
	return IRQ_WAKE_THREAD;
}

static void serve_interrupt(struct asi_card *card, u64 time_ns)
{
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
		disable_irq_nosync(card->irq);
		for_each_line(i, card)
			asi_card_line_fail(card->line[i]);
		/* If the interrupt was already disabled, undo our second disable. */
		if (test_and_set_bit(0, &card->stuck))
			enable_irq(card->irq);
	}
}

/* Without a timestamp it was asi_card_wake() that woke the thread, and there is no report. */
static irqreturn_t card_interrupt(int irq, void *data)
{
	struct asi_card *card = data;
	u64 time_ns;

	rt_mutex_lock(&card->bus_lock);
	time_ns = atomic64_xchg(&card->interrupt_ns, 0);
	if (time_ns || card->nested)
		serve_interrupt(card, time_ns);
	for_each_line(i, card)
		asi_card_line_errands(card->line[i]);
	rt_mutex_unlock(&card->bus_lock);
	return IRQ_HANDLED;
}

static void run_errands(struct work_struct *work)
{
	with_bus(container_of(work, struct asi_card, errands), asi_card_line_errands);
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
	with_bus(card, asi_card_line_tick);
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

	with_bus(card, asi_card_line_start);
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

	with_bus(card, asi_card_line_sleep);
	cancel_work_sync(&card->errands);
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
		.timeout_ms = &card_timeout_ms,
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
	line->traced = (void *)devm_get_free_pages(card->dev, GFP_KERNEL | __GFP_ZERO,
						   get_order(ASI_BATCHES * sizeof(*line->traced)));
	if (!line->traced)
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

	for (unsigned int try = 0; error && try < ASI_CARD_TRIES; try++)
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
	INIT_WORK(&card->errands, run_errands);
	rt_mutex_init(&card->bus_lock);
	card->nested = irq_check_status_bit(irq, IRQ_NESTED_THREAD);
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
	card->disconnected = false;
	stop(card);
}
EXPORT_SYMBOL_ASI(asi_card_shutdown);

/**
 * asi_card_restart() - undo asi_card_shutdown()
 * @dev: the device that was given to devm_asi_card_add()
 */
void asi_card_restart(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	card->disconnected = false;
	start(card);
	for_each_line(i, card)
		asi_master_resume(card->line[i]->master);
}
EXPORT_SYMBOL_ASI(asi_card_restart);

/**
 * asi_card_disconnect() - leave a card alone that can no longer be reached
 * @dev: the device that was given to devm_asi_card_add()
 *
 * Its lines show a master fault, and it is up to its watchdog to make the outputs safe.
 */
void asi_card_disconnect(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	card->disconnected |= card->supervised;
	with_bus(card, asi_card_line_fail);
	stop(card);
}
EXPORT_SYMBOL_ASI(asi_card_disconnect);

/**
 * asi_card_reconnect() - undo asi_card_disconnect(), if that is what has stopped the card
 * @dev: the device that was given to devm_asi_card_add()
 */
void asi_card_reconnect(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	if (card->disconnected)
		asi_card_restart(dev);
}
EXPORT_SYMBOL_ASI(asi_card_reconnect);

/**
 * asi_card_await_watchdog() - before a reset, let the card's watchdog make the outputs safe
 * @dev: the device that was given to devm_asi_card_add(), shut down or disconnected
 *
 * It returns at once if the driver has been able to send the fail-safe values itself.
 */
void asi_card_await_watchdog(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	for_each_line(i, card) {
		s64 left_ms = ktime_ms_delta(card->line[i]->safe_at, ktime_get());

		if (left_ms > 0)
			msleep(left_ms);
	}
}
EXPORT_SYMBOL_ASI(asi_card_await_watchdog);

static int card_suspend(struct device *dev)
{
	asi_card_shutdown(dev);
	return 0;
}

static int card_resume(struct device *dev)
{
	asi_card_restart(dev);
	return 0;
}

const struct dev_pm_ops asi_card_pm_ops = {
	SYSTEM_SLEEP_PM_OPS(card_suspend, card_resume)
};
EXPORT_SYMBOL_ASI(asi_card_pm_ops);
