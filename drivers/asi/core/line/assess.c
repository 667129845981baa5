// SPDX-License-Identifier: GPL-2.0-only
/* Deriving a line's lists and flags from what is demanded and what is observed. Plain C. */
#include <linux/asi/describe.h>

#include "derived.h"

static bool waits_for_claim(const struct asi_line *line)
{
	return asi_option(line, ASI_OPTION_OFFLINE_UNCLAIMED) && !line->demand->claimed;
}

/**
 * asi_line_why_stopped() - find out what keeps a line in the offline phase
 * @line: the line
 *
 * Return: the reason, or ASI_REASON_NONE if the line is to run.
 */
enum asi_reason asi_line_why_stopped(const struct asi_line *line)
{
	if (line->conditions & ASI_FLAG_MASTER_FAULT)
		return ASI_REASON_MASTER_FAULT;
	if (!line->demand->online || line->demand->halted || waits_for_claim(line))
		return ASI_REASON_OFFLINE;
	if (line->derived->los_tripped)
		return ASI_REASON_LOS_TRIPPED;
	if (line->conditions & ASI_FLAG_POWER_FAIL)
		return ASI_REASON_POWER_FAIL;
	return ASI_REASON_NONE;
}
EXPORT_SYMBOL_ASI(asi_line_why_stopped);

/**
 * asi_line_next_free() - find the lowest address that is not detected, projected or claimed
 * @line: the line
 * @ab: whether the address is for an A/B slave
 *
 * Return: the address, or 0 if there is none. All A addresses come before the first B address.
 */
unsigned int asi_line_next_free(const struct asi_line *line, bool ab)
{
	u64 used = line->lds | line->duplicate | line->derived->lps | line->demand->claimed;
	unsigned int address;
	u64 standard = 0;

	asi_for_each(address, line->lds)
		asi_list_assign(&standard, address, !asi_is_ab(&line->slave[address].codes));
	return asi_free_address(&line->demand->config, used, standard, ab);
}
EXPORT_SYMBOL_ASI(asi_line_next_free);

/* Whether the slave has, or will get, another parameter than the projected one. */
static bool has_unstored_parameter(const struct asi_line *line, unsigned int address)
{
	const struct asi_slave_config *config = &line->demand->config.slave[address];
	const struct asi_slave *slave = &line->slave[address];
	const struct asi_codes *codes = asi_in(line->lds, address) ? &slave->codes : &config->codes;
	u8 bits = asi_is_ab(codes) ? 0x7 : 0xf;

	if ((line->derived->parameter[address] ^ config->parameter) & bits)
		return true;
	/*
	 * A raw parameter call changes only what was last sent, so that counts too. An S-7.4 slave
	 * is the exception, because the master itself sends it other parameters to select strings.
	 */
	return (slave->parameter_sent ^ config->parameter) & bits &&
	       asi_in(line->las & ~line->derived->pending, address) &&
	       slave->flags & ASI_SLAVE_PARAMETER_SENT &&
	       asi_protocol_of(&slave->codes) != ASI_PROTOCOL_CTT1_STRINGS;
}

static void list_projection(const struct asi_line *line, struct asi_derived *derived)
{
	u64 lps = 0, unstored = 0;
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES) {
		lps |= (u64)line->demand->config.slave[address].projected << address;
		if (has_unstored_parameter(line, address))
			unstored |= ASI_BIT(address);
	}
	derived->lps = lps;
	derived->unstored = unstored;
}

/* Add a detected slave to the lists that follow from its type and its inputs. */
static void list_slave(const struct asi_line *line, struct asi_derived *derived,
		       unsigned int address)
{
	const struct asi_slave *slave = &line->slave[address];
	u8 bits = line->inputs.digital[address];
	u64 bit = ASI_BIT(address);

	if (slave->input_channels || slave->output_channels)
		derived->analog |= bit;
	if (!(slave->flags & (ASI_SLAVE_PROVISIONAL | ASI_SLAVE_SAFETY)) &&
	    !asi_has_warning_bit(&slave->codes))
		return;
	if (slave->flags & ASI_SLAVE_PROVISIONAL)
		derived->provisional |= bit;
	if (slave->flags & ASI_SLAVE_SAFETY)
		derived->safety |= bit;
	if (!(line->inputs.valid & bit))
		return;
	if (slave->flags & ASI_SLAVE_SAFETY && !bits)
		derived->safety_tripped |= bit;
	if (asi_has_warning_bit(&slave->codes) && !(bits & ASI_SENSOR_NO_WARNING))
		derived->warning |= bit;
	if (asi_has_ready_bit(&slave->codes) && !(bits & ASI_SENSOR_READY))
		derived->unavailable |= bit;
}

/* Rebuild the lists of detected slaves. Returns ASI_FLAG_IDENTITY_OK and ASI_FLAG_CTT_ERROR. */
static u32 list_slaves(const struct asi_line *line, struct asi_derived *derived)
{
	u32 flags = ASI_FLAG_IDENTITY_OK;
	unsigned int address;

	derived->mismatched = 0;
	derived->analog = 0;
	derived->provisional = 0;
	derived->safety = 0;
	derived->safety_tripped = 0;
	derived->warning = 0;
	derived->unavailable = 0;
	asi_for_each(address, line->lds & ASI_ALL_SLAVES) {
		enum asi_reason mismatch = asi_line_mismatch(line, address);

		if (mismatch && mismatch != ASI_REASON_NOT_PROJECTED)
			derived->mismatched |= ASI_BIT(address);
		if (mismatch == ASI_REASON_WRONG_IDENTITY)
			flags &= ~ASI_FLAG_IDENTITY_OK;
		if (line->slave[address].flags & ASI_SLAVE_CTT_ERROR)
			flags |= ASI_FLAG_CTT_ERROR;
		list_slave(line, derived, address);
	}
	return flags;
}

/* No slave counts as missing before every address has been asked. */
static void list_errors(const struct asi_line *line, struct asi_derived *derived)
{
	u64 detected = line->lds & ASI_ALL_SLAVES, duplicate = line->duplicate & ASI_ALL_SLAVES;

	derived->surplus = detected & ~derived->lps;
	derived->missing = line->searched ? derived->lps & ~detected & ~duplicate : 0;
	derived->lce = derived->missing | derived->surplus | derived->mismatched | duplicate;
}

/* Configuration errors are counted, and can trip the LOS, only in protected normal operation. */
static void record_errors(const struct asi_line *line, struct asi_derived *derived)
{
	bool watching = line->demand->config.mode == ASI_MODE_PROTECTED &&
			line->phase == ASI_PHASE_NORMAL && !asi_line_must_restart(line);
	u64 errors = watching ? derived->lce : 0, fresh = errors & ~derived->errors_counted;
	u64 *fault = derived->news.fault;
	unsigned int address;

	derived->errors_counted = errors;
	derived->lcs |= errors;
	asi_for_each(address, fresh) {
		derived->config_errors[address]++;
		derived->config_error_total++;
	}
	/* A slave that has just been reported as lost is not reported as missing too. */
	fault[ASI_FAULT_MISSING] |= fresh & derived->missing & ~fault[ASI_FAULT_SLAVE_LOST];
	fault[ASI_FAULT_SURPLUS] |= fresh & derived->surplus;
	fault[ASI_FAULT_MISMATCHED] |= fresh & derived->mismatched;

	if (errors & asi_line_los(line))
		derived->los_tripped = true;
}

/* Why a replacement slave would not get its address automatically, if one were connected now. */
static enum asi_reason replacement_obstacle(const struct asi_line *line)
{
	u64 missing = line->derived->missing;

	if (line->demand->config.mode != ASI_MODE_PROTECTED)
		return ASI_REASON_WRONG_MODE;
	if (!asi_option(line, ASI_OPTION_AUTO_ADDRESS))
		return ASI_REASON_AUTO_ADDRESS_OFF;
	if (line->derived->lce & ~missing)
		return ASI_REASON_OTHER_ERROR;
	if (!missing)
		return ASI_REASON_NONE_MISSING;
	return hweight64(missing) > 1 ? ASI_REASON_SEVERAL_MISSING : ASI_REASON_NONE;
}

/* Why the slave that is at address 0 does not get an address automatically. */
static enum asi_reason auto_address_obstacle(const struct asi_line *line)
{
	const struct asi_slave_config *projection = line->demand->config.slave;
	const struct asi_codes *codes = &line->slave[0].codes;
	enum asi_reason reason = replacement_obstacle(line);

	if (asi_in(line->duplicate, 0))
		return ASI_REASON_DUPLICATE;
	if (!asi_in(line->lds, 0))
		return ASI_REASON_NONE;

	if (reason == ASI_REASON_WRONG_MODE && asi_option(line, ASI_OPTION_NEXT_FREE_ADDRESS)) {
		if (!asi_line_next_free(line, asi_is_ab(codes)))
			return ASI_REASON_NO_FREE_ADDRESS;
	} else if (reason) {
		return reason;
	} else if (!asi_codes_match(&projection[__ffs64(line->derived->missing)], codes)) {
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
	const struct asi_derived *derived = line->derived;
	const struct asi_demand *demand = line->demand;
	bool normal = line->phase == ASI_PHASE_NORMAL;

	return flag_if(normal && !derived->lce && line->las == derived->lps, ASI_FLAG_CONFIG_OK) |
	       flag_if(asi_in(line->lds, 0), ASI_FLAG_SLAVE_0) |
	       flag_if(!obstacle || obstacle == ASI_REASON_NONE_MISSING ||
		       obstacle == ASI_REASON_SEVERAL_MISSING, ASI_FLAG_AUTO_ADDRESS_ASSIGN) |
	       flag_if(!obstacle, ASI_FLAG_AUTO_ADDRESS_AVAILABLE) |
	       flag_if(demand->config.mode == ASI_MODE_CONFIGURATION,
		       ASI_FLAG_CONFIGURATION_ACTIVE) |
	       flag_if(normal, ASI_FLAG_NORMAL_OPERATION) |
	       flag_if(line->phase == ASI_PHASE_OFFLINE, ASI_FLAG_OFFLINE_READY) |
	       flag_if(line->lpf, ASI_FLAG_PERIPHERAL_FAULT) |
	       flag_if(asi_option(line, ASI_OPTION_AUTO_ADDRESS), ASI_FLAG_AUTO_ADDRESS_ENABLED) |
	       flag_if(!demand->online, ASI_FLAG_OFFLINE) |
	       flag_if(demand->paused, ASI_FLAG_PAUSED) |
	       flag_if(derived->los_tripped, ASI_FLAG_LOS_TRIPPED) |
	       flag_if(demand->online && waits_for_claim(line), ASI_FLAG_WAITING_FOR_CLAIM) |
	       flag_if(line->duplicate, ASI_FLAG_DUPLICATE_ADDRESS);
}

/**
 * asi_line_assess() - bring the derived lists and flags up to date
 * @line: the line
 *
 * Unless &asi_derived.assessed is set, a driver calls this before it relies on any of them, and
 * before asi_master_update().
 */
void asi_line_assess(const struct asi_line *line)
{
	struct asi_derived *derived = asi_derived_of(line);
	u32 flags;

	list_projection(line, derived);
	flags = list_slaves(line, derived);
	list_errors(line, derived);
	record_errors(line, derived);
	derived->auto_address = auto_address_obstacle(line);

	derived->summary = (struct asi_summary){
		.lds = line->lds,
		.las = line->las,
		.lpf = line->lpf,
		.flags = flags | derive_flags(line) | line->conditions,
		.mode = line->demand->config.mode,
	};
	derived->assessed = true;
}
EXPORT_SYMBOL_ASI(asi_line_assess);
