/* Assertions about a stage. */
#pragma once

#include "tests/support/stage.h"
#include "tests/support/unit.h"

static inline void draw(struct stage *stage, const char *script)
{
	if (stage_run(stage, script) < 0)
		fail_msg("%s: %s", script, stage->script.error.text);
}

static inline void assert_refused(struct stage *stage, const char *script, const char *why)
{
	assert_true(stage_run(stage, script) < 0);
	assert_contains(stage->script.error.text, why);
}

/* The top left of the picture. Each row of `art` ends with a newline, and # is lit. */
static inline void assert_art(struct stage *stage, const char *art)
{
	const struct frame *frame = stage_frame(stage);
	const int width = (int)strcspn(art, "\n") + 1;
	char shown[4096] = "";

	for (int i = 0; art[i]; i++)
		shown[i] = ".#\n"[art[i] == '\n' ? 2 : frame_pixel(frame, i % width, i / width)];
	if (!same(shown, art))
		fail_msg("expected\n%sbut it shows\n%s", art, shown);
}

static inline uint32_t picture_hash(struct stage *stage)
{
	const struct frame *frame = stage_frame(stage);

	return hash_bytes(HASH_START, frame->pixels, frame_size(frame));
}

/* Of what a script draws on the layer "main". */
static inline uint32_t hash_of(struct stage *stage, const char *script)
{
	draw(stage, script);
	return picture_hash(stage);
}

static inline int lit_pixels(struct stage *stage)
{
	const struct frame *frame = stage_frame(stage);
	int count = 0;

	for (size_t i = 0; i < frame_size(frame); i++)
		count += __builtin_popcount(frame->pixels[i]);
	return count;
}
