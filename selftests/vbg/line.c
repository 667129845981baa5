// SPDX-License-Identifier: GPL-2.0-only
/*
 * The model's AS-i side: a program that controls a simulated line through libasi. Like a real
 * gateway, it gives a returning slave its outputs at once, and never leaves a slave held.
 */
#include <stdlib.h>

#include "model.h"

static struct asi_claim *claim;
static uint8_t first_parameters[ASI_ADDRESSES];
static bool online_wanted, online, restart, stop_on_error;

/* Turns what a libasi function has returned into a result code of the mailbox. */
int result_of(int returned)
{
	if (returned >= 0)
		return 0;
	switch (asi_reason()) {
	case ASI_REASON_NO_SLAVE:
		return 0x22;
	case ASI_REASON_SLAVE_0_PRESENT:
		return 0x23;
	case ASI_REASON_ADDRESS_TAKEN:
		return 0x24;
	case ASI_REASON_DELETE_FAILED:
		return 0x25;
	case ASI_REASON_ASSIGN_FAILED:
		return 0x26;
	case ASI_REASON_ADDRESS_TEMPORARY:
		return 0x27;
	case ASI_REASON_ID1_TEMPORARY:
		return 0x28;
	case ASI_REASON_ID1_READ_FAILED:
		return 0x29;
	default:
		return 0x21;
	}
}

/*
 * Applies the model's EEPROM to the simulated line. The projection is applied only in protected
 * mode. Configuration mode does not need it, and it can be inconsistent while the host is still
 * writing it.
 */
int line_configure(void)
{
	const volatile struct eeprom *eeprom = &panel->eeprom;
	struct asi_config config;

	if (asi_get_config(line, &config, 0))
		return result_of(-1);
	config.mode = eeprom->configuration_mode ? ASI_MODE_CONFIGURATION : ASI_MODE_PROTECTED;
	config.options.value[ASI_OPTION_AUTO_ADDRESS] = eeprom->auto_address;
	config.options.value[ASI_OPTION_DETECT_DUPLICATES] = 0;
	config.options.value[ASI_OPTION_MIN_CYCLE_US] = 5000;
	config.options.value[ASI_OPTION_HOST_WATCHDOG_MS] = ASI_HOST_WATCHDOG_MS_MOST;
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++) {
		const volatile uint8_t *cfg = eeprom->cfg[address];
		struct asi_slave_config *slave = &config.slave[address];

		slave->codes = (struct asi_codes){ cfg[1] & 0xf, cfg[1] >> 4, cfg[0] & 0xf,
						   cfg[0] >> 4 };
		slave->projected = config.mode == ASI_MODE_PROTECTED && eeprom->lps >> address & 1;
		slave->parameter = first_parameters[address];
		if (slave->codes.id == 0xa && slave->parameter != 0xf)
			slave->parameter &= 0x7;
	}
	return result_of(asi_set_config(line, &config, 0));
}

/*
 * The thread that starts and stops the line. Both take time, during which the model must go on
 * answering its host.
 */
static void *steer(void *unused)
{
	pthread_mutex_lock(&lock);
	for (;;) {
		bool start = online_wanted && !restart;

		if (start == online && !restart) {
			pthread_cond_wait(&news, &lock);
			continue;
		}
		online = start;
		restart = false;
		pthread_mutex_unlock(&lock);
		if (start) {
			asi_acknowledge(line);
			asi_online(line);
		} else {
			asi_offline(line, 0);
		}
		pthread_mutex_lock(&lock);
	}
	return NULL;
}

static bool has_outputs_on(void)
{
	static const struct memory dark;

	return memory.outputs[0] & 0xf ||
	       memcmp(memory.outputs + 1, dark.outputs, sizeof(dark.outputs) - 1) != 0 ||
	       memcmp(memory.channels, dark.channels, sizeof(dark.channels)) != 0;
}

/*
 * Asks for the line to be online or offline. The simulated line switches its slaves off before it
 * stops, but a real gateway would not. So we count each stop with an output on, for tests to check.
 */
void line_want(bool wanted)
{
	if (wanted == online_wanted)
		return;
	panel->abrupt_stops += !wanted && has_outputs_on();
	online_wanted = wanted;
	restart |= !wanted;
	pthread_cond_broadcast(&news);
}

void line_power_on(void)
{
	pthread_t thread;

	if (!claim) {
		claim = asi_claim(line, ASI_ALL_SLAVES, ASI_WATCHDOG_MAX_MS, ASI_OP_AUTO_RESUME);
		if (!claim || pthread_create(&thread, NULL, steer, NULL))
			exit(EXIT_FAILURE);
	}
	asi_offline(line, 0);
	line_want(false);
	asi_set_los(line, 0, 0);
	for (unsigned int address = 0; address < ASI_ADDRESSES; address++)
		first_parameters[address] = panel->eeprom.parameter[address];
	line_configure();
}

static void put_outputs(struct asi_outputs *outputs)
{
	for (unsigned int n = 0; n < 32; n++) {
		int shift = n % 2 ? 0 : 4;

		outputs->digital[n] = memory.outputs[n / 2] >> shift & 0xf;
		outputs->digital[ASI_B(n)] = memory.outputs[16 + n / 2] >> shift & 0xf;
		memcpy(outputs->channel[n], memory.channels[n], sizeof(memory.channels[n]));
	}
}

/*
 * The simulated line reports which contacts of a safe input slave are closed. A real gateway passes
 * on the slave's raw codes instead, one in each cycle, so we recreate such codes. In a single code,
 * the two bits of a closed contact can be zero.
 */
static void put_back_codes(struct asi_inputs *inputs)
{
	static const uint8_t codes[] = { 0x2, 0xd, 0x7, 0xa, 0x4, 0xb, 0x9, 0xe };
	static uint64_t valid, safety;
	struct asi_status status;

	if (inputs->valid != valid && !asi_get_status(line, &status))
		safety = status.list[ASI_LIST_SAFETY];
	valid = inputs->valid;
	for (unsigned int n = 1; n < 32; n++) {
		if (safety >> n & 1)
			inputs->digital[n] &= codes[(inputs->cycle + n) % sizeof(codes)];
	}
}

static void get_inputs(const struct asi_inputs *inputs, uint8_t *image)
{
	memset(image, 0, sizeof(memory.inputs));
	for (unsigned int n = 1; n < 32; n++) {
		int shift = n % 2 ? 0 : 4;

		image[n / 2] |= (inputs->digital[n] & 0xf) << shift;
		image[16 + n / 2] |= (inputs->digital[ASI_B(n)] & 0xf) << shift;
	}
	image[0] |= (inputs->flags & ASI_FLAG_CONFIG_OK ? 0 : 0x10) |
		    (inputs->flags & ASI_FLAG_POWER_FAIL ? 0x20 : 0) |
		    (inputs->flags & ASI_FLAG_PERIPHERAL_FAULT ? 0x40 : 0) |
		    (inputs->mode == ASI_MODE_PROTECTED ? 0x80 : 0);
}

static void *set_stop_on_error(void *unused)
{
	asi_set_option(line, ASI_OPTION_OFFLINE_ON_ERROR, stop_on_error, 0);
	return NULL;
}

void line_exchange(uint8_t *image)
{
	static struct asi_inputs inputs, passed_on;
	struct asi_claim_status status;
	pthread_t thread;

	put_outputs(asi_outputs(claim));
	if (asi_exchange(claim, &inputs, 0) && asi_reason() == ASI_REASON_GONE)
		exit(EXIT_SUCCESS);
	asi_wait(line, &inputs, 0);
	passed_on = inputs;
	put_back_codes(&passed_on);
	get_inputs(&passed_on, image);

	asi_claim_read(claim, &status);
	if (status.held & inputs.las)
		asi_claim_acknowledge(claim);
	if (stop_on_error != !!(memory.outputs[0] & 0x20)) {
		stop_on_error = !stop_on_error;
		if (!pthread_create(&thread, NULL, set_stop_on_error, NULL))
			pthread_detach(thread);
	}
}
