/* SPDX-License-Identifier: GPL-2.0-only */
/* The counters of all lines, in the text format of Prometheus. */
#ifndef ASI_WEB_METRICS_H
#define ASI_WEB_METRICS_H

#include <stdio.h>

void print_metrics(FILE *out);

#endif /* ASI_WEB_METRICS_H */
