/* Tells picture formats apart, and keeps the limits that they share. */
#include <inttypes.h>
#include <stdlib.h>

#include "client/image/formats.h"

enum { XBM_HEADER_WITHIN = 4096 };

int image_check_size(uint64_t width, uint64_t height, struct error *error)
{
	if (width == 0 || height == 0)
		return error_set(error, -EINVAL, "the picture has no pixels; export it again");
	if (width > IMAGE_LONGEST_SIDE || height > IMAGE_LONGEST_SIDE || width * height > IMAGE_MOST_PIXELS)
		return error_set(error, -EFBIG,
				 "the picture is %" PRIu64 "x%" PRIu64
				 ", and the limit is %d pixels, %d to a side; scale it down first",
				 width, height, IMAGE_MOST_PIXELS, IMAGE_LONGEST_SIDE);
	return 0;
}

int image_init(struct image *image, uint64_t width, uint64_t height, struct error *error)
{
	const int result = image_check_size(width, height, error);

	*image = (struct image){ 0 };
	if (result < 0)
		return result;
	*image = (struct image){ (uint32_t)width, (uint32_t)height,
				 calloc((size_t)(width * height), sizeof *image->pixels) };
	return image->pixels ? 0 : error_no_memory(error);
}

void image_finish(struct image *image)
{
	free(image->pixels);
	image->pixels = NULL;
}

int decoding_damaged(struct decoding *decoding, const char *why)
{
	return error_set(decoding->error, -EINVAL, "this %s cannot be read: %s; copy or export it again",
			 decoding->format, why);
}

static const struct format {
	const char *name, *mark;
	size_t within; /* the mark starts within this many bytes */
	int (*read)(struct decoding *decoding);
} formats[] = {
	{ "PNG", "\x89PNG", 1, read_png },
	{ "JPEG", "\xff\xd8\xff", 1, read_jpeg },
	{ "GIF", "GIF8", 1, read_gif },
	{ "BMP", "BM", 1, read_bmp },
	{ "PBM", "P1", 1, read_pnm },
	{ "PGM", "P2", 1, read_pnm },
	{ "PPM", "P3", 1, read_pnm },
	{ "PBM", "P4", 1, read_pnm },
	{ "PGM", "P5", 1, read_pnm },
	{ "PPM", "P6", 1, read_pnm },
	{ "XBM", "#define", XBM_HEADER_WITHIN, read_xbm },
};

static const struct format *recognise(const uint8_t *bytes, size_t size)
{
	for (const struct format *format = formats; format < formats + COUNT_OF(formats); format++) {
		const size_t length = strlen(format->mark);

		if (memmem(bytes, MIN(size, format->within + length - 1), format->mark, length))
			return format;
	}
	return NULL;
}

int image_decode(const uint8_t *bytes, size_t size, struct image_sink *sink, struct error *error)
{
	/* The plain formats are text, and an editor may have put a byte-order mark first. */
	const size_t skipped = size >= 3 && memcmp(bytes, "\xef\xbb\xbf", 3) == 0 ? 3 : 0;

	if (size == skipped)
		return error_set(error, -EINVAL, "it is empty; give a picture");

	const struct format *format = recognise(bytes + skipped, size - skipped);

	if (!format)
		return error_set(error, -EINVAL,
				 "it is no PNG, JPEG, GIF, BMP, PBM, PGM, PPM or XBM; convert it to one of those%s",
				 bytes[0] >= 0xfe ? " (it looks like UTF-16 text: save it as UTF-8)" : "");

	struct decoding decoding = { bytes + skipped, size - skipped, sink, error, format->name };
	int result = format->read(&decoding);

	if (result == 0)
		result = sink->take(sink, &decoding.image, 0, error);
	image_finish(&decoding.image);
	return MIN(result, 0);
}
