/* The readers behind image_decode(). The caller finishes `image`, whatever they return. */
#pragma once

#include "client/image/image.h"

struct decoding {
	const uint8_t *bytes;
	size_t size;
	struct image_sink *sink;
	struct error *error;
	const char *format;
	struct image image;
};

/* These leave the picture in decoding->image. */
int read_bmp(struct decoding *decoding);
int read_jpeg(struct decoding *decoding);
int read_png(struct decoding *decoding);
int read_pnm(struct decoding *decoding);
int read_xbm(struct decoding *decoding);

/* This gives each frame to the sink itself, and then returns 1. */
int read_gif(struct decoding *decoding);

int image_check_size(uint64_t width, uint64_t height, struct error *error);

/* Sets the error, and returns -EINVAL. */
int decoding_damaged(struct decoding *decoding, const char *why);

#define CUT_SHORT "it is cut short"

/* ITU-R BT.601 luma. */
static inline struct pixel pixel_from_rgb(unsigned red, unsigned green, unsigned blue, unsigned alpha)
{
	return (struct pixel){ (uint8_t)((299 * red + 587 * green + 114 * blue + 500) / 1000), (uint8_t)alpha };
}

static inline struct pixel pixel_from_ink(bool black)
{
	return (struct pixel){ black ? 0 : UINT8_MAX, UINT8_MAX };
}
