/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * The parts of advise() about slaves that work, but do not have the outputs or parameter that their
 * user expects.
 */
#ifndef ASITOOLS_ADVICE_CLAIMS_H
#define ASITOOLS_ADVICE_CLAIMS_H

#include "line/listing.h"

void advise_on_claims(const struct listing *listing,
		      void (*say)(const char *sentence, void *context), void *context);
void advise_on_parameters(const struct listing *listing,
			  void (*say)(const char *sentence, void *context), void *context);

#endif /* ASITOOLS_ADVICE_CLAIMS_H */
