// SPDX-License-Identifier: GPL-2.0-only
/* Stopping all access to a card for a while: for shutdown, suspend, a reset or a link error. */
#include <linux/asi/compat.h>
#include <linux/delay.h>
#include <linux/device.h>

#include "line.h"
#include "threads.h"

/**
 * asi_card_shutdown() - give the slaves their fail-safe values, and stop accessing the card
 * @dev: the device that was given to devm_asi_card_add()
 */
void asi_card_shutdown(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	asi_for_each_line(i, card)
		asi_master_halt(card->line[i]->master);
	card->disconnected = false;
	asi_card_stop(card, true);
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
	asi_card_start(card);
	asi_for_each_line(i, card)
		asi_master_resume(card->line[i]->master);
}
EXPORT_SYMBOL_ASI(asi_card_restart);

/**
 * asi_card_disconnect() - stop accessing a card that can no longer be reached
 * @dev: the device that was given to devm_asi_card_add()
 *
 * Its lines show a master fault, and only its own watchdog can make the outputs safe.
 */
void asi_card_disconnect(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	card->disconnected |= card->supervised;
	asi_card_with_bus(card, asi_card_line_fail);
	asi_card_stop(card, false);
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
 * asi_card_await_watchdog() - wait until the card's watchdog has made the outputs safe
 * @dev: the device that was given to devm_asi_card_add(), shut down or disconnected
 *
 * Call this before resetting the card, which makes it forget its watchdog. It returns at once if
 * the driver has been able to send the fail-safe values itself.
 */
void asi_card_await_watchdog(struct device *dev)
{
	struct asi_card *card = dev_get_drvdata(dev);

	asi_for_each_line(i, card) {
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
