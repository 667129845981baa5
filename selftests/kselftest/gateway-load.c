// SPDX-License-Identifier: GPL-2.0-only
/*
 * Measures the load that the driver puts on the CAN bus. Frames take no time on vcan, so we
 * calculate the length of each, including its stuff bits. The sum is compared with the number of
 * bits that the bus could have carried in the same time.
 */
#include <fcntl.h>
#include <linux/can.h>
#include <linux/can/netlink.h>
#include <linux/if_link.h>
#include <linux/rtnetlink.h>
#include <linux/tty.h>
#include <net/if.h>

#include "gateway-line.h"

#define CRC_POLYNOMIAL	0x4599
/* The delimiters, the acknowledgment, the end of the frame and the gap, which are not stuffed */
#define TAIL_BITS	13
#define MEASURED_CYCLES	500

struct wire {
	unsigned int bits, run, last, crc;
};

/* Counts bits as CAN sends them: after five equal bits it inserts one of the opposite value. */
static void put_bits(struct wire *wire, unsigned int value, unsigned int count)
{
	while (count--) {
		unsigned int bit = value >> count & 1, carry = bit ^ wire->crc >> 14;

		wire->crc = (wire->crc << 1 ^ (carry ? CRC_POLYNOMIAL : 0)) & 0x7fff;
		wire->run = bit == wire->last ? wire->run + 1 : 1;
		wire->last = bit;
		wire->bits++;
		if (wire->run == 5)
			*wire = (struct wire){ wire->bits + 1, 1, !bit, wire->crc };
	}
}

static unsigned int bits_of(const struct can_frame *frame)
{
	struct wire wire = { .last = 1 };

	put_bits(&wire, frame->can_id << 7 | frame->len, 19);
	for (unsigned int i = 0; i < frame->len; i++)
		put_bits(&wire, frame->data[i], 8);
	put_bits(&wire, wire.crc, 15);
	return wire.bits + TAIL_BITS;
}

/* Returns the bus load in percent. If there is a claim, it commits a new value in each cycle. */
static int load(const char *what, unsigned int bitrate)
{
	struct asi_inputs snapshot = inputs();
	u64 last = snapshot.cycle + MEASURED_CYCLES, bits = 0;
	int bus = gateway_bus(), percent;
	double since = now_s();
	struct can_frame frame;

	while (snapshot.cycle < last && !asi_wait(asi, &snapshot, 1000 * PATIENCE_S)) {
		if (claim)
			commit_all(claim, (int)(snapshot.cycle % 15 + 1));
	}
	while (read(bus, &frame, sizeof(frame)) > 0)
		bits += bits_of(&frame);
	percent = (int)(100.0 * (double)bits / bitrate / (now_s() - since) + 0.5);
	printf("# %u kbit/s, %s: %d%%\n", bitrate / 1000, what, percent);
	fflush(stdout);
	close(bus);
	return percent;
}

/* A safe input slave with closed contacts changes its inputs in each cycle. */
static void change_two_pdos_each_way(struct __test_metadata *_metadata)
{
	set(plug(1, "S-0.B"), "inputs", "15");
	set(plug(17, "S-0.B"), "inputs", "15");
	plug(2, "S-7.0");
	plug(18, "S-7.0");
	UNTIL(inputs().digital[1] && inputs().digital[17] && active(2) && active(18));
	claim = drive(ASI_BIT(2) | ASI_BIT(18), 1, 0);
}

static void check_loads(struct __test_metadata *_metadata, unsigned int bitrate, const int *most)
{
	gateway_attach_with("bitrate", bitrate);
	plug(5, "S-7.0");
	protect();
	DONE(asi_set_mode(asi, ASI_MODE_CONFIGURATION, 0));
	EXPECT_GE(most[0], load("idle", bitrate));

	analog = plug(3, "S-7.3.E");
	UNTIL(inputs().channel_status[3]);
	EXPECT_GE(most[1], load("one analog slave", bitrate));
	set(analog, "plugged", "0");
	UNTIL(!active(3));

	change_two_pdos_each_way(_metadata);
	EXPECT_GE(most[2], load("two PDOs changing each way", bitrate));
	ASSERT_EQ(0, counter(LINE, ASI_COUNTER_MASTER_FAULTS));
}

LINE_TEST(the_load_at_125_kbit_is_as_documented)
{
	check_loads(_metadata, 125000, (int[]){ 20, 34, 72 });
}

LINE_TEST(the_load_at_500_kbit_is_as_documented)
{
	check_loads(_metadata, 500000, (int[]){ 11, 25, 30 });
}

LINE_TEST(pdos_that_exceed_their_share_take_turns_and_commits_count_as_sent)
{
	u64 addresses = ASI_BIT(1) | ASI_BIT(17) | ASI_BIT(ASI_B(2)) | ASI_BIT(ASI_B(18));
	const char *slaves[ASI_ADDRESSES];
	struct change changes[64];
	unsigned int address;

	gateway_attach_with("bitrate", 125000);
	plug_all(slaves, "S-7.A.0", addresses);
	online();
	claim = drive(addresses, 1, 0);
	EXPECT_GE(40, load("four PDOs of outputs changing", 125000));
	ASSERT_GT(MEASURED_CYCLES / 10, MEASURED_CYCLES - (int)claim_status(claim).sent_commit);
	asi_for_each(address, addresses)
		ASSERT_LT(50, history(slaves[address], changes));
	asi_release(claim);
	asi_for_each(address, addresses)
		UNTIL(get(slaves[address], "outputs") == 0);
}

LINE_TEST(a_full_line_of_analog_slaves_stays_valid_on_a_slow_bus)
{
	u64 addresses = UINT32_MAX & ASI_ALL_SLAVES;
	unsigned int address;

	set("/sys/module/asi_vbg_can/parameters", "timeout_ms", "500");
	gateway_attach_with("bitrate", 125000);
	set("/sys/module/asi_vbg_can/parameters", "timeout_ms", "2000");
	plug_all(NULL, "S-7.3.E", addresses);
	online();
	asi_for_each(address, addresses)
		UNTIL(inputs().channel_status[address]);
	for (u64 last = inputs().cycle + MEASURED_CYCLES; inputs().cycle < last; cycles(1)) {
		struct asi_inputs snapshot = inputs();

		asi_for_each(address, addresses)
			ASSERT_EQ(0xf, snapshot.channel_status[address]);
	}
	EXPECT_GE(70, load("31 analog slaves", 125000));
}

static int set_bitrate(const char *interface, unsigned int bitrate)
{
	struct {
		struct nlmsghdr head;
		struct ifinfomsg link;
		struct rtattr info_head, kind_head;
		char kind[4];
		struct rtattr data_head, timing_head;
		struct can_bittiming timing;
	} request = {
		{ sizeof(request), RTM_NEWLINK }, { .ifi_index = (int)if_nametoindex(interface) },
		{ sizeof(request) - NLMSG_LENGTH(sizeof(request.link)), IFLA_LINKINFO },
		{ RTA_LENGTH(sizeof(request.kind)), IFLA_INFO_KIND }, "can",
		{ RTA_LENGTH(RTA_LENGTH(sizeof(request.timing))), IFLA_INFO_DATA },
		{ RTA_LENGTH(sizeof(request.timing)), IFLA_CAN_BITTIMING }, { .bitrate = bitrate },
	};

	return gateway_ask_rtnetlink(&request);
}

/* Creates can0, an slcan adapter whose frames are discarded. Returns its serial port, or -1. */
static int plug_in_an_adapter(void)
{
	int cable = posix_openpt(O_RDWR | O_NOCTTY), port;
	char frames[256];

	port = unlockpt(cable) ? -1 : open(ptsname(cable), O_RDWR | O_NOCTTY);
	if (ioctl(port, TIOCSETD, &(int){ N_SLCAN }))
		return -1;
	if (child())
		return port;
	while (read(cable, frames, sizeof(frames)) > 0)
		;
	_exit(0);
}

/*
 * The module parameter says 1 Mbit/s here. If the driver paced itself by that instead of the
 * adapter's 50 kbit/s, it would nearly fill the bus.
 */
LINE_TEST(an_adapter_tells_its_own_bit_rate)
{
	int port = plug_in_an_adapter();

	if (port < 0)
		SKIP(return, "this kernel has no slcan");
	ASSERT_EQ(0, set_bitrate("can0", 50000));
	plug(5, "S-7.0");
	online();
	run("ip link del " GATEWAY_BUS);
	run("ip link set can0 name " GATEWAY_BUS);
	run("ip link set " GATEWAY_BUS " up");
	UNTIL(active(5));
	cycles(50);
	EXPECT_GE(30, load("idle", 50000));
	ASSERT_EQ(0, gateway_detach(master_number(), 0));
	/* The interface must be gone before the next test looks for one. */
	ASSERT_EQ(0, ioctl(port, TIOCSETD, &(int){ N_TTY }));
}

TEST_HARNESS_MAIN
