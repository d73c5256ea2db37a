/* The 2 kHz clock that some SED1520 modules need on CL: from kernel PWM, a GPIO line, or outside. */
#pragma once

#include <pthread.h>
#include <stdatomic.h>

#include "hal/wiring.h"

struct lcd_clock {
	struct gpio *line; /* while a thread toggles it */
	pthread_t thread;
	atomic_bool stop;
};

int lcd_clock_start(struct lcd_clock *clock, const struct wiring *wiring, const struct gpio_backend *backend,
		    struct error *error);

/* Leaves kernel PWM running, since a stopped CL harms the glass. Safe on a stopped or zeroed clock. */
void lcd_clock_stop(struct lcd_clock *clock);
