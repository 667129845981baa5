/* SPDX-License-Identifier: GPL-2.0-only */
/* The HTTP server, with its limits. */
#ifndef ASI_WEB_HTTP_SERVER_H
#define ASI_WEB_HTTP_SERVER_H

/* Takes over a socket that listens, or exits. */
void start_server(int listener);
/* Serves clients in the calling thread for this long. It never waits for any one of them. */
void serve_for(int duration_ms);

#endif /* ASI_WEB_HTTP_SERVER_H */
