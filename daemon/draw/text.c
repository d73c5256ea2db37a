/* Text in a box. Lines are laid out in the font's own pixels, and scaled as they are drawn. */
#include "daemon/draw/text.h"

#include "daemon/draw/unicode.h"

enum { ELLIPSIS = 0x2026, FIRST_CJK = 0x2e80, TAB_SPACES = 4, SHAPING_WORK = 4 };

struct character {
	const struct font *font;
	struct glyph glyph;
	uint32_t code;
};

/* The characters from `start` to `end` are drawn; those from there to `next` are blanks. */
struct line {
	size_t start, end, next;
	int64_t width;
	int ascent, descent;
	bool split_a_word;
};

static struct character character_for(const struct text *text, uint32_t code)
{
	struct character character = { .code = code };

	character.font =
		fonts_glyph(text->fonts, text->font, code == '\n' ? ' ' : code, &character.glyph, text->budget);
	return character;
}

static bool is_blank(const struct character *character)
{
	return character->code == ' ' || character->code == '\t';
}

static void shape(struct text *text, struct font *font)
{
	text->font = font;
	for (size_t i = 0; i < text->count; i++) {
		struct character *character = &text->characters[i];
		const uint32_t code = character->code;

		*character = character_for(text, is_blank(character) ? ' ' : code);
		character->code = code;
		if (code == '\t')
			character->glyph.advance *= TAB_SPACES;
		/* A fixed-width font gives even a mark a cell of its own. */
		if (i > 0 && character->glyph.code == code && unicode_is_mark(code)) {
			character->glyph.left = (int16_t)(character->glyph.left - character->glyph.advance);
			character->glyph.advance = 0;
		}
	}
	*text->budget -= (int64_t)text->count * SHAPING_WORK;
}

static bool may_break_before(const struct text *text, size_t at)
{
	const struct character *before = &text->characters[at - 1], *after = &text->characters[at];

	return is_blank(before) || is_blank(after) || before->code == '-' || before->code >= FIRST_CJK ||
	       after->code >= FIRST_CJK;
}

/* Sets `end` and `next` of a line that is wrapped because the character at `overflow` does not fit. */
static void wrap_line(const struct text *text, struct line *line, size_t overflow)
{
	size_t at = overflow;

	while (at > line->start && !may_break_before(text, at))
		at--;
	line->split_a_word = at == line->start;
	line->end = line->next = line->split_a_word ? overflow : at;
	while (line->end > line->start && is_blank(&text->characters[line->end - 1]))
		line->end--;
	while (line->next < text->count && is_blank(&text->characters[line->next]))
		line->next++;
	if (line->next < text->count && text->characters[line->next].code == '\n')
		line->next++;
}

static struct line line_at(const struct text *text, size_t start, int64_t room)
{
	struct line line = { start, start, .ascent = text->font->ascent, .descent = text->font->descent };
	int64_t width = 0;

	for (; line.end < text->count && text->characters[line.end].code != '\n'; line.end++) {
		const int advance = text->characters[line.end].glyph.advance;

		width += advance;
		if (text->style.wrap && width > room && advance && line.end > start)
			break;
	}
	line.next = line.end + 1;
	if (line.end < text->count && text->characters[line.end].code != '\n')
		wrap_line(text, &line, line.end);
	for (size_t i = start; i < line.end; i++) {
		line.width += text->characters[i].glyph.advance;
		line.ascent = MAX(line.ascent, text->characters[i].font->ascent);
		line.descent = MAX(line.descent, text->characters[i].font->descent);
	}
	*text->budget -= (int64_t)(line.next - start);
	return line;
}

/* Measures as many lines as fit in `height`, but at least one. */
static struct text_size measure(const struct text *text, int64_t width, int64_t height)
{
	const int scale = text->style.scale;
	struct text_size size = { 0 };

	for (size_t start = 0; start < text->count;) {
		const struct line line = line_at(text, start, width / scale);
		const int64_t bottom = size.height + (int64_t)(line.ascent + line.descent) * scale;

		if (size.lines && bottom > height)
			break;
		size = (struct text_size){ MAX(size.width, line.width * scale), bottom, size.lines + 1,
					   size.split_a_word || line.split_a_word };
		start = line.next;
	}
	return size;
}

struct text_size text_measure(const struct text *text, int64_t width)
{
	return measure(text, width, TEXT_UNBOUNDED);
}

static bool fits(const struct text *text, int64_t width, int64_t height)
{
	const struct text_size size = text_measure(text, width);

	return size.width <= width && size.height <= height && !size.split_a_word;
}

static int font_height(const struct font *font)
{
	return font->ascent + font->descent;
}

/* The largest scale up to `scale` at which the text fits, or 0. */
static int largest_scale(struct text *text, int scale, int64_t width, int64_t height)
{
	text->style.scale = (int)MIN(scale, height / font_height(text->font));
	while (text->style.scale > 0 && !fits(text, width, height))
		text->style.scale--;
	return text->style.scale;
}

/* Takes the default font and scale that make the tallest letters, up to `tallest`. Failing all, the smallest. */
static int choose_font(struct text *text, int tallest, int64_t width, int64_t height, struct error *error)
{
	struct font *best = NULL, *font;
	int best_scale = 1, best_score = 0;

	for (int i = FONT_SMALL; i < FONT_DEFAULTS; i++) {
		/* Shrinking never picks the large font for the medium, so it need not be loaded. */
		if (i == FONT_LARGE && tallest <= font_height(text->font))
			break;

		const int result = fonts_open(text->fonts, font_default_names[i], &font, text->budget, error);

		if (result < 0)
			return result;
		shape(text, font);

		const int scale =
			largest_scale(text, MIN(tallest / font_height(font), TEXT_LARGEST_SCALE), width, height);
		/* A finer font looks better than a coarse one blown up, even if that is a little taller. */
		const int score = scale ? font_height(font) * (scale + 1) : 0;

		if (!best || (score && score >= best_score)) {
			best = font;
			best_scale = MAX(scale, 1);
			best_score = score;
		}
	}
	shape(text, best);
	text->style.scale = best_scale;
	return 0;
}

static int decode(struct text *text, const char *utf8, struct arena *arena)
{
	/* Three characters for two bytes is the most that normalising can make. */
	const size_t most = strlen(utf8) * 3 / 2 + 1;
	struct unicode_reader reader = { utf8 };
	uint32_t code, last = 0;

	text->count = 0;
	text->characters = arena_array(arena, most, sizeof *text->characters);
	if (!text->characters)
		return -ENOMEM;
	for (; text->count < most && (code = unicode_next(&reader)); last = code)
		if (code != '\n' || last != '\r')
			text->characters[text->count++].code = code == '\r' ? '\n' : code;
	return 0;
}

int text_prepare(struct text *text, const char *utf8, int64_t width, int64_t height, struct arena *arena,
		 struct error *error)
{
	const bool fill = text->style.fit == FIT_FILL;
	struct font *font;
	const int result = fonts_open(text->fonts, fill ? "" : text->style.font, &font, text->budget, error);

	if (result < 0)
		return result;
	if (decode(text, utf8, arena) < 0)
		return error_set(error, -E2BIG, "the request holds too much text; split it");
	shape(text, font);
	if (fill)
		return choose_font(text, INT32_MAX, width, height, error);
	if (text->style.fit == FIT_SHRINK && !fits(text, width, height))
		return choose_font(text, font_height(font) * text->style.scale, width, height, error);
	return 0;
}

static void draw_scaled_row(struct stencil *stencil, uint64_t bits, int64_t x, int64_t y, int scale)
{
	while (bits) {
		const int gap = __builtin_clzll(bits);
		const uint64_t rest = ~(bits << gap);
		const int run = rest ? __builtin_clzll(rest) : WORD_BITS;

		stencil_box(stencil, (struct box){ x + (int64_t)gap * scale, y, (int64_t)run * scale, scale });
		bits = gap + run < WORD_BITS ? bits & UINT64_MAX >> (gap + run) : 0;
	}
}

/* Returns where the pen is afterwards. */
static int64_t draw_character(const struct character *character, struct stencil *stencil, int64_t pen,
			      int64_t baseline, int64_t scale)
{
	const struct glyph *glyph = &character->glyph;
	const struct box box = { pen + glyph->left * scale, baseline - glyph->top * scale, glyph->width * scale,
				 glyph->height * scale };
	const size_t stride = glyph_stride(glyph);
	const bool visible = !box_empty(box_intersect(box, stencil->clip)) && *stencil->budget >= 0;

	for (int row = 0; visible && row < glyph->height; row++) {
		const uint8_t *bytes = character->font->bits.data + glyph->bits_at + (size_t)row * stride;

		for (int x = 0; x < glyph->width; x += WORD_BITS) {
			if (scale == 1)
				stencil_bits(stencil, box.x + x, box.y + row, bytes_fetch(bytes, stride, x));
			else
				draw_scaled_row(stencil, bytes_fetch(bytes, stride, x), box.x + x * scale,
						box.y + row * scale, (int)scale);
		}
	}
	return pen + glyph->advance * scale;
}

static int64_t aligned(enum align align, int64_t room, int64_t size)
{
	return align == ALIGN_START ? 0 : align == ALIGN_CENTER ? (room - size) / 2 : room - size;
}

/* `box` gives the line's top, and the room beside it. */
static void draw_line(const struct text *text, struct line line, bool more_follows, struct stencil *stencil,
		      struct box box)
{
	const int64_t scale = text->style.scale, room = box.width / scale, baseline = box.y + line.ascent * scale;
	const bool cut = text->style.ellipsis && (more_follows || line.width > room);
	const struct character ellipsis = cut ? character_for(text, ELLIPSIS) : (struct character){ 0 };

	line.width += ellipsis.glyph.advance;
	while (cut && line.width > room && line.end > line.start)
		line.width -= text->characters[--line.end].glyph.advance;

	int64_t pen = box.x + aligned(text->style.align, box.width, line.width * scale);

	for (size_t i = line.start; i < line.end; i++)
		pen = draw_character(&text->characters[i], stencil, pen, baseline, scale);
	if (cut)
		draw_character(&ellipsis, stencil, pen, baseline, scale);
}

void text_draw(const struct text *text, struct stencil *stencil, struct box box)
{
	const int scale = text->style.scale;
	const struct text_size size = measure(text, box.width, text->style.ellipsis ? box.height : TEXT_UNBOUNDED);
	size_t start = 0;

	stencil->clip = box_intersect(stencil->clip, box);
	box.y += aligned(text->style.vertical_align, box.height, size.height);
	for (int number = 1; number <= size.lines; number++) {
		const struct line line = line_at(text, start, box.width / scale);

		draw_line(text, line, number == size.lines && line.next < text->count, stencil, box);
		box.y += (int64_t)(line.ascent + line.descent) * scale;
		start = line.next;
	}
}
