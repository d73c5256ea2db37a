/* A GPIO chip with a simulated module on it, kept in the file $FAKE_CHIP for several processes. */
#pragma once

#include <pthread.h>

#include "hal/sim/sim.h"

/* Line N is pin N. The keys come after the pins, and last is a line that another program holds. */
enum { FAKE_KEYS = 5, FAKE_FIRST_KEY = PIN_COUNT, FAKE_HELD_LINE = PIN_COUNT + FAKE_KEYS, FAKE_LINES };

struct fake_chip {
	pthread_mutex_t lock;
	struct sim sim;
	bool pressed[FAKE_KEYS];
	int key_abi[FAKE_KEYS]; /* the version of the kernel's interface that each was requested with */
	bool forbidden;         /* opening the chip is refused */
	bool hung;              /* calls do not return until this is cleared */
};

/* Aborts on failure. `create` starts the file afresh. */
struct fake_chip *fake_chip_map(bool create);
void fake_chip_lock(struct fake_chip *chip);
void fake_chip_unlock(struct fake_chip *chip);

/* Opens the FIFO that carries a key's edges. */
int fake_chip_open_key(unsigned key);
