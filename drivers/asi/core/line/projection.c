// SPDX-License-Identifier: GPL-2.0-only
/* The rules of projection that need no running line. Plain C, which the tools link too. */
#include <linux/asi/projection.h>

#define DEFAULT_MIN_CYCLE_US		1000
#define DEFAULT_HOST_WATCHDOG_MS	100
/* This suffices for eight programs on SPI, and keeps a full cycle within 15% of its time. */
#define DEFAULT_HOST_WAIT_US		640

/* The configuration of a new master with these capabilities: nothing is projected. */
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
	option[ASI_OPTION_HOST_WAIT_US] = DEFAULT_HOST_WAIT_US;

	asi_for_each(address, ASI_ALL_SLAVES) {
		memset(&config->slave[address].codes, 0xf, sizeof(struct asi_codes));
		config->slave[address].parameter = ASI_DEFAULT_PARAMETER;
	}
}

/* Whether a slave has the projected codes, apart from those whose check is waived. */
bool asi_codes_match(const struct asi_slave_config *config, const struct asi_codes *codes)
{
	/* In an A/B slave, bit 3 of ID1 is part of the address and not of the type. */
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
 * @config: what is projected at the slave's address
 * @slave: the slave
 *
 * Return: ASI_REASON_NONE if they match; otherwise ASI_REASON_NOT_PROJECTED,
 * ASI_REASON_WRONG_PROFILE or ASI_REASON_WRONG_IDENTITY.
 */
enum asi_reason asi_slave_mismatch(const struct asi_slave_config *config,
				   const struct asi_slave *slave)
{
	if (!config->projected)
		return ASI_REASON_NOT_PROJECTED;
	if (!asi_codes_match(config, &slave->codes))
		return ASI_REASON_WRONG_PROFILE;
	if (config->identity.known && slave->identity.known &&
	    !(config->waived & ASI_CHECK_IDENTITY) &&
	    memcmp(&config->identity, &slave->identity, sizeof(slave->identity)) != 0)
		return ASI_REASON_WRONG_IDENTITY;
	return ASI_REASON_NONE;
}
EXPORT_SYMBOL_ASI(asi_slave_mismatch);

/* A standard slave needs its number for itself, whether it is present or only projected. */
static bool leaves_room_for_b(const struct asi_config *config, u64 standard, unsigned int number)
{
	const struct asi_slave_config *slave = &config->slave[number];

	return !asi_in(standard, number) && (!slave->projected || asi_is_ab(&slave->codes));
}

/*
 * Returns the lowest address outside @used at which a new slave would clash with no other, or 0.
 * All A addresses come before the first B address. @standard lists the detected slaves that are
 * not A/B slaves, and @ab says whether the new one is.
 */
unsigned int asi_free_address(const struct asi_config *config, u64 used, u64 standard, bool ab)
{
	unsigned int address;

	asi_for_each(address, ASI_ALL_SLAVES & ~used) {
		unsigned int twin = asi_twin(address);

		if (address & ASI_ADDRESS_B ? ab && leaves_room_for_b(config, standard, twin) :
					      ab || !asi_in(used, twin))
			return address;
	}
	return 0;
}
