/*
 * A module seen from its pins, modelled from the datasheets. It counts every breach of their
 * timing and command rules. It holds no pointer, so that two processes can share one.
 *
 * The models share no constant with the drivers: a wrong figure on one side shows as a breach.
 */
#pragma once

#include "hal/frame.h"
#include "hal/sim/sed1520_model.h"
#include "hal/sim/t6963c_model.h"
#include "hal/wiring.h"

enum sim_fault {
	SIM_POWER,     /* a brown-out: random RAM, registers lost, display off */
	SIM_SCRAMBLE,  /* a surge: wrong registers, stuck in auto write or read-modify-write */
	SIM_NOISE,     /* `count` bytes of RAM change */
	SIM_DROP,      /* the next `count` writes are missed */
	SIM_UNPLUG,    /* nothing is shown or taken, and reads give 0 */
	SIM_PLUG,      /* it is back, freshly powered */
	SIM_CHIP_GONE, /* every GPIO call fails */
	SIM_CHIP_BACK,
};

struct sim_counts {
	uint64_t writes, reads, calls, clock_edges;
	uint64_t first_write_ns, last_write_ns;
	uint64_t breaches;
	char first_breach[120];
};

struct sim {
	struct module module; /* its name is NULL */
	int font_width;       /* unless FS is driven */
	bool mirrored;
	uint32_t straps; /* the level of each pin that the board does not drive */
	uint32_t stuck_low;

	uint32_t levels, driven;
	uint64_t now, address_changed_at, data_changed_at, strobe_begun_at, strobe_ended_at, reset_begun_at;
	bool last_was_read;
	uint8_t read_byte;
	int writes_to_drop;
	bool unplugged, chip_gone;
	uint32_t random;
	struct sim_counts counts;

	struct t6963c_model t6963c;
	struct sed1520_model sed1520[SED1520_MAX_CHIPS];
};

/* Powers on, with random RAM, a module that is strapped as `wiring` expects. */
void sim_init(struct sim *sim, const struct wiring *wiring);

/* One GPIO call: `pins` become inputs, or outputs at `levels`, all at `now` and in no known order. */
void sim_drive(struct sim *sim, uint32_t pins, bool output, uint32_t levels, uint64_t now);
uint32_t sim_sample(struct sim *sim, uint64_t now);

/* The board lets go of `pins` altogether, which starts and ends no cycle. */
void sim_release(struct sim *sim, uint32_t pins);

void sim_inject(struct sim *sim, enum sim_fault fault, int count);

/* `glass` has the module's size. */
void sim_glass(const struct sim *sim, struct frame *glass);

/* For the models. */
void sim_breach(struct sim *sim, const char *format, ...) PRINTF_LIKE(2, 3);
uint8_t sim_random(struct sim *sim);
