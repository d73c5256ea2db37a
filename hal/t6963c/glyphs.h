/* The glyphs in CG RAM: a cache from a cell's eight rows of pixels to a character code. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

enum { T6963C_CODES = 256, T6963C_GLYPH_SIZE = 8, T6963C_NO_CODE = -1 };

struct t6963c_glyphs {
	int first_code; /* codes below it have no room in CG RAM */
	uint32_t frame;
	bool full; /* every code is needed by this frame */
	uint64_t shapes[T6963C_CODES];
	uint32_t used_in[T6963C_CODES];  /* the frame that last needed each code; 0 if none has */
	uint8_t hints[4 * T6963C_CODES]; /* by hash: the code that probably has a shape */
};

/* Starts a frame: the codes that it is given stay put until the next. */
void t6963c_glyphs_begin(struct t6963c_glyphs *glyphs);

/* These return the shape's code or T6963C_NO_CODE. Adding takes over the code unused for longest. */
int t6963c_glyphs_find(struct t6963c_glyphs *glyphs, uint64_t shape);
int t6963c_glyphs_add(struct t6963c_glyphs *glyphs, uint64_t shape);
