// SPDX-License-Identifier: GPL-2.0-only
/* The rules of projection and the lists and flags that follow, for every master. Plain C. */
#include <linux/asi/line.h>

#define DEFAULT_MIN_CYCLE_US		1000
#define DEFAULT_HOST_WATCHDOG_MS	100

void asi_config_defaults(struct asi_config *config, u32 capabilities)
{
	u32 *option = config->options.value;
	unsigned int address;

	memset(config, 0, sizeof(*config));
	option[ASI_OPTION_AUTO_ADDRESS] = 1;
	option[ASI_OPTION_RESTART_ON_PROTECT] = 1;
	option[ASI_OPTION_MEASURE_VOLTAGE] = !!(capabilities & ASI_CAP_VOLTAGE);
	option[ASI_OPTION_MEASURE_SYMMETRY] = !!(capabilities & ASI_CAP_SYMMETRY);
	option[ASI_OPTION_DETECT_EARTH_FAULT] = !!(capabilities & ASI_CAP_EARTH_FAULT);
	option[ASI_OPTION_DETECT_DUPLICATES] = !!(capabilities & ASI_CAP_DUPLICATE_ADDRESS);
	option[ASI_OPTION_MIN_CYCLE_US] = DEFAULT_MIN_CYCLE_US;
	option[ASI_OPTION_HOST_WATCHDOG_MS] = DEFAULT_HOST_WATCHDOG_MS;

	asi_for_each(address, ASI_ALL_SLAVES) {
		memset(&config->slave[address].codes, 0xf, sizeof(struct asi_codes));
		config->slave[address].parameter = ASI_DEFAULT_PARAMETER;
	}
}

void asi_line_init(struct asi_line *line, u32 capabilities)
{
	unsigned int address;

	memset(line, 0, sizeof(*line));
	asi_config_defaults(&line->config, capabilities);
	asi_for_each(address, ASI_ALL_SLAVES)
		line->slave[address].parameter = ASI_DEFAULT_PARAMETER;
	line->provisional = capabilities & ASI_CAP_SIMULATED;
	asi_line_assess(line);
}

static bool codes_match(const struct asi_slave_config *config, const struct asi_codes *codes)
{
	u8 id1_bits = asi_is_ab(codes) ? 0x7 : 0xf;
	u8 differing = 0;

	if (config->codes.io != codes->io)
		differing |= ASI_CHECK_IO;
	if (config->codes.id != codes->id)
		differing |= ASI_CHECK_ID;
	if ((config->codes.id1 ^ codes->id1) & id1_bits)
		differing |= ASI_CHECK_ID1;
	if (config->codes.id2 != codes->id2)
		differing |= ASI_CHECK_ID2;
	return !(differing & ~config->waived);
}

/**
 * asi_slave_mismatch() - compare a detected slave with its projection
 * @config: the projection
 * @slave: the slave
 *
 * Return: how it differs, if at all.
 */
enum asi_reason asi_slave_mismatch(const struct asi_slave_config *config,
				   const struct asi_slave *slave)
{
	if (!config->projected)
		return ASI_REASON_NOT_PROJECTED;
	if (!codes_match(config, &slave->codes))
		return ASI_REASON_WRONG_PROFILE;
	if (config->identity.known && slave->identity.known &&
	    !(config->waived & ASI_CHECK_IDENTITY) &&
	    memcmp(&config->identity, &slave->identity, sizeof(slave->identity)) != 0)
		return ASI_REASON_WRONG_IDENTITY;
	return ASI_REASON_NONE;
}
EXPORT_SYMBOL_ASI(asi_slave_mismatch);

static bool waits_for_claim(const struct asi_line *line)
{
	return asi_option(line, ASI_OPTION_OFFLINE_UNCLAIMED) && !line->list[ASI_LIST_CLAIMED];
}

/**
 * asi_line_why_stopped() - what keeps a line in the offline phase
 * @line: the line
 *
 * Return: the reason, if there is any.
 */
enum asi_reason asi_line_why_stopped(const struct asi_line *line)
{
	if (line->conditions & ASI_FLAG_MASTER_FAULT)
		return ASI_REASON_MASTER_FAULT;
	if (!line->online || line->halted || waits_for_claim(line))
		return ASI_REASON_OFFLINE;
	if (line->los_tripped)
		return ASI_REASON_LOS_TRIPPED;
	if (line->conditions & ASI_FLAG_POWER_FAIL)
		return ASI_REASON_POWER_FAIL;
	return ASI_REASON_NONE;
}
EXPORT_SYMBOL_ASI(asi_line_why_stopped);

static bool leaves_room_for_b(const struct asi_line *line, unsigned int address)
{
	const struct asi_slave_config *config = &line->config.slave[address];

	if (asi_in(line->list[ASI_LIST_LDS], address) && !asi_is_ab(&line->slave[address].codes))
		return false;
	return !config->projected || asi_is_ab(&config->codes);
}

/**
 * asi_line_next_free() - the lowest address that nothing uses or expects, A before B
 * @line: the line
 * @ab: whether it is for an A/B slave
 *
 * Return: the address; 0 if there is none.
 */
unsigned int asi_line_next_free(const struct asi_line *line, bool ab)
{
	u64 used = line->list[ASI_LIST_LDS] | line->list[ASI_LIST_LPS] |
		   line->list[ASI_LIST_DUPLICATE] | line->list[ASI_LIST_CLAIMED];
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES & ~used) {
		if (address & ASI_ADDRESS_B ? ab && leaves_room_for_b(line, asi_twin(address)) :
					      ab || !asi_in(used, asi_twin(address)))
			return address;
	}
	return 0;
}
EXPORT_SYMBOL_ASI(asi_line_next_free);

/* Values stated for one type of slave must never reach another, so those get zero. */
void asi_line_set_failsafe(struct asi_line *line, unsigned int address)
{
	const struct asi_slave_config *config = &line->config.slave[address];
	bool applies = asi_in(line->list[ASI_LIST_LAS], address) &&
		       !asi_line_mismatch(line, address);
	bool hold = applies && config->failsafe == ASI_FAILSAFE_HOLD;
	bool held = asi_in(line->holding, address);

	asi_list_assign(&line->holding, address, hold);
	if (hold && held)
		return;

	line->safe.digital[address] = applies ? config->failsafe_digital : 0;
	for (unsigned int i = 0; i < ASI_CHANNELS; i++)
		line->safe.channel[address][i] = applies ? config->failsafe_channel[i] : 0;
}

/**
 * asi_line_invalidate() - make a slave's inputs invalid and zero
 * @line: the line
 * @address: the slave
 */
void asi_line_invalidate(struct asi_line *line, unsigned int address)
{
	struct asi_inputs *inputs = &line->inputs;

	inputs->valid &= ~ASI_BIT(address);
	inputs->digital[address] = 0;
	inputs->channel_status[address] = 0;
	memset(inputs->channel[address], 0, sizeof(inputs->channel[address]));
	line->changed = true;
}
EXPORT_SYMBOL_ASI(asi_line_invalidate);

/**
 * asi_line_activate() - put a slave into the LAS, with its fail-safe values
 * @line: the line
 * @address: the slave
 */
void asi_line_activate(struct asi_line *line, unsigned int address)
{
	line->list[ASI_LIST_LAS] |= ASI_BIT(address);
	asi_line_set_failsafe(line, address);
	line->changed = true;
}
EXPORT_SYMBOL_ASI(asi_line_activate);

/**
 * asi_line_deactivate() - take a slave out of the LAS, so that claims hold it
 * @line: the line
 * @address: the slave
 */
void asi_line_deactivate(struct asi_line *line, unsigned int address)
{
	line->news.dropped |= line->list[ASI_LIST_LAS] & ASI_BIT(address);
	line->list[ASI_LIST_LAS] &= ~ASI_BIT(address);
	line->list[ASI_LIST_LPF] &= ~ASI_BIT(address);
	line->slave[address].flags &= ~ASI_SLAVE_CTT_ERROR;
	asi_line_set_failsafe(line, address);
	asi_line_invalidate(line, address);
}
EXPORT_SYMBOL_ASI(asi_line_deactivate);

/**
 * asi_request_end() - end a request, which the driver must then leave alone
 * @line: the line
 * @request: the request
 * @reason: its result
 */
void asi_request_end(struct asi_line *line, struct asi_request *request, enum asi_reason reason)
{
	request->op->reason = reason;
	if (reason && request->op->culprit == ASI_ADDRESS_NONE)
		request->op->culprit = request->address;
	request->done = true;
	line->changed = true;
}
EXPORT_SYMBOL_ASI(asi_request_end);

static bool has_profile(const struct asi_codes *codes, u8 io, u8 id)
{
	return codes->io == io && codes->id == id;
}

/* The lists that follow from a slave's type and inputs; returns the flags that do. */
static u32 classify(struct asi_line *line, unsigned int address)
{
	const struct asi_slave *slave = &line->slave[address];
	bool sensor = has_profile(&slave->codes, 0x1, 0x1);
	bool ab_sensor = has_profile(&slave->codes, 0x3, ASI_ID_AB) && slave->codes.id2 == 0x1;
	bool valid = asi_in(line->inputs.valid, address);
	enum asi_reason mismatch = asi_line_mismatch(line, address);
	u8 bits = line->inputs.digital[address];
	u64 *list = line->list, bit = ASI_BIT(address);
	u32 flags = slave->flags & ASI_SLAVE_CTT_ERROR ? ASI_FLAG_CTT_ERROR : 0;

	if (mismatch && mismatch != ASI_REASON_NOT_PROJECTED)
		list[ASI_LIST_MISMATCHED] |= bit;
	if (slave->input_channels || slave->output_channels)
		list[ASI_LIST_ANALOG] |= bit;
	if (slave->flags & ASI_SLAVE_PROVISIONAL)
		list[ASI_LIST_PROVISIONAL] |= bit;
	if (slave->flags & ASI_SLAVE_SAFETY)
		list[ASI_LIST_SAFETY] |= bit;
	if (slave->flags & ASI_SLAVE_SAFETY && valid && !bits)
		list[ASI_LIST_SAFETY_TRIPPED] |= bit;
	if ((sensor || ab_sensor) && valid && !(bits & BIT(1)))
		list[ASI_LIST_WARNING] |= bit;
	if (sensor && valid && !(bits & BIT(2)))
		list[ASI_LIST_UNAVAILABLE] |= bit;

	/* Collected inverted: one wrong identity clears the flag. */
	return mismatch == ASI_REASON_WRONG_IDENTITY ? flags | ASI_FLAG_IDENTITY_OK : flags;
}

/* Whether the slave has, or will get, another parameter than the projected one. */
static bool has_unstored_parameter(const struct asi_line *line, unsigned int address)
{
	const struct asi_slave_config *config = &line->config.slave[address];
	const struct asi_slave *slave = &line->slave[address];
	bool detected = asi_in(line->list[ASI_LIST_LDS], address);
	u8 differing = slave->parameter ^ config->parameter;

	/* A single call can send one too. But the master itself sends others to an S-7.4 slave. */
	if (asi_in(line->list[ASI_LIST_LAS] & ~line->list[ASI_LIST_PENDING], address) &&
	    slave->flags & ASI_SLAVE_PARAMETER_SENT && !has_profile(&slave->codes, 0x7, 0x4))
		differing |= slave->parameter_sent ^ config->parameter;
	return differing & (asi_is_ab(detected ? &slave->codes : &config->codes) ? 0x7 : 0xf);
}

static u32 derive_lists(struct asi_line *line)
{
	static const u8 derived[] = {
		ASI_LIST_LPS, ASI_LIST_MISMATCHED, ASI_LIST_ANALOG, ASI_LIST_PROVISIONAL,
		ASI_LIST_SAFETY, ASI_LIST_SAFETY_TRIPPED, ASI_LIST_WARNING, ASI_LIST_UNAVAILABLE,
		ASI_LIST_UNSTORED,
	};
	u64 *list = line->list;
	u64 detected = list[ASI_LIST_LDS] & ASI_ALL_SLAVES;
	u64 duplicate = list[ASI_LIST_DUPLICATE] & ASI_ALL_SLAVES;
	unsigned int address;
	u32 flags = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(derived); i++)
		list[derived[i]] = 0;
	asi_for_each(address, ASI_ALL_SLAVES) {
		list[ASI_LIST_LPS] |= (u64)line->config.slave[address].projected << address;
		list[ASI_LIST_UNSTORED] |= (u64)has_unstored_parameter(line, address) << address;
	}
	asi_for_each(address, detected)
		flags |= classify(line, address);

	list[ASI_LIST_LOS] = line->config.options.los;
	list[ASI_LIST_SURPLUS] = detected & ~list[ASI_LIST_LPS];
	list[ASI_LIST_MISSING] = line->searched ? list[ASI_LIST_LPS] & ~detected & ~duplicate : 0;
	list[ASI_LIST_LCE] = list[ASI_LIST_MISSING] | list[ASI_LIST_SURPLUS] |
			     list[ASI_LIST_MISMATCHED] | duplicate;
	return flags ^ ASI_FLAG_IDENTITY_OK;
}

/* Only errors in protected normal operation are counted, and can trip the LOS. */
static void record_errors(struct asi_line *line)
{
	bool watching = line->config.mode == ASI_MODE_PROTECTED &&
			line->inputs.phase == ASI_PHASE_NORMAL && !line->restart;
	u64 *list = line->list, *fault = line->news.fault;
	u64 errors = watching ? list[ASI_LIST_LCE] : 0;
	u64 fresh = errors & ~line->counted;
	unsigned int address;

	line->counted = errors;
	list[ASI_LIST_LCS] |= errors;
	asi_for_each(address, fresh) {
		line->slave_counter[ASI_COUNTER_CONFIG_ERRORS][address]++;
		line->counter[ASI_COUNTER_CONFIG_ERRORS]++;
	}
	fault[ASI_FAULT_MISSING] |= fresh & list[ASI_LIST_MISSING] & ~fault[ASI_FAULT_SLAVE_LOST];
	fault[ASI_FAULT_SURPLUS] |= fresh & list[ASI_LIST_SURPLUS];
	fault[ASI_FAULT_MISMATCHED] |= fresh & list[ASI_LIST_MISMATCHED];

	if (errors & asi_line_tripping(line))
		line->los_tripped = true;
}

/* What stands in the way of replacing a slave, whether or not a new one is there. */
static enum asi_reason replacement_obstacle(const struct asi_line *line)
{
	u64 missing = line->list[ASI_LIST_MISSING];

	if (line->config.mode != ASI_MODE_PROTECTED)
		return ASI_REASON_WRONG_MODE;
	if (!asi_option(line, ASI_OPTION_AUTO_ADDRESS))
		return ASI_REASON_AUTO_ADDRESS_OFF;
	if (line->list[ASI_LIST_LCE] & ~missing)
		return ASI_REASON_OTHER_ERROR;
	if (!missing)
		return ASI_REASON_NONE_MISSING;
	return missing & (missing - 1) ? ASI_REASON_SEVERAL_MISSING : ASI_REASON_NONE;
}

static enum asi_reason auto_address_obstacle(const struct asi_line *line)
{
	const struct asi_codes *codes = &line->slave[0].codes;
	enum asi_reason reason = replacement_obstacle(line);

	if (asi_in(line->list[ASI_LIST_DUPLICATE], 0))
		return ASI_REASON_DUPLICATE;
	if (!asi_in(line->list[ASI_LIST_LDS], 0))
		return ASI_REASON_NONE;

	if (reason == ASI_REASON_WRONG_MODE && asi_option(line, ASI_OPTION_NEXT_FREE_ADDRESS)) {
		if (!asi_line_next_free(line, asi_is_ab(codes)))
			return ASI_REASON_NO_FREE_ADDRESS;
	} else if (reason) {
		return reason;
	} else if (!codes_match(&line->config.slave[__ffs64(line->list[ASI_LIST_MISSING])],
				codes)) {
		return ASI_REASON_WRONG_PROFILE;
	}
	return line->auto_address_failure;
}

static u32 flag_if(bool condition, u32 flag)
{
	return condition ? flag : 0;
}

static u32 derive_flags(const struct asi_line *line)
{
	enum asi_reason obstacle = replacement_obstacle(line);
	bool normal = line->inputs.phase == ASI_PHASE_NORMAL;
	const u64 *list = line->list;

	return flag_if(normal && !list[ASI_LIST_LCE] && list[ASI_LIST_LAS] == list[ASI_LIST_LPS],
		       ASI_FLAG_CONFIG_OK) |
	       flag_if(asi_in(list[ASI_LIST_LDS], 0), ASI_FLAG_SLAVE_0) |
	       flag_if(!obstacle || obstacle == ASI_REASON_NONE_MISSING ||
		       obstacle == ASI_REASON_SEVERAL_MISSING, ASI_FLAG_AUTO_ADDRESS_ASSIGN) |
	       flag_if(!obstacle, ASI_FLAG_AUTO_ADDRESS_AVAILABLE) |
	       flag_if(line->config.mode == ASI_MODE_CONFIGURATION, ASI_FLAG_CONFIGURATION_ACTIVE) |
	       flag_if(normal, ASI_FLAG_NORMAL_OPERATION) |
	       flag_if(line->inputs.phase == ASI_PHASE_OFFLINE, ASI_FLAG_OFFLINE_READY) |
	       flag_if(list[ASI_LIST_LPF], ASI_FLAG_PERIPHERAL_FAULT) |
	       flag_if(asi_option(line, ASI_OPTION_AUTO_ADDRESS), ASI_FLAG_AUTO_ADDRESS_ENABLED) |
	       flag_if(!line->online, ASI_FLAG_OFFLINE) |
	       flag_if(line->paused, ASI_FLAG_PAUSED) |
	       flag_if(line->los_tripped, ASI_FLAG_LOS_TRIPPED) |
	       flag_if(line->online && waits_for_claim(line), ASI_FLAG_WAITING_FOR_CLAIM) |
	       flag_if(list[ASI_LIST_DUPLICATE], ASI_FLAG_DUPLICATE_ADDRESS);
}

/**
 * asi_line_assess() - bring all that is derived up to date
 * @line: the line
 *
 * A driver calls it while &asi_line.changed is set.
 */
void asi_line_assess(struct asi_line *line)
{
	struct asi_inputs *inputs = &line->inputs;
	u32 flags = derive_lists(line);

	record_errors(line);
	line->auto_address = auto_address_obstacle(line);

	inputs->flags = flags | derive_flags(line) | line->conditions;
	inputs->mode = line->config.mode;
	inputs->lps = line->list[ASI_LIST_LPS];
	inputs->lds = line->list[ASI_LIST_LDS];
	inputs->las = line->list[ASI_LIST_LAS];
	inputs->lpf = line->list[ASI_LIST_LPF];
	inputs->lce = line->list[ASI_LIST_LCE];
}
EXPORT_SYMBOL_ASI(asi_line_assess);
