/* Pixels that are lit, unlit or transparent. */
#include "daemon/draw/surface.h"

struct surface surface_over(uint64_t *words, int width, int height)
{
	return (struct surface){ bitmap_over(words, width, height),
				 bitmap_over(words + bitmap_words_for(width, height), width, height) };
}

/* One row of a 4x4 ordered dither, repeated across a word. */
static uint64_t shade_row(unsigned percent, int y)
{
	static const uint8_t order[4][4] = { { 0, 8, 2, 10 }, { 12, 4, 14, 6 }, { 3, 11, 1, 9 }, { 15, 7, 13, 5 } };
	const unsigned level = MAX((percent * 16 + 50) / 100, 1);
	uint64_t nibble = 0;

	if (percent == 0)
		return UINT64_MAX;
	for (int x = 0; x < 4; x++)
		nibble = nibble << 1 | (order[y % 4][x] < level);
	return nibble * UINT64_C(0x1111111111111111);
}

static void paint_word(uint64_t *ink, uint64_t *mask, uint64_t covered, uint64_t pattern, enum paint paint)
{
	const uint64_t painted = covered & pattern;

	switch (paint) {
	case PAINT_SET:
		*ink = (*ink & ~covered) | painted;
		*mask |= covered;
		break;
	case PAINT_CLEAR:
		*ink &= ~painted;
		*mask |= painted;
		break;
	case PAINT_INVERT:
		*ink ^= painted;
		*mask |= painted;
		break;
	case PAINT_ERASE:
		*ink &= ~painted;
		*mask &= ~painted;
		break;
	}
}

void surface_paint(struct surface *surface, struct stencil *stencil, enum paint paint, unsigned shade)
{
	for (int y = stencil->top; y < stencil->bottom; y++) {
		uint64_t *covered = bitmap_row(&stencil->bits, y);
		uint64_t *ink = bitmap_row(&surface->ink, y), *mask = bitmap_row(&surface->mask, y);
		const uint64_t pattern = shade_row(shade, y);

		for (int word = 0; word < stencil->bits.words_per_row; word++) {
			paint_word(&ink[word], &mask[word], covered[word], pattern, paint);
			covered[word] = 0;
		}
		*stencil->budget -= stencil->bits.words_per_row;
	}
	*stencil = stencil_over(stencil->bits, stencil->budget);
}

static void replace_bits(uint64_t *word, uint64_t which, uint64_t bits)
{
	*word = (*word & ~which) | (bits & which);
}

void surface_put(struct surface *surface, struct box box, const uint8_t *bits, const uint8_t *mask)
{
	const struct box visible = box_intersect(box, bitmap_box(&surface->ink));
	const int64_t right = visible.x + visible.width;
	const size_t stride = (size_t)((box.width + 7) / 8);

	for (int64_t y = visible.y; y < visible.y + visible.height; y++) {
		const size_t row = (size_t)(y - box.y) * stride;

		for (int64_t word = visible.x / WORD_BITS; word * WORD_BITS < right; word++) {
			const int64_t x = word * WORD_BITS - box.x;
			const uint64_t which = span_in_word(visible.x, right, word) &
					       (mask ? bytes_fetch(mask + row, stride, x) : UINT64_MAX);

			replace_bits(&bitmap_row(&surface->ink, y)[word], which,
				     bytes_fetch(bits + row, stride, x));
			bitmap_row(&surface->mask, y)[word] |= which;
		}
	}
}

/* Works against the direction of the shift, so that no pixel is overwritten before it is read. */
static void copy_plane(struct bitmap *to, struct box box, const struct bitmap *from, int64_t dx, int64_t dy)
{
	const int64_t right = box.x + box.width, first = box.x / WORD_BITS, last = (right - 1) / WORD_BITS;

	for (int64_t i = 0; i < box.height; i++) {
		const int64_t y = dy > 0 ? box.y + box.height - 1 - i : box.y + i;
		const bool inside = y - dy >= 0 && y - dy < from->height;

		for (int64_t j = first; j <= last; j++) {
			const int64_t word = dx > 0 ? first + last - j : j;

			replace_bits(&bitmap_row(to, y)[word], span_in_word(box.x, right, word),
				     inside ? bitmap_fetch(from, word * WORD_BITS - dx, y - dy) : 0);
		}
	}
}

void surface_copy(struct surface *to, struct box box, const struct surface *from, int64_t dx, int64_t dy)
{
	box = box_intersect(box, bitmap_box(&to->ink));
	copy_plane(&to->ink, box, &from->ink, dx, dy);
	copy_plane(&to->mask, box, &from->mask, dx, dy);
}

static void erase(struct surface *surface, struct box box, struct box within)
{
	surface_copy(surface, box_intersect(box, within), &(struct surface){ 0 }, 0, 0);
}

void surface_scroll(struct surface *surface, struct box box, int64_t dx, int64_t dy)
{
	const struct box moved = { box.x + dx, box.y + dy, box.width, box.height };

	surface_copy(surface, box_intersect(moved, box), surface, dx, dy);
	erase(surface, (struct box){ dx > 0 ? box.x : moved.x + box.width, box.y, dx > 0 ? dx : -dx, box.height },
	      box);
	erase(surface, (struct box){ box.x, dy > 0 ? box.y : moved.y + box.height, box.width, dy > 0 ? dy : -dy },
	      box);
}

static uint64_t blend_word(uint64_t below, uint64_t ink, uint64_t mask, enum blend blend)
{
	switch (blend) {
	case BLEND_OR:
		return below | ink;
	case BLEND_XOR:
		return below ^ ink;
	case BLEND_AND:
		return below & (ink | ~mask);
	default:
		return (below & ~mask) | ink;
	}
}

void surface_blend(const struct surface *surface, struct bitmap *picture, int64_t x, int64_t y, struct box clip,
		   enum blend blend)
{
	const struct box placed = { x, y, surface->ink.width, surface->ink.height };
	const struct box box = box_intersect(box_intersect(placed, clip), bitmap_box(picture));
	const int64_t right = box.x + box.width;

	for (int64_t word = box.x / WORD_BITS; word * WORD_BITS < right; word++) {
		const uint64_t span = span_in_word(box.x, right, word);
		const int64_t from_x = word * WORD_BITS - x;

		for (int64_t row = box.y; row < box.y + box.height; row++) {
			const uint64_t mask = bitmap_fetch(&surface->mask, from_x, row - y) & span;
			uint64_t *below = &bitmap_row(picture, row)[word];

			if (mask)
				*below = blend_word(*below, bitmap_fetch(&surface->ink, from_x, row - y) & span,
						    mask, blend);
		}
	}
}
