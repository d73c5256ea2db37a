/* Characters go to a text layer, which a T6963C shows cheaply, and pictures to a pixel layer over it. */
#include "client/bridges/lcdproc/display.h"

#include <utf8proc.h>

#define TEXT_LAYER "lcdproc"
#define PIXEL_LAYER "lcdproc-pixels"

/* Native layers stay on top of an ordinary screen, but not of an alert or the menu. */
static const struct {
	int32_t page_priority, z;
} places[] = {
	[PRIORITY_BACKGROUND] = { -10, -1000 },
	[PRIORITY_INFO] = { 0, -1000 },
	[PRIORITY_FOREGROUND] = { 10, -1000 },
	[PRIORITY_ALERT] = { PANELD_ALERT_PRIORITY, 1000 },
	[PRIORITY_INPUT] = { PANELD_ALERT_PRIORITY + 10, 1000 },
};

static void place_layer(const struct display *display, struct paneld_tx *tx, int32_t above)
{
	paneld_tx_z(tx, places[display->priority].z + above);
	paneld_tx_page(tx, DISPLAY_PAGE, places[display->priority].page_priority,
		       (uint32_t)MIN(display->round, INT32_MAX));
}

static void draw_characters(const struct display *display, struct paneld_tx *tx)
{
	const struct canvas *canvas = &display->canvas;

	paneld_tx_layer(tx, TEXT_LAYER);
	paneld_tx_text_layer(
		tx, (struct paneld_rect){ 0, 0, (uint32_t)canvas->size.columns, (uint32_t)canvas->size.rows });
	place_layer(display, tx, 0);
	for (int row = 0; row < canvas->size.rows; row++) {
		uint8_t line[4 * MOST_COLUMNS + 1], *end = line;

		for (int column = 0; column < canvas->size.columns; column++)
			end += utf8proc_encode_char((int32_t)MAX(canvas->cells[row][column].code, ' '), end);
		*end = '\0';
		paneld_tx_cursor_at(tx, 0, row);
		paneld_tx_write(tx, (const char *)line, PANELD_WRITE_CLIP);
	}
	paneld_tx_cursor_at(tx, canvas->cursor_column, canvas->cursor_row);
	paneld_tx_cursor(tx, canvas->cursor, true);
}

static void draw_pictures(const struct display *display, struct paneld_tx *tx)
{
	const struct geometry size = display->canvas.size;
	const int width = size.columns * size.cell_width, height = size.rows * CELL_LINES, stride = (width + 7) / 8;
	uint8_t bits[MOST_ROWS * CELL_LINES * MOST_COLUMNS] = { 0 };

	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			const struct cell *cell = &display->canvas.cells[y / CELL_LINES][x / size.cell_width];

			if (cell->lines[y % CELL_LINES] & 0x80 >> x % size.cell_width)
				bits[y * stride + x / 8] |= (uint8_t)(0x80 >> x % 8);
		}
	}
	paneld_tx_layer(tx, PIXEL_LAYER);
	paneld_tx_pixel_layer(tx, (struct paneld_rect){ 0 }, 0, 0);
	place_layer(display, tx, 1);
	paneld_tx_bitmap(tx, (struct paneld_rect){ 0, 0, (uint32_t)width, (uint32_t)height }, bits, bits);
}

static void draw(const struct display *display, struct paneld_tx *tx)
{
	if (display->priority != PRIORITY_HIDDEN) {
		draw_characters(display, tx);
		draw_pictures(display, tx);
		return;
	}
	paneld_tx_layer(tx, TEXT_LAYER);
	paneld_tx_remove(tx, true);
	paneld_tx_layer(tx, PIXEL_LAYER);
	paneld_tx_remove(tx, true);
}

void display_update(struct display *display, const struct server *server, struct bridge *bridge,
		    struct paneld_tx *tx)
{
	struct display next = { .priority = server_priority(server),
				.round = server_round(server),
				.dark = !server_backlight(server) };

	if (next.priority != PRIORITY_HIDDEN)
		server_render(server, &next.canvas);
	paneld_tx_reset(tx);
	if (next.priority != display->priority || next.round != display->round ||
	    memcmp(&next.canvas, &display->canvas, sizeof next.canvas) != 0)
		draw(&next, tx);
	if (next.dark != display->dark)
		paneld_tx_backlight(tx, !next.dark, 0);
	*display = next;
	if (paneld_tx_count(tx))
		bridge_commit(bridge, tx, 0);
}
