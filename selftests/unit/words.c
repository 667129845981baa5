// SPDX-License-Identifier: GPL-2.0-only
/* Tests names of slaves that look like something else: an address, a point, a list or a keyword. */
#include <stdarg.h>

#include "expect.h"

static struct asi_config names;
static struct asi_point_names points;
static const struct point_names inputs = { &names, &points }, outputs = { &names, &points, true };

/* Gives these names to the slaves 1, 2 and so on. The list ends with NULL. */
static __attribute__((sentinel)) void name(const char *first, ...)
{
	unsigned int address = 1;
	va_list others;

	memset(&names, 0, sizeof(names));
	memset(&points, 0, sizeof(points));
	va_start(others, first);
	for (const char *each = first; each; each = va_arg(others, const char *))
		parse_name(each, names.slave[address++].name);
	va_end(others);
}

static const char *point_of(const char *word)
{
	struct point point;

	return parse_point(word, &inputs, &point) ?: point_text(&point);
}

static const char *list_of(const char *words)
{
	u64 list = 0;

	return parse_list(words, &names, &list) ?: list_text(list);
}

TEST(a_name_is_found_in_any_case_and_form)
{
	name("Tür", "Straße", "Насос", "Not\u2013Aus", "Main\u00a0gate\u00a0", NULL);
	ASSERT_STREQ("1", point_of("TÜR"));
	ASSERT_STREQ("1.2", point_of("tu\u0308r.2"));
	ASSERT_STREQ("2", point_of("STRASSE"));
	ASSERT_STREQ("3:1", point_of("НАСОС:1"));
	ASSERT_STREQ("4", point_of("not-aus"));
	ASSERT_STREQ("5", point_of("main gate"));
	SAYS("'Tur' is neither", point_of("Tur"));
	SAYS("'' is neither", point_of(""));
}

TEST(of_names_that_read_the_same_each_finds_its_own)
{
	name("Tür", "TÜR", NULL);
	ASSERT_STREQ("1", point_of("Tür"));
	ASSERT_STREQ("2", point_of("TÜR"));
	SAYS("1 (Tür), written 1; or the bits of 2 (TÜR), written 2", point_of("tür"));
}

TEST(a_name_that_ends_like_a_point)
{
	struct assignment given;

	name("B1.2", "a=b", NULL);
	ASSERT_STREQ("1", point_of("B1.2"));
	ASSERT_STREQ("1.3", point_of("B1.2.3"));
	TAKEN(parse_assignment("a=b=3", &outputs, &given));
	ASSERT_EQ(2, given.point.address);

	name("B1", "B1.2", "B1:0", "B1.9", NULL);
	SAYS("'B1.2' can mean the bits of 2 (B1.2), written 2; or bit 2 of 1 (B1), written 1.2",
	     parse_assignment("B1.2=1", &outputs, &given));
	SAYS("or channel 0 of 1 (B1), written 1:0", point_of("b1:0"));
	ASSERT_STREQ("1.1", point_of("B1.1"));
	ASSERT_STREQ("4", point_of("B1.9"));
}

static void name_point(unsigned int address, unsigned int number, const char *word)
{
	parse_name(word, points.name[address][number]);
}

TEST(a_point_is_found_by_its_name_on_its_own_side)
{
	struct assignment given;

	name("Motor", NULL);
	name_point(ASI_B(5), ASI_POINT_INPUT_BIT + 7, "Tür");
	name_point(4, ASI_POINT_INPUT_CHANNEL + 3, "Height=mm");
	name_point(1, ASI_POINT_OUTPUT_BIT + 2, "Brake");
	name_point(9, ASI_POINT_OUTPUT_CHANNEL + 1, "Speed");
	ASSERT_STREQ("5B.7", point_of("TÜR"));
	ASSERT_STREQ("4:3", point_of("height=MM"));
	TAKEN(parse_assignment("speed=-5", &outputs, &given));
	ASSERT_STREQ("9:1", point_text(&given.point));
	ASSERT_EQ(-5, given.value);
	SAYS("'Brake' is an output, bit 2 of 1 (Motor); an input is needed", point_of("Brake"));
	SAYS("'Tür' is an input, bit 7 of 5B; an output is needed",
	     parse_assignment("Tür=1", &outputs, &given));
	SAYS("no point has that name", point_of("Door"));
}

TEST(a_name_of_a_point_that_reads_like_another_point)
{
	name("B1", NULL);
	name_point(7, ASI_POINT_INPUT_BIT, "B1.2");
	name_point(1, ASI_POINT_INPUT_BIT + 3, "B1.3");
	name_point(8, ASI_POINT_INPUT_BIT, "Tür");
	name_point(9, ASI_POINT_INPUT_BIT, "TÜR");
	name_point(10, ASI_POINT_INPUT_BIT, "\uff13.\uff11");
	SAYS("bit 2 of 1 (B1), written 1.2; or bit 0 of 7, written 7.0", point_of("B1.2"));
	ASSERT_STREQ("1.3", point_of("B1.3"));
	ASSERT_STREQ("9.0", point_of("TÜR"));
	SAYS("written 8.0; or bit 0 of 9", point_of("tür"));
	ASSERT_STREQ("3.1", point_of("3.1"));
}

TEST(an_address_is_never_a_name)
{
	name("\uff17", "\uff17.2", "5 B", NULL);
	ASSERT_STREQ("7", point_of("7"));
	ASSERT_STREQ("7.2", point_of("7.2"));
	ASSERT_STREQ("5B", point_of("5B"));
	SAYS("3 (5 B), written 3; or the bits of 5B", point_of("5 B"));
}

TEST(a_name_that_looks_like_a_list)
{
	name("Main gate", "Pump", NULL);
	ASSERT_STREQ("1", list_of("main gate"));
	ASSERT_STREQ("1,2,5B", list_of("Main gate, Pump, 5 B"));
	ASSERT_STREQ("2,4-6", list_of("Pump 4\u20136"));
	ASSERT_STREQ("4-6", list_of("4 - 6"));
	ASSERT_STREQ("none", list_of("None"));

	name("Main gate", "Main", "Gate", "none", "1-3", NULL);
	SAYS("several slaves, written 2,3; or the slave 1 (Main gate)", list_of("Main gate"));
	SAYS("no slave, written :none; or the slave 4 (none), written 4", list_of("none"));
	SAYS("the range 1-3, written one by one; or the slave 5 (1-3)", list_of("1-3"));
	ASSERT_STREQ("none", list_of(":none"));
	ASSERT_STREQ("1-3", list_of("1,2,3"));
}

TEST_HARNESS_MAIN
