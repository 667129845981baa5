// SPDX-License-Identifier: GPL-2.0-only
/* Building JSON with json-c. */
#include "json/put.h"
#include "text/format.h"
#include "text/text.h"

const char *json_text(json_object *object)
{
	return json_object_to_json_string_ext(object, JSON_C_TO_STRING_PLAIN |
						      JSON_C_TO_STRING_NOSLASHESCAPE);
}

/* A message can quote any bytes that a user has typed, but JSON must be UTF-8. */
const char *as_utf8(const char *message)
{
	json_tokener *tokener = json_tokener_new();
	json_object *string = json_object_new_string(message), *parsed;
	char *copy = text("%s", message);

	json_tokener_set_flags(tokener, JSON_TOKENER_VALIDATE_UTF8);
	parsed = json_tokener_parse_ex(tokener, json_object_to_json_string(string), -1);
	for (char *next = copy; !parsed && *next; next++) {
		if (*next & 0x80)
			*next = '?';
	}
	json_object_put(parsed);
	json_object_put(string);
	json_tokener_free(tokener);
	return copy;
}

/* Appends to an array if @key is NULL. */
static json_object *put(json_object *object, const char *key, json_object *value)
{
	if (key)
		json_object_object_add(object, key, value);
	else
		json_object_array_add(object, value);
	return value;
}

void put_text(json_object *object, const char *key, const char *value)
{
	put(object, key, value ? json_object_new_string(value) : NULL);
}

void put_number(json_object *object, const char *key, long long value)
{
	put(object, key, json_object_new_int64(value));
}

void put_flag(json_object *object, const char *key, bool value)
{
	put(object, key, json_object_new_boolean(value));
}

json_object *put_object(json_object *object, const char *key)
{
	return put(object, key, json_object_new_object());
}

json_object *put_array(json_object *object, const char *key)
{
	return put(object, key, json_object_new_array());
}

void put_list(json_object *object, const char *key, u64 list)
{
	json_object *array = put_array(object, key);
	unsigned int address;

	asi_for_each(address, list)
		put_text(array, NULL, address_text(address));
}

void put_names(json_object *object, const char *key, const char * const *names, u64 bits)
{
	json_object *array = put_array(object, key);

	for (unsigned int i = 0; names[i]; i++) {
		if (asi_in(bits, i))
			put_text(array, NULL, names[i]);
	}
}

void put_channels(json_object *object, const char *key, const s16 *value, unsigned int count,
		  bool transparent)
{
	json_object *array = put_array(object, key);

	for (unsigned int i = 0; i < count; i++)
		put_number(array, NULL, transparent ? (u16)value[i] : value[i]);
}

const char *json_key(const char *name)
{
	char *key = text("%s", name);

	for (char *dash = key; (dash = strchr(dash, '-'));)
		*dash = '_';
	return key;
}
