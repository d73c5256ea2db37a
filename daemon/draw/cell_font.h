/* Glyphs for the cells of text layers, which are 5 to 8 pixels wide and 8 high. */
#pragma once

#include "daemon/draw/fonts.h"

enum { CELL_ROWS = 8, CELL_FONT_CACHE = 256 };

struct cell_font {
	struct fonts *fonts;
	int width;
	struct {
		uint32_t code;
		uint64_t shape;
	} cache[CELL_FONT_CACHE];
};

/*
 * The top row is the lowest byte, and the leftmost pixel a byte's top bit. A character that no
 * font of this size has is a mark, as is all of CJK. Code 0 is blank.
 */
uint64_t cell_font_shape(struct cell_font *cell_font, uint32_t code);

/* Every pixel of a cell. */
uint64_t cell_font_block(const struct cell_font *cell_font);
