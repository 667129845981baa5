// SPDX-License-Identifier: GPL-2.0-only
/* Measures a control loop in Python, which is in loop.py. The guest must have the host's files. */
#include "bench.h"

void bench_python(void)
{
	char printed[32] = "";
	FILE *loop;

	make_line("virtual", "S-7.A.0", ASI_ALL_SLAVES, "swing");
	protect();
	/* NOLINTNEXTLINE(cert-env33-c) */
	loop = popen(". cli/lib.sh && use_host_programs && "
		     "python3 \"/host$PROJECT/selftests/bench/loop.py\"", "r");
	need(loop && fgets(printed, sizeof(printed), loop) && !pclose(loop), "loop.py has failed");
	report("Python reads and commits 62 slaves by name", strtod(printed, NULL), 5e6, 0.02);
}
