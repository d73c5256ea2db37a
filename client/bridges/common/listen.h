/* A bridge's listening socket. */
#pragma once

#include "proto/common/address.h"

/* Returns a non-blocking descriptor, -EINVAL if `address` is no HOST:PORT, or another negative errno. */
int listen_on(const char *address, const char *default_port, bool *loopback, struct error *error);
