/* From a grey picture to the panel's size and its two shades. */
#include "client/image/halftone.h"

#include <stdlib.h>

enum { HALF = 128, WEIGHTS = 16 };

/* Lengths are in units of which a source pixel has `to` and a target pixel has `from`. */
static uint64_t overlap(uint64_t source, uint64_t target, uint64_t from, uint64_t to)
{
	return MIN((source + 1) * to, (target + 1) * from) - MAX(source * to, target * from);
}

static struct pixel average(const struct image *to, uint64_t x, uint64_t y, const struct image *from,
			    struct image_area area)
{
	const uint64_t whole = MAX((uint64_t)area.width * area.height, 1);
	uint64_t grey = 0, alpha = 0;

	for (uint64_t j = y * area.height / to->height; j * to->height < (y + 1) * area.height; j++) {
		const struct pixel *row = image_at(from, area.x, area.y + (uint32_t)j);
		const uint64_t height = overlap(j, y, area.height, to->height);

		for (uint64_t i = x * area.width / to->width; i * to->width < (x + 1) * area.width; i++) {
			const uint64_t weight = height * overlap(i, x, area.width, to->width) * row[i].alpha;

			grey += weight * row[i].grey;
			alpha += weight;
		}
	}
	return (struct pixel){ (uint8_t)(alpha ? (grey + alpha / 2) / alpha : 0),
			       (uint8_t)((alpha + whole / 2) / whole) };
}

void image_scale(struct image *to, const struct image *from, struct image_area area)
{
	for (uint32_t y = 0; y < to->height; y++)
		for (uint32_t x = 0; x < to->width; x++)
			*image_at(to, x, y) = average(to, x, y, from, area);
}

bool image_is_line_art(const struct image *image)
{
	if (image->photo)
		return false;
	for (size_t i = 0; i < (size_t)image->width * image->height; i++)
		if (image->pixels[i].alpha >= HALF && image->pixels[i].grey % UINT8_MAX != 0)
			return false;
	return true;
}

/* An 8x8 Bayer matrix: the bits of x ^ y and of y, interleaved and reversed. From 2 to 254. */
static int ordered_threshold(uint32_t x, uint32_t y)
{
	uint32_t rank = 0;

	for (int bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return (int)rank * 4 + 2;
}

/* Floyd and Steinberg's. Pure black and white take no error, which keeps specks out of plain ground. */
static bool diffuse(int grey, int *here, int *below, int ahead)
{
	const int wanted = grey % UINT8_MAX ? grey + *here / WEIGHTS : grey;
	const bool white = wanted >= HALF;
	const int error = wanted - (white ? UINT8_MAX : 0);

	here[ahead] += 7 * error;
	below[-ahead] += 3 * error;
	below[0] += 5 * error;
	below[ahead] += error;
	return white;
}

int image_halftone(const struct image *image, struct halftone how, uint8_t *bits, uint8_t *mask)
{
	const size_t stride = (image->width + 7) / 8, padded = (size_t)image->width + 2;
	int *errors = calloc(2 * padded, sizeof *errors);

	if (!errors)
		return -ENOMEM;
	for (uint32_t y = 0; y < image->height; y++) {
		int *here = errors + y % 2 * padded + 1, *below = errors + (y + 1) % 2 * padded + 1;

		memset(below - 1, 0, padded * sizeof *errors);
		for (uint32_t i = 0; i < image->width; i++) {
			const uint32_t x = y % 2 ? image->width - 1 - i : i;
			const struct pixel pixel = *image_at(image, x, y);
			bool white;

			if (pixel.alpha < HALF)
				continue;
			if (how.dither == DITHER_DIFFUSION)
				white = diffuse(pixel.grey, here + x, below + x, y % 2 ? -1 : 1);
			else
				white = pixel.grey >=
					(how.dither == DITHER_ORDERED ? ordered_threshold(x, y) : how.threshold);
			mask[y * stride + x / 8] |= (uint8_t)(0x80 >> x % 8);
			if (white == how.light_is_lit)
				bits[y * stride + x / 8] |= (uint8_t)(0x80 >> x % 8);
		}
	}
	free(errors);
	return 0;
}
