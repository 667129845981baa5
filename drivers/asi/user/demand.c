// SPDX-License-Identifier: GPL-2.0-only
/* Telling the process what the line is to do, which begins a cycle. */
#include "demand.h"
#include "publish.h"
#include "requests.h"
#include "slaves.h"

/* Returns until when a demand should wait for the reactions of programs, or 0 if it need not. */
u64 proxy_reactions_due(const struct proxy *proxy)
{
	const struct asi_demand *demand = proxy->line->demand;

	if (!(proxy->about.capabilities & ASI_CAP_HOST_WAIT) || !(demand->awaited & demand->driven))
		return 0;
	return demand->awaited_until;
}

static void compose(const struct asi_line *line, u64 driven, struct asi_outputs *outputs)
{
	unsigned int address;

	asi_for_each(address, line->conditions & ASI_FLAG_NO_OUTPUTS ? 0 : line->las) {
		const struct asi_outputs *from = asi_in(driven, address) ?
						 &line->demand->commanded : &line->derived->safe;
		const struct asi_slave *slave = &line->slave[address];

		outputs->digital[address] = from->digital[address] & slave->output_bits;
		memcpy(outputs->channel[address], from->channel[address],
		       slave->output_channels * sizeof(outputs->channel[address][0]));
	}
}

void proxy_get_demand(struct proxy *proxy, struct asi_user_demand *message)
{
	struct asi_line *line = proxy->line;
	const struct asi_demand *demand = line->demand;

	if (proxy->draining && !message->drain)
		proxy_drop_slaves(proxy);
	proxy->draining = message->drain;
	proxy_publish(proxy);
	WRITE_ONCE(proxy->has_news, false);
	proxy->cycle = (struct proxy_cycle){
		.open = true,
		.serial = demand->serial,
		.restarts = demand->restarts,
		.wants = proxy_wanted_state(proxy),
		.tick = asi_master_tick(proxy->master),
	};

	memset_startat(message, 0, wants);
	message->wants = proxy->cycle.wants | (proxy_has_request(proxy) ? ASI_USER_REQUEST : 0) |
			 (proxy->measuring ? ASI_USER_MEASURE : 0);
	message->serial = demand->serial;
	message->config_serial = demand->config_serial;
	message->claimed = demand->claimed;
	message->driven = demand->driven & line->las & ~line->draining;
	message->pending = line->derived->pending;
	memcpy(message->parameter, line->derived->parameter, sizeof(message->parameter));
	compose(line, message->driven, &message->outputs);
	line->batch++;
	/* Fail-safe values can be on too, so even they must not go out after a master fault. */
	message->deadline_ns = min(asi_master_sending(proxy->master),
				   ktime_add_ms(ktime_get_boottime(), proxy->about.timeout_ms / 2));
}
