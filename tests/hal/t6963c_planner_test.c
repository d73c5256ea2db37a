/* What the T6963C's updates cost. */
#include "hal/t6963c/ram.h"
#include "tests/support/mounted.h"
#include "tests/support/search.h"

enum { BYTES = 12, MOST_DIRTY = 6, POINTERS = BYTES + 3 };

/* A state is the pointer plus one, and two bits for each dirty byte: how many of its bits are wrong, up to 3. */
struct problem {
	int dirty_index[BYTES];
};

static int wrong_shift(const struct search *search, int address)
{
	const int index = ((const struct problem *)search->problem)->dirty_index[address];

	return 2 * (index < 0 ? MOST_DIRTY : index);
}

static int expand(struct search *search, int state)
{
	const int wrong = state / POINTERS, address = state % POINTERS - 1;

	for (int to = 0; to < BYTES; to++)
		search_reach(search, wrong * POINTERS + to + 1, 3);
	if (address < 0 || address >= BYTES)
		return wrong == 0;

	const int shift = wrong_shift(search, address), bits = wrong >> shift & 3;

	for (int step = -1; step <= 1; step++)
		search_reach(search, (wrong & ~(3 << shift)) * POINTERS + address + step + 1, 2);
	if (bits == 1 || bits == 2)
		search_reach(search, state - (1 << shift) * POINTERS, 1);
	for (int end = address, left = wrong; end < BYTES; end++) {
		left &= ~(3 << wrong_shift(search, end));
		search_reach(search, left * POINTERS + end + 2, end - address + 1 + 2);
	}
	return wrong == 0;
}

static void no_sequence_of_commands_is_cheaper(void **state)
{
	static const uint8_t patterns[] = { 0x10, 0x10, 0x11, 0x77 };
	uint64_t seed = 1;

	for (int round = 0; round < 1500; round++) {
		uint16_t words[BYTES + 5];
		uint8_t want[BYTES] = { 0 };
		struct t6963c_program program = { words };
		struct t6963c_ram ram;
		struct problem problem;
		int wrong = 0, dirty = 0;

		assert_int_equal(t6963c_ram_init(&ram, BYTES, BYTES), 0);
		memset(ram.bytes, 0, BYTES);
		memset(ram.unknown, 0, BYTES);
		ram.pointer = random_below(&seed, BYTES + 1) - 1;
		for (int i = random_below(&seed, MOST_DIRTY + 1); i > 0; i--)
			want[random_below(&seed, BYTES)] = patterns[random_below(&seed, 4)];
		for (int i = 0; i < BYTES; i++) {
			problem.dirty_index[i] = want[i] ? dirty : -1;
			wrong |= MIN(__builtin_popcount(want[i]), 3) << 2 * dirty;
			dirty += want[i] != 0;
		}

		const int best = search_cheapest(&problem, POINTERS << 2 * dirty,
						 wrong * POINTERS + ram.pointer + 1, expand);

		assert_int_equal(t6963c_ram_cost(&ram, 0, want, BYTES), best);
		t6963c_ram_write(&ram, 0, want, BYTES, &program);
		assert_int_equal(program.count, best);
		t6963c_ram_finish(&ram);
	}
}

static void one_pixel_is_an_address_and_a_bit(void **state)
{
	struct mounted *m = mount(wiring_of("wg240128a"), USUAL_PINS);

	show(m, &m->frame);
	assert_int_equal(show(m, &m->frame), 0);
	frame_set_pixel(&m->frame, 100, 50, true);
	assert_int_equal(show(m, &m->frame), 4);
	frame_set_pixel(&m->frame, 101, 50, true);
	assert_int_equal(show(m, &m->frame), 1);
	unmount(m);
}

/* The new rows, an address, the two commands of an auto write, and the home address. */
static void a_scroll_either_way_writes_only_the_new_rows(void **state)
{
	struct mounted *m = mount(wiring_of("wg240128a"), USUAL_PINS);
	const size_t moved = 3 * m->frame.stride, kept = frame_size(&m->frame) - moved;
	uint64_t seed = 2;

	fill_with_noise(&m->frame, &seed);
	show(m, &m->frame);
	for (int i = 0; i < 10; i++) {
		memmove(m->frame.pixels + (i < 6 ? 0 : moved), m->frame.pixels + (i < 6 ? moved : 0), kept);
		memset(m->frame.pixels + (i < 6 ? kept : 0), i + 1, moved);
		assert_in_range(show(m, &m->frame), 3, moved + 8);
	}
	unmount(m);
}

static void a_page_that_is_still_in_ram_costs_only_its_address(void **state)
{
	struct mounted *m = mount(wiring_of("m4201a"), USUAL_PINS);

	m->frame.new_page = true;
	for (int turn = 0; turn < 15; turn++) {
		fill_with_noise(&m->frame, &(uint64_t){ (uint64_t)turn % 5 });

		const int writes = show(m, &m->frame);

		assert_true(turn < 5 || writes == 3);
	}
	unmount(m);
}

static void a_change_in_place_never_costs_more_than_the_plain_difference(void **state)
{
	struct mounted *m = mount(wiring_of("m4201a"), USUAL_PINS);
	uint64_t seed = 3;

	fill_with_noise(&m->frame, &seed);
	show(m, &m->frame);
	for (int round = 0; round < 300; round++) {
		const int runs = 1 + random_below(&seed, 20);
		int plain = 0;

		for (int run = 0; run < runs; run++) {
			const int length = 1 + random_below(&seed, 30), start = random_below(&seed, 3840 - length);

			memset(m->frame.pixels + start, random_below(&seed, 256), (size_t)length);
			plain += 3 + MIN(2 * length, length + 2);
		}
		assert_in_range(show(m, &m->frame), 0, plain);
	}
	unmount(m);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(no_sequence_of_commands_is_cheaper),
		cmocka_unit_test(one_pixel_is_an_address_and_a_bit),
		cmocka_unit_test(a_scroll_either_way_writes_only_the_new_rows),
		cmocka_unit_test(a_page_that_is_still_in_ram_costs_only_its_address),
		cmocka_unit_test(a_change_in_place_never_costs_more_than_the_plain_difference),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
