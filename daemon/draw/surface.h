/* Pixels that are lit, unlit or transparent. */
#pragma once

#include "daemon/draw/stencil.h"

/* Numbered as in the protocol. */
enum paint { PAINT_SET, PAINT_CLEAR, PAINT_INVERT, PAINT_ERASE };
enum blend { BLEND_COVER, BLEND_OR, BLEND_XOR, BLEND_AND };

/* Where `mask` is 0 the pixel is transparent, and `ink` is 0 too. */
struct surface {
	struct bitmap ink, mask;
};

/* `words` holds two bitmaps of this size. */
struct surface surface_over(uint64_t *words, int width, int height);

/* Paints through the stencil, which has the surface's size, and empties it. A shade of 0 is solid. */
void surface_paint(struct surface *surface, struct stencil *stencil, enum paint paint, unsigned shade);

/* `bits`, and `mask` unless it is NULL, hold the whole of `box` in PBM's layout. */
void surface_put(struct surface *surface, struct box box, const uint8_t *bits, const uint8_t *mask);

/* Sets the pixels of `to` within `box` to those of `from`, shifted by dx and dy. They may be one surface. */
void surface_copy(struct surface *to, struct box box, const struct surface *from, int64_t dx, int64_t dy);

/* Shifts the pixels within `box`; what is uncovered becomes transparent. */
void surface_scroll(struct surface *surface, struct box box, int64_t dx, int64_t dy);

/* Lays the surface on `picture` with its corner at x, y, but only within `clip`. */
void surface_blend(const struct surface *surface, struct bitmap *picture, int64_t x, int64_t y, struct box clip,
		   enum blend blend);
