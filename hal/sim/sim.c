/* A simulated module: its straps, its faults and its glass. */
#include "hal/sim/sim.h"

#include <stdarg.h>
#include <stdio.h>

void sim_breach(struct sim *sim, const char *format, ...)
{
	va_list arguments;

	if (sim->counts.breaches++ > 0)
		return;
	va_start(arguments, format);
	vsnprintf(sim->counts.first_breach, sizeof sim->counts.first_breach, format, arguments);
	va_end(arguments);
}

uint8_t sim_random(struct sim *sim)
{
	sim->random ^= sim->random << 13;
	sim->random ^= sim->random >> 17;
	sim->random ^= sim->random << 5;
	return (uint8_t)(sim->random >> 8);
}

static void power_on(struct sim *sim)
{
	sim->unplugged = false;
	if (sim->module.controller == CONTROLLER_T6963C)
		t6963c_model_power_on(sim);
	for (int chip = 0; chip < module_chip_count(&sim->module); chip++)
		sed1520_model_power_on(sim, &sim->sed1520[chip]);
}

void sim_init(struct sim *sim, const struct wiring *wiring)
{
	*sim = (struct sim){
		.module = wiring->module,
		.font_width = wiring->font_width,
		.mirrored = wiring->mirrored,
		.straps = PIN(WR) | PIN(RD) | PIN(HALT) | PIN(DIR) | (wiring->type_80 ? 0 : PIN(RESET)) |
			  (wiring->module.strobe_per_chip ? 0 : SELECT_PINS),
		.random = 1520,
		/* The slowest that a T6963C may be: 16 and 32 clocks at 2 MHz. */
		.t6963c = { .byte_ns = 8000, .command_ns = 16000 },
	};
	sim->module.name = NULL;
	sim->levels = sim->straps;
	power_on(sim);
}

static void flip_byte(struct sim *sim)
{
	const int high = sim_random(sim), place = high << 8 | sim_random(sim);
	const int chips = module_chip_count(&sim->module);
	uint8_t *byte =
		chips == 0 ?
			&sim->t6963c.ram[place % sim->module.ram_size] :
			&sim->sed1520[place % chips].ram[high % SED1520_PAGES][place / chips % SED1520_COLUMNS];

	*byte ^= sim_random(sim) | 1;
}

void sim_inject(struct sim *sim, enum sim_fault fault, int count)
{
	switch (fault) {
	case SIM_POWER:
	case SIM_PLUG:
		power_on(sim);
		break;
	case SIM_SCRAMBLE:
		if (sim->module.controller == CONTROLLER_T6963C)
			t6963c_model_scramble(sim);
		for (int chip = 0; chip < module_chip_count(&sim->module); chip++)
			sed1520_model_scramble(sim, &sim->sed1520[chip]);
		break;
	case SIM_NOISE:
		while (count-- > 0)
			flip_byte(sim);
		break;
	case SIM_DROP:
		sim->writes_to_drop = count;
		break;
	case SIM_UNPLUG:
		sim->unplugged = true;
		break;
	case SIM_CHIP_GONE:
	case SIM_CHIP_BACK:
		sim->chip_gone = fault == SIM_CHIP_GONE;
		break;
	}
}

void sim_glass(const struct sim *sim, struct frame *glass)
{
	memset(glass->pixels, 0, frame_size(glass));
	if (sim->unplugged)
		return;
	if (sim->module.controller == CONTROLLER_T6963C)
		t6963c_model_glass(sim, glass);
	for (int chip = 0, left = 0; chip < module_chip_count(&sim->module); left += sim->module.split[chip++]) {
		const int width = sim->module.split[chip];

		for (int y = 0; y < glass->height; y++)
			for (int x = 0; x < width; x++)
				if (sed1520_model_pixel(&sim->sed1520[chip], sim->mirrored ? width - 1 - x : x, y))
					frame_set_pixel(glass, left + x, y, true);
	}
}
