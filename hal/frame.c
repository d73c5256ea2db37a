/* One picture for the glass. */
#include "hal/frame.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

int frame_init(struct frame *frame, int width, int height)
{
	*frame = (struct frame){ .width = width, .height = height, .stride = ((size_t)width + 7) / 8 };
	frame->pixels = calloc(2, frame_size(frame));
	if (!frame->pixels)
		return -ENOMEM;
	frame->text = frame->pixels + frame_size(frame);
	return 0;
}

void frame_finish(struct frame *frame)
{
	free(frame->pixels);
	*frame = (struct frame){ 0 };
}

void frame_copy(struct frame *to, const struct frame *from)
{
	memcpy(to->pixels, from->pixels, frame_size(from));
	if (from->has_text)
		memcpy(to->text, from->text, frame_size(from));
	to->has_text = from->has_text;
	to->new_page = from->new_page;
}

static void rotate_pixels(struct frame *to, const struct frame *from, int degrees)
{
	memset(to->pixels, 0, frame_size(to));
	for (int y = 0; y < from->height; y++) {
		for (int x = 0; x < from->width; x++) {
			if (!frame_pixel(from, x, y))
				continue;
			if (degrees == 90)
				frame_set_pixel(to, to->width - 1 - y, x, true);
			else if (degrees == 180)
				frame_set_pixel(to, to->width - 1 - x, to->height - 1 - y, true);
			else
				frame_set_pixel(to, y, to->height - 1 - x, true);
		}
	}
}

void frame_rotate(struct frame *to, const struct frame *from, int degrees)
{
	if (degrees == 0) {
		frame_copy(to, from);
		return;
	}
	rotate_pixels(to, from, degrees);
	to->has_text = from->has_text;
	to->new_page = from->new_page;
	if (from->has_text) {
		struct frame text_to = *to, text_from = *from;

		text_to.pixels = to->text;
		text_from.pixels = from->text;
		rotate_pixels(&text_to, &text_from, degrees);
	}
}

void frame_invert(struct frame *frame)
{
	const uint8_t last_byte = (uint8_t)(0xff << (frame->stride * 8 - (size_t)frame->width));

	for (size_t row = 0; row < frame_size(frame); row += frame->stride)
		for (size_t i = 0; i < frame->stride; i++)
			frame->pixels[row + i] ^= i + 1 < frame->stride ? 0xff : last_byte;
}
