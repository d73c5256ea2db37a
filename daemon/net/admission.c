/* Gives each connection its identity and role. */
#include "daemon/net/admission.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

size_t admission_identity_limit(const struct server *server)
{
	return server->connection_limit * 3 / 4;
}

size_t admission_process_limit(const struct server *server)
{
	return server->connection_limit / 2;
}

static struct identity *find_or_add_identity(struct server *server, const char *name)
{
	struct identity *identity;

	LIST_EACH (link, &server->identities) {
		identity = CONTAINER_OF(link, struct identity, link);
		if (same(identity->name, name))
			return identity;
	}
	identity = calloc(1, sizeof *identity);
	if (identity) {
		copy_string(identity->name, sizeof identity->name, name);
		list_append(&server->identities, &identity->link);
	}
	return identity;
}

void admission_end(struct connection *connection)
{
	struct identity *identity = connection->identity;

	list_remove(&connection->stranger_link);
	connection->identity = NULL;
	if (identity && --identity->connections == 0) {
		list_remove(&identity->link);
		free(identity);
	}
}

static int admit(struct connection *connection, const char *name, enum role role, struct error *error)
{
	admission_end(connection);

	struct identity *identity = find_or_add_identity(connection->server, name);

	if (!identity)
		return error_no_memory(error);
	connection->identity = identity;
	connection->role = role;
	if (++identity->connections > admission_identity_limit(connection->server))
		return error_set(error, -E2BIG,
				 "the limit of %zu connections for one identity is reached; close some",
				 admission_identity_limit(connection->server));
	return 0;
}

static enum role role_without_token(const struct connection *connection)
{
	const struct access *access = &connection->server->access;

	if (connection->listener->local)
		return connection->peer.uid == 0 || connection->peer.uid == geteuid() ? ROLE_ADMIN :
											access->unix_role;
	return connection->listener->loopback || access->open_to_anyone ? access->tcp_role : ROLE_NONE;
}

static int admit_local(struct connection *connection, struct error *error)
{
	const struct server *server = connection->server;
	size_t siblings = 0;
	char name[24];

	if (getsockopt(connection->stream.fd, SOL_SOCKET, SO_PEERCRED, &connection->peer,
		       &(socklen_t){ sizeof connection->peer }) < 0)
		return error_set(error, -EACCES, "cannot tell who is connecting: %s", strerror(errno));
	if (server->connection_count > admission_process_limit(server)) {
		LIST_EACH (link, &server->connections)
			siblings += CONTAINER_OF(link, struct connection, link)->peer.pid == connection->peer.pid;
	}
	/* Processes in another PID namespace all show as 0. */
	if (connection->peer.pid && siblings > admission_process_limit(server))
		return error_set(error, -E2BIG,
				 "the limit of %zu connections for one process is reached; close some",
				 admission_process_limit(server));
	snprintf(name, sizeof name, "uid:%u", (unsigned)connection->peer.uid);
	return admit(connection, name, role_without_token(connection), error);
}

/* The oldest stranger makes way, so that idle ones cannot shut out a client that has a token. */
static void add_stranger(struct connection *connection)
{
	struct server *server = connection->server;
	size_t count = 0;

	LIST_EACH (link, &server->strangers)
		count++;
	if (count >= MIN(LIMIT_UNAUTHENTICATED, server->connection_limit / 8 + 1))
		connection_dismiss(
			CONTAINER_OF(server->strangers.next, struct connection, stranger_link), 0, -E2BIG,
			"the limit of %zu connections that have not yet sent a token is reached; try again", count);
	list_append(&server->strangers, &connection->stranger_link);
}

int admission_begin(struct connection *connection, struct error *error)
{
	const struct server *server = connection->server;

	if (server->connection_count > server->connection_limit)
		return error_set(error, -E2BIG, "the limit of %zu connections is reached; try again later",
				 server->connection_limit);
	if (connection->listener->local)
		return admit_local(connection, error);
	if (role_without_token(connection) != ROLE_NONE)
		return admit(connection, "anonymous", role_without_token(connection), error);
	add_stranger(connection);
	return 0;
}

int admission_present_token(struct connection *connection, const char *token, struct error *error)
{
	const struct listener *listener = connection->listener;
	char name[sizeof connection->identity->name];

	if (!connection->stream.tls && !listener->local && !listener->loopback)
		return error_set(error, -EACCES, "a token is only taken over TLS here; connect to tls://HOST");
	digest_text(token, strlen(token), connection->token_digest);

	const struct token *known = access_find_digest(&connection->server->access, connection->token_digest);

	if (!known)
		return error_set(
			error, -EACCES,
			"this token is not known; make one with `paneld --add-token NAME`, and reload the daemon");
	snprintf(name, sizeof name, "token:%s", known->name);
	return admit(connection, name, known->role, error);
}

bool admission_still_holds(const struct connection *connection)
{
	if (!connection->identity)
		return true;
	if (!connection->token_digest[0])
		return role_without_token(connection) == connection->role;

	const struct token *known = access_find_digest(&connection->server->access, connection->token_digest);

	return known && known->role == connection->role &&
	       same(known->name, strchr(connection->identity->name, ':') + 1);
}
