// SPDX-License-Identifier: GPL-2.0-only
/*
 * Compares the frames between the driver and a gateway at node 3 with bytes that were written out
 * from the manual and CiA 301. The patterns are in hex. In them, T matches the digit that contains
 * the mailbox's toggle (0 or 8), a dot matches any digit, and a bar separates frames.
 */
#include <linux/can.h>

#include "harness.h"
#include "rig-gateway.h"

#define REQUEST	0x603
#define ANSWER	0x583
#define ZEROS	"00000000000000"

/* For each CAN identifier, all frames so far in hex, each followed by a bar */
static char *heard[CAN_SFF_MASK + 1];
static FILE *streams[CAN_SFF_MASK + 1];
static size_t sizes[CAN_SFF_MASK + 1];
static bool opcode_used[256];
static int bus;

static void note_opcode(const u8 *data)
{
	static bool segment_follows;

	if (segment_follows)
		opcode_used[data[1]] = true;
	segment_follows = !memcmp(data, "\x21\x00\x20", 3);
	if ((data[0] & 0xf3) == 0x23 && !memcmp(data + 1, "\x00\x20", 2))
		opcode_used[data[4]] = true;
}

static void listen_in(void)
{
	struct can_frame frame;

	while (read(bus, &frame, sizeof(frame)) > 0) {
		canid_t id = frame.can_id & CAN_SFF_MASK;

		streams[id] = streams[id] ?: open_memstream(&heard[id], &sizes[id]);
		fprintf(streams[id], "%s|", hex_text(frame.data, frame.len));
		fflush(streams[id]);
		if (id == REQUEST)
			note_opcode(frame.data);
	}
}

static bool begins_with(const char *frames, const char *pattern)
{
	for (; *pattern; pattern++) {
		if (*pattern == ' ')
			continue;
		if (*pattern == 'T' ? *frames != '0' && *frames != '8' :
		    *pattern == '.' ? !*frames || *frames == '|' : *frames != *pattern)
			return false;
		frames++;
	}
	return *frames == '|';
}

/* Returns whether consecutive frames with the identifier @id have matched @pattern. */
static bool was_sent(canid_t id, const char *pattern)
{
	listen_in();
	for (const char *next = heard[id]; next && *next; next = strchr(next, '|') + 1) {
		if (begins_with(next, pattern))
			return true;
	}
	return false;
}

LINE_TEST(start_up_reads_before_it_writes_and_detaching_takes_leave)
{
	rig_teardown();
	bus = gateway_bus();
	rig_setup();

	UNTIL(was_sent(0x77f, "05") && was_sent(0x703, "05"));
	ASSERT_TRUE(begins_with(heard[REQUEST],
				"40 4020 01 00000000 | 60" ZEROS " | 70" ZEROS " |"
				"40 4020 02 00000000 | 60" ZEROS " | 70" ZEROS " |"
				"40 4020 03 00000000 | 60" ZEROS " | 70" ZEROS " |"
				"40 4020 04 00000000 | 60" ZEROS " | 70" ZEROS " |"
				"40 0120 00 00000000 | 2b 0020 00 00 80 0000 |"
				"40 0120 00 00000000"));
	ASSERT_TRUE(was_sent(REQUEST, "27 0020 00 0a 80 01 00"));
	/* The gateway is to send a heartbeat every 500 ms, and expect node 127's within 100 ms. */
	ASSERT_TRUE(was_sent(REQUEST, "40 1710 00 00000000 | 2b 1710 00 f401 0000"));
	ASSERT_TRUE(was_sent(REQUEST, "40 1610 01 00000000 | 23 1610 01 6400 7f 00"));
	ASSERT_STREQ("0103|", heard[0]);
	ASSERT_TRUE(begins_with(heard[0x203], "10" ZEROS));
	for (canid_t id = 0x303; id <= 0x503; id += 0x100)
		ASSERT_TRUE(begins_with(heard[id], "00" ZEROS));

	ASSERT_EQ(0, gateway_detach(master_number(), 0));
	ASSERT_TRUE(was_sent(REQUEST, "23 1610 01 00000000"));
	ASSERT_STREQ("0103|8003|", heard[0]);
}

LINE_TEST(each_pdo_has_its_slaves_nibbles)
{
	static const struct {
		unsigned int address, in, out;
	} slaves[] = {
		{ 1, 0x1, 0xe }, { 2, 0x8, 0x1 }, { 15, 0xc, 0x8 }, { 16, 0x3, 0x4 },
		{ 31, 0x5, 0xa }, { ASI_B(3), 0x9, 0x6 }, { ASI_B(14), 0x2, 0x5 },
		{ ASI_B(17), 0xb, 0x3 }, { ASI_B(30), 0x7, 0x7 },
	};
	struct asi_claim *claim = drive(ASI_ALL_SLAVES, 0, ASI_OP_AUTO_RESUME);

	bus = gateway_bus();
	for (unsigned int i = 0; i < ARRAY_SIZE(slaves); i++) {
		set(plug(slaves[i].address, slaves[i].address > 31 ? "S-7.A.0" : "S-7.0"), "inputs",
		    "%u", slaves[i].in);
		asi_outputs(claim)->digital[slaves[i].address] = slaves[i].out;
	}
	asi_commit(claim);
	protect();

	UNTIL(was_sent(0x203, "0e 10 00 00 00 00 00 08"));
	UNTIL(was_sent(0x303, "40 00 00 00 00 00 00 0a"));
	UNTIL(was_sent(0x403, "00 06 00 00 00 00 00 50"));
	UNTIL(was_sent(0x503, "03 00 00 00 00 00 00 70"));
	UNTIL(was_sent(0x183, "81 80 00 00 00 00 00 0c"));
	UNTIL(was_sent(0x283, "30 00 00 00 00 00 00 05"));
	UNTIL(was_sent(0x383, "00 09 00 00 00 00 00 20"));
	UNTIL(was_sent(0x483, "0b 00 00 00 00 00 00 70"));
	for (unsigned int i = 0; i < ARRAY_SIZE(slaves); i++)
		UNTIL(inputs().digital[slaves[i].address] == slaves[i].in);

	DONE(asi_set_option(asi, ASI_OPTION_OFFLINE_ON_ERROR, 1, 0));
	UNTIL(was_sent(0x203, "2e 10 00 00 00 00 00 08"));
}

#define SHORT(size, bytes)	size " 0020 00 " bytes
#define LONG(size, segments)	"21 0020 00 " size "000000 | " segments
#define OK(opcode)		"4b 0120 00 " opcode " T0 0000"
#define LONG_ANSWER(size, segments)	"41 0120 00 " size "000000 | " segments
#define LIST(opcode, first, rest)	LONG_ANSWER("0a", "00 " opcode " T0 " first " | 19 " rest \
						    " 00000000")

/* The line has the slaves 1, 2, 4, 5, 6 and 9B, which as a list is 76 00 00 00 00 02 00 00. */
static const struct {
	u8 opcode;
	const char *request, *answer;
} commands[] = {
	{ 0x00, SHORT("2b", "00 T0 0000"), OK("00") },
	{ 0x01, SHORT("27", "01 T0 3f 00"), "47 0120 00 01 T0 0f 00" },
	{ 0x02, SHORT("23", "02 T0 29 05"), "47 0120 00 02 T0 01 00" },
	{ 0x0a, SHORT("27", "0a T0 00 00"), OK("0a") },
	{ 0x0b, SHORT("27", "0b T0 00 00"), OK("0b") },
	{ 0x0c, SHORT("27", "0c T0 00 00"), OK("0c") },
	{ 0x0d, SHORT("23", "0d T0 00 29"), OK("0d") },
	{ 0x25, LONG("05", "05 25 T0 29 eb a7 0000"), OK("25") },
	{ 0x26, SHORT("27", "26 T0 21 00"), "43 0120 00 26 T0 ff ff" },
	{ 0x28, SHORT("27", "28 T0 04 00"), "43 0120 00 28 T0 6f 37" },
	{ 0x29, LONG("0b", "00 29 T0 00 76000000 | 17 00020000 000000"), OK("29") },
	{ 0x3e, SHORT("2b", "3e T0 0000"), LIST("3e", "0000000000", "020000") },
	{ 0x3f, SHORT("27", "3f T0 03 00"), OK("3f") },
	{ 0x42, LONG("22", "00 42 T0 0000000000 | 10" ZEROS " | 00" ZEROS " | 10" ZEROS " | 03"
		     ZEROS), OK("42") },
	{ 0x43, SHORT("23", "43 T0 29 05"), OK("43") },
	{ 0x44, SHORT("2b", "44 T0 0000"), LIST("44", "0000000000", "000000") },
	{ 0x45, SHORT("2b", "45 T0 0000"), LIST("45", "7600000000", "020000") },
	{ 0x46, SHORT("2b", "46 T0 0000"), LIST("46", "7700000000", "000000") },
	{ 0x47, SHORT("2b", "47 T0 0000"), LONG_ANSWER("05", "05 47 T0 01 25 05 0000") },
	{ 0x48, SHORT("27", "48 T0 00 00"), OK("48") },
	{ 0x50, SHORT("27", "50 T0 02 00"), LIST("50", "1234 fffe 00", "00 0000") },
	{ 0x51, LONG("0b", "00 51 T0 04 0102 0304 | 17 8000 7fff 000000"), OK("51") },
	{ 0x54, LONG("23", "00 54 T0 1c 00000000 | 10" ZEROS " | 00" ZEROS " | 10" ZEROS " | 01"
		     ZEROS), OK("54") },
	{ 0x56, SHORT("2b", "56 T0 0000"), LONG_ANSWER("22", "00 56 T0 00 00000000") },
	{ 0x5a, LONG("09", "00 5a T0 05 00 04 03 0a | 1b 0b 0d 0000000000"), OK("5a") },
	{ 0x5b, SHORT("23", "5b T0 05 00"), LONG_ANSWER("06", "03 5b T0 03 0a0b0d 00") },
	{ 0x5c, SHORT("23", "5c T0 05 00"), LONG_ANSWER("0c", "00 5c T0 09 032d....") },
	{ 0x5d, SHORT("23", "5d T0 05 00"), LONG_ANSWER("06", "03 5d T0 03 aabb01 00") },
	{ 0x60, SHORT("2b", "60 T0 0000"), LIST("60", "7600000000", "020000") },
	{ 0x61, SHORT("2b", "61 T0 0000"), LIST("61", "0000000000", "000000") },
	{ 0x62, LONG("0a", "00 62 T0 0200000000 | 19 020000 00000000"), OK("62") },
	{ 0x63, SHORT("2b", "63 T0 0000"), LONG_ANSWER("22", "00 63 T0 00 01 000000") },
	{ 0x64, SHORT("2b", "64 T0 0000"), LONG_ANSWER("22", "00 64 T0 00 00 000000") },
	{ 0x7c, LONG("0c", "00 7c T0 05 03 0001 00 | 15 02 0003 ffff 0000"), OK("7c") },
	{ 0x7e, LONG("05", "05 7e T0 02 06 00 0000"),
	  LONG_ANSWER("22", "00 7e T0 00 01 02 00 01") },
};

static void use_transfers(struct __test_metadata *_metadata)
{
	struct asi_inverter inverter = { .address = 5, .parameter = 3, .value = { 1, 2, 3, -1 } };
	struct asi_monitor monitor = { .address = 6 };

	for (int type = ASI_STRING_WRITE_PARAMETER; type >= 0; type--) {
		struct asi_string string = { .address = 5, .type = type, .length = 3,
					     .data = { 0x0a, 0x0b, 0x0c } };

		DONE(asi_transfer_string(asi, &string));
	}
	DONE(asi_transfer_inverter(asi, &inverter));
	DONE(asi_set_option(asi, ASI_OPTION_PROVISIONAL_PROFILES, 1, 0));
	DONE(asi_transfer_monitor(asi, &monitor));
}

static void use_all_commands(struct __test_metadata *_metadata)
{
	static const s16 values[] = { 0x0102, 0x0304, -0x8000, 0x7fff };
	const char *plain = plug(1, "S-7.0"), *twin = plug(0, "S-7.A.E");
	struct asi_claim *claim = drive(ASI_BIT(4), 0, 0);

	set(plug(2, "S-7.3.D"), "input_channels", "4660 -2 0 0");
	plug(4, "S-7.3.6");
	set(plug(5, "S-7.4.0"), "diagnosis", "aabb01");
	set(plug(6, "S-7.F.F"), "diagnosis", "010200002104");
	set(twin, "echo_mask", "3");
	memcpy(asi_outputs(claim)->channel[4], values, sizeof(values));
	asi_commit(claim);
	UNTIL(!asi_online(asi) && inputs().las == 0x76);
	DONE(asi_write_id1(asi, 0, 3, 0));
	DONE(asi_set_address(asi, 0, ASI_B(9), 0));
	DONE(asi_write_parameter(asi, ASI_B(9), 5, ASI_OP_STORE));
	use_transfers(_metadata);
	set(plain, "lose_calls", "1");
	UNTIL(counter(1, ASI_COUNTER_RETRIED));

	protect();
	DONE(asi_set_option(asi, ASI_OPTION_AUTO_ADDRESS, 0, 0));
	DONE(asi_set_los(asi, ASI_BIT(1) | ASI_BIT(ASI_B(9)), 0));
	set(twin, "faults", "peripheral");
	UNTIL(inputs().lpf && inputs().channel_status[2]);
	DONE(asi_pause(asi, 0));
	/* The driver uses WRITE_ODI only if it finds a running line, so force a reconnection. */
	DONE(asi_resume(asi));
	gateway_send(bus, 0, "\x80\x03", 2);
	UNTIL(panel->commands[0x42] && !flag(ASI_FLAG_MASTER_FAULT));
}

LINE_TEST(each_mailbox_command_has_the_bytes_of_the_manual)
{
	rig_teardown();
	bus = gateway_bus();
	rig_setup();
	use_all_commands(_metadata);

	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++) {
		EXPECT_TRUE(was_sent(REQUEST, commands[i].request))
			TH_LOG("%s", commands[i].request);
		EXPECT_TRUE(was_sent(ANSWER, commands[i].answer))
			TH_LOG("%s", commands[i].answer);
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(commands); i++)
		opcode_used[commands[i].opcode] = false;
	ASSERT_EQ(NULL, memchr(opcode_used, true, sizeof(opcode_used)));
}

/* The other tests rely on the model to report mistakes, so check that it really notices them. */
LINE_TEST(the_model_finds_a_wrong_length_toggle_or_pad_byte)
{
	static const struct {
		canid_t id;
		unsigned int size;
		const char *frames[3];
	} wrong[] = {
		{ 0x203, 7, { "\0\0\0\0\0\0\0" } },
		{ REQUEST, 7, { "\x40\x01\x20\0\0\0\0" } },
		{ REQUEST, 8, { "\x27\0\x20\0\x47\0\0\0" } },
		{ REQUEST, 8, { "\x2b\0\x20\0\x47\0\0\1" } },
		{ REQUEST, 8, { "\x2b\0\x20\0\x47\0\0\0", "\x2b\0\x20\0\x45\0\0\0" } },
		{ REQUEST, 8, { "\x21\0\x20\0\x0b\0\0\0", "\x10\x29\0\0\0\0\0\0" } },
		{ REQUEST, 8, { "\x21\0\x20\0\x0b\0\0\0", "\0\x29\x80\1\0\0\0\0",
				"\x17\0\0\0\0\0\0\0" } },
	};

	ASSERT_EQ(0, gateway_detach(master_number(), 0));
	ASSERT_EQ(0, panel->mistakes);
	panel->mistakes_expected = 1;
	bus = gateway_bus();
	for (unsigned int i = 0; i < ARRAY_SIZE(wrong); i++) {
		panel->mistakes = 0;
		for (unsigned int n = 0; n < 3 && wrong[i].frames[n]; n++)
			gateway_send(bus, wrong[i].id, wrong[i].frames[n], wrong[i].size);
		gateway_rounds(2);
		ASSERT_LT(0, panel->mistakes) TH_LOG("case %u", i);
	}
}

TEST_HARNESS_MAIN
