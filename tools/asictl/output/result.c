// SPDX-License-Identifier: GPL-2.0-only
/* Printing a command's result or an error. */
#include <stdio.h>

#include "cli/command.h"

#include "result.h"

void print_json(json_object *object)
{
	puts(json_text(object));
	json_object_put(object);
}

json_object *error_details(void)
{
	static json_object *details;

	if (!details)
		details = json_object_new_object();
	return details;
}

void print_json_error(const char *reason, const char *message)
{
	json_object *error = json_object_new_object();

	put_text(error, "error", reason);
	put_text(error, "message", as_utf8(message));
	json_object_object_foreach(error_details(), key, value)
		json_object_object_add(error, key, json_object_get(value));
	print_json(error);
}

void print_result(json_object *result, const char *line)
{
	if (json_wanted) {
		print_json(result ?: json_object_new_object());
		return;
	}
	if (line)
		puts(line);
	json_object_put(result);
}
