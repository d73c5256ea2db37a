/*
 * Shapes, cut into a stencil. Coordinates may be anything that 32 bits hold: the work depends only
 * on what is visible. A `width` is that of the outline, and 0 fills the shape.
 */
#pragma once

#include "daemon/draw/stencil.h"

struct point {
	int64_t x, y;
};

/* The same pixels, whichever end comes first. `width` is at least 1. */
void shape_line(struct stencil *stencil, struct point from, struct point to, int width);

void shape_rectangle(struct stencil *stencil, struct box box, int64_t radius, int width);
void shape_circle(struct stencil *stencil, struct point center, int64_t radius, int width);

/* Degrees run clockwise from 12 o'clock. */
void shape_arc(struct stencil *stencil, struct point center, int64_t radius, int width, int64_t start,
	       int64_t sweep);

/* Called for each edge of a polygon on an empty stencil, it leaves the inside, by the even-odd rule. */
void shape_polygon_edge(struct stencil *stencil, struct point from, struct point to);
