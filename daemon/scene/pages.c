/* The pages that the layers make up, and which one's turn it is. */
#include "daemon/scene/pages.h"

#include <stdlib.h>

void pages_finish(struct pages *pages)
{
	buffer_finish(&pages->list);
}

const struct page *pages_list(const struct pages *pages, size_t *count)
{
	*count = pages->list.size / sizeof(struct page);
	return (const void *)pages->list.data;
}

uint32_t pages_duration(const struct pages *pages, const struct page *page)
{
	return page->duration ? page->duration : pages->default_duration;
}

static int compare_names(const void *a, const void *b)
{
	return strcmp(((const struct page *)a)->name, ((const struct page *)b)->name);
}

static int compare_sequences(const void *a, const void *b)
{
	const uint64_t left = ((const struct page *)a)->sequence, right = ((const struct page *)b)->sequence;

	return left < right ? -1 : left > right;
}

/* Folds a list with one entry for each layer into one entry for each page. Returns their count. */
static size_t fold(struct page *list, size_t count)
{
	size_t last = 0;

	qsort(list, count, sizeof *list, compare_names);
	for (size_t i = 1; i < count; i++) {
		struct page *page = &list[last];

		if (!same(list[i].name, page->name)) {
			list[++last] = list[i];
			continue;
		}
		page->priority = MAX(page->priority, list[i].priority);
		page->duration = MAX(page->duration, list[i].duration);
		page->sequence = MIN(page->sequence, list[i].sequence);
		page->layer_count++;
	}
	qsort(list, last + 1, sizeof *list, compare_sequences);
	return last + 1;
}

void pages_rebuild(struct pages *pages, const struct layers *layers)
{
	pages->list.size = 0;
	LIST_EACH (link, &layers->all) {
		const struct layer *layer = CONTAINER_OF(link, struct layer, link);
		const struct layer_state *state = &layer->state;
		struct page page = { "", state->page_priority, state->page_duration, 1, layer->sequence };

		if (!state->page[0] || state->hidden)
			continue;
		memcpy(page.name, state->page, sizeof page.name);
		buffer_append(&pages->list, &page, sizeof page);
	}
	if (pages->list.size)
		pages->list.size = fold((void *)pages->list.data, pages->list.size / sizeof(struct page)) *
				   sizeof(struct page);
}

static const struct page *find(const struct pages *pages, const char *name)
{
	size_t count;
	const struct page *list = pages_list(pages, &count);

	for (size_t i = 0; i < count; i++)
		if (same(list[i].name, name))
			return &list[i];
	return NULL;
}

static int32_t top_priority(const struct pages *pages)
{
	size_t count;
	const struct page *list = pages_list(pages, &count);
	int32_t top = INT32_MIN;

	for (size_t i = 0; i < count; i++)
		top = MAX(top, list[i].priority);
	return top;
}

/* The page of this priority that comes after `sequence`, or before it, going round. */
static const struct page *neighbour(const struct pages *pages, int32_t priority, uint64_t sequence, bool back)
{
	size_t count;
	const struct page *list = pages_list(pages, &count), *first = NULL;

	for (size_t i = 0; i < count; i++) {
		const struct page *page = &list[back ? count - 1 - i : i];

		if (page->priority != priority)
			continue;
		if (back ? page->sequence < sequence : page->sequence > sequence)
			return page;
		first = first ? first : page;
	}
	return first;
}

/* Every turn has its own start, so no page inherits what is left of another's time. */
static void begin_turn(struct pages *pages, const struct page *page, bool held, int64_t now)
{
	pages->turn = (struct turn){ page ? *page : (struct page){ "" }, now, held, top_priority(pages) };
}

/* The page on show has gone. Back to the one that it interrupted, or else on to the next. */
static void replace(struct pages *pages, int32_t top, int64_t now)
{
	const struct turn earlier = pages->interrupted;
	const struct page *page = find(pages, earlier.page.name);

	if (page && (page->priority == top || (earlier.held && top <= earlier.tolerates))) {
		begin_turn(pages, page, earlier.held, now);
		pages->interrupted = (struct turn){ 0 };
	} else {
		begin_turn(pages, neighbour(pages, top, pages->turn.page.sequence, false), false, now);
	}
}

int64_t pages_advance(struct pages *pages, int64_t now)
{
	struct turn *turn = &pages->turn;
	const struct page *shown = find(pages, turn->page.name);
	const int32_t top = top_priority(pages);

	if (!shown) {
		replace(pages, top, now);
	} else if (shown->priority < top && (top > turn->tolerates || shown->priority < turn->page.priority)) {
		if (!find(pages, pages->interrupted.page.name))
			pages->interrupted = *turn;
		begin_turn(pages, neighbour(pages, top, 0, false), false, now);
	} else {
		turn->page = *shown;
		turn->tolerates = top;
	}

	const struct page *next = neighbour(pages, top, turn->page.sequence, false);

	if (turn->held || !next || same(next->name, turn->page.name))
		return NEVER;
	if (now >= turn->since + pages_duration(pages, &turn->page))
		begin_turn(pages, next, false, now);
	return turn->since + pages_duration(pages, &turn->page);
}

void pages_show(struct pages *pages, const char *name, int step, bool hold, int64_t now)
{
	const struct page *page = find(pages, *name ? name : pages->turn.page.name);

	if (!page)
		return;
	for (int left = abs(step); left > 0; left--)
		page = neighbour(pages, page->priority, page->sequence, step < 0);
	begin_turn(pages, page, hold, now);
	pages->interrupted = (struct turn){ 0 };
}
