/* `paneld --add-token`: makes a token, and a certificate if there is none, and prints what a remote host needs. */
#pragma once

#include "daemon/config/config.h"

int enrol(const struct config *config, const char *name, enum role role, struct error *error);
