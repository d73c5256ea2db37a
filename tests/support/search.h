/* Brute force for the planners' tests: the cheapest path through a small space of states. */
#pragma once

#include <limits.h>
#include <stdlib.h>

struct search {
	int *costs, size; /* one for each state */
	int cost;         /* of the state being expanded */
	const void *problem;
};

static inline void search_reach(struct search *search, int state, int extra_cost)
{
	if (search->cost + extra_cost < search->costs[state])
		search->costs[state] = search->cost + extra_cost;
}

/* `expand` returns 1 at a goal, and otherwise calls search_reach() for each move, which costs at least 1. */
static inline int search_cheapest(const void *problem, int size, int start, int (*expand)(struct search *, int))
{
	struct search search = { malloc((size_t)size * sizeof(int)), size, 0, problem };

	if (!search.costs)
		abort();
	for (int state = 0; state < size; state++)
		search.costs[state] = state == start ? 0 : INT_MAX;
	for (;; search.cost++) {
		for (int state = 0; state < size; state++) {
			if (search.costs[state] == search.cost && expand(&search, state)) {
				free(search.costs);
				return search.cost;
			}
		}
	}
}
