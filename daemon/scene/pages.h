/* The pages that the layers make up, and which one's turn it is. Times are in ms. */
#pragma once

#include "daemon/scene/layers.h"

enum { ALERT_PRIORITY = 100 };

struct page {
	char name[NAME_SIZE];
	int32_t priority;
	uint32_t duration, layer_count;
	uint64_t sequence; /* of its oldest layer: this gives the order of turns */
};

struct turn {
	struct page page; /* its name is empty while there are no pages */
	int64_t since;
	bool held;
	int32_t tolerates; /* a page of higher priority than this takes over */
};

struct pages {
	struct buffer list; /* of struct page, in the order of turns */
	uint32_t default_duration;
	struct turn turn, interrupted;
};

void pages_finish(struct pages *pages);

/* Call it after a change to which layers are on which page. If memory is short, some pages are missed. */
void pages_rebuild(struct pages *pages, const struct layers *layers);

/* Hands the turn on if that is due. Returns when it next is. */
int64_t pages_advance(struct pages *pages, int64_t now);

/* Starts the turn of the page `step` on from `name`, or from the one on show if `name` is empty. */
void pages_show(struct pages *pages, const char *name, int step, bool hold, int64_t now);

const struct page *pages_list(const struct pages *pages, size_t *count);
uint32_t pages_duration(const struct pages *pages, const struct page *page);
