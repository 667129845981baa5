// SPDX-License-Identifier: GPL-2.0-only
/* Tests arguments at and past their limits, on the device, in sysfs and in configfs. */
#include <fcntl.h>
#include <glob.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include "harness.h"
#include "wire.h"

static const unsigned long device_only[] = { ASI_IOC_CLAIM, ASI_IOC_WAIT, ASI_IOC_WATCH };
static const unsigned long claim_only[] = {
	ASI_IOC_EXCHANGE, ASI_IOC_CLAIM_ACK, ASI_IOC_CLAIM_RELEASE,
};

static int error_of(int fd, unsigned long request, void *argument)
{
	return ioctl(fd, request, argument) ? errno : 0;
}

/*
 * Asserts that @request on @fd refuses unknown flags, reserved bytes that are not zero, bad
 * pointers and a wrong size, and that the descriptor @other does not know the request.
 */
static void check_ioctl(struct __test_metadata *_metadata, int fd, int other, unsigned long request)
{
	static u8 *pages;
	size_t size = _IOC_SIZE(request), area = 16384;
	const size_t bad_bytes[] = { 3, 7, 11, 15, size - 1 };
	u8 *end;

	pages = pages ?: mmap(NULL, 2 * area, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
	mprotect(pages, area, PROT_READ | PROT_WRITE);
	end = pages + area;
	for (unsigned int i = 0; i < ARRAY_SIZE(bad_bytes); i++) {
		memset(pages, 0, area);
		pages[bad_bytes[i]] = 0x40;
		ASSERT_EQ(EINVAL, error_of(fd, request, pages)) TH_LOG("%#lx", request);
		ASSERT_EQ(ASI_REASON_INVALID, ((struct asi_op *)pages)->reason);
	}
	memset(pages, 0, area);
	ASSERT_EQ(EFAULT, error_of(fd, request, NULL));
	ASSERT_EQ(EFAULT, error_of(fd, request, end - size + 1));
	ASSERT_EQ(ENOTTY, error_of(fd, request + (8 << _IOC_SIZESHIFT), pages));
	ASSERT_EQ(ENOTTY, error_of(other, request, pages));
	mprotect(pages, area, PROT_READ);
	ASSERT_EQ(EFAULT, error_of(fd, request, pages));
}

LINE_TEST(bad_pointers_flags_and_reserved_fields_change_nothing)
{
	int claim = asi_claim_fd(asi_claim(asi, ASI_BIT(1), 0, 0)), fd = asi_fd(asi);
	u32 events = status().event_sequence;

	for (int command = 1; command <= LAST_OPERATION; command++)
		check_ioctl(_metadata, fd, claim, ioctl_of[command]);
	for (unsigned int i = 0; i < 3; i++) {
		check_ioctl(_metadata, fd, claim, device_only[i]);
		check_ioctl(_metadata, claim, fd, claim_only[i]);
	}
	ASSERT_EQ(events, status().event_sequence);
}

LINE_TEST(reserved_fields_inside_an_argument_are_checked_too)
{
	struct asi_slave_op inner = { .address = 1, .config.identity.reserved = { 1 } };
	struct asi_slave_op outer = { .address = 1, .config.reserved = { 1 } };

	ASSERT_EQ(EINVAL, error_of(asi_fd(asi), ASI_IOC_SET_SLAVE, &inner));
	ASSERT_EQ(EINVAL, error_of(asi_fd(asi), ASI_IOC_SET_SLAVE, &outer));
	for (unsigned int i = 0; i < 2; i++) {
		struct asi_monitor monitor = { .address = 1 };

		monitor.circuit[i].reserved[0] = 1;
		ASSERT_EQ(EINVAL, error_of(asi_fd(asi), ASI_IOC_MONITOR, &monitor));
	}
	REFUSED(asi_open(NULL, 0x100) ? 0 : -1, INVALID);
	REFUSED(asi_set_option(asi, ASI_OPTION_SLOTS, 0, 0), INVALID);
}

LINE_TEST(addresses_past_their_limits_are_refused)
{
	static const unsigned int bad[] = { 32, 64, 128, 254, 257 };
	struct asi_slave_config config = {};
	struct asi_counters counters;
	struct asi_slave_info slave;

	online();
	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++) {
		struct asi_string string = { .address = min(bad[i], 255U) };
		struct asi_inverter inverter = { .address = string.address };
		struct asi_monitor monitor = { .address = string.address };
		struct asi_ctt2 ctt2 = { .address = string.address };

		REFUSED(asi_get_slave(asi, bad[i], &slave), BAD_ADDRESS);
		REFUSED(asi_get_counters(asi, bad[i], &counters), BAD_ADDRESS);
		REFUSED(asi_set_slave(asi, bad[i], &config, ASI_FIELD_NAME, 0), BAD_ADDRESS);
		REFUSED(asi_write_parameter(asi, bad[i], 0, 0), BAD_ADDRESS);
		REFUSED(asi_set_address(asi, bad[i], 1, 0), BAD_ADDRESS);
		REFUSED(asi_set_address(asi, 1, bad[i], 0), BAD_ADDRESS);
		REFUSED(asi_write_id1(asi, bad[i], 0, 0), BAD_ADDRESS);
		if (can(ASI_CAP_CALLS))
			REFUSED(asi_master_call(asi, ASI_CALL_RESET, bad[i], 0, 0), BAD_ADDRESS);
		REFUSED(asi_transfer_string(asi, &string), BAD_ADDRESS);
		REFUSED(asi_transfer_inverter(asi, &inverter), BAD_ADDRESS);
		if (can(ASI_CAP_CTT2_TO_5))
			REFUSED(asi_transfer_ctt2(asi, &ctt2), BAD_ADDRESS);
		REFUSED(asi_transfer_monitor(asi, &monitor), BAD_ADDRESS);
	}
	for (unsigned int bit = 0; bit <= 32; bit += 32) {
		REFUSED(asi_set_lps(asi, ASI_BIT(bit), 0), BAD_ADDRESS);
		REFUSED(asi_set_los(asi, ASI_BIT(bit), 0), BAD_ADDRESS);
		REFUSED(asi_reset_counters(asi, ASI_BIT(bit)), BAD_ADDRESS);
		REFUSED(asi_watch(asi, ASI_BIT(bit), 0), BAD_ADDRESS);
		REFUSED(asi_claim(asi, ASI_BIT(bit), 0, 0) ? 0 : -1, BAD_ADDRESS);
	}
	DONE(asi_get_slave(asi, 63, &slave));
}

LINE_TEST(values_are_taken_up_to_their_limits_and_no_further)
{
	static const u32 limits[][3] = {
		{ ASI_OPTION_AUTO_ADDRESS, 0, 1 }, { ASI_OPTION_MIN_CYCLE_US, 320, 10000 },
		{ ASI_OPTION_HOST_WATCHDOG_MS, 50, 10000 },
		{ ASI_OPTION_HOST_WAIT_US, 0, 1000 },
	};
	struct asi_string string = { .address = 1, .timeout_ms = ASI_TRANSFER_MAX_MS + 1 };
	struct asi_inverter inverter = { .address = 1, .parameter = 16 };

	for (unsigned int i = 0; i < ARRAY_SIZE(limits); i++) {
		DONE(asi_set_option(asi, limits[i][0], limits[i][1], 0));
		DONE(asi_set_option(asi, limits[i][0], limits[i][2], 0));
		REFUSED(asi_set_option(asi, limits[i][0], limits[i][1] - 1, 0), BAD_VALUE);
		REFUSED(asi_set_option(asi, limits[i][0], limits[i][2] + 1, 0), BAD_VALUE);
	}
	REFUSED(asi_set_option(asi, ASI_OPTION_COUNT, 0, 0), INVALID);
	REFUSED(asi_set_mode(asi, 2, 0), BAD_VALUE);
	REFUSED(asi_set_mode(asi, 1, ASI_OP_RESTART | ASI_OP_NO_RESTART), INVALID);
	REFUSED(asi_write_parameter(asi, 1, 16, 0), BAD_VALUE);
	REFUSED(asi_write_parameter(asi, 1, 256, 0), BAD_VALUE);
	REFUSED(asi_write_id1(asi, 1, 16, 0), BAD_VALUE);
	if (can(ASI_CAP_CALLS)) {
		REFUSED(asi_master_call(asi, 12, 1, 0, 0), BAD_VALUE);
		REFUSED(asi_master_call(asi, ASI_CALL_READ_IO, 1, 1, 0), BAD_VALUE);
	}
	REFUSED(asi_transfer_string(asi, &string), BAD_VALUE);
	REFUSED(asi_transfer_inverter(asi, &inverter), BAD_VALUE);
	REFUSED(asi_watch(asi, 2, ASI_WATCH_MAX_DEPTH + 1), BAD_VALUE);
	REFUSED(asi_claim(asi, 2, ASI_WATCHDOG_MIN_MS - 1, 0) ? 0 : -1, BAD_VALUE);
	REFUSED(asi_claim(asi, 2, ASI_WATCHDOG_MAX_MS + 1, 0) ? 0 : -1, BAD_VALUE);
	REFUSED(asi_claim(asi, 0, 0, 0) ? 0 : -1, BAD_ADDRESS);
	ASSERT_NE(NULL, asi_claim(asi, 2, ASI_WATCHDOG_MIN_MS, 0));
}

LINE_TEST(each_byte_of_a_configuration_is_checked)
{
	static struct asi_config good, bad, now;
	const size_t slave = offsetof(struct asi_config, slave[63]);
	const size_t name = slave + offsetof(struct asi_slave_config, name);

	DONE(asi_get_config(asi, &good, 0));
	for (size_t at = 0; at <= name; at++) {
		if (at == offsetof(struct asi_config, slave))
			at = slave;
		bad = good;
		((u8 *)&bad)[at] = 0xff;
		/* 0xff is valid only in the LOS, and in the low bytes of the numeric options. */
		if (!asi_set_config(asi, &bad, 0)) {
			ASSERT_TRUE((at > 64 && at < 72) || at == 108 || at == 112 || at == 120)
				TH_LOG("%zu", at);
			DONE(asi_set_config(asi, &good, 0));
		}
	}
	DONE(asi_get_config(asi, &now, 0));
	ASSERT_EQ(0, memcmp(&good, &now, sizeof(now)));
}

LINE_TEST(names_are_checked)
{
	static const char * const bad[] = {
		"7", "12b", "3.1", "a,b", "a;b", "a\"", " a", "a ", "a\n", "\xe4", "\xc0\x80",
		"\xed\xa0\x80", "\xf8\x88\x80\x80", "\xc2\x85",
	};
	static const char * const good[] = { "7up", "Tür #2", "搬送", "😀", "" };
	struct asi_slave_config config = {};

	for (unsigned int i = 0; i < ARRAY_SIZE(bad); i++) {
		strcpy(config.name, bad[i]);
		REFUSED(asi_set_slave(asi, 1, &config, ASI_FIELD_NAME, 0), BAD_NAME);
	}
	for (unsigned int i = 0; i < ARRAY_SIZE(good); i++) {
		strcpy(config.name, good[i]);
		DONE(asi_set_slave(asi, 1, &config, ASI_FIELD_NAME, 0));
	}
	memset(config.name, 'x', sizeof(config.name));
	REFUSED(asi_set_slave(asi, 1, &config, ASI_FIELD_NAME, 0), BAD_NAME);
	config.name[ASI_NAME_SIZE - 1] = '\0';
	DONE(asi_set_slave(asi, 1, &config, ASI_FIELD_NAME, 0));
}

LINE_TEST(the_input_mapping_cannot_be_made_writable)
{
	const int fds[] = { asi_fd(asi), asi_claim_fd(asi_claim(asi, ASI_BIT(1), 0, 0)) };
	int memory = open("/proc/self/mem", O_RDWR);
	long page = sysconf(_SC_PAGESIZE);

	for (unsigned int i = 0; i < 2; i++) {
		void *map = mmap(NULL, ASI_MAP_SIZE, PROT_READ, MAP_SHARED, fds[i], 0);

		ASSERT_NE(MAP_FAILED, map);
		ASSERT_EQ(-1, mprotect(map, ASI_MAP_SIZE, PROT_READ | PROT_WRITE));
		ASSERT_EQ(-1, pwrite64(memory, "x", 1, (uintptr_t)map));
		ASSERT_EQ(MAP_FAILED, mremap(map, ASI_MAP_SIZE, 2 * page, MREMAP_MAYMOVE));
		ASSERT_EQ(MAP_FAILED, mmap(NULL, ASI_MAP_SIZE, PROT_WRITE, MAP_SHARED, fds[i], 0));
		ASSERT_EQ(MAP_FAILED, mmap(NULL, ASI_MAP_SIZE, PROT_READ, MAP_PRIVATE, fds[i], 0));
		ASSERT_EQ(MAP_FAILED, mmap(NULL, 2 * page, PROT_READ, MAP_SHARED, fds[i], 0));
		ASSERT_EQ(MAP_FAILED,
			  mmap(NULL, ASI_MAP_SIZE, PROT_READ, MAP_SHARED, fds[i], page));
	}
	ASSERT_EQ(MAP_FAILED, mmap(NULL, ASI_MAP_SIZE, PROT_READ, MAP_SHARED, fds[0],
				   ASI_MAP_OUTPUTS));
}

LINE_TEST(queues_are_bounded_and_readers_cannot_crowd_out_a_controller)
{
	const char *device = strdup(text("asi%d", master_number()));
	struct asi_event event;
	struct asi *reader;

	for (int i = 0; i < 32; i++) {
		reader = asi_open(device, ASI_READ_ONLY);
		DONE(asi_watch(reader, ASI_ALL_SLAVES, ASI_WATCH_MAX_DEPTH));
	}
	REFUSED(asi_watch(asi_open(device, ASI_READ_ONLY), 2, 0), TOO_MANY);
	DONE(asi_watch(asi, 2, 0));
	asi_close(reader);
	DONE(asi_watch(asi_open(device, ASI_READ_ONLY), 2, 0));

	online();
	ASSERT_EQ(-1, read(asi_fd(asi), &event, sizeof(event) - 1));
	ASSERT_EQ(EINVAL, errno);
	ASSERT_EQ(-1,
		  read(asi_fd(asi), mmap(NULL, 1, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0),
			   sizeof(event)));
	ASSERT_EQ(EFAULT, errno);
	ASSERT_EQ(1, asi_events(asi, &event, 1, 0));
	ASSERT_EQ(ASI_EVENT_PHASE, event.type);
}

LINE_TEST(every_sysfs_and_configfs_file_refuses_nonsense)
{
	static const char * const nonsense[] = {
		"-1 x", "4294967296 1 1 1", "99999999999999999999999", "0xg", "\xff\xfe", "zz",
	};
	static char flood[1000];
	glob_t files;

	memset(flood, '7', sizeof(flood) - 1);
	glob(text("%s/*", build(1, "S-7.0")), 0, NULL, &files);
	glob(text("%s/[a-z]*", sim.line), GLOB_APPEND, NULL, &files);
	glob(text("%s/*", sim.card), GLOB_APPEND, NULL, &files);
	glob(text("/sys/class/asi/asi%d/[clmps]*", master_number()), GLOB_APPEND, NULL, &files);
	ASSERT_LT(50, files.gl_pathc);

	for (size_t n = 0; n < files.gl_pathc; n++) {
		const char *path = files.gl_pathv[n], *before = sim_read("", path);

		for (unsigned int i = 0; i <= ARRAY_SIZE(nonsense); i++) {
			ASSERT_NE(0, sim_write("", path, i ? nonsense[i - 1] : flood))
				TH_LOG("%s", path);
		}
		if (before && !strstr(path, "/time") && !strstr(path, "/spi_") &&
		    !strstr(path, "_ns") && !strstr(path, "/cycle"))
			ASSERT_STREQ(before, sim_read("", path));
	}
}

LINE_TEST(configfs_keeps_its_own_limits)
{
	const char *slave = plug(1, "S-7.0"), *b = build(ASI_B(1), "S-7.0");
	unsigned int made = 2;

	ASSERT_EQ(EBUSY, sim_write(slave, "codes", "80FF"));
	ASSERT_EQ(EBUSY, sim_write(sim.card, "transport", "virtual"));
	ASSERT_EQ(EINVAL, sim_write(b, "plugged", "1"));
	ASSERT_EQ(ERANGE, sim_write(b, "address", "32"));
	ASSERT_EQ(ERANGE, sim_write(slave, "inputs", "256"));
	ASSERT_EQ(ERANGE, sim_write(slave, "input_channels", "0 0 0 65536"));
	ASSERT_EQ(ERANGE, sim_write(sim.card, "speed", "0"));
	ASSERT_EQ(0, sim_write(slave, "parameters", text("%0510d", 0)));
	ASSERT_EQ(ERANGE, sim_write(slave, "parameters", text("%0512d", 0)));
	ASSERT_EQ(-1, mkdir(SIM_ROOT "/a-serial-of-17-ch", 0755));
	while (made < 1000 && !mkdir(text("%s/x%u", sim.line, made), 0755))
		made++;
	ASSERT_EQ(128, made);
}

/* This is also built as a 32-bit program, and so shows that all word sizes have one layout. */
TEST(the_layout_is_fixed)
{
	static const u16 sizes[] = {
		0, 192, 384, 192, 288, 48, 6368, 6368, 160, 160, 32, 128, 32, 16, 16, 16, 16, 16,
			16,
		16, 32, 32, 32, 32, 32, 256, 40, 296, 176, 1584, 1584,
	};

	for (int command = 1; command <= LAST_OPERATION; command++)
		ASSERT_EQ(0xc000a700 | sizes[command] << 16 | command, ioctl_of[command]);
	ASSERT_EQ(1024, sizeof(struct asi_inputs));
	ASSERT_EQ(128, offsetof(struct asi_inputs, digital));
	ASSERT_EQ(256, offsetof(struct asi_inputs, channel));
	ASSERT_EQ(1024, offsetof(struct asi_input_map, copy));
	ASSERT_EQ(128, offsetof(struct asi_output_map, status));
	ASSERT_EQ(1024, offsetof(struct asi_output_map, buffer));
	ASSERT_EQ(1024, sizeof(struct asi_commit));
	ASSERT_EQ(64, sizeof(struct asi_claim_request));
	ASSERT_EQ(32, sizeof(struct asi_event));
}

TEST_HARNESS_MAIN
