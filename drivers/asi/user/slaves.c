// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turning the last report into the line's slaves and inputs. The process says only what is there.
 * What a slave's bits and channels are, and whether it may be active, is decided here.
 */
#include <linux/asi/describe.h>

#include "slaves.h"

static bool is_same_slave(const struct asi_slave *slave, const struct asi_user_slave *seen)
{
	return !memcmp(&slave->codes, &seen->codes, sizeof(seen->codes)) &&
	       !memcmp(&slave->identity, &seen->identity, sizeof(seen->identity));
}

static bool is_supported(const struct proxy *proxy, const struct asi_codes *codes)
{
	struct asi_slave slave = { .codes = *codes };

	return !(asi_slave_describe(&slave) & ~proxy->about.capabilities);
}

static void forget(struct asi_line *line, unsigned int address)
{
	asi_line_deactivate(line, address);
	line->lds &= ~ASI_BIT(address);
	line->blocked_by_transfer &= ~ASI_BIT(address);
	if (!address)
		line->auto_address_failure = ASI_REASON_NONE;
}

/* Takes all slaves out of the LAS for a moment, so that their outputs do not return unasked. */
void proxy_drop_slaves(struct proxy *proxy)
{
	unsigned int address;

	asi_for_each(address, proxy->line->las)
		asi_line_deactivate(proxy->line, address);
}

/* Corrects the last report, which is older than the move of the slave that was at @address. */
void proxy_forget_moved_slave(struct proxy *proxy, unsigned int address)
{
	proxy->view.lds &= ~ASI_BIT(address);
	proxy->view.las &= ~ASI_BIT(address);
	forget(proxy->line, address);
}

static void detect(struct proxy *proxy, unsigned int address)
{
	const struct asi_user_slave *seen = &proxy->view.slave[address];
	struct asi_line *line = proxy->line;
	struct asi_slave *slave = &line->slave[address];

	forget(line, address);
	*slave = (struct asi_slave){ .codes = seen->codes, .identity = seen->identity };
	asi_slave_describe(slave);
	/* The hardware runs the profile's handshake itself, so none of our guesses is involved. */
	slave->flags &= ~ASI_SLAVE_PROVISIONAL;
	if (!is_supported(proxy, &slave->codes)) {
		slave->input_channels = 0;
		slave->output_channels = 0;
	}
	if (slave->output_channels && proxy->about.traits & ASI_USER_TRANSFERS_BLOCK)
		line->blocked_by_transfer |= ASI_BIT(address);
	line->lds |= ASI_BIT(address);
}

/* Records a parameter that a slave has been sent. @echo is NULL if the hardware does not tell. */
void proxy_note_parameter(struct proxy *proxy, unsigned int address, u8 sent, const u8 *echo)
{
	struct asi_line *line = proxy->line;
	struct asi_slave *slave = &line->slave[address];
	u8 bits = asi_is_ab(&slave->codes) ? 0x7 : 0xf;

	asi_line_set_pending(line, address, (sent ^ line->derived->parameter[address]) & bits);
	asi_line_changed(line);
	if (!echo)
		return;
	slave->parameter_sent = sent & bits;
	slave->parameter_echo = *echo & bits;
	slave->flags |= ASI_SLAVE_PARAMETER_SENT;
	asi_line_parameter_sent(line, address);
}

static void take_details(struct proxy *proxy, unsigned int address)
{
	const struct asi_user_slave *seen = &proxy->view.slave[address];
	struct asi_line *line = proxy->line;
	struct asi_slave *slave = &line->slave[address];
	u32 shown = ASI_SLAVE_EXTENDED_ID | (asi_in(line->las, address) ? ASI_SLAVE_CTT_ERROR : 0);

	if ((slave->flags ^ seen->flags) & shown) {
		slave->flags ^= (slave->flags ^ seen->flags) & shown;
		asi_line_changed(line);
	}
	line->slave_counter[ASI_COUNTER_RETRIED][address] += seen->retries;
	line->counter[ASI_COUNTER_RETRIED] += seen->retries;
	if (asi_in(proxy->view.parameterized, address))
		proxy_note_parameter(proxy, address, seen->parameter,
				     seen->flags & ASI_SLAVE_PARAMETER_SENT ? &seen->echo : NULL);
}

/* Updates the LDS and what is known of each slave. This is called once for each report. */
void proxy_detect_slaves(struct proxy *proxy)
{
	const struct asi_user_report *view = &proxy->view;
	struct asi_line *line = proxy->line;
	unsigned int address;

	if (view->phase == ASI_PHASE_NORMAL)
		asi_line_count_losses(line, line->las & ~view->lds & ~view->duplicate &
					    ~proxy_moving(proxy));
	asi_for_each(address, line->lds & ~view->lds)
		forget(line, address);
	asi_for_each(address, view->lds) {
		if (!asi_in(line->lds, address) ||
		    !is_same_slave(&line->slave[address], &view->slave[address]))
			detect(proxy, address);
		take_details(proxy, address);
	}
	if (line->duplicate != view->duplicate) {
		asi_line_faults(line, ASI_FAULT_DUPLICATE, view->duplicate & ~line->duplicate);
		line->duplicate = view->duplicate;
		asi_line_changed(line);
	}
}

static enum asi_reason check_projection(const struct asi_line *line, unsigned int address)
{
	const struct asi_slave_config *config = &line->demand->config.slave[address];
	bool checks_identity = config->identity.known && !(config->waived & ASI_CHECK_IDENTITY);

	if (line->demand->config.mode != ASI_MODE_PROTECTED)
		return ASI_REASON_NONE;
	return asi_line_mismatch(line, address) ?:
	       checks_identity && !line->slave[address].identity.known ? ASI_REASON_NO_IDENTITY :
									 ASI_REASON_NONE;
}

static enum asi_reason why_inactive(const struct proxy *proxy, unsigned int address)
{
	const struct asi_line *line = proxy->line;
	const struct asi_codes *codes = &line->slave[address].codes;
	enum asi_reason reason = check_projection(line, address);

	if (asi_in(line->duplicate, address))
		return ASI_REASON_DUPLICATE;
	if (address & ASI_ADDRESS_B && !asi_is_ab(codes))
		return ASI_REASON_NOT_AB;
	if (reason)
		return reason;
	/* IO code F is what a slave reports after losing its memory. */
	if (codes->io == 0xf)
		return ASI_REASON_WRONG_PROFILE;
	if (!is_supported(proxy, codes))
		return ASI_REASON_UNSUPPORTED;
	if (line->conditions & ASI_FLAG_POWER_FAIL)
		return ASI_REASON_POWER_FAIL;
	if (proxy->broken_off)
		return ASI_REASON_STARTING;
	if (!asi_in(proxy->view.las, address))
		return proxy->view.slave[address].inactive ?: ASI_REASON_STARTING;
	return ASI_REASON_NONE;
}

/* Marks the addresses of each S-6.0 device, so that a claim on its first protects the others. */
static void find_heads(struct asi_line *line)
{
	unsigned int address, head = 0, end = 0;

	asi_for_each(address, line->lds & ASI_ALL_SLAVES) {
		struct asi_slave *slave = &line->slave[address];
		bool member = asi_protocol_of(&slave->codes) == ASI_PROTOCOL_CTT5;

		if (member && asi_ctt5_width(&slave->codes)) {
			head = address;
			end = head + asi_ctt5_width(&slave->codes);
		}
		slave->head = member && address < end ? head : 0;
	}
}

/* Updates the LAS and the LPF. This is needed after each report and each change of projection. */
void proxy_admit_slaves(struct proxy *proxy)
{
	struct asi_line *line = proxy->line;
	unsigned int address;
	u64 lpf;

	asi_for_each(address, line->lds & ASI_ALL_SLAVES) {
		enum asi_reason reason = why_inactive(proxy, address);

		line->slave[address].inactive = reason;
		if (reason && asi_in(line->las, address))
			asi_line_deactivate(line, address);
		else if (!reason && !asi_in(line->las, address))
			asi_line_activate(line, address);
	}
	lpf = proxy->view.lpf & line->las;
	if (lpf != line->lpf) {
		asi_line_faults(line, ASI_FAULT_PERIPHERAL, lpf & ~line->lpf);
		line->lpf = lpf;
		asi_line_changed(line);
	}
	if (line->derived->changed)
		find_heads(line);
}

static void update_channels(struct proxy *proxy, unsigned int address, bool exchanging)
{
	u8 channels = exchanging ? BIT(proxy->line->slave[address].input_channels) - 1 : 0;
	struct asi_line_inputs *inputs = &proxy->line->inputs;
	u8 status = proxy->view.channel_status[address];
	u8 valid = status & channels;

	inputs->channel_status[address] = valid | (status & valid * ASI_CHANNEL_OVERFLOW(0));
	for (unsigned int i = 0; i < ASI_CHANNELS; i++)
		inputs->channel[address][i] =
			valid & ASI_CHANNEL_VALID(i) ? proxy->view.channel[address][i] : 0;
}

void proxy_update_inputs(struct proxy *proxy)
{
	struct asi_line *line = proxy->line;
	/* Cycles are counted only in the normal phase, and without them no snapshot is renewed. */
	bool exchanging = line->conditions & ASI_FLAG_DATA_EXCHANGE_ACTIVE &&
			  line->phase == ASI_PHASE_NORMAL;
	u64 valid = exchanging ? proxy->view.valid & line->las : 0;
	unsigned int address;

	asi_for_each(address, line->las) {
		const struct asi_slave *slave = &line->slave[address];
		u8 bits = asi_in(valid, address) ? proxy->view.digital[address] : 0;

		bits &= slave->input_bits;
		/* The core derives lists from the inputs of these slaves. */
		if (bits != line->inputs.digital[address] &&
		    (slave->flags & ASI_SLAVE_SAFETY || asi_has_warning_bit(&slave->codes)))
			asi_line_changed(line);
		line->inputs.digital[address] = bits;
		update_channels(proxy, address, exchanging);
	}
	if (line->inputs.valid != valid)
		asi_line_changed(line);
	line->inputs.valid = valid;
}
