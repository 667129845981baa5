// SPDX-License-Identifier: GPL-2.0-only
/* Collecting the comments of a file, and writing them into the file that replaces it. */
#include <stdio.h>
#include <stdlib.h>

#include "files/comments.h"
#include "files/linefile-row.h"
#include "files/linefile.h"
#include "files/textfile.h"
#include "text/format.h"
#include "text/keywords.h"
#include "text/parse.h"
#include "text/text.h"
#include "text/typed.h"

#define END_COMMENT	"# Without the next line, the file counts as cut off."

/* Some complete rows of text, each ending with a line feed. */
struct block {
	char *rows;
	size_t size;
};

/* A key or heading that comments are attached to. */
struct anchor {
	struct block above, below;
	char *beside;
};

struct comments {
	const struct linefile_format *format;
	struct block top;
	struct anchor anchor[SECTIONS][KEY_SLOTS];
	bool out_of_memory;

	/* The remaining members are used only while the old file is read. */
	struct block pending;
	struct anchor *touching;	/* the last anchor, until a blank row follows it */
	int section;			/* -1 in a section that is not recognized */
	bool in_sections, any_of_ours, any_prose;
};

static void add_row(struct comments *comments, struct block *block, const char *mark,
		    const char *row)
{
	size_t size = block->size + strlen(mark) + strlen(row) + 1;
	char *rows = realloc(block->rows, size + 1);

	comments->out_of_memory |= !rows;
	if (!rows)
		return;
	snprintf(rows + block->size, size + 1 - block->size, "%s%s\n", mark, row);
	*block = (struct block){ rows, size };
}

static void add_blank_row(struct comments *comments, struct block *block)
{
	if (block->size > 1 && block->rows[block->size - 2] != '\n')
		add_row(comments, block, "", "");
}

static void move_pending(struct comments *comments, struct block *to)
{
	struct block *pending = &comments->pending;

	if (!pending->size)
		return;
	pending->rows[pending->size - 1] = '\0';
	add_row(comments, to, "", pending->rows);
	pending->size = 0;
}

static int section_number(const struct row *heading)
{
	const char *word = NULL;
	enum section section = section_of(heading, &word);
	unsigned int address = 0;

	if (section == SECTION_SLAVE)
		return !parse_address(word, &address) && address ? (int)address : -1;
	return section == SECTION_LINE ? LINE_SECTION : section == SECTION_END ? END_SECTION : -1;
}

static struct anchor *anchor_of(struct comments *comments, const struct row *row)
{
	const struct linefile_format *format = comments->format;
	int key = HEADING;

	if (row->kind == ROW_HEADING) {
		comments->in_sections = true;
		comments->section = section_number(row);
		comments->any_of_ours |= comments->section >= 0;
	} else if (row->kind != ROW_KEY || comments->section == END_SECTION) {
		key = -1;
	} else if (comments->section == LINE_SECTION) {
		key = strcasecmp(row->name, "format") ? name_index(format->line_keys, row->name) :
							FORMAT_KEY;
	} else {
		key = name_index(format->slave_keys, row->name);
	}
	return comments->section < 0 || key < 0 ? NULL : &comments->anchor[comments->section][key];
}

/* If a row is invalid or a duplicate, the comment beside it is kept as a row of its own. */
static void take_anchor(struct comments *comments, const struct row *row)
{
	struct anchor *anchor = anchor_of(comments, row);

	if (row->mark && anchor && !anchor->beside)
		comments->out_of_memory |= asprintf(&anchor->beside, "%c%s", row->mark,
						    row->comment) < 0;
	else if (row->mark)
		add_row(comments, &comments->pending, text("%c", row->mark), row->comment);
	if (!anchor)
		return;
	move_pending(comments, &anchor->above);
	comments->touching = anchor;
}

static void take_blank_row(struct comments *comments)
{
	if (!comments->in_sections) {
		move_pending(comments, &comments->top);
		add_blank_row(comments, &comments->top);
	} else if (comments->touching) {
		move_pending(comments, &comments->touching->below);
	} else {
		add_blank_row(comments, &comments->pending);
	}
	comments->touching = NULL;
}

static void take_row(struct comments *comments, const char *words)
{
	char *pieces = strdup(words);
	struct row row;

	comments->out_of_memory |= !pieces;
	if (!pieces)
		return;
	split_row(pieces, comments->format, &row);
	if (row.kind == ROW_BLANK) {
		take_blank_row(comments);
	} else if (row.kind == ROW_COMMENT) {
		if (strcmp(words, END_COMMENT) != 0)
			add_row(comments, &comments->pending, "", words);
	} else if (!comments->in_sections && is_title(&row, comments->format)) {
		comments->any_prose = true;
		add_row(comments, &comments->pending, "", words);
		move_pending(comments, &comments->top);
	} else {
		take_anchor(comments, &row);
	}
	free(pieces);
}

static void take_file(struct comments *comments, const char *path)
{
	struct textfile file;
	struct anchor *last;
	char *words = NULL;

	if (!textfile_open(&file, path)) {
		while ((textfile_next(&file, &words) || words) && !file.is_binary) {
			if (words)
				take_row(comments, words);
		}
	}
	textfile_close(&file);
	last = comments->touching ?: &comments->anchor[END_SECTION][HEADING];
	move_pending(comments, comments->in_sections ? &last->below : &comments->top);
	add_blank_row(comments, &comments->top);
}

struct comments *comments_read(const char *path, const struct linefile_format *format)
{
	struct comments *comments = calloc(1, sizeof(*comments));

	if (!comments)
		return NULL;
	comments->format = format;
	comments->section = -1;
	if (path)
		take_file(comments, path);
	if (comments->out_of_memory) {
		comments_free(comments);
		return NULL;
	}
	/* A file without any of our sections is some other text, and is not kept as a title. */
	if (comments->any_prose && !comments->any_of_ours) {
		comments_free(comments);
		return comments_read(NULL, format);
	}
	return comments;
}

void comments_free(struct comments *comments)
{
	for (unsigned int i = 0; i < SECTIONS * KEY_SLOTS; i++) {
		struct anchor *anchor = &comments->anchor[i / KEY_SLOTS][i % KEY_SLOTS];

		free(anchor->above.rows);
		free(anchor->below.rows);
		free(anchor->beside);
	}
	free(comments->top.rows);
	free(comments->pending.rows);
	free(comments);
}

bool has_comments(const struct comments *comments, unsigned int section, unsigned int key)
{
	const struct anchor *anchor = &comments->anchor[section][key];

	return anchor->above.size || anchor->below.size || anchor->beside;
}

void write_top(FILE *stream, const struct comments *comments, const char *stock)
{
	if (comments->top.size)
		fputs(comments->top.rows, stream);
	else
		fprintf(stream, "%s\n\n", stock);
}

/*
 * Returns whether @comment would still be read as a comment beside @row. The value may have
 * changed, and "2" followed by "; 3" could be taken for a list.
 */
static bool fits_beside(const struct comments *comments, const char *row, const char *comment)
{
	char joined[LONGEST_WORDS];
	struct row read;
	bool minor;

	if (snprintf(joined, sizeof(joined), "%s %s", row, comment) >= (int)sizeof(joined))
		return false;
	split_row(joined, comments->format, &read);
	return read.mark && read.comment == joined + strlen(row) + 2 &&
	       (read.kind != ROW_KEY || !judge_comment(&read, comments->format, &minor));
}

static void write_anchored(FILE *stream, const struct comments *comments,
			   const struct anchor *anchor, const char *lead, const char *row)
{
	char kept[LONGEST_WORDS];
	bool beside;

	/*
	 * @row may be a result of text(), which fits_beside() calls often enough to overwrite it.
	 */
	snprintf(kept, sizeof(kept), "%s", row ?: "");
	beside = row && anchor->beside && fits_beside(comments, kept, anchor->beside);
	fputs(anchor->above.rows ?: "", stream);
	if (anchor->beside && !beside)
		fprintf(stream, "%s\n", anchor->beside);
	if (row)
		fprintf(stream, "%s%s%s%s\n", lead, kept, beside ? " " : "",
			beside ? anchor->beside : "");
	fputs(anchor->below.rows ?: "", stream);
}

void write_row(FILE *stream, const struct comments *comments, unsigned int section,
	       unsigned int key, const char *row)
{
	write_anchored(stream, comments, &comments->anchor[section][key], "", row);
}

void write_absent_slave(FILE *stream, const struct comments *comments, unsigned int address)
{
	bool any = false;

	for (unsigned int key = 0; key < KEY_SLOTS; key++)
		any |= has_comments(comments, address, key);
	if (!any)
		return;
	fprintf(stream, "\n# Slave %s is no longer in this file. Its comments were:\n",
		address_text(address));
	for (unsigned int i = 0; i < KEY_SLOTS; i++)
		write_row(stream, comments, address, (HEADING + i) % KEY_SLOTS, NULL);
}

void write_end(FILE *stream, const struct comments *comments)
{
	fputc('\n', stream);
	write_anchored(stream, comments, &comments->anchor[END_SECTION][HEADING], END_COMMENT "\n",
		       "[end]");
}
