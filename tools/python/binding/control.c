// SPDX-License-Identifier: LGPL-2.1-or-later
/* The operations that take nothing but numbers, and return at most one. */
#include "binding.h"

typedef int plain_operation(struct asi *asi);
typedef int flags_operation(struct asi *asi, unsigned int flags);
typedef int list_operation(struct asi *asi, uint64_t list, unsigned int flags);
typedef int two_operation(struct asi *asi, unsigned int first, unsigned int second,
			  unsigned int flags);

static PyObject *plain(PyObject *arguments, plain_operation *operation)
{
	struct device *device;

	if (!PARSE(arguments, "", &device))
		return NULL;
	return number_unless(CALL(device, operation));
}

static PyObject *with_flags(PyObject *arguments, flags_operation *operation)
{
	struct device *device;
	int flags;

	if (!PARSE(arguments, "i", &device, &flags))
		return NULL;
	return number_unless(CALL(device, operation, flags));
}

static PyObject *with_list(PyObject *arguments, list_operation *operation)
{
	struct device *device;
	unsigned long long list;
	int flags;

	if (!PARSE(arguments, "Ki", &device, &list, &flags))
		return NULL;
	return number_unless(CALL(device, operation, list, flags));
}

static PyObject *with_two_numbers(PyObject *arguments, two_operation *operation)
{
	struct device *device;
	int first, second, flags;

	if (!PARSE(arguments, "iii", &device, &first, &second, &flags))
		return NULL;
	return number_unless(CALL(device, operation, first, second, flags));
}

static PyObject *do_online(PyObject *module, PyObject *arguments)
{
	return plain(arguments, asi_online);
}

static PyObject *do_offline(PyObject *module, PyObject *arguments)
{
	return with_flags(arguments, asi_offline);
}

static PyObject *do_pause(PyObject *module, PyObject *arguments)
{
	return with_flags(arguments, asi_pause);
}

static PyObject *do_resume(PyObject *module, PyObject *arguments)
{
	return plain(arguments, asi_resume);
}

static PyObject *do_acknowledge(PyObject *module, PyObject *arguments)
{
	return plain(arguments, asi_acknowledge);
}

static PyObject *do_adopt(PyObject *module, PyObject *arguments)
{
	return with_flags(arguments, asi_adopt);
}

static PyObject *do_store_parameters(PyObject *module, PyObject *arguments)
{
	return plain(arguments, asi_store_parameters);
}

static PyObject *do_set_option(PyObject *module, PyObject *arguments)
{
	return with_two_numbers(arguments, asi_set_option);
}

static PyObject *do_set_los(PyObject *module, PyObject *arguments)
{
	return with_list(arguments, asi_set_los);
}

static PyObject *do_set_lps(PyObject *module, PyObject *arguments)
{
	return with_list(arguments, asi_set_lps);
}

static PyObject *do_write_parameter(PyObject *module, PyObject *arguments)
{
	return with_two_numbers(arguments, asi_write_parameter);
}

static PyObject *do_set_address(PyObject *module, PyObject *arguments)
{
	return with_two_numbers(arguments, asi_set_address);
}

static PyObject *do_write_id1(PyObject *module, PyObject *arguments)
{
	return with_two_numbers(arguments, asi_write_id1);
}

static PyObject *do_set_mode(PyObject *module, PyObject *arguments)
{
	struct device *device;
	int mode, flags;

	if (!PARSE(arguments, "ii", &device, &mode, &flags))
		return NULL;
	return number_unless(CALL(device, asi_set_mode, mode, flags));
}

static PyObject *do_master_call(PyObject *module, PyObject *arguments)
{
	struct device *device;
	int call, address, value, flags;

	if (!PARSE(arguments, "iiii", &device, &call, &address, &value, &flags))
		return NULL;
	return number_unless(CALL(device, asi_master_call, call, address, value, flags));
}

PyMethodDef control_functions[] = {
	METHOD("online", do_online),
	METHOD("offline", do_offline),
	METHOD("pause", do_pause),
	METHOD("resume", do_resume),
	METHOD("acknowledge", do_acknowledge),
	METHOD("adopt", do_adopt),
	METHOD("store_parameters", do_store_parameters),
	METHOD("set_mode", do_set_mode),
	METHOD("set_option", do_set_option),
	METHOD("set_los", do_set_los),
	METHOD("set_lps", do_set_lps),
	METHOD("write_parameter", do_write_parameter),
	METHOD("set_address", do_set_address),
	METHOD("write_id1", do_write_id1),
	METHOD("master_call", do_master_call),
	{ 0 }
};
