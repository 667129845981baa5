// SPDX-License-Identifier: GPL-2.0-only
/* What makes a configuration valid. Plain C. */
#include <linux/asi/config-check.h>

#define ALL_CHECKS	(2 * ASI_CHECK_IDENTITY - 1)

static const struct {
	u32 least, most, capability;
} option_limits[ASI_OPTION_SLOTS] = {
	[ASI_OPTION_AUTO_ADDRESS]	= { 0, 1 },
	[ASI_OPTION_NEXT_FREE_ADDRESS]	= { 0, 1 },
	[ASI_OPTION_RESTART_ON_PROTECT]	= { 0, 1 },
	[ASI_OPTION_OFFLINE_ON_ERROR]	= { 0, 1 },
	[ASI_OPTION_OFFLINE_UNCLAIMED]	= { 0, 1 },
	[ASI_OPTION_MEASURE_VOLTAGE]	= { 0, 1, ASI_CAP_VOLTAGE },
	[ASI_OPTION_MEASURE_SYMMETRY]	= { 0, 1, ASI_CAP_SYMMETRY },
	[ASI_OPTION_DETECT_EARTH_FAULT]	= { 0, 1, ASI_CAP_EARTH_FAULT },
	[ASI_OPTION_DETECT_DUPLICATES]	= { 0, 1, ASI_CAP_DUPLICATE_ADDRESS },
	[ASI_OPTION_MIN_CYCLE_US]	= { ASI_MIN_CYCLE_US_LEAST, ASI_MIN_CYCLE_US_MOST },
	[ASI_OPTION_HOST_WATCHDOG_MS]	= { ASI_HOST_WATCHDOG_MS_LEAST, ASI_HOST_WATCHDOG_MS_MOST },
	[ASI_OPTION_PROVISIONAL_PROFILES] = { 0, 1 },
	[ASI_OPTION_HOST_WAIT_US]	= { 0, ASI_HOST_WAIT_US_MOST },
};

static enum asi_reason check_options(const struct asi_options *options, u32 capabilities)
{
	if (options->los & ~ASI_ALL_SLAVES)
		return ASI_REASON_BAD_ADDRESS;
	if (!options->value[ASI_OPTION_RESTART_ON_PROTECT] &&
	    !(capabilities & ASI_CAP_LIVE_PROJECTION))
		return ASI_REASON_UNSUPPORTED;
	for (unsigned int i = 0; i < ASI_OPTION_SLOTS; i++) {
		u32 value = options->value[i];

		if (value < option_limits[i].least || value > option_limits[i].most)
			return i < ASI_OPTION_COUNT ? ASI_REASON_BAD_VALUE : ASI_REASON_INVALID;
		if (value && option_limits[i].capability & ~capabilities)
			return ASI_REASON_UNSUPPORTED;
	}
	return ASI_REASON_NONE;
}

/* An A/B slave takes only three bits. The default has all four set, and suits any slave. */
enum asi_reason asi_parameter_check(const struct asi_codes *codes, u8 parameter)
{
	if (parameter > 0xf)
		return ASI_REASON_BAD_VALUE;
	if (asi_is_ab(codes) && parameter > 0x7 && parameter != ASI_DEFAULT_PARAMETER)
		return ASI_REASON_AB_VALUE;
	return ASI_REASON_NONE;
}

/*
 * Returns the length of the UTF-8 character at @text, or 0 if it is malformed or not allowed in a
 * name. The kernel's own decoder is not used because it would make us depend on CONFIG_NLS.
 */
static unsigned int character_length(const u8 *text)
{
	static const u32 least[] = { 0, 0, 0xa0, 0x800, 0x10000 };
	unsigned int length = text[0] >= 0xf0 ? 4 : text[0] >= 0xe0 ? 3 : 2;
	u32 code = text[0] & 0xff >> length;

	if (isascii(text[0]))
		return isprint(text[0]) && !strchr(",;\"", text[0]);
	if (text[0] < 0xc0)
		return 0;
	for (unsigned int i = 1; i < length; i++) {
		if ((text[i] & 0xc0) != 0x80)
			return 0;
		code = code << 6 | (text[i] & 0x3f);
	}
	/* Overlong forms, control characters and the surrogates from U+D800 on are refused. */
	return code >= least[length] && code <= 0x10ffff && code >> 11 != 0x1b ? length : 0;
}

/* A name such as 7, 7B, 7B.1 or 7:0 could not be told from an address or a point. */
static bool looks_like_address(const char *name)
{
	const char *rest = name + strspn(name, "0123456789");

	if (rest == name)
		return false;
	rest += tolower(*rest) == 'a' || tolower(*rest) == 'b';
	return !*rest || ((*rest == '.' || *rest == ':') && isdigit(rest[1]) && !rest[2]);
}

/* @name has ASI_NAME_SIZE bytes, and need not be terminated. The empty name is valid. */
bool asi_name_is_valid(const char *name)
{
	size_t length = strnlen(name, ASI_NAME_SIZE);
	unsigned int step;

	if (length == ASI_NAME_SIZE)
		return false;
	if (length && (name[0] == ' ' || name[length - 1] == ' ' || looks_like_address(name)))
		return false;
	for (; *name; name += step) {
		step = character_length((const u8 *)name);
		if (!step)
			return false;
	}
	return true;
}

static bool same_name(const char *a, const char *b)
{
	/* The kernel's strcasecmp() also folds Latin-1 letters, which would confuse UTF-8 names. */
	for (; *a || *b; a++, b++) {
		if (*a != *b && !(isascii(*a) && isalpha(*a) && (*a ^ *b) == ('a' ^ 'A')))
			return false;
	}
	return true;
}

static enum asi_reason check_failsafe(const struct asi_slave_config *slave)
{
	bool values = slave->failsafe_digital ||
		      memchr_inv(slave->failsafe_channel, 0, sizeof(slave->failsafe_channel));

	if (slave->failsafe > ASI_FAILSAFE_HOLD ||
	    (values && slave->failsafe != ASI_FAILSAFE_VALUE))
		return ASI_REASON_BAD_VALUE;
	return slave->failsafe && !slave->projected ? ASI_REASON_NOT_PROJECTED : ASI_REASON_NONE;
}

static enum asi_reason check_slave(struct asi_slave_config *slave, unsigned int address)
{
	const struct asi_identity *identity = &slave->identity;
	struct asi_codes *codes = &slave->codes;

	if (memchr_inv(slave->reserved, 0, sizeof(slave->reserved)) ||
	    memchr_inv(identity->reserved, 0, sizeof(identity->reserved)))
		return ASI_REASON_INVALID;
	if ((codes->io | codes->id | codes->id1 | codes->id2) > 0xf || slave->projected > 1 ||
	    slave->waived & ~ALL_CHECKS || identity->known > 1 ||
	    (!identity->known && memchr_inv(identity, 0, sizeof(*identity))))
		return ASI_REASON_BAD_VALUE;
	if (asi_is_ab(codes))
		codes->id1 &= 0x7;

	if (slave->projected && codes->io == 0xf && !(slave->waived & ASI_CHECK_IO))
		return ASI_REASON_NO_PROFILE;
	if (slave->projected && address & ASI_ADDRESS_B && !asi_is_ab(codes) &&
	    !(slave->waived & ASI_CHECK_ID))
		return ASI_REASON_NOT_AB;
	if (!asi_name_is_valid(slave->name))
		return ASI_REASON_BAD_NAME;
	memset(slave->name + strlen(slave->name), 0, ASI_NAME_SIZE - strlen(slave->name));
	return asi_parameter_check(codes, slave->parameter) ?: check_failsafe(slave);
}

/* Check a slave for conflicts with those at lower addresses, which have passed their checks. */
static enum asi_reason check_neighbours(const struct asi_config *config, unsigned int address)
{
	const struct asi_slave_config *slave = &config->slave[address];
	const struct asi_slave_config *twin = &config->slave[asi_twin(address)];
	unsigned int other;

	if (address & ASI_ADDRESS_B && slave->projected && twin->projected &&
	    !asi_is_ab(&twin->codes) && !(twin->waived & ASI_CHECK_ID))
		return ASI_REASON_TWIN_STANDARD;
	asi_for_each(other, slave->name[0] ? ASI_ALL_SLAVES & (ASI_BIT(address) - 1) : 0) {
		if (same_name(slave->name, config->slave[other].name))
			return ASI_REASON_NAME_TAKEN;
	}
	return ASI_REASON_NONE;
}

/*
 * Returns what is wrong with a configuration, if anything, and blames the address in @op. It also
 * clears all bits that mean nothing, so that configurations can be compared with memcmp().
 */
enum asi_reason asi_config_check(struct asi_config *config, u32 capabilities, struct asi_op *op)
{
	enum asi_reason reason;
	unsigned int address;

	if (memchr_inv(config->reserved, 0, sizeof(config->reserved)))
		return ASI_REASON_INVALID;
	if (config->mode > ASI_MODE_PROTECTED)
		return ASI_REASON_BAD_VALUE;
	memset(&config->slave[0], 0, sizeof(config->slave[0]));
	memset(&config->slave[ASI_ADDRESS_B], 0, sizeof(config->slave[0]));

	asi_for_each(address, ASI_ALL_SLAVES) {
		struct asi_slave_config *slave = &config->slave[address];

		reason = check_slave(slave, address) ?: check_neighbours(config, address);
		if (!reason && (slave->waived || slave->identity.known) &&
		    !(capabilities & ASI_CAP_WAIVERS))
			reason = ASI_REASON_UNSUPPORTED;
		if (reason)
			return asi_blame(op, address, reason);
	}
	return check_options(&config->options, capabilities);
}
EXPORT_SYMBOL_ASI(asi_config_check);

/* Whether @name is that of one of the first @count points of an address. */
static bool is_among(const char *name, const char (*names)[ASI_NAME_SIZE], unsigned int count)
{
	while (count--) {
		if (*names[count] && same_name(name, names[count]))
			return true;
	}
	return false;
}

/* Check a point's name against those before it. @named lists the lower addresses with names. */
static enum asi_reason check_point(struct asi_point_names *names, u64 named, unsigned int address,
				   unsigned int point)
{
	char *name = names->name[address][point];
	unsigned int other;

	if (!asi_name_is_valid(name))
		return ASI_REASON_BAD_NAME;
	memset(name + strlen(name), 0, ASI_NAME_SIZE - strlen(name));
	if (!*name)
		return ASI_REASON_NONE;
	if (!asi_is_slave(address))
		return ASI_REASON_BAD_ADDRESS;
	asi_for_each(other, named | ASI_BIT(address)) {
		if (is_among(name, names->name[other], other == address ? point : ASI_POINTS))
			return ASI_REASON_NAME_TAKEN;
	}
	return ASI_REASON_NONE;
}

/*
 * Does for the names of points what asi_config_check() does for a configuration. *@named receives
 * the list of the addresses that have any.
 */
enum asi_reason asi_point_names_check(struct asi_point_names *names, u64 *named, struct asi_op *op)
{
	*named = 0;
	for (unsigned int i = 0; i < ASI_ADDRESSES * ASI_POINTS; i++) {
		unsigned int address = i / ASI_POINTS, point = i % ASI_POINTS;
		enum asi_reason reason = check_point(names, *named, address, point);

		if (reason)
			return asi_blame(op, address, reason);
		if (*names->name[address][point])
			*named |= ASI_BIT(address);
	}
	return ASI_REASON_NONE;
}

/* Check that no point has the name of a slave. Both have passed their own checks. */
enum asi_reason asi_names_check_together(const struct asi_config *config,
					 const struct asi_point_names *names, struct asi_op *op)
{
	unsigned int slave, address;

	asi_for_each(slave, ASI_ALL_SLAVES) {
		const char *name = config->slave[slave].name;

		asi_for_each(address, *name ? ASI_ALL_SLAVES : 0) {
			if (is_among(name, names->name[address], ASI_POINTS))
				return asi_blame(op, address, ASI_REASON_NAME_TAKEN);
		}
	}
	return ASI_REASON_NONE;
}
