/* SPDX-License-Identifier: GPL-2.0-only */
/* A page to draw on: the whole terminal if there is one, or else plain lines on standard output. */
#ifndef ASICTL_TOP_SCREEN_H
#define ASICTL_TOP_SCREEN_H

#include <stdbool.h>

enum style {
	STYLE_PLAIN, STYLE_FAINT, STYLE_STRONG, STYLE_GOOD, STYLE_WARNING, STYLE_BAD, STYLE_NEW,
	STYLE_SELECTED,
};

/* Any other key is returned as its character. */
enum key {
	PRESSED_NONE = -1, PRESSED_UP = 0x1000, PRESSED_DOWN, PRESSED_LEFT, PRESSED_RIGHT,
	PRESSED_PAGE_UP, PRESSED_PAGE_DOWN, PRESSED_HOME, PRESSED_END,
};

struct page {
	int width;
	int height;
};

/* Takes over the terminal, or returns false if there is no suitable one. fail() restores it. */
bool screen_open(void);
void screen_close(void);
/* If a signal has asked the program to end or stop, this restores the terminal and does so. */
void screen_heed_signals(void);
/* Returns the next key that was pressed, or PRESSED_NONE. It does not block. */
int screen_key(void);

struct page page_begin(void);
/*
 * Draws as much of @words as fits into @width and the page, and returns the column after it.
 * Without a terminal, a page must be drawn from top to bottom and from left to right.
 */
int draw(int row, int column, int width, enum style style, const char *words);
void page_end(void);

#endif /* ASICTL_TOP_SCREEN_H */
