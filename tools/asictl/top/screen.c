// SPDX-License-Identifier: GPL-2.0-only
/* Drawing with curses or as plain lines, and restoring the terminal on signals. */
#include <curses.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/command.h"
#include "text/columns.h"

#include "screen.h"

#define ESCAPE_MS	50

/* The size of the page without a terminal, which is large enough for everything. */
static const struct page paper = { .width = 400, .height = 1000 };

static const struct {
	attr_t attributes;
	short colour;
} styles[] = {
	[STYLE_FAINT] = { A_DIM },
	[STYLE_STRONG] = { A_BOLD },
	[STYLE_GOOD] = { A_NORMAL, COLOR_GREEN },
	[STYLE_WARNING] = { A_NORMAL, COLOR_YELLOW },
	[STYLE_BAD] = { A_BOLD, COLOR_RED },
	[STYLE_NEW] = { A_BOLD, COLOR_CYAN },
	[STYLE_SELECTED] = { A_REVERSE },
};

static SCREEN *terminal;
static bool coloured;
static volatile sig_atomic_t ending_signal, stop_wanted;
static int printed_row, printed_column;

static void note_signal(int number)
{
	if (number == SIGTSTP)
		stop_wanted = true;
	else
		ending_signal = number;
}

/*
 * Curses handles SIGWINCH. It would handle SIGTSTP too, but it loses one that arrives while it is
 * drawing, so that signal is caught here.
 */
static void catch_signals(void)
{
	static const int endings[] = { SIGINT, SIGTERM, SIGHUP, SIGQUIT };

	for (unsigned int i = 0; i < ARRAY_SIZE(endings); i++)
		signal(endings[i], note_signal);
	/* If SIGTSTP was ignored, keep it so: the parent may have no way to continue us. */
	if (signal(SIGTSTP, note_signal) == SIG_IGN)
		signal(SIGTSTP, SIG_IGN);
}

static void act_by_default(int number)
{
	signal(number, SIG_DFL);
	raise(number);
	signal(number, note_signal);
}

static void give_terminal_back(void)
{
	/*
	 * If Ctrl-Z has stopped a wrapper such as sudo first, we are already in the background.
	 * Restoring the terminal would then raise SIGTTOU.
	 */
	sighandler_t before = signal(SIGTTOU, SIG_IGN);

	if (!isendwin())
		endwin();
	signal(SIGTTOU, before);
}

static void suspend(void)
{
	stop_wanted = false;
	give_terminal_back();
	act_by_default(SIGTSTP);
	if (!ending_signal)
		refresh();
}

void screen_heed_signals(void)
{
	if (stop_wanted)
		suspend();
	if (!ending_signal)
		return;
	screen_close();
	act_by_default(ending_signal);
}

static void choose_colours(void)
{
	const char *refusal = getenv("NO_COLOR");
	short background;

	coloured = !(refusal && *refusal) && has_colors() && start_color() == OK;
	if (!coloured)
		return;
	background = use_default_colors() == OK ? -1 : COLOR_BLACK;
	for (unsigned int i = 0; i < ARRAY_SIZE(styles); i++) {
		if (styles[i].colour)
			init_pair((short)i, styles[i].colour, background);
	}
}

static bool take_terminal(void)
{
	catch_signals();
	terminal = newterm(NULL, stdout, stdin);
	if (terminal && tigetstr("cup"))
		return true;
	screen_close();
	fprintf(stderr, "asictl: TERM=%s cannot show a live view; try TERM=xterm\n",
		getenv("TERM") ?: "");
	return false;
}

bool screen_open(void)
{
	setlocale(LC_CTYPE, "");
	if (!isatty(STDIN_FILENO) || !isatty(STDOUT_FILENO) || !take_terminal()) {
		/* Print names as UTF-8 whatever the locale is, as every other command does. */
		setlocale(LC_CTYPE, "C.UTF-8");
		return false;
	}
	before_error = screen_close;
	choose_colours();
	cbreak();
	noecho();
	nodelay(stdscr, true);
	keypad(stdscr, true);
	set_escdelay(ESCAPE_MS);
	curs_set(0);
	return true;
}

void screen_close(void)
{
	if (terminal)
		give_terminal_back();
	terminal = NULL;
}

int screen_key(void)
{
	static const int keys[] = {
		KEY_UP, KEY_DOWN, KEY_LEFT, KEY_RIGHT, KEY_PPAGE, KEY_NPAGE, KEY_HOME, KEY_END,
	};
	int key = getch();

	for (unsigned int i = 0; i < ARRAY_SIZE(keys); i++) {
		if (key == keys[i])
			return PRESSED_UP + (int)i;
	}
	/* Ctrl-L redraws everything, for when another program has written over the page. */
	if (key == '\f')
		clearok(curscr, true);
	return key == ERR ? PRESSED_NONE : key;
}

static struct page page_size(void)
{
	return terminal ? (struct page){ .width = COLS, .height = LINES } : paper;
}

struct page page_begin(void)
{
	if (terminal)
		erase();
	return page_size();
}

static void print_at(int row, int column, const char *words)
{
	for (; printed_row < row; printed_row++, printed_column = 0)
		putchar('\n');
	printf("%*s%s", column - printed_column, "", words);
	printed_column = column + text_width(words);
}

int draw(int row, int column, int width, enum style style, const char *words)
{
	struct page page = page_size();

	words = fit_text(words, min(width, page.width - column));
	if (!*words || row >= page.height)
		return column;
	if (terminal) {
		attr_set(styles[style].attributes, coloured && styles[style].colour ? style : 0,
			 NULL);
		mvaddstr(row, column, words);
	} else {
		print_at(row, column, words);
	}
	return column + text_width(words);
}

void page_end(void)
{
	if (terminal)
		refresh();
	else
		putchar('\n');
}
