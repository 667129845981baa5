// SPDX-License-Identifier: GPL-2.0-only
/*
 * Sends /dev/asi-user random messages while users work with the master. It is meant for the debug
 * kernel, where KASAN, UBSAN, lockdep and kmemleak find the faults. $ASI_MESSAGES is their number,
 * and $ASI_SEED selects another sequence.
 */
#include "rig-gateway.h"
#include "rig-user.h"

#define USERS	3

static unsigned int seed;
static unsigned int accepted, refused, answers;

static unsigned int below(unsigned int limit)
{
	return rand_r(&seed) % limit;
}

/* Mostly one of a few addresses, so that users and the process meet at them. */
static unsigned int any_address(void)
{
	static const u8 addresses[] = { 0, 1, 2, 3, 4, 31, 33, 34, 63 };

	return below(8) ? addresses[below(ARRAY_SIZE(addresses))] : below(ASI_ADDRESSES);
}

/* Spoils a few bytes of some messages, most often near their beginning, where the lists are. */
static void spoil(void *message, size_t size)
{
	static const u8 edges[] = { 0, 1, 3, 4, 15, 16, 32, 63, 64, 79, 80, 219, 220, 0x80, 0xff };

	while (!below(3)) {
		size_t at = below(below(2) ? size : min(size, (size_t)128));

		((u8 *)message)[at] = below(2) ? edges[below(ARRAY_SIZE(edges))] : below(256);
	}
}

static void send_spoiled(unsigned long command, void *message)
{
	spoil(message, _IOC_SIZE(command));
	*(ioctl(driver, command, message) ? &refused : &accepted) += 1;
}

static void change_slave(void)
{
	static const struct asi_codes kinds[] = {
		{ 7, 0, 15, 15 }, { 7, 4, 15, 0 }, { 7, 4, 15, 6 }, { 7, 10, 7, 5 },
		{ 7, 5, 15, 5 }, { 7, 15, 15, 15 }, { 6, 0, 15, 12 }, { 0, 11, 15, 15 },
	};
	unsigned int address = any_address();
	struct asi_user_slave *slave = &seen.slave[address];

	if (address == ASI_ADDRESS_B || !below(address ? 4 : 2)) {
		seen.lds &= ~ASI_BIT(address);
		seen.las = seen.valid = seen.lds & ASI_ALL_SLAVES;
		return;
	}
	connect_slave(address, below(4) ? kinds[below(ARRAY_SIZE(kinds))] :
		      (struct asi_codes){ below(16), below(16), below(16), below(16) });
	slave->identity = (struct asi_identity){ .layout = below(256), .known = 1 };
	slave->inactive = below(ASI_REASON_COUNT);
	slave->retries = below(65536);
	seen.digital[address] = below(256);
	seen.channel_status[address] = below(256);
}

static void run_cycle(void)
{
	struct asi_user_report report;

	if (!below(20))
		change_slave();
	demand = (struct asi_user_demand){ .drain = !below(50) };
	send_spoiled(ASI_USER_IOC_GET_DEMAND, &demand);
	report = obedient_report();
	report.state |= below(10) ? 0 : ASI_USER_MEASURED;
	report.voltage_mv = below(3) * 32767;
	report.earth_mv = below(65536);
	report.parameterized = below(10) ? 0 : report.las;
	send_spoiled(ASI_USER_IOC_REPORT, &report);
}

/* Keeps a few old requests, so that they are also answered late, twice or out of order. */
static void handle_request(void)
{
	static struct asi_user_request kept[4];
	struct asi_user_request *request = &kept[below(ARRAY_SIZE(kept))], message;

	if (asi_user_take_request(driver, &message) == 1)
		*request = message;
	message = *request;
	message.op = (struct asi_op){};
	message.done = rand_r(&seed);
	message.argument.op.fields = below(2);
	message.argument.op.reason = below(2) ? 0 : below(ASI_REASON_COUNT + 2);
	spoil(&message.argument, sizeof(message.argument));
	send_spoiled(below(4) ? ASI_USER_IOC_ANSWER : ASI_USER_IOC_PROGRESS, &message);
	answers += message.number && !message.op.reason;
}

/* The new process may describe its master differently, or give it a configuration too late. */
static void restart(void)
{
	struct asi_user_master described = master;
	static struct asi_config_op config;

	close(driver);
	described.traits = below(8) ? 2 * below(4) : ASI_USER_NO_OUTPUTS;
	described.line = !below(2);
	spoil(&described, sizeof(described));
	driver = asi_user_create(&described);
	config = (struct asi_config_op){};
	send_spoiled(ASI_USER_IOC_GET_CONFIG, &config);
	send_spoiled(ASI_USER_IOC_SET_CONFIG, &config);
	if (driver >= 0 && !described.is_new)
		return;
	close(driver);
	become_driver();
}

static void operate(struct asi_claim **claim)
{
	u8 address = any_address();
	struct asi_supply supply;
	struct asi_inputs in = {};

	switch (below(14)) {
	case 0:
		asi_release(*claim);
		*claim = asi_claim(asi, ASI_BIT(address), 5 + below(50), 0);
		break;
	case 1:
		if (*claim && (commit_all(*claim, rand_r(&seed)), asi_exchange(*claim, &in, 5)))
			asi_claim_acknowledge(*claim);
		break;
	case 2:
		asi_write_parameter(asi, address, below(8), ASI_OP_FORCE);
		break;
	case 3:
		asi_set_address(asi, address, below(4) ? any_address() : ASI_ADDRESS_NONE,
				ASI_OP_FORCE);
		break;
	case 4:
		asi_write_id1(asi, address, below(16), ASI_OP_FORCE);
		break;
	case 5:
		asi_transfer_string(asi,
				    &(struct asi_string){ .address = address, .timeout_ms = 200 });
		break;
	case 6:
		asi_transfer_ctt2(asi, &(struct asi_ctt2){ .address = address, .timeout_ms = 200 });
		break;
	case 7:
		asi_transfer_monitor(asi, &(struct asi_monitor){ .address = address,
								 .timeout_ms = 200 });
		break;
	case 8:
		asi_transfer_inverter(asi, &(struct asi_inverter){ .address = address,
								   .timeout_ms = 99 });
		break;
	case 9:
		asi_master_call(asi, ASI_CALL_READ_IO, address, 0, 0);
		break;
	case 10:
		asi_get_supply(asi, &supply);
		break;
	case 11:
		asi_set_option(asi, below(2) ? ASI_OPTION_PROVISIONAL_PROFILES :
					       ASI_OPTION_NEXT_FREE_ADDRESS, below(2),
					       ASI_OP_FORCE);
		break;
	case 12:
		if (below(8) || asi_adopt(asi, ASI_OP_FORCE))
			asi_set_mode(asi, !below(8), ASI_OP_FORCE);
		break;
	default:
		asi_online(asi);
	}
}

/* Whatever the process has sent, users must see only what the ABI promises. */
static bool is_consistent(void)
{
	struct asi_inputs in = inputs();
	unsigned int address = any_address();
	struct asi_slave_info slave;

	if (asi_get_slave(asi, address, &slave))
		return true;
	return in.phase <= ASI_PHASE_NORMAL && !(in.valid & ~in.las) && !(in.las & ~in.lds) &&
	       !(in.las & ~ASI_ALL_SLAVES) && (asi_in(in.valid, address) || !in.digital[address]) &&
	       slave.inactive < ASI_REASON_COUNT && slave.transfer_done <= slave.transfer_total &&
	       max(slave.input_channels, slave.output_channels) <= ASI_CHANNELS;
}

static void be_user(unsigned int own_seed)
{
	struct asi_claim *claim = NULL;

	close(driver);
	seed = own_seed;
	while (!flag(ASI_FLAG_GONE)) {
		operate(&claim);
		if (!is_consistent() || asi_reason() >= ASI_REASON_COUNT)
			_exit(EXIT_FAILURE);
		usleep(200);
	}
	_exit(EXIT_SUCCESS);
}

TEST_F_TIMEOUT(user, random_messages_do_no_harm, 200 * PATIENCE_S)
{
	unsigned int messages = strtoul(getenv("ASI_MESSAGES") ?: "20000", NULL, 10);
	pid_t users[USERS], remover;

	seed = strtoul(getenv("ASI_SEED") ?: "1", NULL, 10);
	master.capabilities |= ASI_CAP_HOST_WAIT | ASI_CAP_WAIVERS | ASI_CAP_SYMMETRY;
	become_driver();
	open_master();
	for (unsigned int i = 0; i < USERS; i++) {
		users[i] = child();
		if (!users[i])
			be_user(seed + 1 + i);
	}
	while (accepted + refused < messages) {
		run_cycle();
		handle_request();
		if (!below(200))
			restart();
		ASSERT_TRUE(is_consistent());
		usleep(200);
	}
	remover = BEGIN(gateway_detach(master.number, ASI_OP_FORCE) ? -1 : 0);
	while (!flag(ASI_FLAG_GONE))
		run_cycle();
	ASSERT_EQ(0, exit_code(remover));
	for (unsigned int i = 0; i < USERS; i++)
		ASSERT_EQ(0, exit_code(users[i]));
	printf("# %u messages accepted, %u refused; %u reached a request\n", accepted, refused,
	       answers);
	/* A run in which nearly everything is refused, or nothing, would show little. */
	ASSERT_LT(messages / 10, min(accepted, refused));
	ASSERT_LT(20, answers);
}

TEST_HARNESS_MAIN
