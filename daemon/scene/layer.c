/* One layer: its memory and its motion. */
#include "daemon/scene/layer.h"

#include <stdlib.h>

enum { MS_PER_S = 1000 };

size_t content_size(int64_t width, int64_t height, int64_t cells)
{
	return 2 * bitmap_words_for(width, height) * sizeof(uint64_t) + (size_t)cells * sizeof(struct cell);
}

struct content content_over(void *memory, int width, int height, int columns, int rows)
{
	uint64_t *words = memory;
	struct content content = { memory, content_size(width, height, (int64_t)columns * rows),
				   surface_over(words, width, height) };

	memset(memory, 0, content.size);
	if (columns)
		content.grid =
			(struct grid){ columns, rows, (void *)(words + 2 * bitmap_words_for(width, height)) };
	return content;
}

int64_t marquee_period(const struct layer_state *state)
{
	const struct bitmap *ink = &state->content.surface.ink;
	const int length = state->marquee.vertical ? ink->height : ink->width;
	const int64_t room = state->marquee.vertical ? state->rect.height : state->rect.width;

	return state->marquee.speed && length > room ? length + state->marquee.gap : 0;
}

static int64_t steps_taken(const struct marquee *marquee, int64_t now)
{
	return (now - marquee->since) * marquee->speed / MS_PER_S;
}

int64_t marquee_offset(const struct layer_state *state, int64_t now)
{
	const int64_t period = marquee_period(state);

	return period ? ((state->marquee.offset_then + steps_taken(&state->marquee, now)) % period + period) %
				period :
			0;
}

int64_t marquee_next_step(const struct layer_state *state, int64_t now)
{
	const int64_t speed = abs(state->marquee.speed), next = llabs(steps_taken(&state->marquee, now)) + 1;

	return marquee_period(state) ? state->marquee.since + (next * MS_PER_S + speed - 1) / speed : NEVER;
}

void marquee_carry_on(struct layer_state *state, const struct layer_state *before, int64_t now)
{
	const int64_t offset = marquee_offset(before, now);
	const bool same_pace = marquee_period(before) && state->marquee.speed == before->marquee.speed;

	/* Keeping `since` keeps the part of a step already waited, so frequent updates cannot stall it. */
	state->marquee.since = same_pace ? before->marquee.since : now;
	state->marquee.offset_then = offset - steps_taken(&state->marquee, now);
}

struct box layer_extent(const struct layer *layer)
{
	const struct layer_state *state = &layer->state;

	if (layer_is_text(layer) || marquee_period(state))
		return state->rect;

	struct box extent = bitmap_extent(&state->content.surface.mask);

	extent.x += state->rect.x;
	extent.y += state->rect.y;
	return box_intersect(extent, state->rect);
}
