/* SPDX-License-Identifier: GPL-2.0-only */
/* Printing a command's result or an error. */
#ifndef ASICTL_OUTPUT_RESULT_H
#define ASICTL_OUTPUT_RESULT_H

#include "json/put.h"

/*
 * Ends a command's output. With -j it prints @result, or {} if that is NULL. Otherwise it prints
 * @line, unless that is NULL. It frees @result.
 */
void print_result(struct json_object *result, const char *line);
/* Prints @object on one line, and frees it. */
void print_json(struct json_object *object);
void print_json_error(const char *reason, const char *message);
/* Returns an object whose members print_json_error() adds to the reason and the message. */
struct json_object *error_details(void);

#endif /* ASICTL_OUTPUT_RESULT_H */
