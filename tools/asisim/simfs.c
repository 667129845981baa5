// SPDX-License-Identifier: GPL-2.0-only
/* Creating, finding and removing simulated cards and slaves through configfs and sysfs. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "text/text.h"

#include "simfs.h"

#define CLASS		"/sys/class/asi"
#define PCI		"/sys/bus/pci"
#define MAX_CARDS	256
#define PATH_SIZE	512

const char *sim_read(const char *directory, const char *name)
{
	char path[PATH_SIZE], value[4096];
	ssize_t length;
	int fd;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	fd = open(path, O_RDONLY | O_CLOEXEC);
	if (fd < 0)
		return NULL;
	length = read(fd, value, sizeof(value));
	close(fd);
	if (length < 0)
		return NULL;
	return text("%.*s", (int)length - (length && value[length - 1] == '\n'), value);
}

int sim_write(const char *directory, const char *name, const char *value)
{
	char path[PATH_SIZE];
	int fd, error = 0;

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0)
		return errno;
	if (dprintf(fd, "%s\n", value) < 0)
		error = errno;
	close(fd);
	return error;
}

static bool has_value(const char *directory, const char *name, const char *value)
{
	const char *present = sim_read(directory, name);

	return present && !strcmp(present, value);
}

static bool is_on_pci(const struct sim *sim)
{
	return has_value(sim->card, "transport", "pci") ||
	       has_value(sim->card, "transport", "rtl-pci");
}

const char *sim_explain(int error)
{
	if (error == ENOENT && access(SIM_ROOT, F_OK))
		return "the simulator is not loaded; run 'modprobe asi-sim', and have configfs "
		       "mounted on /sys/kernel/config";
	if (error == EACCES || error == EPERM)
		return "only root can change the simulator";
	if (error == EOPNOTSUPP)
		return "only the C model of the card can have these faults, and not the gateware";
	return strerror(error);
}

void sim_choose_line(struct sim *sim, unsigned int index)
{
	sim->index = index;
	snprintf(sim->line, sizeof(sim->line), "%s/line%u", sim->card, index);
}

static int make_directory(struct sim *sim, const char *serial)
{
	snprintf(sim->card, sizeof(sim->card), SIM_ROOT "/%.32s", serial);
	sim_choose_line(sim, 0);
	return mkdir(sim->card, 0755) ? errno : 0;
}

const char *sim_make_card(struct sim *sim, const char *serial, const char *transport)
{
	const char *patience = getenv("ASISIM_PATIENCE_MS");
	int error = !serial ? EEXIST : strchr(serial, '/') ? EINVAL : make_directory(sim, serial);

	for (unsigned int i = 0; !serial && error == EEXIST && i < MAX_CARDS; i++)
		error = make_directory(sim, text("sim%u", i));
	if (error == EINVAL)
		return "a serial number has up to 16 letters, digits and dashes";
	if (error)
		return error == EEXIST ? "a simulated card has that serial number" :
		       sim_explain(error);

	if (sim_write(sim->card, "transport", transport)) {
		rmdir(sim->card);
		return text("this kernel cannot simulate a card on %s", transport);
	}
	if (patience && sim_write(sim->card, "patience_ms", patience)) {
		rmdir(sim->card);
		return "ASISIM_PATIENCE_MS is not a number up to 60000";
	}
	return NULL;
}

/*
 * A real card is there before its driver probes it. The ivshmem device has only just become a card,
 * so the PCI bus must be asked to probe it again.
 */
static void probe_pci(void)
{
	glob_t devices;

	if (glob(PCI "/devices/*", 0, NULL, &devices))
		return;
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		if (has_value(devices.gl_pathv[i], "driver_override", "asi-pci"))
			sim_write(PCI, "drivers_probe", strrchr(devices.gl_pathv[i], '/') + 1);
	}
	globfree(&devices);
}

const char *sim_start_card(const struct sim *sim)
{
	bool pci = is_on_pci(sim);
	int error = sim_write(sim->card, "live", "1");

	if (error == ENXIO)
		return "the gateware runs only in the guest of 'selftests/vm/run --card rtl'";
	if (error == EBUSY && !strncmp(sim_read(sim->card, "transport") ?: "", "rtl", 3))
		return "the gateware runs one card at a time; 'asisim destroy' removes that one";
	if (error == EPROTOTYPE)
		return "the links pi4-spi and slow-spi need the card spi or rtl, and the link pcie "
		       "needs the card virtual";
	if (error == ENOPROTOOPT)
		return "a link that takes time needs a kernel with tracepoints";
	if (error == EPROTONOSUPPORT)
		return "the gateware exists only in version 1.1";
	if (error == ENODEV && pci)
		return "a PCIe card needs a free pair of ivshmem devices, as the guest of "
		       "selftests/vm/run has; 'asisim destroy' frees one that is in use";
	if (error)
		return sim_explain(error);
	if (pci)
		probe_pci();
	return sim_master_of(sim) >= 0 ? NULL :
	       "no driver has taken the card; see that its module is loaded, and the kernel log";
}

int sim_master_of(const struct sim *sim)
{
	int number = -1;
	glob_t masters;

	if (glob(CLASS "/asi*", 0, NULL, &masters))
		return -1;
	for (size_t i = 0; i < masters.gl_pathc; i++) {
		const char *path = masters.gl_pathv[i];

		if (has_value(path, "serial", strrchr(sim->card, '/') + 1) &&
		    has_value(path, "line", text("%u", sim->index)))
			number = (int)strtol(path + strlen(CLASS "/asi"), NULL, 10);
	}
	globfree(&masters);
	return number;
}

const char *sim_of_master(struct sim *sim, unsigned int number)
{
	const char *master = text(CLASS "/asi%u", number);
	const char *serial = sim_read(master, "serial"), *line = sim_read(master, "line");
	const char *capabilities = sim_read(master, "capabilities");

	if (!serial || !line || !capabilities)
		return text("there is no master asi%u", number);
	if (!(strtoul(capabilities, NULL, 0) & ASI_CAP_SIMULATED))
		return text("asi%u is not a simulated line", number);
	snprintf(sim->card, sizeof(sim->card), SIM_ROOT "/%.32s", serial);
	sim_choose_line(sim, strtoul(line, NULL, 10));
	return access(sim->line, F_OK) ? sim_explain(errno) : NULL;
}

static int is_slave(const struct dirent *entry)
{
	return entry->d_type == DT_DIR && entry->d_name[0] != '.';
}

/*
 * The directories are numbered, so sorting visits the slaves in the order in which they were added.
 */
void sim_visit_slaves(const char *line, void (*visit)(const char *slave, void *context),
		      void *context)
{
	char directory[PATH_SIZE / 4], path[PATH_SIZE];
	struct dirent **entries;
	int count;

	snprintf(directory, sizeof(directory), "%s", line);
	count = scandir(directory, &entries, is_slave, versionsort);
	for (int i = 0; i < count; i++) {
		snprintf(path, sizeof(path), "%s/%s", directory, entries[i]->d_name);
		visit(path, context);
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
}

static void remove_slave(const char *slave, void *context)
{
	rmdir(slave);
}

/* The master is removed first, so that the slaves are still there to get their fail-safe values. */
const char *sim_remove_card(const struct sim *sim)
{
	int number = sim_master_of(sim), error;
	const char *device = text(CLASS "/asi%d/device", number);
	char path[4096];

	if (number >= 0 && is_on_pci(sim) && realpath(device, path))
		sim_write(PCI "/drivers/asi-pci", "unbind", strrchr(path, '/') + 1);
	error = sim_write(sim->card, "live", "0");
	if (error)
		return sim_explain(error);
	sim_visit_slaves(text("%s/line0", sim->card), remove_slave, NULL);
	sim_visit_slaves(text("%s/line1", sim->card), remove_slave, NULL);
	return rmdir(sim->card) ? sim_explain(errno) : NULL;
}

static void note_number(const char *slave, void *context)
{
	unsigned long *next = context;

	*next = max(*next, strtoul(strrchr(slave, '/') + 1, NULL, 10) + 1);
}

const char *sim_make_slave(const struct sim *sim, unsigned int address,
			   const struct asi_codes *codes)
{
	unsigned long next = 0;
	const char *path;
	int error;

	sim_visit_slaves(sim->line, note_number, &next);
	do {
		path = text("%s/%lu", sim->line, next++);
		error = mkdir(path, 0755) ? errno : 0;
	} while (error == EEXIST);

	error = error ?: sim_write(path, "address", text("%u", address)) ?:
		sim_write(path, "codes", text("%X%X%X%X", codes->io, codes->id, codes->id1,
					      codes->id2));
	if (error)
		rmdir(path);
	errno = error;
	return error ? NULL : path;
}

struct search {
	char address[4];
	char found[PATH_SIZE];
};

static void compare_address(const char *slave, void *context)
{
	struct search *search = context;

	if (has_value(slave, "address", search->address))
		snprintf(search->found, sizeof(search->found), "%s", slave);
}

const char *sim_find_slave(const struct sim *sim, unsigned int address)
{
	struct search search = {};

	snprintf(search.address, sizeof(search.address), "%u", address % ASI_ADDRESSES);
	sim_visit_slaves(sim->line, compare_address, &search);
	return *search.found ? text("%s", search.found) : NULL;
}
