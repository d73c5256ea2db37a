/*
 * Turns what a program prints for a terminal into operations on a text layer. Reverse, blink,
 * concealing and erasing the line are honoured; other escapes and control characters are dropped.
 * However much is fed between two draws, only what can still be on the layer is kept.
 */
#pragma once

#include <paneld.h>

enum { TERMINAL_KEPT_BYTES = 8192 };

/* All zeroes is a fresh one. */
struct terminal {
	enum { IN_TEXT, IN_ESCAPE, IN_SEQUENCE, IN_STRING } state;
	char parameters[64];
	size_t parameter_length;
	unsigned flags; /* of enum paneld_write_flag: now, and at the start of `pending` */
	unsigned first_flags;
	bool newline_held; /* until more comes, so that the last row is not left blank */

	/* Text, with bytes below a backspace for changes of flags, and a form feed for erasing the line. */
	char pending[2 * TERMINAL_KEPT_BYTES + 1];
	size_t size;
};

void terminal_feed(struct terminal *terminal, const uint8_t *bytes, size_t size);

/* Adds what is new for a layer of so many rows. Unless the input has ended, half a character is kept back. */
void terminal_draw(struct terminal *terminal, struct paneld_tx *tx, uint32_t rows, bool ended);
