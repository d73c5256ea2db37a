/* The modules that paneld knows, as rows of data. */
#include "hal/module.h"

#include <stddef.h>
#include <strings.h>

const struct module modules[] = {
	{ "wg240128a", CONTROLLER_T6963C, 240, 128, 8192, .extra_pins = PIN(FS) | PIN(RV) },
	{ "m4201a", CONTROLLER_T6963C, 240, 128, 32768, .extra_pins = PIN(FS) | PIN(MD2) },
	{ "nhd-160128wg", CONTROLLER_T6963C, 160, 128, 8192, .negative = true, .extra_pins = PIN(HALT) },
	{ "wg12232e", CONTROLLER_SED1520, 122, 32, .split = { 61, 61 }, .extra_pins = PIN(CL) },
	/* Its datasheet describes a 122x32 module by mistake; this split comes from a public driver. */
	{ "wg20232a", CONTROLLER_SED1520, 202, 32, .split = { 61, 80, 61 }, .strobe_per_chip = true,
	  .negative = true },
	{ "t6963c", CONTROLLER_T6963C, .ram_size = 8192, .extra_pins = PIN(FS) | PIN(MD2) | PIN(HALT) | PIN(RV) },
	{ "sed1520", CONTROLLER_SED1520, .extra_pins = PIN(CL) },
	{ NULL },
};

const struct module *module_find(const char *name)
{
	for (const struct module *module = modules; module->name; module++)
		if (strcasecmp(module->name, name) == 0)
			return module;
	return NULL;
}

int module_chip_count(const struct module *module)
{
	int count = 0;

	while (count < SED1520_MAX_CHIPS && module->split[count])
		count++;
	return count;
}

const char *controller_name(enum controller controller)
{
	return controller == CONTROLLER_T6963C ? "t6963c" : "sed1520";
}
