/* Texts that reach a bridge from outside, in whatever encoding. */
#pragma once

#include "client/script/script.h"

enum { MOST_SCRIPT_BYTES = 64 << 10, MOST_NOTICE_BYTES = 4096, SECRET_SIZE = 256 };

/* A script that may do only what the network may. */
int network_script_init(struct script *script, const struct paneld_info *info);

/* Adds an alert with this plain text. `ttl` is a time as --ttl takes it, or NULL. */
int script_add_notice(struct script *script, const char *layer, const char *ttl, const void *text, size_t size);

/* The one line of `path`, or if that is NULL the environment's `variable`, or else nothing. */
int secret_read(const char *path, const char *variable, char secret[static SECRET_SIZE], struct error *error);
