/* A model of one SED1520: its whole command set, and what its RAM and registers put on the glass. */
#include "hal/sim/sim.h"

enum { STATUS_OFF = 0x20, STATUS_ADC_NORMAL = 0x40 };

static void software_reset(struct sed1520_model *chip)
{
	chip->start_line = 0;
	chip->page = 3;
}

void sed1520_model_reset(struct sed1520_model *chip)
{
	software_reset(chip);
	chip->column = 0;
	chip->display_on = chip->adc_reverse = chip->static_drive = chip->duty_16 = chip->modifying = false;
}

void sed1520_model_power_on(struct sim *sim, struct sed1520_model *chip)
{
	for (int page = 0; page < SED1520_PAGES; page++)
		for (int column = 0; column < SED1520_COLUMNS; column++)
			chip->ram[page][column] = sim_random(sim);
	sed1520_model_reset(chip);
}

void sed1520_model_scramble(struct sim *sim, struct sed1520_model *chip)
{
	chip->page = sim_random(sim) % SED1520_PAGES;
	chip->column = chip->modify_column = sim_random(sim) % SED1520_COLUMNS;
	chip->start_line ^= sim_random(sim) % SED1520_ROWS | 1;
	chip->adc_reverse = !chip->adc_reverse;
	chip->static_drive = chip->duty_16 = chip->modifying = true;
}

static void run_command(struct sim *sim, struct sed1520_model *chip, uint8_t code)
{
	if (code == 0xa0 || code == 0xa1) {
		chip->adc_reverse = code & 1;
	} else if (code == 0xa4 || code == 0xa5) {
		chip->static_drive = code & 1;
	} else if (code == 0xae || code == 0xaf) {
		chip->display_on = code & 1;
	} else if (code < SED1520_COLUMNS && !chip->modifying) {
		chip->column = code;
	} else if (code == 0xa8 || code == 0xa9) {
		chip->duty_16 = code == 0xa8;
	} else if (code >= 0xb8 && code <= 0xbb) {
		chip->page = code - 0xb8;
	} else if (code >= 0xc0 && code <= 0xdf) {
		chip->start_line = code - 0xc0;
	} else if (code == 0xe0) {
		chip->modifying = true;
		chip->modify_column = chip->column;
	} else if (code == 0xee) {
		chip->column = chip->modifying ? chip->modify_column : chip->column;
		chip->modifying = false;
	} else if (code == 0xe2) {
		software_reset(chip);
	} else {
		sim_breach(sim, "%02XH is no command%s", code, chip->modifying ? " in read-modify-write" : "");
	}
}

void sed1520_model_write(struct sim *sim, struct sed1520_model *chip, bool data, uint8_t byte)
{
	if (!data)
		run_command(sim, chip, byte);
	else if (chip->column == SED1520_COLUMNS)
		sim_breach(sim, "a write beyond the last column");
	else
		chip->ram[chip->page][chip->column++] = byte;
}

uint8_t sed1520_model_read(struct sed1520_model *chip, bool data)
{
	const uint8_t latched = chip->latch;

	if (!data)
		return (chip->adc_reverse ? 0 : STATUS_ADC_NORMAL) | (chip->display_on ? 0 : STATUS_OFF);
	if (chip->column == SED1520_COLUMNS)
		return latched;
	chip->latch = chip->ram[chip->page][chip->column];
	if (!chip->modifying)
		chip->column++;
	return latched;
}

bool sed1520_model_pixel(const struct sed1520_model *chip, int segment, int common)
{
	const int column = chip->adc_reverse ? SED1520_COLUMNS - 1 - segment : segment;
	const int line = (chip->start_line + common) % SED1520_ROWS;

	if (!chip->display_on || (chip->duty_16 && common >= 16))
		return false;
	return chip->static_drive || chip->ram[line / 8][column] & 1 << line % 8;
}
