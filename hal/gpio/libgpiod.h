/* What gpiod1.c or gpiod2.c provides, whichever the build picked. */
#pragma once

#include "hal/gpio/gpio.h"

#define GPIO_CONSUMER "paneld"

int libgpiod_open(const char *path, struct gpio **out);

/* libgpiod's way to fail, as ours. */
static inline int libgpiod_result(int result)
{
	return result >= 0 ? result : errno > 0 ? -errno : -EIO;
}

static inline void libgpiod_copy_name(char to[static GPIO_NAME_SIZE], const char *name)
{
	copy_string(to, GPIO_NAME_SIZE, name ? name : "");
}
