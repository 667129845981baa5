/* SPDX-License-Identifier: GPL-2.0-only */
/* The answers to requests. */
#ifndef ASI_WEB_HTTP_ANSWER_H
#define ASI_WEB_HTTP_ANSWER_H

#include <microhttpd.h>

/* Answers a GET or a HEAD. */
enum MHD_Result answer(struct MHD_Connection *connection, const char *path);
/* Answers with an error. @words must be a constant. */
enum MHD_Result refuse(struct MHD_Connection *connection, unsigned int status, const char *words);

#endif /* ASI_WEB_HTTP_ANSWER_H */
