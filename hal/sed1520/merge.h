/* Lets several chips take a write at once, wherever each was to get the same one. */
#pragma once

#include "hal/sed1520/commands.h"

/* The writes to one page of one or more chips. */
struct sed1520_sequence {
	struct sed1520_write writes[SED1520_MAX_CHIPS * SED1520_LONGEST_PAGE];
	int count;
};

/* Adds the writes of one more chip to `all`, keeping each chip's order, in as few as it can. */
void sed1520_merge(struct sed1520_sequence *all, const struct sed1520_sequence *one);
