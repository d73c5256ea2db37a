/* From libmicrohttpd's calls to one exchange, and its answer back. */
#include <stdlib.h>

#include "client/bridges/web/web.h"

/* The page is one file, and builds its elements from text alone, which the browser is told to enforce. */
#define CONTENT_POLICY \
	"default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; " \
	"connect-src 'self'; form-action 'none'; base-uri 'none'; frame-ancestors 'none'; " \
	"require-trusted-types-for 'script'"

const char *exchange_header(const struct exchange *exchange, const char *name)
{
	return MHD_lookup_connection_value(exchange->connection, MHD_HEADER_KIND, name);
}

static void add_headers(const struct exchange *exchange, struct MHD_Response *response, unsigned status)
{
	MHD_add_response_header(response, "Content-Type",
				status < MHD_HTTP_BAD_REQUEST ? exchange->type : PLAIN_TEXT);
	MHD_add_response_header(response, "Cache-Control", "no-store");
	MHD_add_response_header(response, "X-Content-Type-Options", "nosniff");
	MHD_add_response_header(response, "Cross-Origin-Resource-Policy", "same-origin");
	MHD_add_response_header(response, "Content-Security-Policy", CONTENT_POLICY);
	if (status == MHD_HTTP_UNAUTHORIZED)
		MHD_add_response_header(response, "WWW-Authenticate",
					"Basic realm=\"paneld: the token is the password\"");
	if (status == MHD_HTTP_METHOD_NOT_ALLOWED)
		MHD_add_response_header(response, "Allow", exchange->route->draws ? "POST" : "GET, HEAD");
}

static enum MHD_Result respond(struct exchange *exchange, unsigned status)
{
	struct buffer *answer = &exchange->answer;

	if (status >= MHD_HTTP_BAD_REQUEST) {
		answer->size = 0;
		if (buffer_append(answer, exchange->error.text, strlen(exchange->error.text)) < 0 ||
		    buffer_append(answer, "\n", 1) < 0)
			return MHD_NO;
	}

	struct MHD_Response *response =
		MHD_create_response_from_buffer(answer->size, answer->data, MHD_RESPMEM_MUST_COPY);

	if (!response)
		return MHD_NO;
	add_headers(exchange, response, status);

	const enum MHD_Result queued = MHD_queue_response(exchange->connection, status, response);

	MHD_destroy_response(response);
	return queued;
}

static unsigned refuse_length(struct exchange *exchange)
{
	return refuse(exchange, MHD_HTTP_CONTENT_TOO_LARGE, "the body is over the limit of %d bytes; send less",
		      MOST_SCRIPT_BYTES);
}

/* All that can be refused before the body is read. Returns 0, or the status. */
static unsigned admit(struct exchange *exchange, const char *path, const char *method)
{
	const char *length = exchange_header(exchange, MHD_HTTP_HEADER_CONTENT_LENGTH);
	const struct route *route = exchange->route = route_find(path);
	const unsigned refusal = guard_check(exchange, path);

	if (refusal)
		return refusal;
	if (!route)
		return refuse(exchange, MHD_HTTP_NOT_FOUND, "there is no such path; paneld-web(8) lists them");
	if (route->draws ? !same(method, "POST") : !same(method, "GET") && !same(method, "HEAD"))
		return refuse(exchange, MHD_HTTP_METHOD_NOT_ALLOWED, "%s takes %s", route->path,
			      route->draws ? "POST" : "GET");
	if (route->draws && !exchange->web->allow_draw)
		return refuse(exchange, MHD_HTTP_FORBIDDEN, "drawing is off; start paneld-web with --allow-draw");
	return length && strtoull(length, NULL, 10) > MOST_SCRIPT_BYTES ? refuse_length(exchange) : 0;
}

static unsigned handle(struct exchange *exchange)
{
	if (exchange->received > MOST_SCRIPT_BYTES)
		return refuse_length(exchange);
	if (exchange->route->needs_daemon && !exchange->web->bridge.online)
		return refuse(exchange, MHD_HTTP_SERVICE_UNAVAILABLE, "%s",
			      exchange->web->bridge.last_failure.text);
	return exchange->route->handle(exchange);
}

/* It is called once for the headers, once for each piece of the body, and once at its end. */
enum MHD_Result http_answer(void *data, struct MHD_Connection *connection, const char *path, const char *method,
			    const char *version, const char *upload, size_t *upload_size, void **state)
{
	struct exchange *exchange = *state;
	const size_t size = *upload_size;

	if (!exchange) {
		*state = exchange = calloc(1, sizeof *exchange);
		if (!exchange)
			return MHD_NO;
		*exchange = (struct exchange){ data, connection };

		const unsigned refusal = admit(exchange, path, method);

		return refusal ? respond(exchange, refusal) : MHD_YES;
	}
	if (size == 0)
		return respond(exchange, handle(exchange));
	*upload_size = 0;
	/* No answer can be queued in the middle of a body, so one that never ends is cut off. */
	exchange->received += size;
	if (exchange->received > MOST_SCRIPT_BYTES)
		return exchange->received < (size_t)16 * MOST_SCRIPT_BYTES ? MHD_YES : MHD_NO;
	return buffer_append(&exchange->body, upload, size) < 0 ? MHD_NO : MHD_YES;
}

void http_completed(void *data, struct MHD_Connection *connection, void **state,
		    enum MHD_RequestTerminationCode why)
{
	struct exchange *exchange = *state;

	if (!exchange)
		return;
	buffer_finish(&exchange->body);
	buffer_finish(&exchange->answer);
	free(exchange);
	*state = NULL;
}
