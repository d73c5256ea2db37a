/* Gives each connection its identity and role, within the limits on connections. */
#pragma once

#include "daemon/net/connection.h"

/* All the connections of one identity. */
struct identity {
	struct list link;
	char name[80];
	size_t connections;
	size_t input_bytes; /* that their long messages hold */
};

/* Admits a new connection as its Unix user or as anonymous, or leaves it a stranger. */
int admission_begin(struct connection *connection, struct error *error);
int admission_present_token(struct connection *connection, const char *token, struct error *error);
void admission_end(struct connection *connection);

/* Whether the server's present access rules would give it the same identity and role. */
bool admission_still_holds(const struct connection *connection);

/* So that nobody can take all the places. */
size_t admission_identity_limit(const struct server *server);
size_t admission_process_limit(const struct server *server);
