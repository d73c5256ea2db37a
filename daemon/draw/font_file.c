/* Fonts from files, through FreeType. */
#include <ft2build.h>
#include <malloc.h>
#include <stdlib.h>
#include FT_FREETYPE_H

#include "daemon/draw/font.h"

enum {
	DEFAULT_SIZE = 16,
	LARGEST_GLYPH = 2048,
	LOAD_WORK = 400000, /* so that one request can open a handful of fonts, but not hundreds */
	RENDER_WORK = 2000,
};

struct font_outline {
	FT_Library library;
	FT_Face face;
};

void font_outline_destroy(struct font_outline *outline)
{
	if (outline)
		FT_Done_FreeType(outline->library); /* and its face */
	free(outline);
}

static int pixels(FT_Pos length)
{
	return (int)((length + 32) >> 6);
}

/* Returns 1 if the glyph was added, 0 if it is of no use, or -ENOMEM. */
static int add_glyph(struct font *font, FT_Face face, uint32_t code, FT_UInt index)
{
	if (index == 0 || FT_Load_Glyph(face, index, FT_LOAD_RENDER | FT_LOAD_TARGET_MONO))
		return 0;

	const struct FT_GlyphSlotRec_ *slot = face->glyph;
	const FT_Bitmap *bitmap = &slot->bitmap;
	const struct glyph glyph = {
		.code = code,
		.advance = (int16_t)CLAMP(pixels(slot->advance.x), 0, LARGEST_GLYPH),
		.left = (int16_t)slot->bitmap_left,
		.top = (int16_t)slot->bitmap_top,
		.width = (uint16_t)bitmap->width,
		.height = (uint16_t)bitmap->rows,
	};

	if (bitmap->pixel_mode != FT_PIXEL_MODE_MONO || bitmap->pitch < 0 || bitmap->width > LARGEST_GLYPH ||
	    bitmap->rows > LARGEST_GLYPH)
		return 0;
	return font_add(font, glyph, bitmap->buffer, bitmap->pitch) < 0 ? -ENOMEM : 1;
}

bool font_outline_render(struct font *font, uint32_t code, int64_t *budget)
{
	FT_Face face = font->outline->face;
	const size_t before = font_bytes(font);
	const bool added = add_glyph(font, face, code, FT_Get_Char_Index(face, code)) > 0;

	*budget -= added ? RENDER_WORK + (int64_t)(font_bytes(font) - before) : 1;
	return added;
}

/*
 * A bitmap font is read whole and closed. Its file is usually compressed, where every seek
 * backwards inflates it again from the start, and the table is smaller than FreeType's own.
 */
static int add_all_glyphs(struct font *font, FT_Face face)
{
	FT_UInt index;

	for (FT_ULong code = FT_Get_First_Char(face, &index); index; code = FT_Get_Next_Char(face, code, &index))
		if (add_glyph(font, face, (uint32_t)code, index) < 0)
			return -ENOMEM;
	return 0;
}

static FT_Error choose_size(FT_Face face, int size)
{
	int best = 0;

	if (FT_IS_SCALABLE(face))
		return FT_Set_Pixel_Sizes(face, 0, (FT_UInt)size);
	for (int i = 1; i < face->num_fixed_sizes; i++)
		if (abs(face->available_sizes[i].height - size) < abs(face->available_sizes[best].height - size))
			best = i;
	return FT_Select_Size(face, best);
}

int font_load(struct font *font, const char *path, int size, int64_t *budget, struct error *error)
{
	struct font_outline *file = calloc(1, sizeof *file);
	int result = 0;

	*font = (struct font){ .outline = file };
	*budget -= LOAD_WORK;
	if (!file || FT_Init_FreeType(&file->library)) {
		font_finish(font);
		return error_no_memory(error);
	}
	if (FT_New_Face(file->library, path, 0, &file->face) || choose_size(file->face, size ? size : DEFAULT_SIZE))
		result = error_set(error, -EINVAL, "its file cannot be read as a font; choose another");
	else if (!file->face->charmap)
		result = error_set(error, -EINVAL, "it is neither Unicode nor Latin-1; choose another");
	else if (!FT_IS_SCALABLE(file->face) && add_all_glyphs(font, file->face) < 0)
		result = error_no_memory(error);
	if (result < 0) {
		font_finish(font);
		return result;
	}
	font->ascent = CLAMP(pixels(file->face->size->metrics.ascender), 1, LARGEST_GLYPH);
	font->descent = CLAMP(-pixels(file->face->size->metrics.descender), 0, LARGEST_GLYPH);
	if (!FT_IS_SCALABLE(file->face)) {
		font_outline_destroy(file);
		font->outline = NULL;
#ifdef __GLIBC__
		malloc_trim(0); /* FreeType's copy would otherwise stay in the heap for months */
#endif
	}
	return 0;
}
