/* XBM: C source with a width, a height and an array of bits, least significant first. */
#include <ctype.h>
#include <stdlib.h>

#include "client/image/formats.h"

struct reader {
	const uint8_t *at, *end;
	char token[256];
};

static bool in_word(uint8_t byte)
{
	return isalnum(byte) || byte == '_' || byte >= 0x80;
}

static bool skip_between(struct reader *reader, const char *open, const char *close)
{
	if (reader->end - reader->at < 2 || memcmp(reader->at, open, 2) != 0)
		return false;

	const uint8_t *found = memmem(reader->at + 2, (size_t)(reader->end - reader->at - 2), close, strlen(close));

	reader->at = found ? found + strlen(close) : reader->end;
	return true;
}

/* A word, or one other character. Commas count as blanks. */
static bool next_token(struct reader *reader)
{
	size_t length = 0;

	while (reader->at < reader->end) {
		if (isspace(*reader->at) || *reader->at == ',')
			reader->at++;
		else if (!skip_between(reader, "/*", "*/") && !skip_between(reader, "//", "\n"))
			break;
	}
	if (reader->at == reader->end)
		return false;
	do {
		if (length + 1 < sizeof reader->token)
			reader->token[length++] = (char)*reader->at;
	} while (in_word(*reader->at++) && reader->at < reader->end && in_word(*reader->at));
	reader->token[length] = '\0';
	return true;
}

static bool token_ends(const struct reader *reader, const char *ending)
{
	const size_t length = strlen(reader->token);

	return length >= strlen(ending) && strcasecmp(reader->token + length - strlen(ending), ending) == 0;
}

static bool next_number(struct reader *reader, uint64_t *value)
{
	char *rest;

	if (!next_token(reader) || !isdigit((unsigned char)reader->token[0]))
		return false;
	*value = strtoull(reader->token, &rest, 0);
	return *rest == '\0';
}

static int read_bits(struct reader *reader, uint32_t unit, struct decoding *decoding)
{
	const struct image *image = &decoding->image;
	uint64_t bits = 0;

	for (uint32_t y = 0; y < image->height; y++) {
		for (uint32_t x = 0; x < image->width; x++) {
			if (x % unit == 0 && (!next_number(reader, &bits) || bits >> unit))
				return decoding_damaged(decoding,
							reader->at == reader->end || same(reader->token, "}") ?
								CUT_SHORT :
								"its array holds something other than bytes");
			*image_at(image, x, y) = pixel_from_ink(bits >> x % unit & 1);
		}
	}
	return 0;
}

int read_xbm(struct decoding *decoding)
{
	struct reader reader = { decoding->bytes, decoding->bytes + decoding->size };
	uint64_t width = 0, height = 0;
	uint32_t unit = 8;

	while (next_token(&reader) && !same(reader.token, "{")) {
		if (same(reader.token, "short")) /* X10's form */
			unit = 16;
		else if (!width && token_ends(&reader, "width"))
			next_number(&reader, &width);
		else if (!height && token_ends(&reader, "height"))
			next_number(&reader, &height);
	}
	if (!width || !height)
		return decoding_damaged(decoding, "it does not define a width and a height");

	int result = image_check_size(width, height, decoding->error);

	if (result == 0 && width * height / unit > decoding->size)
		return decoding_damaged(decoding, CUT_SHORT);
	if (result == 0)
		result = image_init(&decoding->image, width, height, decoding->error);
	return result < 0 ? result : read_bits(&reader, unit, decoding);
}
