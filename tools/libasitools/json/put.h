/* SPDX-License-Identifier: GPL-2.0-only */
/* Building JSON with json-c. */
#ifndef ASITOOLS_JSON_PUT_H
#define ASITOOLS_JSON_PUT_H

#include <json.h>
#include <linux/asi/plain.h>

/* Returns @object as one line of JSON, which is valid until @object is changed or freed. */
const char *json_text(struct json_object *object);

/*
 * Each put_*() adds a member to @object. If @key is NULL, @object is an array and the value is
 * appended to it. A string of NULL becomes null.
 */
void put_text(struct json_object *object, const char *key, const char *value);
void put_number(struct json_object *object, const char *key, long long value);
void put_flag(struct json_object *object, const char *key, bool value);
void put_list(struct json_object *object, const char *key, u64 list);
void put_names(struct json_object *object, const char *key, const char * const *names, u64 bits);
void put_channels(struct json_object *object, const char *key, const s16 *value, unsigned int count,
		  bool transparent);
/* These two add an empty object or array, and return it. */
struct json_object *put_object(struct json_object *object, const char *key);
struct json_object *put_array(struct json_object *object, const char *key);

/* Returns @name with its dashes replaced by underscores, as JSON keys are spelt. */
const char *json_key(const char *name);
/* Returns a copy of @message. If that is not valid UTF-8, each byte beyond ASCII becomes '?'. */
const char *as_utf8(const char *message);

#endif /* ASITOOLS_JSON_PUT_H */
