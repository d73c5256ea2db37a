/* A model of the T6963C, from its bus cycles inward. */
#pragma once

#include "hal/frame.h"

struct sim;

enum t6963c_model_mode { T6963C_MODEL_COMMANDS, T6963C_MODEL_AUTO_WRITE, T6963C_MODEL_AUTO_READ };

struct t6963c_model {
	uint32_t byte_ns, command_ns; /* how long each keeps it busy */
	uint64_t busy_until;
	enum t6963c_model_mode auto_mode;
	uint16_t stack; /* the last two data bytes, the later one on top */
	int stacked;
	uint8_t output;
	bool screen_error;

	uint16_t pointer, text_home, text_area, graphic_home, graphic_area, cg_offset;
	uint8_t cursor_x, cursor_y, cursor_pattern, mode, display;
	uint8_t ram[65536];
};

void t6963c_model_power_on(struct sim *sim);
void t6963c_model_reset(struct t6963c_model *model);
void t6963c_model_scramble(struct sim *sim);
void t6963c_model_write(struct sim *sim, bool command, uint8_t byte);
uint8_t t6963c_model_read(struct sim *sim, bool status);

/* Onto a blank frame. What blinks follows the simulator's clock. */
void t6963c_model_glass(const struct sim *sim, struct frame *glass);
