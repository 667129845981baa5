// SPDX-License-Identifier: GPL-2.0-only
/* Tests transfers: strings, inverter values, CTT2 services and a safety monitor's diagnosis. */
#include "harness.h"
#include "rig-bridge.h"

static struct asi_string string;
static struct asi_ctt2 ctt2;

/* Plugs in a slave, starts the line at 20 times its speed, and waits until the slave is active. */
static const char *running(unsigned int address, const char *profile)
{
	const char *slave = plug(address, profile);

	set(sim.card, "speed", "20");
	online();
	for (double since = now_s(); !active(address) && keep_waiting(since);)
		;
	return slave;
}

/* Random bytes in blocks of three, with the follow and valid bits that a string has on the wire. */
static const u8 *blocks(unsigned int length, unsigned int seed)
{
	static u8 bytes[ASI_CTT2_MAX];

	for (unsigned int i = 0; i < length; i++)
		bytes[i] = i % 3 < 2 ? rand_r(&seed) :
			(rand_r(&seed) & ~3) | (i + 1 < length ? 3 : 1);
	return bytes;
}

static int move_string(unsigned int address, u8 type, const u8 *data, u16 length)
{
	string = (struct asi_string){ .address = address, .type = type, .length = length };
	if (data)
		memcpy(string.data, data, min(length, (u16)ASI_STRING_MAX));
	return asi_transfer_string(asi, &string);
}

#define read_string(address, type)	move_string(address, ASI_STRING_##type, NULL, 0)
#define write_string(address, length, seed) \
	move_string(address, ASI_STRING_WRITE_PARAMETER, blocks(length, seed), length)

/* Runs a CTT2 service that reads @read and writes @write bytes. The result is left in "ctt2". */
static int ask(unsigned int address, u8 service, u8 index, u8 subindex, u8 read, u16 write)
{
	ctt2 = (struct asi_ctt2){ .address = address, .service = service, .index = index,
				  .subindex = subindex, .read_length = read, .length = write };
	memcpy(ctt2.data, blocks(min(write, (u16)ASI_CTT2_MAX), write),
	       min(write, (u16)ASI_CTT2_MAX));
	return asi_transfer_ctt2(asi, &ctt2);
}

LINE_TEST(the_smallest_and_largest_strings_go_both_ways)
{
	const char *slave = running(1, "S-7.4.D");

	set(sim.line, "noise_ppm", "10000");
	set(sim.card, "missed_ppm", "20000");
	for (unsigned int length = 3; length <= ASI_STRING_MAX; length += 216) {
		/* An AC14 writes only whole words, and at most 160 bytes. */
		unsigned int written = !card_is("ac14") ? length : length == 3 ? 6 : 156;

		if (written != length)
			REFUSED(write_string(1, length, 1), BAD_LENGTH);
		DONE(write_string(1, written, 1));
		ASSERT_STREQ(hex_text(blocks(written, 1), written), sim_read(slave, "parameters"));
		DONE(read_string(1, READ_PARAMETER));
		ASSERT_STREQ(hex_text(blocks(written, 1), written),
			     hex_text(string.data, string.length));
		set(slave, "diagnosis", "%s", hex_text(blocks(length, 2), length));
		DONE(read_string(1, DIAGNOSIS));
		ASSERT_STREQ(hex_text(blocks(length, 2), length),
			     hex_text(string.data, string.length));
	}
	DONE(read_string(1, ID));
	/* The fourth byte is the length of the parameter string. */
	ASSERT_STREQ(card_is("ac14") ? "212d079cdb03000001" : "212d07dbdb03000001",
		     hex_text(string.data, string.length));
	set(slave, "input_channels", "5 6 0 0");
	UNTIL(inputs().channel[1][1] == 6);
}

LINE_TEST(a_string_never_shows_on_the_outputs)
{
	const char *binary = running(1, "S-7.4.0"), *analog = running(2, "S-7.4.4");
	struct change changes[64];

	drive(0x6, 5, 0);
	UNTIL(get(binary, "outputs") == 5 && channel_at(analog, 0) == 5);
	for (unsigned int address = 1; address <= 2; address++) {
		DONE(write_string(address, 30, 1));
		DONE(read_string(address, ID));
	}
	cycles(20);
	ASSERT_EQ(1, history(binary, changes));
	ASSERT_EQ(1, history(analog, changes));
}

LINE_TEST(string_requests_are_checked)
{
	const char *slave = plug(1, "S-7.4.D");
	static const u8 data_in_control_bits[] = { 1, 2, 2 };

	set(slave, "id_string", "032d07121203ff0001");
	plug(2, "S-7.3.D");
	REFUSED(read_string(1, ID), OFFLINE);
	online();
	REFUSED(read_string(2, ID), WRONG_PROFILE);
	REFUSED(read_string(3, ID), NO_SLAVE);
	REFUSED(read_string(ASI_B(1), ID), BAD_ADDRESS);
	REFUSED(move_string(1, 4, NULL, 0), BAD_VALUE);
	REFUSED(write_string(1, 0, 1), BAD_LENGTH);
	REFUSED(write_string(1, 4, 1), BAD_LENGTH);
	REFUSED(write_string(1, 222, 1), BAD_LENGTH);
	/* A gateway hides which length a slave takes, and which parameters select strings. */
	if (!is_gateway()) {
		REFUSED(write_string(1, 21, 1), BAD_LENGTH);
		REFUSED(asi_write_parameter(asi, 1, 0xe, 0), BAD_VALUE);
	}
	REFUSED(move_string(1, ASI_STRING_WRITE_PARAMETER, data_in_control_bits, 3), CONTROL_BITS);
	DONE(asi_pause(asi, 0));
	REFUSED(read_string(1, ID), PAUSED);
	DONE(asi_resume(asi));
	DONE(asi_set_mode(asi, ASI_MODE_PROTECTED, 0));
	REFUSED(read_string(1, ID), NOT_ACTIVE);
	ASSERT_STREQ("", sim_read(slave, "parameters"));
}

CARD_TEST(a_slaves_string_errors_reach_the_caller)
{
	const char *slave = running(1, "S-7.4.D");

	REFUSED(read_string(1, DIAGNOSIS), MODE_REFUSED);
	set(slave, "faults", "abort");
	REFUSED(read_string(1, ID), SLAVE_ABORTED);
	REFUSED(write_string(1, 6, 1), SLAVE_ABORTED);
	set(slave, "faults", "sequence");
	REFUSED(read_string(1, ID), SEQUENCE);
	REFUSED(write_string(1, 6, 1), SEQUENCE);
	/* Time-outs count time on the wire, so long cycles let them expire in fewer cycles. */
	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	set(slave, "faults", "stall");
	REFUSED(read_string(1, ID), TIMEOUT);
	REFUSED(read_string(1, ID), TIMEOUT);
	ASSERT_STREQ("", sim_read(slave, "parameters"));
	set(slave, "faults", "none");
	UNTIL(!flag(ASI_FLAG_CTT_ERROR));
	DONE(read_string(1, ID));
	ASSERT_EQ(9, string.length);
}

LINE_TEST(an_inverter_takes_four_values_and_a_parameter)
{
	const char *slave = running(1, "S-7.4.0");
	struct asi_inverter inverter = { .address = 1, .parameter = 3,
					 .value = { -32768, 32767, 0x1234, -1 } };

	if (is_bridged()) {
		REFUSED(asi_transfer_inverter(asi, &inverter), UNSUPPORTED);
		return;
	}
	DONE(asi_transfer_inverter(asi, &inverter));
	ASSERT_STREQ("8000037fff03123403ffff01", sim_read(slave, "request"));
	ASSERT_EQ(3, get(slave, "parameter"));
	ASSERT_EQ(3, info(1).parameter);
	ASSERT_EQ(0, get(slave, "ever_on"));
}

CARD_TEST(each_ctt2_service_has_its_bytes_on_the_wire)
{
	static const struct {
		u8 subindex, read, write, reply;
		const char *head;
	} services[] = {
		{ 0, 2, 0, 0x50, "100202" }, { 0, 0, 3, 0x51, "110203" },
		{ 0, 2, 0, 0x52, "120202" }, { 0, 0, 3, 0x53, "130203" },
		{ 0, 2, 0, 0x54, "140202" }, { 0, 0, 3, 0x55, "150203" },
		{ 1, 2, 0, 0x58, "18020102" }, { 1, 0, 3, 0x59, "19020103" },
		{ 1, 2, 0, 0x5a, "1a020102" }, { 1, 0, 3, 0x5b, "1b020103" },
		{ 1, 2, 0, 0x58, "18020102" }, { 1, 0, 3, 0x59, "19020103" },
		{ 1, 2, 0, 0x5a, "1a020102" }, { 1, 0, 3, 0x5b, "1b020103" },
		{ 0, 2, 3, 0x5d, "1d020203" }, { 0, 2, 3, 0x5e, "1e020203" },
	};
	const char *slave = plug(ASI_B(1), "S-B.A.5");

	set(slave, "layout", "0");
	set(slave, "parameters", "a1a2a3");
	set(sim.card, "speed", "20");
	online();
	for (unsigned int i = 0; i < ARRAY_SIZE(services); i++) {
		DONE(ask(ASI_B(1), i, 2, services[i].subindex, services[i].read,
			 services[i].write));
		ASSERT_EQ(services[i].reply, ctt2.reply_code);
		ASSERT_STREQ(text("%s%s", services[i].head,
				  hex_text(blocks(3, 3), services[i].write)),
			     sim_read(slave, "request"));
		if (services[i].read)
			ASSERT_STREQ(text("%.4s",
					  sim_read(slave, "parameters") + 2UL * ctt2.subindex),
				     hex_text(ctt2.data, ctt2.length));
	}
}

CARD_TEST(the_smallest_and_largest_ctt2_objects_go_both_ways)
{
	const char *slave = running(1, "S-7.5.5");

	set(sim.line, "noise_ppm", "10000");
	for (unsigned int length = 1; length <= ASI_CTT2_MAX; length += 254) {
		const char *expected = strdup(hex_text(blocks(length, length), length));

		DONE(ask(1, ASI_CTT2_VENDOR_WRITE, 2, 0, 0, length));
		ASSERT_STREQ(expected, sim_read(slave, "parameters"));
		DONE(ask(1, ASI_CTT2_VENDOR_READ, 2, 0, length, 0));
		ASSERT_STREQ(expected, hex_text(ctt2.data, ctt2.length));
	}
}

CARD_TEST(all_three_layers_of_ctt2_error_reach_the_caller)
{
	const char *slave = build(1, "S-7.A.5");

	set(slave, "layout", "0");
	set(slave, "plugged", "1");
	running(2, "S-7.4.0");
	REFUSED(ask(2, ASI_CTT2_READ, 0, 0, 1, 0), WRONG_PROFILE);
	REFUSED(ask(1, 16, 0, 0, 1, 0), BAD_VALUE);
	REFUSED(ask(1, ASI_CTT2_READ, 0, 0, 0, 0), BAD_LENGTH);
	REFUSED(ask(1, ASI_CTT2_WRITE, 2, 0, 0, 256), BAD_LENGTH);
	REFUSED(ask(1, ASI_CTT2_VENDOR_EXCHANGE, 2, 0, 1, 0), BAD_LENGTH);
	ASSERT_EQ(0, ctt2.op.fields);

	REFUSED(ask(1, ASI_CTT2_READ, 9, 0, 1, 0), SLAVE_ERROR);
	ASSERT_EQ(0x90, ctt2.reply_code);
	ASSERT_STREQ("01", hex_text(ctt2.data, ctt2.length));
	for (int error = 1; error <= 7; error++) {
		set(slave, "error", "%d", error);
		REFUSED(ask(1, ASI_CTT2_VENDOR_READ, 2, 0, 1, 0), SLAVE_ERROR);
		ASSERT_EQ(0x92, ctt2.reply_code);
		ASSERT_STREQ(text("%02xdeadbeef", error), hex_text(ctt2.data, ctt2.length));
	}
	set(slave, "error", "0");
	set(slave, "faults", "sequence");
	REFUSED(ask(1, ASI_CTT2_READ, 0, 0, 1, 0), SEQUENCE);
	set(slave, "faults", "cut-short");
	REFUSED(ask(1, ASI_CTT2_READ, 0, 0, 1, 0), SEQUENCE);
	set(slave, "faults", "endless");
	REFUSED(ask(1, ASI_CTT2_READ, 0, 0, 1, 0), SEQUENCE);
	set(slave, "faults", "abort");
	REFUSED(ask(1, ASI_CTT2_READ, 0, 0, 1, 0), SLAVE_ABORTED);

	DONE(asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0));
	set(slave, "faults", "no-answer");
	REFUSED(ask(1, ASI_CTT2_READ, 0, 0, 1, 0), TIMEOUT);
	set(slave, "faults", "none");
	set(slave, "answer_ms", "5000");
	REFUSED(ask(1, ASI_CTT2_READ, 0, 0, 1, 0), SLAVE_ERROR);
	ASSERT_EQ(4, ctt2.data[0]);
}

static void ignore(int number)
{
}

/*
 * Starts a child that writes the longest string, or with @serial the longest CTT2 object. Returns
 * once the transfer is under way. The child's exit status is 0, or the reason of its failure.
 */
static pid_t begin_write(unsigned int address, bool serial)
{
	struct sigaction action = { .sa_handler = ignore };
	pid_t pid = child();

	if (!pid) {
		sigaction(SIGUSR1, &action, NULL);
		if (serial ? ask(address, ASI_CTT2_WRITE, 2, 0, 0, ASI_CTT2_MAX) :
			     write_string(address, ASI_STRING_MAX, 1))
			_exit(asi_reason());
		_exit(0);
	}
	for (double since = now_s(); !info(address).transfer_done && keep_waiting(since);)
		;
	return pid;
}

/* Slows the line down, so that the longest string takes two seconds. */
static void slow_down(void)
{
	set(sim.card, "speed", "3");
	asi_set_option(asi, ASI_OPTION_MIN_CYCLE_US, 10000, 0);
}

static void speed_up(void)
{
	set(sim.card, "speed", "20");
}

CARD_TEST(transfers_run_side_by_side_and_delay_nothing)
{
	const char *first = running(1, "S-7.4.0"), *plain = running(4, "S-7.0");
	struct asi_slave_config stored = { .parameter = 3 };
	pid_t writers[3];

	running(2, "S-7.4.D");
	running(3, "S-7.A.5");
	slow_down();
	for (unsigned int i = 3; i--;)
		writers[i] = begin_write(1 + i, i == 2);
	REFUSED(read_string(1, ID), BUSY);
	REFUSED(ask(3, ASI_CTT2_READ, 0, 0, 1, 0), BUSY);
	REFUSED(asi_write_parameter(asi, 1, 1, 0), BUSY);
	DONE(asi_write_parameter(asi, 4, 1, 0));
	DONE(asi_set_slave(asi, 2, &stored, ASI_FIELD_PARAMETER, 0));
	drive(ASI_BIT(4), 9, 0);
	UNTIL(get(plain, "outputs") == 9);
	ASSERT_EQ(10000, get(plain, "period_us"));
	for (unsigned int i = 0; i < 3; i++)
		ASSERT_LT(info(1 + i).transfer_done, info(1 + i).transfer_total);

	speed_up();
	ASSERT_EQ(0, exit_code(writers[0]));
	ASSERT_EQ(0, exit_code(writers[1]));
	UNTIL(info(2).parameter_sent == 3);
	ASSERT_STREQ(hex_text(blocks(219, 1), 219), sim_read(first, "parameters"));
}

CARD_TEST(a_transfer_ends_cleanly_and_the_next_gets_its_own_answer)
{
	static const int reasons[] = {
		ASI_REASON_INTERRUPTED, ASI_REASON_SLAVE_LOST, ASI_REASON_OFFLINE,
		ASI_REASON_POWER_FAIL,
	};

	for (unsigned int serial = 0; serial < 2; serial++) {
		const char *slave = running(1, serial ? "S-7.A.5" : "S-7.4.0");

		for (unsigned int how = 0; how < ARRAY_SIZE(reasons); how++) {
			pid_t writer;

			slow_down();
			writer = begin_write(1, serial);
			if (how == 0)
				kill(writer, SIGUSR1);
			else if (how == 1)
				set(slave, "plugged", "0");
			else if (how == 2)
				DONE(asi_offline(asi, 0));
			else
				set(sim.line, "voltage_mv", "0");
			ASSERT_EQ(reasons[how], exit_code(writer));

			speed_up();
			set(slave, "plugged", "1");
			set(sim.line, "voltage_mv", "30000");
			online();
			UNTIL(active(1));
			DONE(serial ? ask(1, ASI_CTT2_READ, 0, 0, 5, 0) : read_string(1, ID));
			ASSERT_STREQ(serial ? "0000000033" : "032d0300db03000001", serial ?
				     hex_text(ctt2.data, ctt2.length) :
				     hex_text(string.data, string.length));
			ASSERT_STREQ("", sim_read(slave, "parameters"));
			ASSERT_EQ(0, get(slave, "ever_on"));
		}
		ASSERT_EQ(0, rmdir(slave));
		UNTIL(!active(1));
	}
}

CARD_TEST(a_late_reply_is_not_taken_for_the_next_one)
{
	const char *slave = running(1, "S-7.A.5");

	set(slave, "parameters", "aabbccddee");
	set(slave, "answer_ms", "300");
	ctt2 = (struct asi_ctt2){ .address = 1, .index = 2, .read_length = 5, .timeout_ms = 250 };
	REFUSED(asi_transfer_ctt2(asi, &ctt2), TIMEOUT);
	ASSERT_STREQ("100205", sim_read(slave, "request"));
	DONE(ask(1, ASI_CTT2_READ, 0, 0, 5, 0));
	ASSERT_STREQ("0000000033", hex_text(ctt2.data, ctt2.length));
}

CARD_TEST(fail_safe_values_cut_a_transfer_short)
{
	static const char * const profiles[] = { "S-7.4.0", "S-7.4.4", "S-B.A.5" };
	/* In calls: up to 10 to leave a string, plus the profile's time to become safe. */
	static const int limit[] = { 10, 10 + 14, 2 * (8 * 5 + 3) };
	struct change changes[64];

	for (unsigned int i = 0; i < 3; i++) {
		const char *slave = running(1 + i, profiles[i]);
		struct asi_claim *claim = asi_claim(asi, ASI_BIT(1 + i), LONG_WATCHDOG, 0);
		long long released;
		pid_t writer;

		commit_all(claim, 5);
		UNTIL(get(slave, "outputs") || channel_at(slave, i / 2));
		slow_down();
		writer = begin_write(1 + i, i == 2);
		asi_release(claim);
		released = (long long)inputs().cycle;
		ASSERT_EQ(ASI_REASON_FAIL_SAFE, exit_code(writer));
		speed_up();
		UNTIL(!get(slave, "outputs") && !channel_at(slave, 0));
		ASSERT_GE(released + 2 + limit[i], changes[history(slave, changes) - 1].cycle);
	}
}

CARD_TEST(a_trip_aborts_a_string)
{
	const char *slave = running(1, "S-7.4.0");
	struct asi_claim *claim;
	pid_t writer;

	slow_down();
	set(sim.card, "speed", "1");
	claim = asi_claim(asi, ASI_BIT(1), 1000, 0);
	UNTIL(({ commit_all(claim, 5); get(slave, "outputs") == 5; }));
	writer = begin_write(1, false);
	ASSERT_EQ(ASI_REASON_FAIL_SAFE, exit_code(writer));
	cycles(12);
	ASSERT_EQ(0, get(slave, "outputs"));
	ASSERT_EQ(5, get(slave, "ever_on"));
	ASSERT_STREQ("", sim_read(slave, "parameters"));
}

/* Without the reset, the card would repeat one piece of the string for ever. */
CARD_TEST(the_cards_watchdog_resets_a_slave_in_a_string_even_if_it_is_to_hold)
{
	const char *slave = running(1, "S-7.4.0");

	protect();
	set_failsafe(1, ASI_FAILSAFE_HOLD, 0, 0);
	slow_down();
	set(sim.card, "speed", "1");
	begin_write(1, false);
	ASSERT_EQ(0, get(slave, "resets"));
	set(sim.card, "faults", "ignores-host");
	UNTIL(get(slave, "resets"));
	set(sim.card, "faults", "none");
}

LINE_TEST(a_transfer_respects_anothers_claim)
{
	running(1, "S-7.4.0");
	owner(ASI_BIT(1), 1, LONG_WATCHDOG);
	REFUSED(read_string(1, ID), CLAIMED);
}

LINE_TEST(a_safety_monitors_diagnosis_is_read)
{
	const char *slave = running(1, "S-7.F.F");
	struct asi_monitor monitor = { .address = 1 };

	DONE(asi_set_option(asi, ASI_OPTION_PROVISIONAL_PROFILES, 1, 0));
	set(slave, "diagnosis", "020002012104013f05");
	if (is_bridged()) {
		REFUSED(asi_transfer_monitor(asi, &monitor), UNSUPPORTED);
		return;
	}
	set(sim.line, "noise_ppm", "10000");
	DONE(asi_transfer_monitor(asi, &monitor));
	ASSERT_EQ(ASI_MONITOR_CIRCUIT_2_OFF, monitor.state);
	ASSERT_EQ(0, monitor.circuit[0].led | monitor.circuit[0].count);
	ASSERT_EQ(2, monitor.circuit[1].led);
	ASSERT_EQ(2, monitor.circuit[1].count);
	ASSERT_STREQ("213f", hex_text(monitor.circuit[1].device, 2));
	ASSERT_STREQ("0405", hex_text(monitor.circuit[1].colour, 2));

	set(slave, "diagnosis", "080000");
	FAILED(asi_transfer_monitor(asi, &monitor), NOT_READY, MASTER_REFUSED);
	set(slave, "diagnosis", "%s", "");
	FAILED(asi_transfer_monitor(asi, &monitor), SEQUENCE, MASTER_REFUSED);
	UNTIL(get(slave, "outputs") == 0);
	DONE(asi_set_option(asi, ASI_OPTION_PROVISIONAL_PROFILES, 0, 0));
	REFUSED(asi_transfer_monitor(asi, &monitor), PROVISIONAL);
	ASSERT_TRUE(active(1));
}

TEST_HARNESS_MAIN
