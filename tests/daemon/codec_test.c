/* Saved layers, to their file and back. */
#include "daemon/store/codec.h"
#include "tests/support/stage_checks.h"

#define UNIX_NOW INT64_C(1800000000000)

static const char every_kind[] =
	"text 'Too long to stand still' --marquee --row 2/2 --layer moving --save\n"
	"write Grü --layer cells --column 2/2 --row 1/2 --z 2 --save --page p --duration 2s\n"
	"write ! --layer cells --add --reverse --flash --cursor block\n"
	"circle --blend xor --z 3 --ttl 1m --stale --blink --save\n"
	"rect --fill --layer hidden --save\nset --layer hidden --hide";

static struct stage *fresh_stage(void)
{
	return stage_create(64, 16, 8, false);
}

static int decode(struct stage *stage, const struct buffer *file, int64_t later)
{
	return codec_decode(&stage->scene, file->data, file->size, (struct moment){ stage->now, UNIX_NOW + later },
			    &stage->script.error);
}

static struct buffer encode(const char *script)
{
	struct stage *stage = fresh_stage();
	struct buffer file = { 0 };

	draw(stage, script);
	assert_int_equal(codec_encode(&stage->scene, (struct moment){ stage->now, UNIX_NOW }, &file), 0);
	stage_destroy(stage);
	return file;
}

static void assert_holds_every_kind(struct buffer file)
{
	struct stage *restored = fresh_stage(), *original = fresh_stage();

	draw(original, every_kind);
	assert_int_equal(decode(restored, &file, 0), 0);
	assert_int_equal(restored->scene.layers.count, 4);
	for (int step = 0; step < 100; step++) {
		assert_int_equal(picture_hash(restored), picture_hash(original));
		restored->now = original->now += 730;
	}
	stage_destroy(restored);
	stage_destroy(original);
	buffer_finish(&file);
}

static void every_kind_of_layer_comes_back_and_behaves_as_before(void **state)
{
	assert_holds_every_kind(encode(every_kind));
}

/* Users have such files, so that one is never made again. */
static void a_file_of_version_1_opens(void **state)
{
	struct buffer hex = { 0 }, file = { 0 };
	char *end;

	assert_int_equal(buffer_read_file(&hex, SAVED_V1, 1 << 20), 0);
	for (const char *at = buffer_string(&hex);; at = end) {
		const uint8_t byte = (uint8_t)strtoul(at, &end, 16);

		if (end == at)
			break;
		assert_int_equal(buffer_append(&file, &byte, 1), 0);
	}
	buffer_finish(&hex);
	assert_holds_every_kind(file);
}

static void time_to_live_runs_on_while_the_daemon_is_down(void **state)
{
	static const int64_t cases[][2] = { { 4000, 6000 }, { -99999, 10000 } };
	struct buffer file = encode("line --ttl 10s --save\nline --layer unsaved");

	for (size_t i = 0; i < COUNT_OF(cases); i++) {
		struct stage *stage = fresh_stage();

		assert_int_equal(decode(stage, &file, cases[i][0]), 0);
		assert_int_equal(stage->scene.layers.count, 1);
		assert_int_equal(scene_advance(&stage->scene, stage->now), stage->now + cases[i][1]);
		stage_destroy(stage);
	}
	buffer_finish(&file);
}

static void any_changed_byte_or_cut_is_noticed(void **state)
{
	struct buffer file = encode("text a --save");
	struct stage *stage = fresh_stage();

	for (size_t i = 0; i < file.size; i++) {
		assert_int_equal(decode(stage, &(struct buffer){ file.data, i }, 0), -EINVAL);
		file.data[i] ^= 4;
		assert_int_equal(decode(stage, &file, 0), -EINVAL);
		file.data[i] ^= 4;
	}
	assert_int_equal(stage->scene.layers.count, 0);
	stage_destroy(stage);
	buffer_finish(&file);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(every_kind_of_layer_comes_back_and_behaves_as_before),
		cmocka_unit_test(a_file_of_version_1_opens),
		cmocka_unit_test(time_to_live_runs_on_while_the_daemon_is_down),
		cmocka_unit_test(any_changed_byte_or_cut_is_noticed),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
