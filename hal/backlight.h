/* The backlight: dimmed by kernel PWM, switched by a GPIO line, or not wired at all. */
#pragma once

#include "hal/wiring.h"

struct backlight {
	const struct wiring *wiring;
	struct gpio *line;
	struct pwm pwm;
	unsigned percent;
};

int backlight_open(struct backlight *backlight, const struct wiring *wiring, const struct gpio_backend *backend,
		   unsigned percent, struct error *error);
int backlight_set(struct backlight *backlight, unsigned percent, struct error *error);

/* Safe on a closed or zeroed backlight. */
void backlight_close(struct backlight *backlight);
