/* Accepts connections, and shares the daemon's time among them. */
#include "daemon/net/server.h"

#include <sys/resource.h>
#include <unistd.h>

#include "daemon/net/admission.h"

enum {
	SPARE_DESCRIPTORS = 80, /* for lines, keys, fonts, the saved file and libuv */
	ACCEPTS_AT_ONCE = 16,
	ACCEPT_PAUSE_MS = 100,
	QUEUE_TIME_NS = 1000000,
};

static void on_connection(uv_poll_t *poll, int status, int events);

static void set_accepting(struct server *server, bool accepting)
{
	for (int i = 0; i < server->listener_count; i++)
		uv_poll_start(&server->polls[i], accepting ? UV_READABLE : 0, on_connection);
	server->accept_again_at = accepting ? 0 : monotonic_ms() + ACCEPT_PAUSE_MS;
}

static void on_connection(uv_poll_t *poll, int status, int events)
{
	struct server *server = poll->data;
	const struct listener *listener = &server->listeners[poll - server->polls];

	for (int i = 0; i < ACCEPTS_AT_ONCE; i++) {
		const int fd = accept4(listener->fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

		/* Without a descriptor to take it, the listener would stay readable and the loop would spin. */
		if (fd < 0 && errno != EAGAIN && errno != ECONNABORTED)
			set_accepting(server, false);
		if (fd < 0)
			return;
		connection_accept(server, listener, fd);
	}
}

static size_t connection_limit(void)
{
	const rlim_t wanted = LIMIT_CONNECTIONS + SPARE_DESCRIPTORS;
	struct rlimit files = { wanted, wanted };

	getrlimit(RLIMIT_NOFILE, &files);
	if (files.rlim_cur < wanted) {
		files.rlim_cur = MIN(wanted, files.rlim_max);
		setrlimit(RLIMIT_NOFILE, &files);
	}
	return (size_t)MIN(LIMIT_CONNECTIONS, files.rlim_cur - MIN(SPARE_DESCRIPTORS, files.rlim_cur / 2));
}

int server_start(struct server *server, uv_loop_t *loop, const struct listen_settings *settings,
		 struct access access, struct server_handler handler, struct error *error)
{
	*server = (struct server){ loop, handler, access, .connection_limit = connection_limit(),
				   .arena.limit = LIMIT_UNPACKED_BYTES };
	list_init(&server->connections);
	list_init(&server->identities);
	list_init(&server->strangers);
	list_init(&server->fresh);
	list_init(&server->backlog);

	const int count = listeners_open(server->listeners, settings, error);

	for (; server->listener_count < count; server->listener_count++) {
		uv_poll_init(loop, &server->polls[server->listener_count],
			     server->listeners[server->listener_count].fd);
		server->polls[server->listener_count].data = server;
	}
	set_accepting(server, true);
	return MIN(count, 0);
}

void server_stop(struct server *server)
{
	if (!server->loop)
		return;
	LIST_EACH (link, &server->connections)
		connection_close(CONTAINER_OF(link, struct connection, link));
	for (; server->listener_count > 0; server->listener_count--) {
		uv_close((uv_handle_t *)&server->polls[server->listener_count - 1], NULL);
		listener_close(&server->listeners[server->listener_count - 1]);
	}
	access_finish(&server->access);
	arena_finish(&server->arena);
}

void server_set_access(struct server *server, struct access access)
{
	access_finish(&server->access);
	server->access = access;
	LIST_EACH (link, &server->connections) {
		struct connection *connection = CONTAINER_OF(link, struct connection, link);

		if (!admission_still_holds(connection))
			connection_dismiss(connection, 0, -EACCES,
					   "this token or role has been withdrawn; ask for a new token");
	}
}

static void serve(struct list *queue)
{
	const uint64_t until = list_empty(queue) ? 0 : monotonic_ns() + QUEUE_TIME_NS;

	while (!list_empty(queue) &&
	       connection_take_turn(CONTAINER_OF(queue->next, struct connection, queue_link)) < until)
		continue;
}

static int64_t dismiss_late_strangers(struct server *server, int64_t now)
{
	LIST_EACH (link, &server->strangers) {
		struct connection *connection = CONTAINER_OF(link, struct connection, stranger_link);

		if (now < connection->accepted_at + LIMIT_AUTHENTICATE_MS)
			return connection->accepted_at + LIMIT_AUTHENTICATE_MS;
		connection_dismiss(connection, 0, -E2BIG, "no token came within the limit of %d s",
				   LIMIT_AUTHENTICATE_MS / 1000);
	}
	return INT64_MAX;
}

int64_t server_run(struct server *server, int64_t now)
{
	serve(&server->fresh);
	serve(&server->backlog);
	if (server->accept_again_at && now >= server->accept_again_at)
		set_accepting(server, true);

	const int64_t next = dismiss_late_strangers(server, now);

	return server->accept_again_at ? MIN(next, server->accept_again_at) : next;
}

bool server_has_work(const struct server *server)
{
	return !list_empty(&server->fresh) || !list_empty(&server->backlog);
}
