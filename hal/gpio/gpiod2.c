/* GPIO lines through libgpiod 2.x. */
#include <gpiod.h>
#include <stdlib.h>

#include "hal/gpio/libgpiod.h"

struct chip {
	struct gpio base;
	struct gpiod_chip *chip;
	struct gpiod_line_request *request;
	struct gpiod_line_config *configs[GPIO_KEY + 1]; /* one for each mode, so that a turn allocates nothing */
	struct gpiod_edge_event_buffer *edges;
	unsigned count;
};

static struct chip *chip_of(struct gpio *gpio)
{
	return CONTAINER_OF(gpio, struct chip, base);
}

static const enum gpiod_line_value *spread(const struct chip *self, uint32_t levels,
					   enum gpiod_line_value values[static GPIO_MAX_LINES])
{
	for (unsigned i = 0; i < self->count; i++)
		values[i] = levels >> i & 1 ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
	return values;
}

static int describe(struct gpio *gpio, unsigned offset, struct gpio_line_info *info)
{
	struct gpiod_line_info *line = gpiod_chip_get_line_info(chip_of(gpio)->chip, offset);

	if (!line)
		return libgpiod_result(-1);
	libgpiod_copy_name(info->name, gpiod_line_info_get_name(line));
	libgpiod_copy_name(info->consumer, gpiod_line_info_get_consumer(line));
	info->used = gpiod_line_info_is_used(line);
	gpiod_line_info_free(line);
	return 0;
}

static int make_config(struct chip *self, const unsigned *offsets, enum gpio_mode mode)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	int result = -ENOMEM;

	self->configs[mode] = gpiod_line_config_new();
	if (settings && self->configs[mode]) {
		gpiod_line_settings_set_direction(settings, mode == GPIO_OUTPUT ? GPIOD_LINE_DIRECTION_OUTPUT :
										  GPIOD_LINE_DIRECTION_INPUT);
		if (mode == GPIO_KEY) {
			gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP);
			gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
		}
		result = libgpiod_result(
			gpiod_line_config_add_line_settings(self->configs[mode], offsets, self->count, settings));
	}
	gpiod_line_settings_free(settings);
	return result;
}

static struct gpiod_line_config *config_for(struct chip *self, enum gpio_mode mode, uint32_t levels)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];

	if (mode == GPIO_OUTPUT)
		gpiod_line_config_set_output_values(self->configs[mode], spread(self, levels, values), self->count);
	return self->configs[mode];
}

static int request(struct gpio *gpio, const unsigned *offsets, unsigned count, enum gpio_mode mode, uint32_t levels)
{
	struct chip *self = chip_of(gpio);
	struct gpiod_request_config *config = gpiod_request_config_new();
	int result = 0;

	self->count = count;
	self->edges = gpiod_edge_event_buffer_new(1);
	if (!config || !self->edges)
		result = -ENOMEM;
	for (enum gpio_mode each = GPIO_OUTPUT; each <= GPIO_KEY && result == 0; each++)
		result = make_config(self, offsets, each);
	if (result == 0) {
		gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
		self->request = gpiod_chip_request_lines(self->chip, config, config_for(self, mode, levels));
		result = libgpiod_result(self->request ? 0 : -1);
	}
	gpiod_request_config_free(config);
	return result;
}

static int set(struct gpio *gpio, uint32_t levels)
{
	struct chip *self = chip_of(gpio);
	enum gpiod_line_value values[GPIO_MAX_LINES];

	return libgpiod_result(gpiod_line_request_set_values(self->request, spread(self, levels, values)));
}

static int get(struct gpio *gpio, uint32_t *levels)
{
	struct chip *self = chip_of(gpio);
	enum gpiod_line_value values[GPIO_MAX_LINES];

	*levels = 0;
	if (gpiod_line_request_get_values(self->request, values) < 0)
		return libgpiod_result(-1);
	for (unsigned i = 0; i < self->count; i++)
		*levels |= (uint32_t)(values[i] == GPIOD_LINE_VALUE_ACTIVE) << i;
	return 0;
}

static int turn(struct gpio *gpio, enum gpio_mode mode, uint32_t levels)
{
	struct chip *self = chip_of(gpio);

	return libgpiod_result(gpiod_line_request_reconfigure_lines(self->request, config_for(self, mode, levels)));
}

static int edge_fd(struct gpio *gpio)
{
	return gpiod_line_request_get_fd(chip_of(gpio)->request);
}

static int read_edge(struct gpio *gpio)
{
	struct chip *self = chip_of(gpio);

	if (gpiod_line_request_read_edge_events(self->request, self->edges, 1) < 1)
		return libgpiod_result(-1);
	return gpiod_edge_event_get_event_type(gpiod_edge_event_buffer_get_event(self->edges, 0)) ==
	       GPIOD_EDGE_EVENT_RISING_EDGE;
}

static void close_chip(struct gpio *gpio)
{
	struct chip *self = chip_of(gpio);

	gpiod_line_request_release(self->request);
	for (size_t i = 0; i < COUNT_OF(self->configs); i++)
		gpiod_line_config_free(self->configs[i]);
	gpiod_edge_event_buffer_free(self->edges);
	gpiod_chip_close(self->chip);
	free(self);
}

int libgpiod_open(const char *path, struct gpio **out)
{
	static const struct gpio_ops ops = { describe, request, set, get, turn, edge_fd, read_edge, close_chip };
	struct chip *self = calloc(1, sizeof *self);

	if (!self)
		return -ENOMEM;
	self->base.ops = &ops;
	self->chip = gpiod_chip_open(path);

	struct gpiod_chip_info *info = self->chip ? gpiod_chip_get_info(self->chip) : NULL;

	if (!info) {
		const int result = libgpiod_result(-1);

		close_chip(&self->base);
		return result;
	}
	libgpiod_copy_name(self->base.name, gpiod_chip_info_get_name(info));
	libgpiod_copy_name(self->base.label, gpiod_chip_info_get_label(info));
	self->base.line_count = (unsigned)gpiod_chip_info_get_num_lines(info);
	gpiod_chip_info_free(info);
	*out = &self->base;
	return 0;
}
