/* JPEG through libjpeg, turned upright as its EXIF data says. */
#include <libexif/exif-data.h>
#include <setjmp.h>
#include <stdio.h>

#include <jerror.h>
#include <jpeglib.h>

#include "client/image/formats.h"

enum { SMALLEST_FRACTION = 8 };

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	jmp_buf escape;
	struct decoding *decoding;
};

struct orientation {
	bool transpose, flip_x, flip_y; /* in that order */
};

static void fail(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	char why[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, why);
	decoding_damaged(reader->decoding, jpeg->err->msg_code == JWRN_JPEG_EOF ? CUT_SHORT : why);
	longjmp(reader->escape, 1);
}

/* libjpeg would fill the missing part of a truncated file with grey. */
static void warn(j_common_ptr jpeg, int level)
{
	if (level < 0 && jpeg->err->msg_code == JWRN_JPEG_EOF)
		fail(jpeg);
}

static struct orientation find_orientation(const struct jpeg_decompress_struct *jpeg)
{
	static const struct orientation by_tag[] = {
		[2] = { false, true, false }, [3] = { false, true, true }, [4] = { false, false, true },
		[5] = { true, false, false }, [6] = { true, true, false }, [7] = { true, true, true },
		[8] = { true, false, true },
	};
	unsigned tag = 0;

	for (jpeg_saved_marker_ptr marker = jpeg->marker_list; marker && !tag; marker = marker->next) {
		ExifData *exif = exif_data_new_from_data(marker->data, marker->data_length);
		const ExifEntry *entry =
			exif ? exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION) : NULL;

		if (entry && entry->format == EXIF_FORMAT_SHORT && entry->size >= 2)
			tag = exif_get_short(entry->data, exif_data_get_byte_order(exif));
		exif_data_unref(exif);
	}
	return by_tag[tag < COUNT_OF(by_tag) ? tag : 0];
}

/* Adobe's programs store each ink inverted, and mark their files. */
static struct pixel pixel_from_cmyk(const JSAMPLE *ink, bool inverted)
{
	const unsigned flip = inverted ? 0 : UINT8_MAX, white = ink[3] ^ flip;

	return pixel_from_rgb((ink[0] ^ flip) * white / UINT8_MAX, (ink[1] ^ flip) * white / UINT8_MAX,
			      (ink[2] ^ flip) * white / UINT8_MAX, UINT8_MAX);
}

static void read_rows(struct jpeg_decompress_struct *jpeg, struct orientation turn, const struct image *image)
{
	JSAMPARRAY row = jpeg->mem->alloc_sarray((j_common_ptr)jpeg, JPOOL_IMAGE, jpeg->output_width * 4, 1);

	for (uint32_t line = 0; line < jpeg->output_height; line++) {
		jpeg_read_scanlines(jpeg, row, 1);
		for (uint32_t i = 0; i < jpeg->output_width; i++) {
			const uint32_t x = turn.transpose ? line : i, y = turn.transpose ? i : line;

			*image_at(image, turn.flip_x ? image->width - 1 - x : x,
				  turn.flip_y ? image->height - 1 - y : y) =
				jpeg->out_color_space == JCS_CMYK ?
					pixel_from_cmyk(row[0] + (size_t)4 * i, jpeg->saw_Adobe_marker) :
					(struct pixel){ row[0][i], UINT8_MAX };
		}
	}
}

static int read_pixels(struct jpeg_decompress_struct *jpeg, struct decoding *decoding)
{
	const uint32_t enough = decoding->sink->enough;

	jpeg_create_decompress(jpeg);
	jpeg_mem_src(jpeg, decoding->bytes, (unsigned long)decoding->size);
	jpeg_save_markers(jpeg, JPEG_APP0 + 1, UINT16_MAX);
	jpeg_read_header(jpeg, TRUE);

	const struct orientation turn = find_orientation(jpeg);
	int result = image_check_size(jpeg->image_width, jpeg->image_height, decoding->error);

	if (result < 0)
		return result;
	jpeg->out_color_space = jpeg->num_components == 4 ? JCS_CMYK : JCS_GRAYSCALE;
	while (enough && jpeg->scale_denom < SMALLEST_FRACTION &&
	       MIN(jpeg->image_width, jpeg->image_height) / (2 * jpeg->scale_denom) >= enough)
		jpeg->scale_denom *= 2;
	jpeg_start_decompress(jpeg);
	result = image_init(&decoding->image, turn.transpose ? jpeg->output_height : jpeg->output_width,
			    turn.transpose ? jpeg->output_width : jpeg->output_height, decoding->error);
	if (result == 0)
		read_rows(jpeg, turn, &decoding->image);
	decoding->image.photo = true;
	return result;
}

static int read_guarded(struct reader *reader)
{
	if (setjmp(reader->escape))
		return -EINVAL;
	return read_pixels(&reader->jpeg, reader->decoding);
}

int read_jpeg(struct decoding *decoding)
{
	struct reader reader = { .decoding = decoding };

	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.jpeg.client_data = &reader;
	reader.errors.error_exit = fail;
	reader.errors.emit_message = warn;

	const int result = read_guarded(&reader);

	jpeg_destroy_decompress(&reader.jpeg);
	return result;
}
