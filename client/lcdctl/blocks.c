/* A picture as characters for a terminal. */
#include "client/lcdctl/blocks.h"

#include <sys/param.h>

#include "client/image/snapshot.h"

uint32_t blocks_columns(struct blocks blocks, const struct paneld_picture *picture)
{
	return howmany(picture->width, blocks.shrink * (blocks.braille ? 2 : 1));
}

uint32_t blocks_rows(struct blocks blocks, const struct paneld_picture *picture)
{
	return howmany(picture->height, blocks.shrink * (blocks.braille ? 4 : 2));
}

struct blocks blocks_choose(const struct paneld_picture *picture, uint32_t columns, uint32_t rows)
{
	struct blocks blocks = { false, 1 };

	while (blocks_columns(blocks, picture) > MAX(columns, 1) || blocks_rows(blocks, picture) > MAX(rows, 1))
		blocks = (struct blocks){ true, blocks.shrink + blocks.braille };
	return blocks;
}

static bool dot(struct blocks blocks, const struct paneld_picture *picture, uint32_t x, uint32_t y)
{
	uint32_t lit = 0;

	for (uint32_t j = 0; j < blocks.shrink; j++)
		for (uint32_t i = 0; i < blocks.shrink; i++)
			lit += picture_pixel(picture, x * blocks.shrink + i, y * blocks.shrink + j);
	return lit >= blocks.shrink; /* so that a thin line survives */
}

static void print_braille(struct blocks blocks, const struct paneld_picture *picture, uint32_t column, uint32_t row,
			  FILE *out)
{
	static const unsigned bit_of[4][2] = { { 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 }, { 0x40, 0x80 } };
	unsigned dots = 0;

	for (uint32_t j = 0; j < 4; j++)
		for (uint32_t i = 0; i < 2; i++)
			dots |= dot(blocks, picture, 2 * column + i, 4 * row + j) ? bit_of[j][i] : 0;
	if (dots)
		fprintf(out, "\xe2%c%c", (int)(0xa0 | dots >> 6), (int)(0x80 | (dots & 0x3f))); /* U+2800 + dots */
	else
		fputc(' ', out);
}

void blocks_print_row(struct blocks blocks, const struct paneld_picture *picture, uint32_t row, FILE *out)
{
	static const char *const halves[2][2] = { { " ", "▄" }, { "▀", "█" } };

	for (uint32_t column = 0; column < blocks_columns(blocks, picture); column++) {
		if (blocks.braille)
			print_braille(blocks, picture, column, row, out);
		else
			fputs(halves[dot(blocks, picture, column, 2 * row)]
				    [dot(blocks, picture, column, 2 * row + 1)],
			      out);
	}
}
