// SPDX-License-Identifier: GPL-2.0-only
/* asisim create, destroy, load, add and del: building and removing cards and slaves. */
#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cli/command.h"
#include "files/mistakes.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/number.h"
#include "text/parse.h"
#include "text/text.h"

#include "commands.h"
#include "line.h"
#include "settings.h"
#include "simfs.h"

static struct line_plan plan;

static void read_plan(const char *path)
{
	must(line_plan_read(&plan, path));
	warn_of(&plan.mistakes);
}

/* A failure is ignored here. The step that needs the module then reports it. */
static void load_module(const char *name)
{
	char *argv[] = { "modprobe", "-q", text("%s", name), NULL };
	pid_t pid;

	if (access(text("/sys/module/%s", name), F_OK) &&
	    !posix_spawnp(&pid, argv[0], NULL, NULL, argv, environ))
		waitpid(pid, NULL, 0);
}

/* The position of each is its minor version. */
static const char * const versions[] = { "1.0", "1.1", NULL };
static const char * const links[] = { "free", "pi4-spi", "slow-spi", "pcie", NULL };

struct card_plan {
	long long lines;
	unsigned int version, link;
	const char *capabilities;
};

static const char *build_card(struct sim *sim, const struct card_plan *card)
{
	int error = sim_write(sim->card, "capabilities", card->capabilities) ?:
		    sim_write(sim->card, "lines", text("%lld", card->lines));

	/* A simulator from the first release has neither of these two files. */
	if (!error && option("card-version"))
		error = sim_write(sim->card, "minor_version", text("%u", card->version));
	if (!error && option("link"))
		error = sim_write(sim->card, "link", links[card->link]);

	return error ? sim_explain(error) : line_plan_apply(&plan, sim) ?: sim_start_card(sim);
}

static void create(char **words)
{
	static const char * const cards[] = { "virtual", "spi", "pci", "rtl", "rtl-pci", NULL };
	static const char * const modules[] = {
		"asi_sim", "asi_spi", "asi_pci", "asi_spi", "asi_pci"
	};
	static const char * const extras[] = {
		"voltage", "symmetry", "earth-fault", "duplicate-address", NULL
	};
	unsigned int card = 0;
	struct card_plan wanted = {};
	const char *wrong;
	u32 without = 0;
	struct sim sim;

	need(parse_choice(option("card") ?: "virtual", cards, &card));
	need(parse_number(option("lines") ?: "1", 1, 2, &wanted.lines));
	need(parse_choice(option("card-version") ?: "1.1", versions, &wanted.version));
	need(parse_choice(option("link") ?: "free", links, &wanted.link));
	need(parse_choices(option("without") ?: "", extras, &without));
	if (words[0])
		read_plan(words[0]);

	load_module("asi_sim");
	load_module(modules[card]);
	must(sim_make_card(&sim, option("serial"), cards[card]));
	wanted.capabilities = names_of(extras, ~without, " ");
	wrong = build_card(&sim, &wanted);
	if (wrong) {
		char kept[4096];

		snprintf(kept, sizeof(kept), "%s", wrong);
		sim_remove_card(&sim);
		must(kept);
	}
	for (unsigned int i = 0; i < wanted.lines; i++) {
		sim_choose_line(&sim, i);
		printf("asi%d\n", sim_master_of(&sim));
	}
}

const struct command create_command = {
	"create", create, 0, 1, "card= serial= lines= without= link= card-version=",
	"[--card virtual|spi|pci|rtl|rtl-pci] [--serial TEXT] [--lines 1|2] [--without LIST] "
	"[--link free|pi4-spi|slow-spi|pcie] [--card-version 1.0|1.1] [LINE-FILE]",
	"create a card with a line, and print its master's name",
	"The cards rtl and rtl-pci run the gateware, and exist only in its test guest.\n"
	"--without leaves out abilities of the card: any of voltage, symmetry,\n"
	"earth-fault and duplicate-address. The slaves of LINE-FILE are plugged into the\n"
	"first line. --link makes the link to the card take time: pi4-spi and slow-spi\n"
	"are for the cards spi and rtl, and pcie is for virtual. It also slows down each\n"
	"wake-up of any program on this machine, until the card is destroyed.",
};

static void destroy(char **words)
{
	struct sim sim = {};

	if (option("serial")) {
		snprintf(sim.card, sizeof(sim.card), SIM_ROOT "/%.32s", option("serial"));
		if (strpbrk(option("serial"), "/.") || !sim_read(sim.card, "live"))
			fail("gone", "no simulated card has that serial number");
	}
	must(sim_remove_card(*sim.card ? &sim : chosen_line()));
}

const struct command destroy_command = {
	"destroy", destroy, 0, 0, "serial=", "[--serial TEXT]",
	"remove the card, with its masters and slaves",
	"Use --serial for a card that has no master because its driver was unbound.",
};

static void load(char **words)
{
	unsigned int address;

	read_plan(words[0]);
	asi_for_each(address, plan.slaves) {
		if (sim_find_slave(chosen_line(), address))
			must(located(words[0], plan.slave[address].line,
				     "the line has a slave at that address already"));
	}
	must(line_plan_apply(&plan, chosen_line()));
}

const struct command load_command = {
	"load", load, 1, 1, NULL, "LINE-FILE", "plug in all the slaves of a line file", NULL,
};

static void add(char **words)
{
	struct slave_plan *slave;
	unsigned int address = 0, key = 0;

	need(parse_address(words[0], &address));
	slave = &plan.slave[address];
	plan.slaves = ASI_BIT(address);
	need(slave_plan_add(slave, name_index(slave_keys, "profile"), words[1]));
	if (option("id1"))
		need(slave_plan_add(slave, name_index(slave_keys, "id1"), option("id1")));
	for (words += 2; *words; words++) {
		char *value = *words, *name = strsep(&value, "=");

		need(parse_choice(name, slave_keys, &key));
		need(slave_plan_add(slave, key, value ?: "on"));
	}
	must(slave_plan_finish(slave, address));
	must(judge_input_channels(&slave->channels, plan_has_transparent_inputs(slave)));

	if (sim_find_slave(chosen_line(), address))
		note("note: two slaves now share address %s", address_text(address));
	must(line_plan_apply(&plan, chosen_line()));
}

const struct command add_command = {
	"add", add, 2, ANY_NUMBER, "id1=", "ADDR PROFILE [--id1 VALUE] [KEY=VALUE...]",
	"plug in a slave",
	"A KEY is any setting of a slave that 'asisim set --help' lists, or 'legacy' for\n"
	"a slave of specification 2.0, which has no ID1 and ID2.",
};

static void del(char **words)
{
	unsigned int address = 0;

	need(parse_address(words[0], &address));
	if (rmdir(slave_at(address)))
		must(sim_explain(errno));
}

const struct command del_command = {
	"del", del, 1, 1, NULL, "ADDR",
	"unplug a slave",
	"If two slaves share the address, the one that was added later is unplugged.",
};
