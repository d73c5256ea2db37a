/* Shapes, paints and blends, to the pixel. */
#include "tests/support/stage_checks.h"

static int set_up(void **state)
{
	*state = stage_create(130, 40, 6, false);
	return 0;
}

static int tear_down(void **state)
{
	stage_destroy(*state);
	return 0;
}

static void a_line_has_both_ends_and_no_direction(void **state)
{
	draw(*state, "line 0,0 6,2");
	assert_art(*state, "##......\n"
			   "..###...\n"
			   ".....##.\n");
	assert_int_equal(hash_of(*state, "line 3,1 120,38"), hash_of(*state, "line 120,38 3,1"));
}

static void a_rectangle_grows_inward_and_rounds_its_corners(void **state)
{
	draw(*state, "rect 0,0 6x5 --width 2\nrect 7,0 6x5 --radius 2 --add");
	assert_art(*state, "######..####..\n"
			   "######.#....#.\n"
			   "##..##.#....#.\n"
			   "######.#....#.\n"
			   "######..####..\n"
			   "..............\n");
}

static void circles_and_arcs(void **state)
{
	draw(*state, "layer main\ncircle 3,3 3\narc 11,3 3 0 90 --fill");
	assert_art(*state, "..###......##..\n"
			   ".#...#.....###.\n"
			   "#.....#....####\n"
			   "#.....#....####\n"
			   "#.....#........\n"
			   ".#...#.........\n"
			   "..###..........\n");
	assert_int_equal(hash_of(*state, "arc 20,20 15 77 360 --width 3"),
			 hash_of(*state, "circle 20,20 15 --width 3"));
}

static void a_polygon_is_filled_by_the_even_odd_rule(void **state)
{
	draw(*state, "polygon 0,0 6,0 6,6 0,6 0,0 1,1 1,5 5,5 5,1 1,1 --fill");
	assert_art(*state, "#######.\n"
			   "#######.\n"
			   "##...##.\n"
			   "##...##.\n"
			   "##...##.\n"
			   "#######.\n"
			   "#######.\n");
}

static void a_shade_lights_its_share(void **state)
{
	draw(*state, "rect 0,0 16x16 --shade 25");
	assert_int_equal(lit_pixels(*state), 64);
	draw(*state, "rect 0,0 16x16 --shade 75");
	assert_int_equal(lit_pixels(*state), 192);
}

static void clear_hides_what_is_beneath_and_erase_shows_it(void **state)
{
	draw(*state, "line 0,0 9,0 --layer under\nlayer main\nrect 0,0 5x2 --fill\n"
		     "line 1,0 1,1 --paint clear\nline 2,0 2,1 --paint erase\nline 4,0 5,0 --paint invert\n"
		     "line 4,1 5,1 --paint invert");
	assert_art(*state, "#.##.##\n"
			   "#..#.#.\n");
}

static void each_blend_meets_lit_unlit_and_transparent(void **state)
{
	static const char *const cases[][2] = {
		{ "set --blend cover", "#.#\n#..\n" },
		{ "set --blend or", "###\n#..\n" },
		{ "set --blend xor", ".##\n#..\n" },
		{ "set --blend and", "#.#\n...\n" },
	};

	draw(*state, "line 0,0 2,0 --layer under\nlayer main\nline 0,0 0,1\nline 1,0 1,1 --paint clear");
	for (size_t i = 0; i < COUNT_OF(cases); i++) {
		draw(*state, cases[i][0]);
		assert_art(*state, cases[i][1]);
	}
}

static void bitmaps_are_masked_copied_and_scrolled(void **state)
{
	struct stage *stage = *state;
	struct paneld_tx *tx = stage->script.tx;

	paneld_tx_line(tx, (struct paneld_point[]){ { 0, 0 }, { 7, 0 } }, 2, NULL);
	paneld_tx_bitmap(tx, (struct paneld_rect){ -1, 0, 5, 2 }, (uint8_t[]){ 0x80, 0xe8 },
			 (uint8_t[]){ 0x20, 0xf8 });
	paneld_tx_copy(tx, (struct paneld_rect){ 0, 0, 4, 2 }, (struct paneld_point){ 2, 1 });
	paneld_tx_scroll(tx, (struct paneld_rect){ 0, 2, 8, 1 }, -3, 0);
	assert_int_equal(stage_commit(stage), 0);
	assert_art(stage, "#.######\n"
			  "###.##..\n"
			  "#.#.....\n");
}

static void huge_coordinates_clip_within_the_work_limit(void **state)
{
	struct stage *stage = *state;
	const struct paneld_point far[] = { { INT32_MIN, INT32_MIN },
					    { INT32_MAX, INT32_MAX },
					    { INT32_MAX, INT32_MIN } };

	for (int i = 0; i < 100; i++)
		paneld_tx_line(stage->script.tx, far, 2, NULL);
	assert_int_equal(stage_commit(stage), 0);
	assert_int_equal(picture_hash(stage), hash_of(stage, "line 0,0 39,39"));
	paneld_tx_polygon(stage->script.tx, far, 3, &(struct paneld_pen){ .fill = true });
	paneld_tx_rectangle(stage->script.tx, (struct paneld_rect){ INT32_MIN, INT32_MIN, UINT32_MAX, UINT32_MAX },
			    UINT32_MAX, NULL);
	paneld_tx_circle(stage->script.tx, (struct paneld_point){ 0 }, UINT32_MAX, NULL);
	assert_int_equal(stage_commit(stage), 0);
	assert_int_equal(lit_pixels(stage), 130 * 40 - 39 * 40 / 2);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		FIXTURE_TEST(a_line_has_both_ends_and_no_direction),
		FIXTURE_TEST(a_rectangle_grows_inward_and_rounds_its_corners),
		FIXTURE_TEST(circles_and_arcs),
		FIXTURE_TEST(a_polygon_is_filled_by_the_even_odd_rule),
		FIXTURE_TEST(a_shade_lights_its_share),
		FIXTURE_TEST(clear_hides_what_is_beneath_and_erase_shows_it),
		FIXTURE_TEST(each_blend_meets_lit_unlit_and_transparent),
		FIXTURE_TEST(bitmaps_are_masked_copied_and_scrolled),
		FIXTURE_TEST(huge_coordinates_clip_within_the_work_limit),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
