/* The backlight: dimmed by kernel PWM, switched by a GPIO line, or not wired at all. */
#include "hal/backlight.h"

enum { PERIOD_NS = 500000 }; /* the same as CL's, since some chips have one period for all channels */

static unsigned duty(const struct backlight *backlight)
{
	return backlight->wiring->backlight_active_low ? 100 - backlight->percent : backlight->percent;
}

static uint32_t level(const struct backlight *backlight)
{
	return (backlight->percent > 0) != backlight->wiring->backlight_active_low;
}

int backlight_open(struct backlight *backlight, const struct wiring *wiring, const struct gpio_backend *backend,
		   unsigned percent, struct error *error)
{
	*backlight = (struct backlight){ .wiring = wiring, .percent = percent };
	if (wiring->backlight_pwm.chip[0])
		return pwm_start(&backlight->pwm, &wiring->backlight_pwm, PERIOD_NS, duty(backlight), error);
	if (!wiring->lines[PIN_BACKLIGHT][0])
		return 0;

	const struct gpio_claim claim = { wiring->chip,
					  GPIO_OUTPUT,
					  level(backlight),
					  1,
					  { { wiring->lines[PIN_BACKLIGHT], pin_name(PIN_BACKLIGHT) } } };

	return gpio_claim(backend, &claim, &backlight->line, error);
}

int backlight_set(struct backlight *backlight, unsigned percent, struct error *error)
{
	if (percent == backlight->percent)
		return 0;
	backlight->percent = percent;
	if (backlight->pwm.period_ns)
		return pwm_set(&backlight->pwm, duty(backlight), error);

	const int result = backlight->line ? backlight->line->ops->set(backlight->line, level(backlight)) : 0;

	return result < 0 ? error_set(error, result, "cannot switch the backlight: %s", strerror(-result)) : 0;
}

void backlight_close(struct backlight *backlight)
{
	gpio_release(backlight->line);
	backlight->line = NULL;
}
