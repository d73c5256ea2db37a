/* GPIO lines through libgpiod 1.6. */
#include <gpiod.h>
#include <stdlib.h>

#include "hal/gpio/libgpiod.h"

struct chip {
	struct gpio base;
	struct gpiod_chip *chip;
	struct gpiod_line_bulk lines;
};

static struct chip *chip_of(struct gpio *gpio)
{
	return CONTAINER_OF(gpio, struct chip, base);
}

static const int *spread(const struct chip *self, uint32_t levels, int values[static GPIO_MAX_LINES])
{
	for (unsigned i = 0; i < self->lines.num_lines; i++)
		values[i] = (int)(levels >> i & 1);
	return values;
}

static int describe(struct gpio *gpio, unsigned offset, struct gpio_line_info *info)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip_of(gpio)->chip, offset);

	if (!line)
		return libgpiod_result(-1);
	libgpiod_copy_name(info->name, gpiod_line_name(line));
	libgpiod_copy_name(info->consumer, gpiod_line_consumer(line));
	info->used = gpiod_line_is_used(line);
	return 0;
}

static int request(struct gpio *gpio, const unsigned *offsets, unsigned count, enum gpio_mode mode, uint32_t levels)
{
	static const struct gpiod_line_request_config configs[] = {
		[GPIO_OUTPUT] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_OUTPUT, 0 },
		[GPIO_INPUT] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_DIRECTION_INPUT, 0 },
		[GPIO_KEY] = { GPIO_CONSUMER, GPIOD_LINE_REQUEST_EVENT_BOTH_EDGES,
			       GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP },
	};
	struct chip *self = chip_of(gpio);
	int values[GPIO_MAX_LINES];

	if (gpiod_chip_get_lines(self->chip, unconst(offsets), count, &self->lines) < 0)
		return libgpiod_result(-1);
	return libgpiod_result(gpiod_line_request_bulk(&self->lines, &configs[mode], spread(self, levels, values)));
}

/* Always the whole request: setting one line of it would zero the others. */
static int set(struct gpio *gpio, uint32_t levels)
{
	struct chip *self = chip_of(gpio);
	int values[GPIO_MAX_LINES];

	return libgpiod_result(gpiod_line_set_value_bulk(&self->lines, spread(self, levels, values)));
}

static int get(struct gpio *gpio, uint32_t *levels)
{
	struct chip *self = chip_of(gpio);
	int values[GPIO_MAX_LINES];

	*levels = 0;
	if (gpiod_line_get_value_bulk(&self->lines, values) < 0)
		return libgpiod_result(-1);
	for (unsigned i = 0; i < self->lines.num_lines; i++)
		*levels |= (uint32_t)values[i] << i;
	return 0;
}

static int turn(struct gpio *gpio, enum gpio_mode mode, uint32_t levels)
{
	struct chip *self = chip_of(gpio);
	int values[GPIO_MAX_LINES];

	if (mode == GPIO_INPUT)
		return libgpiod_result(gpiod_line_set_direction_input_bulk(&self->lines));
	return libgpiod_result(gpiod_line_set_direction_output_bulk(&self->lines, spread(self, levels, values)));
}

static int edge_fd(struct gpio *gpio)
{
	return libgpiod_result(gpiod_line_event_get_fd(chip_of(gpio)->lines.lines[0]));
}

static int read_edge(struct gpio *gpio)
{
	struct gpiod_line_event event;

	if (gpiod_line_event_read(chip_of(gpio)->lines.lines[0], &event) < 0)
		return libgpiod_result(-1);
	return event.event_type == GPIOD_LINE_EVENT_RISING_EDGE;
}

static void close_chip(struct gpio *gpio)
{
	gpiod_chip_close(chip_of(gpio)->chip); /* releases its lines too */
	free(chip_of(gpio));
}

int libgpiod_open(const char *path, struct gpio **out)
{
	static const struct gpio_ops ops = { describe, request, set, get, turn, edge_fd, read_edge, close_chip };
	struct gpiod_chip *chip = gpiod_chip_open(path);

	if (!chip)
		return libgpiod_result(-1);

	struct chip *self = malloc(sizeof *self);

	if (!self) {
		gpiod_chip_close(chip);
		return -ENOMEM;
	}
	*self = (struct chip){ .base = { .ops = &ops, .line_count = gpiod_chip_num_lines(chip) }, .chip = chip };
	libgpiod_copy_name(self->base.name, gpiod_chip_name(chip));
	libgpiod_copy_name(self->base.label, gpiod_chip_label(chip));
	*out = &self->base;
	return 0;
}
