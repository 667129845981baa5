/* SPDX-License-Identifier: GPL-2.0-only */
/* Naming the process that owns a claim. The results are short-lived, as text/text.h explains. */
#ifndef ASITOOLS_ADVICE_PROCESS_H
#define ASITOOLS_ADVICE_PROCESS_H

/* Returns words such as "process 198". A @pid of 0 is a process outside our PID namespace. */
const char *process_text(unsigned int pid);
/* Adds the name of the process if /proc has it, as in "process 198 (conveyor)". */
const char *named_process_text(unsigned int pid);

#endif /* ASITOOLS_ADVICE_PROCESS_H */
