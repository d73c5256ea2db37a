/* The modules that paneld knows, as rows of data. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "hal/pins.h"

enum controller { CONTROLLER_T6963C, CONTROLLER_SED1520 };

enum {
	CELL_HEIGHT = 8,
	T6963C_MAX_COLUMNS = 80,
	T6963C_MAX_HEIGHT = 128, /* more needs dual scan */
	SED1520_MAX_CHIPS = 3,
	SED1520_COLUMNS = 80,
	SED1520_PAGES = 4,
	SED1520_ROWS = 32,
};

struct module {
	const char *name;
	enum controller controller;
	int width, height;            /* 0 in the rows that stand for any module of a controller */
	int ram_size;                 /* T6963C */
	int split[SED1520_MAX_CHIPS]; /* SED1520: each chip's columns, left to right; 0 for no chip */
	bool strobe_per_chip;         /* SED1520: there is no E; each CS is one chip's active-high E */
	bool negative;                /* lit pixels look light */
	uint32_t extra_pins;          /* which of FS, MD2, HALT, RV and CL the header has */
};

/* Ends with a row whose name is NULL. */
extern const struct module modules[];

/* Ignores case. Returns NULL for an unknown name. */
const struct module *module_find(const char *name);
int module_chip_count(const struct module *module);
const char *controller_name(enum controller controller);
