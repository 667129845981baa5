// SPDX-License-Identifier: GPL-2.0-only
/* The answers to requests: the files of the page, the state, the history and the metrics. */
#include <limits.h>
#include <stdlib.h>

#include "clock.h"
#include "text/number.h"
#include "text/text.h"

#include "../metrics.h"
#include "../state.h"
#include "../watch/watch.h"
#include "answer.h"
#include "files.h"

#define JSON		"application/json"
/* This limits the memory for one answer. The page asks again for the rest. */
#define PERIODS_AT_ONCE	60

/* An answer that all clients share. However many ask, it is made at most once for each sample. */
struct document {
	void (*print)(FILE *out);
	const char *type;
	struct MHD_Response *response;
	long long made_ms;
};

/* What is printed into @out becomes an answer. */
struct draft {
	FILE *out;
	char *bytes;
	size_t size;
};

static struct MHD_Response *with_headers(struct MHD_Response *response, const char *type)
{
	const char * const headers[][2] = {
		{ "Content-Type", type },
		{ "Cache-Control", "no-store" },
		{ "X-Content-Type-Options", "nosniff" },
		{ "Cross-Origin-Resource-Policy", "same-origin" },
		/* With this the browser loads nothing from elsewhere, and runs no inline script. */
		{ "Content-Security-Policy",
		  "default-src 'self'; base-uri 'none'; frame-ancestors 'none'" },
	};

	for (unsigned int i = 0; response && i < ARRAY_SIZE(headers); i++)
		MHD_add_response_header(response, headers[i][0], headers[i][1]);
	return response;
}

static struct MHD_Response *constant(const char *words, const char *type)
{
	return with_headers(MHD_create_response_from_buffer(strlen(words), (void *)words,
							    MHD_RESPMEM_PERSISTENT), type);
}

static bool begin_draft(struct draft *draft)
{
	*draft = (struct draft){};
	draft->out = open_memstream(&draft->bytes, &draft->size);
	return draft->out;
}

static struct MHD_Response *end_draft(struct draft *draft, const char *type)
{
	struct MHD_Response *response = NULL;

	if (!fclose(draft->out))
		response = MHD_create_response_from_buffer(draft->size, draft->bytes,
							   MHD_RESPMEM_MUST_FREE);
	if (!response)
		free(draft->bytes);
	return with_headers(response, type);
}

/* Without a response, because memory has run out, the connection is closed. */
static enum MHD_Result send_once(struct MHD_Connection *connection, unsigned int status,
				 struct MHD_Response *response)
{
	enum MHD_Result result;

	if (!response)
		return MHD_NO;
	result = MHD_queue_response(connection, status, response);
	MHD_destroy_response(response);
	return result;
}

enum MHD_Result refuse(struct MHD_Connection *connection, unsigned int status, const char *words)
{
	struct MHD_Response *response = constant(words, "text/plain; charset=utf-8");

	if (response && status == MHD_HTTP_METHOD_NOT_ALLOWED)
		MHD_add_response_header(response, "Allow", "GET, HEAD");
	return send_once(connection, status, response);
}

static enum MHD_Result send_document(struct MHD_Connection *connection, struct document *document)
{
	struct draft draft;

	if (document->response && now_ms() - document->made_ms >= SAMPLE_MS) {
		MHD_destroy_response(document->response);
		document->response = NULL;
	}
	if (!document->response && begin_draft(&draft)) {
		document->made_ms = now_ms();
		document->print(draft.out);
		document->response = end_draft(&draft, document->type);
	}
	if (!document->response)
		return MHD_NO;
	return MHD_queue_response(connection, MHD_HTTP_OK, document->response);
}

static const char *argument(struct MHD_Connection *connection, const char *name)
{
	return MHD_lookup_connection_value(connection, MHD_GET_ARGUMENT_KIND, name) ?: "";
}

static enum MHD_Result send_history(struct MHD_Connection *connection)
{
	struct watched_line *line = watched_lines;
	struct draft draft;
	long long first;

	while (line && strcmp(text("asi%u", line->number), argument(connection, "device")) != 0)
		line = line->next;
	if (!line)
		return refuse(connection, MHD_HTTP_NOT_FOUND, "There is no such device.\n");
	if (parse_number(argument(connection, "from"), 0, INT_MAX, &first))
		return refuse(connection, MHD_HTTP_BAD_REQUEST, "'from' must be a number.\n");
	if (!begin_draft(&draft))
		return MHD_NO;
	pthread_mutex_lock(&line->lock);
	print_history(draft.out, &line->history, first, PERIODS_AT_ONCE);
	pthread_mutex_unlock(&line->lock);
	return send_once(connection, MHD_HTTP_OK, end_draft(&draft, JSON));
}

enum MHD_Result answer(struct MHD_Connection *connection, const char *path)
{
	static struct document state = { .print = print_state, .type = JSON };
	static struct document metrics = { .print = print_metrics,
					   .type = "text/plain; version=0.0.4; charset=utf-8" };
	const struct page_file *file = page_file_at(path);

	if (file)
		return send_once(connection, MHD_HTTP_OK, constant(file->contents, file->type));
	if (!strcmp(path, "/state"))
		return send_document(connection, &state);
	if (!strcmp(path, "/history"))
		return send_history(connection);
	if (!strcmp(path, "/metrics"))
		return send_document(connection, &metrics);
	return refuse(connection, MHD_HTTP_NOT_FOUND, "There is no such page; try / or /metrics.\n");
}
