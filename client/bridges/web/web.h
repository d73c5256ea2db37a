/* What the parts of paneld-web share. */
#pragma once

#include <microhttpd.h>

#include "client/bridges/common/bridge.h"
#include "client/bridges/common/texts.h"
#include "client/bridges/web/memory.h"

#define PLAIN_TEXT "text/plain; charset=utf-8"

struct web {
	struct bridge bridge;
	bool allow_draw, loopback, tls;
	char token[SECRET_SIZE]; /* empty if none is needed */
	struct memory memory;
};

/* One request, and its answer. */
struct exchange {
	struct web *web;
	struct MHD_Connection *connection;
	const struct route *route;
	struct buffer body;
	size_t received; /* more than body.size if it is too long */

	struct buffer answer;
	const char *type;
	struct error error;
};

/* A handler returns the status. From 400 on it sets `error`, and otherwise `answer` and `type`. */
struct route {
	const char *path;
	bool draws, needs_daemon;
	unsigned (*handle)(struct exchange *exchange);
};

/* Returns NULL for an unknown path. */
const struct route *route_find(const char *path);

#define refuse(exchange, status, ...) error_set(&(exchange)->error, (unsigned)(status), __VA_ARGS__)

const char *exchange_header(const struct exchange *exchange, const char *name);

/* Checks the Host, the origin and the token. Returns 0, or the status to refuse with. */
unsigned guard_check(struct exchange *exchange, const char *path);

/* For libmicrohttpd, with the struct web as their data. */
enum MHD_Result http_answer(void *data, struct MHD_Connection *connection, const char *path, const char *method,
			    const char *version, const char *upload, size_t *upload_size, void **state);
void http_completed(void *data, struct MHD_Connection *connection, void **state,
		    enum MHD_RequestTerminationCode why);
