/* Lines and JSON on standard output. */
#pragma once

#include "client/common/json.h"
#include "client/lcdctl/lcdctl.h"

/* One line, made safe for a terminal: its text comes from a daemon, which may be anyone's. */
void say(const char *format, ...) PRINTF_LIKE(1, 2);

/* Deletes `json`, which may be NULL for want of memory. */
int print_json(struct script *script, cJSON *json);
