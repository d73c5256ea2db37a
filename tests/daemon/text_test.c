/* Text in pixels and in cells, with Debian's fonts and with none. */
#include "tests/support/stage_checks.h"

static int set_up(void **state)
{
	*state = stage_create(120, 32, 6, true);
	return 0;
}

static int tear_down(void **state)
{
	stage_destroy(*state);
	return 0;
}

static void assert_alike(struct stage *stage, const char *script, const char *other)
{
	if (hash_of(stage, script) != hash_of(stage, other) || lit_pixels(stage) == 0)
		fail_msg("%s\ndoes not draw the same as\n%s", script, other);
}

static void assert_size(struct stage *stage, const char *words, const char *font, uint32_t width, uint32_t height)
{
	Paneld__V1__Text text = PANELD__V1__TEXT__INIT;
	Paneld__V1__TextSize size = PANELD__V1__TEXT_SIZE__INIT;

	text.text = unconst(words);
	text.font = unconst(font);
	assert_int_equal(scene_measure(&stage->scene, &text, &size, &stage->script.error), 0);
	assert_int_equal(size.width, width);
	assert_int_equal(size.height, height);
}

static void with_no_font_files_every_ascii_letter_has_its_own_shape(void **state)
{
	struct stage *stage = stage_create(120, 32, 6, false);
	uint32_t seen[128];

	for (int letter = ' '; letter <= '~'; letter++) {
		paneld_tx_clear(stage->script.tx);
		paneld_tx_text(stage->script.tx, (struct paneld_rect){ 0 }, (char[]){ (char)letter, 0 }, NULL);
		assert_int_equal(stage_commit(stage), 0);
		seen[letter] = picture_hash(stage);
		for (int earlier = ' '; earlier < letter; earlier++)
			assert_int_not_equal(seen[earlier], seen[letter]);
	}
	stage_destroy(stage);
}

static void composed_and_decomposed_text_are_one(void **state)
{
	assert_size(*state, "Grüße", "medium", 5 * 6, 13);
	assert_size(*state, "Gru\xcc\x88ße", "medium", 5 * 6, 13);
	assert_alike(*state, "text Grüße", "text Gru\xcc\x88ße");
	assert_alike(*state, "write Gru\xcc\x88ße!", "write Grüße\nwrite ! --add --cell 5,0");
}

static void other_scripts_show_and_what_cannot_leaves_a_mark(void **state)
{
	static const char *const letters[] = { "ğ", "İ", "ş", "Ω", "ή", "Ж", "°", "┼", "€" };
	static const char *const verbs[] = { "write", "text --font small", "text", "text --font large" };
	struct stage *stage = *state;
	char script[64];

	for (size_t verb = 0; verb < COUNT_OF(verbs); verb++) {
		snprintf(script, sizeof script, "%s \xf4\x8f\xbf\xbd", verbs[verb]);

		const uint32_t mark = hash_of(stage, script);

		assert_int_not_equal(lit_pixels(stage), 0);
		for (size_t i = 0; i < COUNT_OF(letters); i++) {
			snprintf(script, sizeof script, "%s %s", verbs[verb], letters[i]);
			assert_int_not_equal(hash_of(stage, script), mark);
			assert_int_not_equal(lit_pixels(stage), 0);
		}
	}
	assert_size(stage, "a\xff\xfe", "medium", 3 * 6, 13);
}

static void unifont_stands_behind_the_others(void **state)
{
	if (!fonts_have(&((struct stage *)*state)->fonts, "unifont"))
		skip();
	assert_int_not_equal(hash_of(*state, "text 日"), hash_of(*state, "text 本"));
}

static void text_is_aligned_wrapped_cut_and_scaled(void **state)
{
	assert_alike(*state, "text abc --align right --valign bottom", "text abc --at 102,19");
	assert_alike(*state, "text abcd --align center", "text abcd --at 48,0");
	assert_alike(*state, "text 'one two three' --font medium --size 48x32", "text \"one two\\nthree\"");
	assert_alike(*state, "text abcdefgh --font medium --no-wrap --size 30x13", "text abcd…");
	assert_alike(*state, "text abcdefgh --size 40x8", "text abcdefgh --font small");
	draw(*state, "text Rg --font small");

	const int plain = lit_pixels(*state);

	draw(*state, "text Rg --font small --scale 3");
	assert_int_equal(lit_pixels(*state), 9 * plain);
}

static void a_font_is_a_name_and_never_a_path(void **state)
{
	assert_refused(*state, "text x --font /usr/share/fonts/X11/misc/6x13.pcf.gz", "lcdctl fonts");
	assert_refused(*state, "text x --font ../misc/6x13", "lcdctl fonts");
	if (fonts_have(&((struct stage *)*state)->fonts, "dejavusans"))
		assert_int_not_equal(hash_of(*state, "text x --font dejavusans:12"),
				     hash_of(*state, "text x --font dejavusans:24"));
}

static void a_text_layer_wraps_and_scrolls_like_a_terminal(void **state)
{
	assert_alike(*state, "write 1\\n2\\n3\\n4\\n5", "write 2\\n3\\n4\\n5");
	assert_alike(*state, "write abcdef --size 24x16", "write abcd\\nef");
	assert_alike(*state, "write abcd\\ne --size 24x16", "write abcd\\ne");
	assert_alike(*state, "write a\\tb", "write 'a       b'");
}

static void cells_reverse_and_blink_and_the_cursor_shows(void **state)
{
	struct stage *stage = *state;

	draw(stage, "write ' ' --reverse");
	assert_int_equal(lit_pixels(stage), 6 * 8);
	draw(stage, "write ' ' --cursor underline");
	assert_int_equal(lit_pixels(stage), 6);

	const uint32_t off = hash_of(stage, "write a"), on = hash_of(stage, "write ab");

	assert_int_equal(hash_of(stage, "write a\nwrite b --add --flash"), on);
	stage->now += 500;
	assert_int_equal(picture_hash(stage), off);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(with_no_font_files_every_ascii_letter_has_its_own_shape),
		FIXTURE_TEST(composed_and_decomposed_text_are_one),
		FIXTURE_TEST(other_scripts_show_and_what_cannot_leaves_a_mark),
		FIXTURE_TEST(unifont_stands_behind_the_others),
		FIXTURE_TEST(text_is_aligned_wrapped_cut_and_scaled),
		FIXTURE_TEST(a_font_is_a_name_and_never_a_path),
		FIXTURE_TEST(a_text_layer_wraps_and_scrolls_like_a_terminal),
		FIXTURE_TEST(cells_reverse_and_blink_and_the_cursor_shows),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
