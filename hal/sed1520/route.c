/* The order in which to visit the changed bytes of SED1520 RAM. */
#include "hal/sed1520/route.h"

#include <limits.h>

enum { ORDERS = 24 }; /* of four pages */

static void nth_order(int n, int pages[static SED1520_PAGES])
{
	unsigned left = (1U << SED1520_PAGES) - 1;

	for (int i = 0, ways = ORDERS; i < SED1520_PAGES; i++) {
		unsigned from = left;

		ways /= SED1520_PAGES - i;
		for (int skip = n / ways; skip > 0; skip--)
			from &= from - 1;
		n %= ways;
		pages[i] = __builtin_ctz(from);
		left &= ~(1U << pages[i]);
	}
}

static int find_start(const struct sed1520_runs *page, int column)
{
	for (int i = 0; i < page->count && page->runs[i].start <= column; i++)
		if (page->runs[i].start == column)
			return i;
	return SED1520_NOWHERE;
}

/* The runs to begin and end a page with; SED1520_NOWHERE where no choice saves a column command. */
struct ends {
	int first, last;
};

static struct ends choose_ends(const struct sed1520_runs *page, int column, const struct sed1520_runs *next)
{
	struct ends ends = { find_start(page, column), SED1520_NOWHERE };

	for (int i = 0; next && i < page->count; i++)
		if ((i != ends.first || page->count == 1) && find_start(next, page->runs[i].end) != SED1520_NOWHERE)
			ends.last = i;
	return ends;
}

static void reorder(struct sed1520_runs *page, struct ends ends)
{
	const struct sed1520_runs before = *page;
	int count = 0;

	if (ends.first != SED1520_NOWHERE)
		page->runs[count++] = before.runs[ends.first];
	for (int i = 0; i < before.count; i++)
		if (i != ends.first && i != ends.last)
			page->runs[count++] = before.runs[i];
	if (count < before.count)
		page->runs[count] = before.runs[ends.last];
}

/*
 * Follows one chip through the pages in the route's order. Returns the column commands that it
 * saves, marks the pages that it needs a page command for, and fills in each page's ends.
 */
static int follow(const struct sed1520_route *route, int chip, unsigned *paged, struct ends *ends)
{
	struct sed1520_cursor cursor = route->cursors[chip];
	int saved = 0;

	for (int i = 0; i < SED1520_PAGES; i++) {
		const int number = route->pages[i];
		const struct sed1520_runs *page = &route->changes[chip][number], *next = NULL;

		if (page->count == 0)
			continue;
		for (int j = SED1520_PAGES - 1; j > i; j--)
			if (route->changes[chip][route->pages[j]].count)
				next = &route->changes[chip][route->pages[j]];
		ends[number] = choose_ends(page, cursor.column, next);
		saved += ends[number].first != SED1520_NOWHERE;
		if (cursor.page != number)
			*paged |= 1U << number;
		cursor.page = number;
		cursor.column =
			ends[number].last == SED1520_NOWHERE ? SED1520_NOWHERE : page->runs[ends[number].last].end;
	}
	return saved;
}

void sed1520_route_plan(struct sed1520_route *route)
{
	struct ends ends[SED1520_PAGES] = { 0 };
	int best = 0, best_cost = INT_MAX;
	unsigned paged = 0;

	for (int order = 0; order < ORDERS; order++) {
		int cost = 0;

		paged = 0;
		nth_order(order, route->pages);
		for (int chip = 0; chip < route->chip_count; chip++)
			cost -= follow(route, chip, &paged, ends);
		cost += __builtin_popcount(paged);
		if (cost < best_cost) {
			best = order;
			best_cost = cost;
		}
	}
	nth_order(best, route->pages);
	for (int chip = 0; chip < route->chip_count; chip++) {
		follow(route, chip, &paged, ends);
		for (int page = 0; page < SED1520_PAGES; page++)
			if (route->changes[chip][page].count > 1)
				reorder(&route->changes[chip][page], ends[page]);
	}
}
