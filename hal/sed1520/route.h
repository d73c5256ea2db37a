/*
 * The order in which to visit the changed bytes of SED1520 RAM.
 *
 * Each changed byte costs one write. Getting to a run of them costs one for the page and one for
 * the column, and either is saved if it is already right: the column carries over between pages.
 */
#pragma once

#include "hal/sed1520/commands.h"

enum { SED1520_NOWHERE = -1 };

struct sed1520_cursor {
	int page, column; /* or SED1520_NOWHERE */
};

/* The runs of changed columns in one page, left to right. */
struct sed1520_runs {
	int count;
	struct sed1520_run {
		uint8_t start, end;
	} runs[SED1520_COLUMNS / 2];
};

struct sed1520_route {
	int chip_count;
	struct sed1520_cursor cursors[SED1520_MAX_CHIPS];
	struct sed1520_runs changes[SED1520_MAX_CHIPS][SED1520_PAGES];
	int pages[SED1520_PAGES]; /* one order for all chips, so that they can share page commands */
};

/* Sets `pages`, and puts the runs of each page in the order to write them. */
void sed1520_route_plan(struct sed1520_route *route);
