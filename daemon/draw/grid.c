/* The cells of a text layer. */
#include "daemon/draw/grid.h"

#include "daemon/draw/unicode.h"

enum { TAB_STOP = 8, CELLS_PER_WORK = 16, CHARACTER_WORK = 2 };

static struct cell *cell_at(const struct grid *grid, int column, int row)
{
	return &grid->cells[row * grid->columns + column];
}

static size_t bytes_of_rows(const struct grid *grid, int rows)
{
	return (size_t)rows * (size_t)grid->columns * sizeof(struct cell);
}

void grid_scroll(struct grid *grid, int64_t rows)
{
	const int moved = (int)MIN(rows < 0 ? -rows : rows, grid->rows), kept = grid->rows - moved;

	memmove(cell_at(grid, 0, rows < 0 ? moved : 0), cell_at(grid, 0, rows < 0 ? 0 : moved),
		bytes_of_rows(grid, kept));
	memset(cell_at(grid, 0, rows < 0 ? 0 : kept), 0, bytes_of_rows(grid, moved));
}

void grid_clear(struct grid *grid)
{
	grid_scroll(grid, grid->rows);
	grid->column = grid->row = 0;
}

void grid_clear_line(struct grid *grid)
{
	memset(cell_at(grid, grid->column, grid->row), 0,
	       (size_t)(grid->columns - grid->column) * sizeof(struct cell));
}

void grid_move_cursor(struct grid *grid, int64_t column, int64_t row)
{
	grid->column = (int)CLAMP(column, 0, grid->columns);
	grid->row = (int)CLAMP(row, 0, grid->rows - 1);
}

static void new_line(struct grid *grid, int64_t *budget)
{
	grid->column = 0;
	if (grid->row + 1 < grid->rows) {
		grid->row++;
		return;
	}
	grid_scroll(grid, 1);
	*budget -= grid->rows * grid->columns / CELLS_PER_WORK;
}

void grid_write(struct grid *grid, const char *utf8, unsigned attributes, bool clip, int64_t *budget)
{
	struct unicode_reader reader = { utf8 };

	for (uint32_t code; *budget >= 0 && (code = unicode_next(&reader)); *budget -= CHARACTER_WORK) {
		if (code == '\n' && clip && grid->row + 1 == grid->rows)
			return;
		if (code == '\n') {
			new_line(grid, budget);
		} else if (code == '\r') {
			grid->column = 0;
		} else if (code == '\b') {
			grid_move_cursor(grid, grid->column - 1, grid->row);
		} else if (code == '\t') {
			grid_move_cursor(grid, grid->column + TAB_STOP - grid->column % TAB_STOP, grid->row);
		} else if (grid->column < grid->columns || !clip) {
			if (grid->column == grid->columns)
				new_line(grid, budget);
			*cell_at(grid, grid->column++, grid->row) =
				(struct cell){ code & 0xffffff, attributes & 0xff };
		}
	}
}

static void put_shape(struct bitmap *ink, int x, int y, uint64_t shape)
{
	const int word = x / WORD_BITS, shift = x % WORD_BITS;

	for (; shape; shape >>= 8, y++) {
		const uint64_t bits = shape << (WORD_BITS - 8);
		uint64_t *row = bitmap_row(ink, y);

		row[word] ^= bits >> shift;
		if (shift && bits << (WORD_BITS - shift))
			row[word + 1] ^= bits << (WORD_BITS - shift);
	}
}

bool grid_render(const struct grid *grid, struct cell_font *font, bool blink_on, struct surface *surface)
{
	const uint64_t block = cell_font_block(font), underline = block >> 8 * (CELL_ROWS - 1)
										   << 8 * (CELL_ROWS - 1);
	const unsigned unseen = CELL_HIDDEN | (blink_on ? 0 : CELL_BLINK);
	unsigned all_attributes = 0;

	bitmap_clear(&surface->ink);
	for (int y = 0; y < surface->mask.height; y++)
		for (int word = 0; word < surface->mask.words_per_row; word++)
			bitmap_row(&surface->mask, y)[word] = span_in_word(0, surface->mask.width, word);
	for (int row = 0; row < grid->rows; row++) {
		for (int column = 0; column < grid->columns; column++) {
			const struct cell cell = *cell_at(grid, column, row);
			const uint64_t shape = cell.attributes & unseen ? 0 : cell_font_shape(font, cell.code);

			put_shape(&surface->ink, column * font->width, row * CELL_ROWS,
				  cell.attributes & CELL_REVERSE ? shape ^ block : shape);
			all_attributes |= cell.attributes;
		}
	}
	if (grid->cursor != CURSOR_NONE && (blink_on || !grid->cursor_blinks))
		put_shape(&surface->ink, MIN(grid->column, grid->columns - 1) * font->width, grid->row * CELL_ROWS,
			  grid->cursor == CURSOR_BLOCK ? block : underline);
	return (all_attributes & CELL_BLINK) || (grid->cursor != CURSOR_NONE && grid->cursor_blinks);
}
