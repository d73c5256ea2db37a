/* The verb that draws a QR code. */
#include <qrencode.h>
#include <stdlib.h>

#include "client/script/verbs.h"

enum { QUIET_ZONE = 4, LARGEST_SIDE = 1024 };

/* A scanner needs dark squares on a light ground, so on negative glass it is the ground that is lit. */
static int draw_code(struct script *script, const QRcode *code, struct paneld_rect box)
{
	const int room = (int)MIN(MIN(box.width, box.height), LARGEST_SIDE);
	const int scale = MAX(room / (code->width + 2), 1), size = code->width * scale;
	const int margin = MIN((room - size) / 2, QUIET_ZONE * scale), side = size + 2 * margin;
	const size_t stride = ((size_t)side + 7) / 8;

	if (room < code->width)
		return error_set(&script->error, -EINVAL,
				 "this QR code needs %d pixels each way, and has %d; shorten the text", code->width,
				 room);

	uint8_t *bits = calloc((size_t)side, stride);

	if (!bits)
		return error_no_memory(&script->error);
	for (int y = -margin; y < size + margin; y++) {
		for (int x = -margin; x < size + margin; x++) {
			const bool inside = x >= 0 && y >= 0 && x < size && y < size;
			const bool dark = inside && (code->data[y / scale * code->width + x / scale] & 1);

			if (dark != script->negative)
				bits[(size_t)(y + margin) * stride + (size_t)(x + margin) / 8] |=
					(uint8_t)(0x80 >> (x + margin) % 8);
		}
	}
	box = (struct paneld_rect){ box.x + ((int32_t)box.width - side) / 2,
				    box.y + ((int32_t)box.height - side) / 2, (uint32_t)side, (uint32_t)side };
	paneld_tx_bitmap(script->tx, box, bits, NULL);
	free(bits);
	return 0;
}

static int run_qr(struct script *script, const struct arguments *arguments)
{
	int level = QR_ECLEVEL_L;
	struct paneld_rect box;
	const char *text;
	int result = arguments_choice(arguments, "level", "L|M|Q|H", &level, &script->error);

	if (result < 0 || (result = script_join(script, arguments, &text)) < 0 ||
	    (result = script_begin_pixels(script, arguments, &box)) < 0)
		return result;

	/* Looking for the best mix of modes takes quadratic time, and no code holds more than this. */
	QRcode *code = strlen(text) <= 7089 ? QRcode_encodeString(text, 0, (QRecLevel)level, QR_MODE_8, 1) : NULL;

	if (!code)
		return error_set(&script->error, -EINVAL,
				 *text ? "the text is too long for a QR code; shorten it" :
					 "a QR code needs some text");
	result = draw_code(script, code, box);
	QRcode_free(code);
	return result;
}

static const struct option_spec qr_options[] = {
	{ "level", "L|M|Q|H", "error correction, from least to most" },
	{ NULL },
};

const struct verb verb_qr = {
	.name = "qr",
	.operands = "TEXT...",
	.summary = "Show a QR code, as large as fits",
	.examples = "qr https://example.org/menu --column 2/2",
	.least = 1,
	.most = ANY_NUMBER,
	.options = { qr_options, place_options, layer_options },
	.run = run_qr,
};
