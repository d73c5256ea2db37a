/* The cells of a text layer, with a cursor that moves like a terminal's. */
#pragma once

#include "daemon/draw/cell_font.h"
#include "daemon/draw/surface.h"

enum cell_attribute { CELL_REVERSE = 1, CELL_BLINK = 2, CELL_HIDDEN = 4 };
enum cursor_shape { CURSOR_NONE, CURSOR_UNDERLINE, CURSOR_BLOCK }; /* numbered as in the protocol */

struct cell {
	uint32_t code : 24; /* 0 is blank */
	uint32_t attributes : 8;
};

struct grid {
	int columns, rows;
	struct cell *cells; /* borrowed */
	/* After a row's last cell is written, column == columns: the wrap waits for the next character. */
	int column, row;
	enum cursor_shape cursor;
	bool cursor_blinks;
};

/* With `clip` it neither wraps nor scrolls. It gives up once `budget` is below 0. */
void grid_write(struct grid *grid, const char *utf8, unsigned attributes, bool clip, int64_t *budget);
void grid_move_cursor(struct grid *grid, int64_t column, int64_t row);

/* Up, or down if `rows` is negative. */
void grid_scroll(struct grid *grid, int64_t rows);
void grid_clear(struct grid *grid);
void grid_clear_line(struct grid *grid);

/* Fills all of `surface`, opaque. Returns whether anything blinks. */
bool grid_render(const struct grid *grid, struct cell_font *font, bool blink_on, struct surface *surface);
