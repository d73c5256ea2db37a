/* From a grey picture to the panel's size and its two shades. */
#pragma once

#include "client/image/image.h"

enum dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_THRESHOLD };

struct image_area {
	uint32_t x, y, width, height;
};

/* Fills `to`, which has its size already, with the average of the pixels of `area` under each of its own. */
void image_scale(struct image *to, const struct image *from, struct image_area area);

/* Whether all that shows is pure black or pure white. */
bool image_is_line_art(const struct image *image);

struct halftone {
	enum dither dither;
	uint8_t threshold; /* for DITHER_THRESHOLD: greys from here up are white */
	bool light_is_lit;
};

/* Sets bits in two zeroed planes, laid out as for paneld_tx_bitmap(). Returns 0 or -ENOMEM. */
int image_halftone(const struct image *image, struct halftone how, uint8_t *bits, uint8_t *mask);
