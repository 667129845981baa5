/* SPDX-License-Identifier: GPL-2.0-only */
/* A page to draw on: the whole terminal, or else lines on standard output. */
#ifndef ASICTL_TOP_SCREEN_H
#define ASICTL_TOP_SCREEN_H

#include <stdbool.h>

enum style {
	STYLE_PLAIN, STYLE_FAINT, STYLE_STRONG, STYLE_GOOD, STYLE_WARNING, STYLE_BAD, STYLE_NEW,
	STYLE_SELECTED,
};

/* Any other key is its character. */
enum key {
	PRESSED_NONE = -1, PRESSED_UP = 0x1000, PRESSED_DOWN, PRESSED_LEFT, PRESSED_RIGHT,
	PRESSED_PAGE_UP, PRESSED_PAGE_DOWN, PRESSED_HOME, PRESSED_END,
};

struct page {
	int width;
	int height;
};

/* Takes over the terminal if there is one that will do. An error gives it back. */
bool screen_open(void);
void screen_close(void);
/* After a signal that ends or stops programs, this gives the terminal back and obeys it. */
void screen_heed_signals(void);
/* Does not wait. */
int screen_key(void);

struct page page_begin(void);
/*
 * Draws as much as fits into @width and the page, and returns the column after it.
 * Without a terminal, a page must be drawn in the order in which it is read.
 */
int draw(int row, int column, int width, enum style style, const char *words);
void page_end(void);

#endif /* ASICTL_TOP_SCREEN_H */
