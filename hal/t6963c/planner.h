/*
 * From a frame to the T6963C commands that show it. No I/O: the planner keeps a shadow of the
 * controller, takes each program as carried out, and is started afresh if one was not.
 *
 *     0                                                            end of RAM
 *     | graphic plane                          | text plane | CG RAM |
 *
 * The graphic plane has all of the RAM until a frame has text. The glass shows text XOR graphic,
 * and the graphic plane is given picture XOR text, so the result is exact whatever the text plane
 * holds: under other layers, and when CG RAM has no room for a glyph.
 */
#pragma once

#include "hal/frame.h"
#include "hal/t6963c/glyphs.h"
#include "hal/t6963c/plane.h"

struct t6963c_planner {
	struct t6963c_program program; /* what the last call planned */
	int font_width;
	struct t6963c_ram ram;
	struct t6963c_plane graphic, text; /* text.rows is 0 if the RAM has no room for text */
	struct t6963c_glyphs glyphs;
	int cg_base;      /* of code 0 */
	bool text_in_use; /* its RAM has been taken from the graphic plane */
	bool text_shown;  /* by the last frame */
	enum t6963c_command display;

	/* Working space: a frame, with one byte for each column of font_width pixels. */
	uint8_t *want_graphic, *want_glyphs, *want_codes;
};

/* Returns 0 or -ENOMEM; finishing is safe either way. */
int t6963c_planner_init(struct t6963c_planner *planner, const struct module *module, int font_width);
void t6963c_planner_finish(struct t6963c_planner *planner);

/* Forgets all that is known, and plans to turn the display off and set every register. */
void t6963c_plan_start(struct t6963c_planner *planner);
void t6963c_plan_frame(struct t6963c_planner *planner, const struct frame *frame, bool display_on);

/* Forgets the RAM that is not worth repairing, and plans to set all registers but the display mode. */
void t6963c_plan_repair(struct t6963c_planner *planner);

/* The picture that the controller would show if `ram` were its RAM. */
void t6963c_planner_render(const struct t6963c_planner *planner, const uint8_t *ram, struct frame *frame);
