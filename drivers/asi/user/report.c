// SPDX-License-Identifier: GPL-2.0-only
/* Taking a report that has been checked, which ends a cycle. */
#include "publish.h"
#include "report.h"
#include "requests.h"
#include "slaves.h"

/* The slaves may have reset meanwhile, so they count as away, and their claims are held. */
static void watch_exchange(struct proxy *proxy, bool exchanging)
{
	bool was_exchanging = proxy->line->conditions & ASI_FLAG_DATA_EXCHANGE_ACTIVE;

	if (exchanging || proxy->view.phase != ASI_PHASE_NORMAL)
		proxy->broken_off = false;
	else if (was_exchanging && !(proxy->cycle.wants & ASI_USER_PAUSE))
		proxy->broken_off = true;
	if (was_exchanging && proxy->view.phase != ASI_PHASE_NORMAL)
		proxy_drop_slaves(proxy);
}

static void take_conditions(struct proxy *proxy)
{
	const struct asi_user_report *view = &proxy->view;
	struct asi_line *line = proxy->line;
	u32 conditions = view->conditions | (line->conditions & ASI_FLAG_NO_OUTPUTS);
	u32 begun = conditions & ~line->conditions;

	if (view->phase == ASI_PHASE_NORMAL && view->state & ASI_USER_EXCHANGING)
		conditions |= ASI_FLAG_DATA_EXCHANGE_ACTIVE;
	watch_exchange(proxy, conditions & ASI_FLAG_DATA_EXCHANGE_ACTIVE);
	if (conditions == line->conditions)
		return;
	if (begun & ASI_FLAG_POWER_FAIL) {
		line->counter[ASI_COUNTER_POWER_FAILS]++;
		asi_line_fault(line, ASI_FAULT_POWER, ASI_WHOLE_LINE);
	}
	if (begun & ASI_FLAG_LOW_VOLTAGE)
		line->counter[ASI_COUNTER_LOW_VOLTAGES]++;
	if (begun & ASI_FLAG_EARTH_FAULT) {
		line->counter[ASI_COUNTER_EARTH_FAULTS]++;
		asi_line_fault(line, ASI_FAULT_EARTH, ASI_WHOLE_LINE);
	}
	WRITE_ONCE(line->conditions, conditions);
	asi_line_changed(line);
}

static void set_phase(struct asi_line *line, enum asi_phase phase, bool searched)
{
	if (line->phase != phase || line->searched != searched)
		asi_line_changed(line);
	WRITE_ONCE(line->phase, phase);
	line->searched = searched;
}

/*
 * A line that is starting stays in the activation phase while a replacement slave is given its
 * address. In the normal phase, the slave that it replaces would count as missing and trip the LOS.
 */
static void take_phase(struct proxy *proxy)
{
	const struct asi_user_report *view = &proxy->view;
	bool normal = view->phase == ASI_PHASE_NORMAL;
	bool searched = view->state & ASI_USER_SEARCHED && view->phase != ASI_PHASE_OFFLINE;
	struct asi_line *line = proxy->line;

	if (normal && line->phase != ASI_PHASE_NORMAL) {
		set_phase(line, ASI_PHASE_ACTIVATION, true);
		proxy_review(proxy);
		if (proxy_is_auto_addressing(proxy))
			return;
	}
	set_phase(line, view->phase, normal || searched);
}

static void take_cycle(struct proxy *proxy)
{
	struct asi_line *line = proxy->line;
	ktime_t now = ktime_get();

	if (proxy->view.state & ASI_USER_DELIVERED) {
		asi_master_sent(proxy->master);
		if (line->conditions & ASI_FLAG_DATA_EXCHANGE_ACTIVE &&
		    !(line->conditions & ASI_FLAG_NO_OUTPUTS))
			line->batch_sent = line->batch;
	}
	if (line->phase == ASI_PHASE_NORMAL)
		asi_line_count_cycle(line, clamp_t(s64, ktime_us_delta(now, proxy->reported_at),
						   1, U32_MAX));
	proxy->reported_at = now;
}

static void take_supply(struct proxy *proxy)
{
	struct asi_supply supply = {
		.voltage_mv = proxy->view.voltage_mv,
		.earth_mv = proxy->view.earth_mv,
	};

	proxy->measuring = false;
	asi_master_set_supply(proxy->master, &supply);
}

/* The process has followed the demand that it got, but the core may want something else by now. */
static bool has_settled(const struct proxy *proxy)
{
	const struct proxy_cycle *cycle = &proxy->cycle;

	return proxy->view.state & ASI_USER_SETTLED &&
	       cycle->serial == proxy->line->demand->serial &&
	       cycle->wants == proxy_wanted_state(proxy) &&
	       (cycle->wants ? !proxy_is_auto_addressing(proxy) :
			       proxy->view.phase == ASI_PHASE_OFFLINE);
}

static void take(struct proxy *proxy)
{
	struct asi_line *line = proxy->line;

	asi_master_heard(proxy->master, proxy->cycle.tick);
	if (!proxy->cycle.wants && proxy->view.phase == ASI_PHASE_OFFLINE)
		line->restarts_done = proxy->cycle.restarts;
	take_conditions(proxy);
	proxy_detect_slaves(proxy);
	take_phase(proxy);
	proxy_review(proxy);
	take_cycle(proxy);
	if (proxy->view.state & ASI_USER_MEASURED)
		take_supply(proxy);
	if (!asi_line_is_settled(line) && has_settled(proxy))
		asi_line_settle(line);
	proxy_publish(proxy);
	if (proxy->cycle.wants != proxy_wanted_state(proxy) || proxy_has_request(proxy))
		proxy_wake(proxy);
}

enum asi_reason proxy_take_report(struct proxy *proxy, const struct asi_user_report *report)
{
	bool had_demand = proxy->cycle.open;

	proxy->cycle.open = false;
	if (report->state & ASI_USER_FAULT) {
		proxy_fail(proxy);
		return ASI_REASON_NONE;
	}
	/* After a fault the line starts from the beginning, so that all its slaves are held. */
	if (proxy_has_fault(proxy) && (!had_demand || report->phase != ASI_PHASE_OFFLINE))
		return ASI_REASON_MASTER_FAULT;
	if (!had_demand)
		return ASI_REASON_INVALID;
	proxy->view = *report;
	take(proxy);
	return ASI_REASON_NONE;
}
