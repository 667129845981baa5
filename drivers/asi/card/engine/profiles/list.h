/* SPDX-License-Identifier: GPL-2.0-only */
/* All the profiles that the engine has. */
#ifndef ASI_ENGINE_PROFILES_LIST_H
#define ASI_ENGINE_PROFILES_LIST_H

#include "../slave/profile.h"

extern const struct asi_profile asi_ctt1_values, asi_ctt1_strings, asi_ctt2_profile,
				asi_ctt3_4bit, asi_ctt3_8bit, asi_ctt4_profile, asi_ctt5_profile,
				asi_safety_profile, asi_monitor_profile;

const struct asi_profile *asi_profile_for(const struct asi_codes *codes);

#endif /* ASI_ENGINE_PROFILES_LIST_H */
