// SPDX-License-Identifier: LGPL-2.1-or-later
/* The calls of a process that is the driver of a master. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <time.h>
#include <unistd.h>

#include "libasi-user.h"
#include "private.h"

#define DEVICE	"/dev/asi-user"

int asi_user_create(struct asi_user_master *master)
{
	int fd, error;

	if (!master)
		return libasi_null();
	fd = open(DEVICE, O_RDWR | O_CLOEXEC);
	if (fd < 0 && errno == ENOENT)
		return libasi_fail(ENODEV, "there is no " DEVICE "; run 'modprobe asi-user'");
	if (fd < 0)
		return libasi_fail_to_open(DEVICE);
	if (!libasi_ioctl(fd, ASI_USER_IOC_CREATE, master))
		return fd;
	error = errno;
	close(fd);
	errno = error;
	return -1;
}

int asi_user_set_config(int fd, const struct asi_config *config)
{
	struct asi_config_op set = { 0 };

	if (!config)
		return libasi_null();
	set.config = *config;
	return libasi_ioctl(fd, ASI_USER_IOC_SET_CONFIG, &set);
}

int asi_user_get_config(int fd, struct asi_config *config)
{
	struct asi_config_op get = { 0 };

	if (!config)
		return libasi_null();
	if (libasi_ioctl(fd, ASI_USER_IOC_GET_CONFIG, &get))
		return -1;
	*config = get.config;
	return 0;
}

int asi_user_get_demand(int fd, struct asi_user_demand *demand, int drain)
{
	if (!demand)
		return libasi_null();
	*demand = (struct asi_user_demand){ .drain = !!drain };
	return libasi_ioctl(fd, ASI_USER_IOC_GET_DEMAND, demand);
}

int asi_user_is_late(const struct asi_user_demand *demand)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return !demand || now.tv_sec * 1000000000ULL + now.tv_nsec > demand->deadline_ns;
}

int asi_user_report(int fd, struct asi_user_report *report)
{
	return libasi_ioctl(fd, ASI_USER_IOC_REPORT, report);
}

int asi_user_wait(int fd, int timeout_ms)
{
	struct pollfd news = { .fd = fd, .events = POLLIN };
	int ready;

	if (fd < 0)
		return -1;
	ready = poll(&news, 1, timeout_ms);
	if (ready < 0)
		return errno == EINTR ? 0 : libasi_fail(errno, "cannot wait for " DEVICE);
	if (news.revents & ~POLLIN)
		return libasi_refuse(ASI_REASON_GONE, ASI_ADDRESS_NONE);
	return ready;
}

int asi_user_take_request(int fd, struct asi_user_request *request)
{
	if (!request)
		return libasi_null();
	*request = (struct asi_user_request){ 0 };
	return libasi_ioctl(fd, ASI_USER_IOC_TAKE_REQUEST, request) ? -1 : !!request->number;
}

int asi_user_progress(int fd, struct asi_user_request *request)
{
	return libasi_ioctl(fd, ASI_USER_IOC_PROGRESS, request);
}

int asi_user_answer(int fd, struct asi_user_request *request, int reason)
{
	if (!request)
		return libasi_null();
	request->argument.op.reason = reason;
	if (!libasi_ioctl(fd, ASI_USER_IOC_ANSWER, request))
		return 0;
	return request->op.reason == ASI_REASON_INTERRUPTED ? 0 : -1;
}
