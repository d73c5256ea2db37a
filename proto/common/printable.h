/* Keeps a user's text from acting on a terminal or a log. */
#pragma once

#include <stdbool.h>

/* Whether `text` is valid UTF-8 without control characters. */
bool printable(const char *text);

/* Overwrites every byte that keeps `text` from being printable with '?'. */
void printable_make(char *text);
