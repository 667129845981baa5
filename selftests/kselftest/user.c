// SPDX-License-Identifier: GPL-2.0-only
/* Tests /dev/asi-user: the life of a master, and a process that is slow, dead or wrong. */
#include <fcntl.h>
#include <sys/mman.h>

#include "rig-gateway.h"
#include "rig-user.h"

static const struct asi_codes plain = { 7, 0, 0xf, 0xf }, strings = { 7, 4, 0xf, 0 };

/* Starts a line with a plain slave at 1 and an S-7.4 slave at 2. */
static void start(struct __test_metadata *_metadata)
{
	become_driver();
	open_master();
	connect_slave(1, plain);
	connect_slave(2, strings);
	seen.digital[1] = 9;
	ASSERT_EQ(0, SERVED(asi_online(asi)));
	ASSERT_EQ(9, inputs().digital[1]);
}

static u8 next_outputs(unsigned int address)
{
	step();
	return demand.outputs.digital[address];
}

static void take(struct __test_metadata *_metadata, struct asi_user_request *request)
{
	UNTIL(!step() && asi_user_take_request(driver, request) == 1);
}

USER_TEST(users_see_a_master_from_its_first_report_with_its_stored_projection)
{
	static struct asi_config config;

	driver = asi_user_create(&master);
	ASSERT_TRUE(master.is_new);
	DONE(asi_user_report(driver, &(struct asi_user_report){ .state = ASI_USER_FAULT }));
	ASSERT_EQ(-1, user_master());
	close(driver);

	driver = asi_user_create(&master);
	ASSERT_TRUE(master.is_new);
	DONE(asi_user_get_config(driver, &config));
	config.slave[ASI_B(3)].projected = 1;
	config.slave[ASI_B(3)].codes = plain;
	REFUSED(asi_user_set_config(driver, &config), NOT_AB);
	config.slave[ASI_B(3)].codes.id = ASI_ID_AB;
	DONE(asi_user_set_config(driver, &config));
	DONE(step());
	ASSERT_EQ(master.number, user_master());
	open_master();
	ASSERT_EQ(ASI_BIT(ASI_B(3)), inputs().lps);
	ASSERT_FALSE(flag(ASI_FLAG_MASTER_FAULT));
	REFUSED(asi_user_set_config(driver, &config), WRONG_MODE);
}

USER_TEST(only_what_a_slave_has_passes_in_either_direction)
{
	connect_slave(3, (struct asi_codes){ 3, 0, 0xf, 0xf });
	connect_slave(4, (struct asi_codes){ 7, 3, 0xf, 0xc });
	connect_slave(5, (struct asi_codes){ 7, 3, 0xf, 0x4 });
	memset(seen.digital, 0xff, sizeof(seen.digital));
	memset(seen.channel_status, 0xff, sizeof(seen.channel_status));
	memset(seen.channel, 0x11, sizeof(seen.channel));
	start(_metadata);
	drive(ASI_ALL_SLAVES, 0x7f, 0);
	ASSERT_EQ(0xc, next_outputs(3));
	ASSERT_EQ(0, demand.outputs.digital[5] | demand.outputs.digital[6]);
	ASSERT_EQ(0x7f, demand.outputs.channel[5][0]);
	ASSERT_EQ(0, demand.outputs.channel[5][1] | demand.outputs.channel[4][0]);
	ASSERT_EQ(0x3, inputs().digital[3]);
	ASSERT_EQ(0x11, inputs().channel_status[4]);
	ASSERT_EQ(0x1111, inputs().channel[4][0]);
	ASSERT_EQ(0, inputs().channel[4][1] | inputs().digital[6] | inputs().channel_status[5]);
}

USER_TEST(a_restarted_process_gets_its_master_back_and_nothing_restarts)
{
	struct asi_claim *claim;
	unsigned int number;
	pid_t caller;

	start(_metadata);
	number = master.number;
	claim = drive(ASI_BIT(1), 6, 0);
	ASSERT_EQ(6, next_outputs(1));
	caller = BEGIN(asi_transfer_string(asi, &(struct asi_string){ .address = 2 }));
	UNTIL(info(2).transfer_total);

	close(driver);
	ASSERT_TRUE(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_EQ(0, inputs().valid | inputs().digital[1]);
	ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
	ASSERT_EQ(ASI_REASON_MASTER_FAULT, exit_code(caller));
	REFUSED(asi_online(asi), MASTER_FAULT);

	become_driver();
	ASSERT_EQ(number, master.number);
	ASSERT_FALSE(master.is_new);
	ASSERT_EQ(0, next_outputs(1) | next_outputs(1));
	ASSERT_EQ(9, inputs().digital[1]);
	DONE(asi_claim_acknowledge(claim));
	ASSERT_EQ(6, next_outputs(1));
	ASSERT_EQ(1, counter(ASI_ADDRESS_NONE, ASI_COUNTER_MASTER_FAULTS));
}

/* To the kernel, a process that hangs, is stopped or is frozen is one that makes no calls. */
USER_TEST(a_silent_process_is_given_up_in_time_and_not_believed_afterwards)
{
	struct asi_user_report stale;
	struct asi_supply supply;
	struct asi_claim *claim;
	pid_t callers[2];
	double since;

	master.timeout_ms = is_counted() ? 200 : 3000;
	start(_metadata);
	claim = drive(ASI_BIT(1), 6, 0);
	since = now_s();
	ASSERT_EQ(6, next_outputs(1));
	DONE(asi_user_get_demand(driver, &demand, 0));
	stale = obedient_report();
	callers[0] = BEGIN(asi_write_parameter(asi, 1, 3, 0));
	callers[1] = BEGIN(asi_get_supply(asi, &supply));

	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	if (is_counted())
		ASSERT_GE(201, (int)((double)inputs().time_ns / 1e6 - 1000 * since));
	ASSERT_EQ(0, inputs().valid);
	ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
	ASSERT_EQ(ASI_REASON_MASTER_FAULT, exit_code(callers[0]));
	ASSERT_EQ(ASI_REASON_MASTER_FAULT, exit_code(callers[1]));
	ASSERT_TRUE(asi_user_is_late(&demand));

	REFUSED(asi_user_report(driver, &stale), MASTER_FAULT);
	DONE(asi_user_get_demand(driver, &demand, 0));
	ASSERT_EQ(0, demand.wants | demand.outputs.digital[1]);
	REFUSED(asi_user_report(driver, &stale), MASTER_FAULT);
	DONE(step());
	ASSERT_EQ(0, next_outputs(1) | next_outputs(1));
	ASSERT_TRUE(active(1));
}

USER_TEST(inputs_are_as_old_as_the_demand_before_them)
{
	struct asi_user_report report;

	start(_metadata);
	report = obedient_report();
	REFUSED(asi_user_report(driver, &report), INVALID);
	close(driver);

	/* A process that only gets demands, or only sends bad reports, is silent too. */
	master.timeout_ms = 1000;
	become_driver();
	report.phase = 4;
	UNTIL(!asi_user_get_demand(driver, &demand, 0) && asi_user_report(driver, &report) &&
	      flag(ASI_FLAG_MASTER_FAULT));
}

USER_TEST(a_master_has_one_process_and_keeps_its_kind)
{
	struct asi_user_master other = master;
	struct asi_info about;

	become_driver();
	open_master();
	REFUSED(asi_user_create(&other), ATTACHED);
	ASSERT_EQ(-1, ioctl(driver, ASI_USER_IOC_CREATE, &other));
	other.line = 1;
	DONE(asi_user_create(&other));
	ASSERT_NE(master.number, other.number);
	close(driver);

	other = master;
	other.capabilities |= ASI_CAP_WAIVERS;
	REFUSED(asi_user_create(&other), WRONG_PROFILE);
	other = master;
	strcpy(other.driver, "another");
	REFUSED(asi_user_create(&other), WRONG_PROFILE);
	master.capabilities |= ASI_CAP_HOST_WATCHDOG;
	become_driver();
	DONE(asi_get_info(asi, &about));
	ASSERT_EQ(master.capabilities, about.capabilities);
	ASSERT_STREQ("test", about.driver);
}

USER_TEST(a_description_is_checked)
{
	static const char * const names[] = { "", "a/b", "a b", "..", "\xe4", "a\n" };
	struct asi_user_master bad;
	pid_t pid;

	for (unsigned int i = 0; i < 2 * ARRAY_SIZE(names); i++) {
		bad = master;
		strcpy(i % 2 ? bad.serial : bad.driver, names[i / 2]);
		REFUSED(asi_user_create(&bad), BAD_VALUE);
	}
#define REFUSED_WITH(change, why) REFUSED((bad = master, change, asi_user_create(&bad)), why)
	REFUSED_WITH(memset(bad.serial, 'a', sizeof(bad.serial)), BAD_VALUE);
	REFUSED_WITH(bad.timeout_ms = ASI_USER_TIMEOUT_MS_LEAST - 1, BAD_VALUE);
	REFUSED_WITH(bad.timeout_ms = ASI_USER_TIMEOUT_MS_MOST + 1, BAD_VALUE);
	REFUSED_WITH(bad.line = 256, BAD_VALUE);
	REFUSED_WITH(bad.traits = 8, INVALID);
	REFUSED_WITH(bad.reserved[0] = 1, INVALID);
	REFUSED_WITH(bad.capabilities = ASI_CAP_SIMULATED, UNSUPPORTED);
	REFUSED_WITH(bad.capabilities = ASI_CAP_STORED_CONFIG, UNSUPPORTED);
	REFUSED_WITH(bad.capabilities = 1U << 31, UNSUPPORTED);

	REFUSED(asi_user_get_demand(open("/dev/asi-user", O_RDWR), &demand, 0), INVALID);
	ASSERT_EQ(-1, open("/dev/asi-user", O_RDONLY));
	pid = BEGIN((drop_root(), asi_user_create(&master)));
	ASSERT_EQ(ASI_REASON_PERMISSION, exit_code(pid));
}

USER_TEST(a_report_that_breaks_a_rule_changes_nothing)
{
	struct asi_user_report bad;

	start(_metadata);
#define REPORT_WITH(change, why) do {					\
	DONE(asi_user_get_demand(driver, &demand, 0));			\
	bad = obedient_report();					\
	bad.digital[1] = 2;						\
	change;								\
	REFUSED(asi_user_report(driver, &bad), why);			\
	ASSERT_EQ(9, inputs().digital[1]);				\
} while (0)
	REPORT_WITH(bad.phase = 4, BAD_VALUE);
	REPORT_WITH(bad.state |= 1 << 6, INVALID);
	REPORT_WITH(bad.conditions = ASI_FLAG_GONE, INVALID);
	REPORT_WITH(bad.conditions = ASI_FLAG_NO_OUTPUTS, INVALID);
	REPORT_WITH(bad.earth_mv = 65536, BAD_VALUE);
	REPORT_WITH(bad.reserved1 = 1, INVALID);
	REPORT_WITH(bad.reserved[103] = 1, INVALID);
	REPORT_WITH(bad.phase = ASI_PHASE_OFFLINE, BAD_ADDRESS);
	REPORT_WITH(bad.phase = ASI_PHASE_DETECTION, BAD_ADDRESS);
	REPORT_WITH(bad.lds |= ASI_BIT(32), BAD_ADDRESS);
	REPORT_WITH((bad.lds |= 1, bad.las |= 1), BAD_ADDRESS);
	REPORT_WITH(bad.las |= ASI_BIT(7), BAD_ADDRESS);
	ASSERT_EQ(7, asi_culprit());
	REPORT_WITH(bad.valid |= ASI_BIT(7), BAD_ADDRESS);
	REPORT_WITH(bad.parameterized = ASI_BIT(7), BAD_ADDRESS);
	REPORT_WITH(bad.slave[2].codes.io = 16, BAD_VALUE);
	REPORT_WITH(bad.slave[2].codes.id2 = 16, BAD_VALUE);
	REPORT_WITH(bad.slave[2].inactive = ASI_REASON_COUNT, BAD_VALUE);
	REPORT_WITH(bad.slave[2].echo = 16, BAD_VALUE);
	REPORT_WITH(bad.slave[2].identity.layout = 1, BAD_VALUE);
	REPORT_WITH(bad.slave[2].flags = ASI_SLAVE_SAFETY, INVALID);
}

USER_TEST(the_kernel_decides_which_slaves_are_active)
{
	struct asi_slave_config known = { .identity = { .vendor = 5, .known = 1 } };

	master.capabilities = ASI_CAP_CTT1 | ASI_CAP_WAIVERS;
	start(_metadata);
	ASSERT_EQ(0, SERVED(asi_adopt(asi, 0)));
	ASSERT_EQ(0, SERVED(asi_set_slave(asi, 2, &known, ASI_FIELD_IDENTITY, 0)));
	connect_slave(3, (struct asi_codes){ 7, 0xa, 7, 5 });
	connect_slave(ASI_B(4), plain);
	step();
	ASSERT_EQ(ASI_REASON_UNSUPPORTED, info(3).inactive);
	ASSERT_EQ(ASI_REASON_NOT_AB, info(ASI_B(4)).inactive);

	seen.slave[1].codes.io = 8;
	ASSERT_EQ(0, SERVED(asi_set_mode(asi, ASI_MODE_PROTECTED, 0)));
	drive(ASI_ALL_SLAVES, 15, 0);
	ASSERT_EQ(0, next_outputs(1) | demand.outputs.digital[2] | inputs().las);
	ASSERT_EQ(ASI_REASON_WRONG_PROFILE, info(1).inactive);
	ASSERT_EQ(ASI_REASON_NO_IDENTITY, info(2).inactive);
	seen.slave[2].identity = known.identity;
	step();
	ASSERT_EQ(ASI_BIT(2), inputs().las);
}

USER_TEST(an_answer_can_set_only_results_that_are_in_range)
{
	struct asi_string *string = mmap(NULL, sizeof(*string), PROT_READ | PROT_WRITE,
					 MAP_SHARED | MAP_ANONYMOUS, -1, 0);
	struct asi_user_request request;
	pid_t caller;

	start(_metadata);
	for (int round = 0; round < 4; round++) {
		*string = (struct asi_string){ .address = 2, .type = ASI_STRING_DIAGNOSIS };
		caller = BEGIN(asi_transfer_string(asi, string));
		take(_metadata, &request);
		ASSERT_EQ(ASI_IOC_STRING, request.command);
		ASSERT_EQ(ASI_STRING_DIAGNOSIS, request.argument.string.type);
		memset(&request.argument.string, 0x55, sizeof(*string));
		request.argument.string.length = round == 0 ? ASI_STRING_MAX + 1 : 3;
		request.argument.op.culprit = round == 1 ? 64 : ASI_ADDRESS_NONE;
		ASSERT_EQ(round < 3 ? -1 : 0,
			  asi_user_answer(driver, &request, round == 2 ? ASI_REASON_COUNT : 0));
		ASSERT_EQ(round < 3 ? ASI_REASON_MASTER_REFUSED : 0, exit_code(caller));
	}
	ASSERT_STREQ("55555500", hex_text(string->data, 4));
	ASSERT_EQ(2, string->address);
	ASSERT_EQ(0, string->op.flags | string->op.fields | string->reserved[0]);
}

USER_TEST(a_transfer_ends_in_time_although_the_process_never_answers)
{
	struct asi_string string = { .address = 2, .timeout_ms = 50 };
	struct asi_user_request first, second;
	pid_t caller;

	start(_metadata);
	ASSERT_EQ(ASI_REASON_TIMEOUT, SERVED(asi_transfer_string(asi, &string)));

	string.timeout_ms = 0;
	caller = BEGIN(asi_transfer_string(asi, &string));
	take(_metadata, &first);
	first.done = 6;
	DONE(asi_user_progress(driver, &first));
	ASSERT_EQ(6, info(2).transfer_done);
	REFUSED(asi_transfer_string(asi, &string), BUSY);
	end(caller);
	REFUSED(asi_user_progress(driver, &first), INTERRUPTED);

	/* The late answer to the first request must not end the second. */
	caller = BEGIN(asi_transfer_string(asi, &string));
	take(_metadata, &second);
	DONE(asi_user_answer(driver, &first, ASI_REASON_SEQUENCE));
	DONE(asi_user_progress(driver, &second));
	seen.lds = seen.las = seen.valid = ASI_BIT(1);
	ASSERT_EQ(ASI_REASON_SLAVE_LOST, serve_until_end_of(caller));
}

/* The slave leaves the LAS and is back in it within one update of the core. */
USER_TEST(a_slave_whose_move_has_failed_is_held)
{
	struct asi_user_request request;
	struct asi_claim *claim;
	pid_t caller;

	start(_metadata);
	claim = drive(ASI_BIT(1), 6, 0);
	ASSERT_EQ(6, next_outputs(1));
	caller = BEGIN(asi_set_address(asi, 1, ASI_ADDRESS_NONE, 0));
	take(_metadata, &request);
	ASSERT_EQ(3, request.argument.readdress.new_address);
	ASSERT_EQ(0, next_outputs(1));
	DONE(asi_user_answer(driver, &request, ASI_REASON_DELETE_FAILED));
	ASSERT_EQ(ASI_REASON_DELETE_FAILED, exit_code(caller));
	ASSERT_TRUE(active(1));
	ASSERT_EQ(0, next_outputs(1));
	ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
}

/* Runs a cycle whose report has these conditions, and lacks these flags of its state. */
static int step_with(u32 conditions, u32 lacking)
{
	struct asi_user_report report;

	asi_user_get_demand(driver, &demand, 0);
	report = obedient_report();
	report.conditions = conditions;
	report.state &= ~lacking;
	return asi_user_report(driver, &report);
}

USER_TEST(outputs_do_not_return_by_themselves_after_any_interruption)
{
	struct asi_claim *claim;

	start(_metadata);
	claim = drive(ASI_BIT(1), 6, 0);
	for (int kind = 0; kind < 3; kind++) {
		ASSERT_EQ(6, next_outputs(1));
		if (kind == 0)
			DONE(step_with(0, ASI_USER_EXCHANGING));
		else if (kind == 1)
			DONE(step_with(ASI_FLAG_POWER_FAIL, 0));
		else
			DONE(asi_user_get_demand(driver, &demand, 1));
		/* While a slave is out of reach, an acknowledgment does not count for it. */
		if (kind < 2)
			asi_claim_acknowledge(claim);
		ASSERT_EQ(0, next_outputs(1) | next_outputs(1)) TH_LOG("kind %d", kind);
		ASSERT_EQ(ASI_BIT(1), claim_status(claim).held);
		DONE(asi_claim_acknowledge(claim));
	}
}

USER_TEST(failsafe_values_expire_too)
{
	master.timeout_ms = is_counted() ? 200 : 3000;
	start(_metadata);
	DONE(asi_user_get_demand(driver, &demand, 0));
	UNTIL(flag(ASI_FLAG_MASTER_FAULT));
	ASSERT_TRUE(asi_user_is_late(&demand));
}

USER_TEST(automatic_addressing_goes_first_and_is_asked_for_once)
{
	struct asi_user_request request;

	start(_metadata);
	ASSERT_EQ(0, SERVED(asi_adopt(asi, 0)));
	ASSERT_EQ(0, SERVED(asi_set_mode(asi, ASI_MODE_PROTECTED, 0)));
	BEGIN(asi_transfer_string(asi, &(struct asi_string){ .address = 2 }));
	UNTIL(!step() && info(2).transfer_total);
	seen.lds = ASI_BIT(2);
	seen.las = ASI_BIT(2);
	connect_slave(0, plain);
	take(_metadata, &request);
	ASSERT_EQ(ASI_IOC_SET_ADDRESS, request.command);
	ASSERT_EQ(1, request.argument.readdress.new_address);

	/* No report has shown the move yet. */
	DONE(asi_user_answer(driver, &request, ASI_REASON_NONE));
	ASSERT_EQ(ASI_BIT(2), inputs().lds);
	ASSERT_EQ(1, asi_user_take_request(driver, &request));
	ASSERT_EQ(ASI_IOC_STRING, request.command);
}

USER_TEST(a_master_without_outputs_refuses_claims_until_its_successor_has_them)
{
	master.traits = ASI_USER_NO_OUTPUTS;
	start(_metadata);
	ASSERT_EQ(0, SERVED(asi_adopt(asi, 0)));
	ASSERT_EQ(0, SERVED((set_failsafe(1, ASI_FAILSAFE_VALUE, 5, 0), 0)));
	ASSERT_EQ(0, next_outputs(1));
	REFUSED(asi_claim(asi, ASI_BIT(1), 0, 0) ? 0 : -1, NO_OUTPUTS);
	close(driver);
	ASSERT_TRUE(flag(ASI_FLAG_NO_OUTPUTS));
	REFUSED(asi_claim(asi, ASI_BIT(1), 0, 0) ? 0 : -1, NO_OUTPUTS);

	master.traits = 0;
	become_driver();
	step();
	ASSERT_EQ(5, next_outputs(1));
	ASSERT_FALSE(flag(ASI_FLAG_NO_OUTPUTS));
}

USER_TEST(news_wake_the_process_and_a_drain_gives_failsafe_values)
{
	struct asi_inputs in = {};
	struct asi_claim *claim;

	start(_metadata);
	claim = drive(ASI_BIT(1), 6, 0);
	ASSERT_EQ(6, next_outputs(1));
	ASSERT_EQ(ASI_BIT(1), demand.driven);
	ASSERT_EQ(0, asi_user_wait(driver, 0));
	asi_exchange(claim, &in, 0);
	ASSERT_EQ(1, asi_user_wait(driver, 0));
	DONE(asi_user_get_demand(driver, &demand, 1));
	ASSERT_EQ(0, demand.outputs.digital[1] | demand.driven);
	ASSERT_FALSE(asi_user_is_late(&(struct asi_user_demand){ .deadline_ns = INT64_MAX }));
}

USER_TEST(detaching_lets_the_process_send_failsafe_values_first)
{
	pid_t remover;

	start(_metadata);
	drive(ASI_BIT(1), 6, 0);
	ASSERT_EQ(6, next_outputs(1));
	remover = BEGIN(gateway_detach(master.number, ASI_OP_FORCE) ? -1 : 0);
	UNTIL(!asi_user_get_demand(driver, &demand, 0) && !demand.wants);
	ASSERT_EQ(0, demand.outputs.digital[1]);
	ASSERT_FALSE(flag(ASI_FLAG_GONE));
	ASSERT_EQ(0, serve_until_end_of(remover));
	ASSERT_TRUE(flag(ASI_FLAG_GONE));
	REFUSED(step(), GONE);
	REFUSED(asi_user_wait(driver, -1), GONE);

	/* The old file is still open, and the name is free again. */
	become_driver();
	ASSERT_TRUE(master.is_new);
}

TEST_HARNESS_MAIN
