// SPDX-License-Identifier: GPL-2.0-only
/*
 * Starting a model, and reaching its panel. The first form returns once the model listens on
 * 127.0.0.1. The model then runs in the background until its simulated line is removed.
 *
 * usage: bridge-model kl6201|ac14 DEVICE... [other] [NAME=VALUE...]
 *        bridge-model set NAME=VALUE...
 *        bridge-model get NAME
 */
#include <fcntl.h>
#include <netinet/in.h>
#include <sched.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/mman.h>
#include <unistd.h>

#include "model.h"

#define MEMBER_ROW(name)	{ #name, offsetof(struct bridge_panel, name) },
#define SET_TO_1(name)		panel->name = 1,

volatile struct bridge_panel *panel;

static __attribute__((noreturn)) void die(const char *what)
{
	fprintf(stderr, "bridge-model: %s (%m; %s)\n", what, asi_error());
	exit(EXIT_FAILURE);
}

/* @word is NAME or NAME=VALUE. */
static volatile int *member(const char *word)
{
	static const struct {
		const char *name;
		size_t offset;
	} members[] = { PANEL_MEMBERS(MEMBER_ROW) };
	size_t length = strcspn(word, "=");

	for (size_t i = 0; i < COUNT(members); i++) {
		if (strlen(members[i].name) == length && !strncmp(members[i].name, word, length))
			return (volatile int *)((volatile char *)panel + members[i].offset);
	}
	die(word);
}

static void take_word(const char *word)
{
	if (strchr(word, '=')) {
		*member(word) = (int)strtol(strchr(word, '=') + 1, NULL, 10);
	} else if (!strcmp(word, "other")) {
		OPEN_FACTS(SET_TO_1) (void)0;
	} else if (line_count == COUNT(lines) || !open_line(&lines[line_count++], word)) {
		die(word);
	}
}

/* The lock on the file makes a new model wait until the one before has ended. */
static void map_panel(bool fresh)
{
	int fd = open(BRIDGE_PANEL_PATH, O_RDWR | (fresh ? O_CREAT : 0), 0666);

	if (fd < 0 || (fresh && (flock(fd, LOCK_EX) || ftruncate(fd, sizeof(*panel)))))
		die(BRIDGE_PANEL_PATH);
	panel = mmap(NULL, sizeof(*panel), PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
}

static int listen_on_loopback(void)
{
	struct sockaddr_in address = { .sin_family = AF_INET, .sin_port = htons(panel->port),
				       .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	int fd = socket(AF_INET, SOCK_STREAM, 0), on = 1;

	setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on));
	if (bind(fd, (struct sockaddr *)&address, sizeof(address)) || listen(fd, 4))
		die("cannot listen");
	return fd;
}

static __attribute__((noreturn)) void be_model(const struct model *model, char **words, int ready)
{
	int listener;

	map_panel(true);
	*panel = (struct bridge_panel){
		.pid = getpid(), .port = model->port, .reply_us = 2000, .image_size = 3, .owner = 1,
		.patience_ms = (int)strtol(getenv("ASISIM_PATIENCE_MS") ?: "0", NULL, 10),
	};
	while (*words)
		take_word(*words++);
	if (!line_count)
		die("no line is named");
	listener = listen_on_loopback();
	setsid();
	/* The model stands in for hardware, which a busy host would not slow down. */
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ .sched_priority = 10 });
	model->boot();
	if (!freopen("/dev/null", "w", stdout) || !freopen("/dev/null", "w", stderr) ||
	    write(ready, "", 1) != 1)
		exit(EXIT_FAILURE);
	run_server(model, listener);
}

int main(int argc, char **argv)
{
	int ready[2];
	char byte;

	if (argc < 3 || pipe(ready))
		return 2;
	if (!strcmp(argv[1], "get") || !strcmp(argv[1], "set")) {
		map_panel(false);
		for (int i = 2; i < argc; i++) {
			if (*argv[1] == 'g')
				printf("%d\n", *member(argv[i]));
			else
				take_word(argv[i]);
		}
		return 0;
	}
	if (!fork())
		be_model(strcmp(argv[1], "ac14") ? &kl6201_model : &ac14_model, argv + 2, ready[1]);
	close(ready[1]);
	return read(ready[0], &byte, 1) != 1;
}
