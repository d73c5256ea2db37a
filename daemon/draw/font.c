/* One font at one size: a table of glyphs. */
#include "daemon/draw/font.h"

static struct glyph *glyphs_of(const struct font *font)
{
	return (struct glyph *)(void *)font->glyphs.data;
}

static size_t glyph_count(const struct font *font)
{
	return font->glyphs.size / sizeof(struct glyph);
}

/* The index of the first glyph whose code is not below `code`. */
static size_t place_of(const struct font *font, uint32_t code)
{
	size_t low = 0, high = glyph_count(font);

	while (low < high) {
		const size_t middle = (low + high) / 2;

		if (glyphs_of(font)[middle].code < code)
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

int font_add(struct font *font, struct glyph glyph, const uint8_t *rows, ptrdiff_t pitch)
{
	const size_t stride = glyph_stride(&glyph), place = place_of(font, glyph.code);

	if (buffer_reserve(&font->glyphs, sizeof glyph) < 0 ||
	    buffer_reserve(&font->bits, stride * glyph.height) < 0)
		return -ENOMEM;
	glyph.bits_at = (uint32_t)font->bits.size;
	for (int y = 0; y < glyph.height && stride; y++) {
		buffer_append(&font->bits, rows + y * pitch, stride);
		font->bits.data[font->bits.size - 1] &= (uint8_t)(0xff << (stride * 8 - glyph.width));
	}
	memmove(glyphs_of(font) + place + 1, glyphs_of(font) + place, (glyph_count(font) - place) * sizeof glyph);
	glyphs_of(font)[place] = glyph;
	font->glyphs.size += sizeof glyph;
	return 0;
}

bool font_glyph(struct font *font, uint32_t code, struct glyph *glyph, int64_t *budget)
{
	const size_t place = place_of(font, code);
	const bool held = place < glyph_count(font) && glyphs_of(font)[place].code == code;

	if (!held && !(font->outline && *budget >= 0 && font_outline_render(font, code, budget)))
		return false;
	*glyph = glyphs_of(font)[place];
	return true;
}

void font_finish(struct font *font)
{
	buffer_finish(&font->glyphs);
	buffer_finish(&font->bits);
	font_outline_destroy(font->outline);
	*font = (struct font){ 0 };
}
