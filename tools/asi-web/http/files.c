// SPDX-License-Identifier: GPL-2.0-only
/* The files of ../page, as they are. The program has them in it, so it serves nothing from disk. */
#include <linux/asi/plain.h>

#include "files.h"

/* The assembler copies the file into an array of this name, which files.h declares. */
#define INCLUDE(name, file)							\
	__asm__(".pushsection .rodata\n" #name ":\n"				\
		".incbin \"tools/asi-web/page/" file "\"\n.byte 0\n.popsection")

INCLUDE(index_html, "index.html");
INCLUDE(style_css, "style.css");
INCLUDE(icon_svg, "icon.svg");
INCLUDE(main_js, "main.js");
INCLUDE(dom_js, "dom.js");
INCLUDE(line_js, "line.js");
INCLUDE(past_js, "past.js");
INCLUDE(plot_js, "plot.js");
INCLUDE(slaves_js, "slaves.js");

#define SCRIPT	"text/javascript; charset=utf-8"

static const struct page_file files[] = {
	{ "/", "text/html; charset=utf-8", index_html },
	{ "/style.css", "text/css; charset=utf-8", style_css },
	{ "/icon.svg", "image/svg+xml", icon_svg },
	{ "/main.js", SCRIPT, main_js },
	{ "/dom.js", SCRIPT, dom_js },
	{ "/line.js", SCRIPT, line_js },
	{ "/past.js", SCRIPT, past_js },
	{ "/plot.js", SCRIPT, plot_js },
	{ "/slaves.js", SCRIPT, slaves_js },
};

const struct page_file *page_file_at(const char *path)
{
	for (unsigned int i = 0; i < ARRAY_SIZE(files); i++) {
		if (!strcmp(files[i].path, path))
			return &files[i];
	}
	return NULL;
}
