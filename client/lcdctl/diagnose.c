/* The verbs for a panel that looks wrong: test-pattern and reinit. */
#include <stdio.h>

#include "client/lcdctl/lcdctl.h"

#define PATTERN_LAYER "test-pattern"

enum { PATTERN_MS = 10 * 60 * 1000, TICK_PITCH = 8, STAIRS = 8, ROOMY = 64 };

static void draw_line(struct paneld_tx *tx, int32_t x0, int32_t y0, int32_t x1, int32_t y1)
{
	paneld_tx_line(tx, (struct paneld_point[]){ { x0, y0 }, { x1, y1 } }, 2, NULL);
}

/*
 * A T6963C's byte runs across and a SED1520's runs down. Either way, a slope at 45 degrees sets
 * each data line alone in turn, so a swapped or stuck one breaks it.
 */
static void draw_slopes(struct script *script, int32_t top, int32_t height)
{
	for (int32_t x = TICK_PITCH; x + height < script->width; x += 2 * STAIRS)
		draw_line(script->tx, x, top, x + height - 1, top + height - 1);
}

static void draw_words(struct script *script, struct paneld_rect box, const char *font)
{
	char middle[96];
	const char *const words[] = { "LEFT", middle, "RIGHT" };

	snprintf(middle, sizeof middle, "%dx%d", script->width, script->height);
	for (unsigned i = 0; i < COUNT_OF(words); i++)
		paneld_tx_text(script->tx, box, words[i],
			       &(struct paneld_text_style){ font, .align = (enum paneld_align)i });
}

static void draw_pattern(struct script *script)
{
	const int32_t width = script->width, height = script->height;
	const struct paneld_rect all = { 0, 0, (uint32_t)width, (uint32_t)height };
	const bool roomy = MIN(width, height) >= ROOMY;
	const int32_t slope = roomy ? 2 * STAIRS : STAIRS;

	paneld_tx_rectangle(script->tx, all, 0, &(struct paneld_pen){ PANELD_PAINT_CLEAR, .fill = true });
	paneld_tx_rectangle(script->tx, all, 0, NULL);
	for (int32_t x = TICK_PITCH; x < width; x += TICK_PITCH)
		draw_line(script->tx, x, 0, x, 2);
	draw_words(script, rect_inset(all, 3, 6), roomy ? "medium" : "small");
	draw_slopes(script, height - slope - STAIRS, slope);
	if (roomy)
		paneld_tx_circle(script->tx, (struct paneld_point){ width / 2, height / 2 - 2 },
				 (uint32_t)MIN(width, height) / 4, NULL);
	paneld_tx_rectangle(script->tx, (struct paneld_rect){ 3, height - 6, (uint32_t)width / 4, 4 }, 0,
			    &(struct paneld_pen){ .fill = true });
}

static int run_test_pattern(struct script *script, const struct arguments *arguments)
{
	uint32_t ttl = PATTERN_MS;

	if (arguments_duration(arguments, "ttl", &ttl, &script->error) < 0)
		return -EINVAL;
	paneld_tx_layer(script->tx, PATTERN_LAYER);
	paneld_tx_pixel_layer(script->tx, (struct paneld_rect){ 0 }, 0, 0);
	paneld_tx_z(script->tx, INT32_MAX);
	paneld_tx_expiry(script->tx, ttl, false);
	draw_pattern(script);
	return 0;
}

static const struct option_spec pattern_options[] = {
	{ "ttl", "TIME", "how long it stays; 10m by default, or off" },
	{ NULL },
};

const struct verb verb_test_pattern = {
	.name = "test-pattern",
	.operands = "",
	.summary = "Cover the panel with a pattern that shows up wrong wiring",
	.examples = "test-pattern\n"
		    "remove " PATTERN_LAYER,
	.options = { pattern_options },
	.run = run_test_pattern,
};

static int run_reinit(struct script *script, const struct arguments *arguments)
{
	return lcdctl_check(lcdctl_of(script), paneld_reinit(lcdctl_of(script)->panel));
}

const struct verb verb_reinit = {
	.name = "reinit",
	.operands = "",
	.summary = "Reset the controller and repaint it; needs the admin role",
	.examples = "reinit",
	.run = run_reinit,
};
