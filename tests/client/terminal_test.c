/* What `lcdctl tail` makes of a program's output. */
#include "client/lcdctl/terminal.h"
#include "tests/support/stage_checks.h"

enum { ROWS = 3 };

static uint32_t hash_in_pieces(const char *input, size_t size, size_t piece)
{
	struct stage *stage = stage_create(96, 8 * ROWS, 8, true);
	static struct terminal terminal;

	terminal = (struct terminal){ 0 };
	for (size_t at = 0; at < size; at += piece) {
		terminal_feed(&terminal, (const uint8_t *)input + at, MIN(piece, size - at));
		terminal_draw(&terminal, stage->script.tx, ROWS, at + piece >= size);
		assert_int_equal(stage_commit(stage), 0);
	}

	const uint32_t hash = picture_hash(stage);

	stage_destroy(stage);
	return hash;
}

static void assert_shows(const char *input, size_t size, size_t piece, const char *script)
{
	struct stage *stage = stage_create(96, 8 * ROWS, 8, true);
	const uint32_t expected = hash_of(stage, script);

	stage_destroy(stage);
	if (hash_in_pieces(input, size, size) != expected || hash_in_pieces(input, size, piece) != expected)
		fail_msg("the input does not show as: %s", script);
}

#define SHOWS(input, script) assert_shows(input, sizeof(input) - 1, 1, script)

static void lines_scroll_and_the_last_row_is_used(void **state)
{
	SHOWS("1\n2\r\n\n4\n", "write 2\\n\\n4");
	SHOWS("a line that is too long\nx\ty", "write 'a line that is too long'\\n'x       y'");
	SHOWS("Grüße\0\a\x7f!", "write Grüße!");
}

static void a_progress_bar_overwrites_itself(void **state)
{
	SHOWS("10% of it\r99%", "write '99% of it'");
	SHOWS("10% of it\r99%\033[K", "write 99%");
	SHOWS("old\033[2K\rnew\n\033[K", "write new");
}

static void reverse_and_blink_are_kept_and_other_escapes_dropped(void **state)
{
	SHOWS("a\033[1;7mb\033[27mc\033[5md\033[me",
	      "write a\nwrite b --add --reverse\nwrite c --add\nwrite d --add --flash\nwrite e --add");
	SHOWS("\033[38;5;7ma\033[48;2;7;7;7mb\033[38:5:7mc\033[?25l\033(B\033[3Ad", "write abcd");
	SHOWS("\033]0;title\aa\033]8;;link\033\\b\033]never ended\nc", "write ab\\nc");
}

static void of_a_flood_the_end_is_shown_as_it_was_styled(void **state)
{
	static char flood[1 << 20];
	size_t size = (size_t)snprintf(flood, sizeof flood, "\033[7m");

	for (int i = 0; i <= 99999; i++)
		size += (size_t)snprintf(flood + size, sizeof flood - size, "%d\n", i);
	assert_shows(flood, size, 4099, "write 99997\\n99998\\n99999 --reverse");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(lines_scroll_and_the_last_row_is_used),
		cmocka_unit_test(a_progress_bar_overwrites_itself),
		cmocka_unit_test(reverse_and_blink_are_kept_and_other_escapes_dropped),
		cmocka_unit_test(of_a_flood_the_end_is_shown_as_it_was_styled),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
