/* SPDX-License-Identifier: GPL-2.0-only */
/* The files of the page, which are a part of the program. */
#ifndef ASI_WEB_HTTP_FILES_H
#define ASI_WEB_HTTP_FILES_H

struct page_file {
	const char *path;
	const char *type;
	const char *contents;	/* text, which ends with a NUL */
};

extern __attribute__((visibility("hidden"))) const char index_html[], style_css[], icon_svg[],
	main_js[], dom_js[], line_js[], past_js[], plot_js[], slaves_js[];

/* Returns the file at the path of a URL, or NULL. */
const struct page_file *page_file_at(const char *path);

#endif /* ASI_WEB_HTTP_FILES_H */
