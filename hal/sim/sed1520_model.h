/* A model of one SED1520, from its bus cycles inward. */
#pragma once

#include "hal/module.h"

struct sim;

struct sed1520_model {
	uint64_t cycle_begun_at;
	int page, column, start_line;
	bool display_on, adc_reverse, static_drive, duty_16;
	bool modifying; /* in read-modify-write, which began at `modify_column` */
	int modify_column;
	uint8_t latch;
	uint8_t ram[SED1520_PAGES][SED1520_COLUMNS];
};

void sed1520_model_power_on(struct sim *sim, struct sed1520_model *chip);
void sed1520_model_reset(struct sed1520_model *chip);
void sed1520_model_scramble(struct sim *sim, struct sed1520_model *chip);
void sed1520_model_write(struct sim *sim, struct sed1520_model *chip, bool data, uint8_t byte);
uint8_t sed1520_model_read(struct sed1520_model *chip, bool data);
bool sed1520_model_pixel(const struct sed1520_model *chip, int segment, int common);
