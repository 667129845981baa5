/* SPDX-License-Identifier: GPL-2.0-only */
/* TCP endpoints as users write them. Each function returns NULL, or else an error message. */
#ifndef ASITOOLS_NET_ENDPOINT_H
#define ASITOOLS_NET_ENDPOINT_H

#define HOST_SIZE	256

/*
 * Parses HOST, HOST:PORT or [IPV6]:PORT. *@port stays as it is if the word has no port. Port 0 is
 * accepted only if @least_port is 0.
 */
const char *parse_endpoint(const char *word, int least_port, char host[static HOST_SIZE],
			   int *port);
/* Opens a non-blocking socket that listens there. With port 0, the kernel picks a free one. */
const char *listen_at(const char *host, int port, int *fd);

/* These return one end of a socket, such as "127.0.0.1:502", as a short-lived string. */
const char *local_endpoint(int fd);
const char *peer_endpoint(int fd);

#endif /* ASITOOLS_NET_ENDPOINT_H */
