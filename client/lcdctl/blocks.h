/* A picture as characters for a terminal. */
#pragma once

#include <paneld.h>
#include <stdio.h>

/* Half blocks, with 1x2 dots to a character, or Braille, with 2x4. A dot is `shrink` pixels across. */
struct blocks {
	bool braille;
	uint32_t shrink;
};

/* The finest that fits in so many characters. */
struct blocks blocks_choose(const struct paneld_picture *picture, uint32_t columns, uint32_t rows);

uint32_t blocks_columns(struct blocks blocks, const struct paneld_picture *picture);
uint32_t blocks_rows(struct blocks blocks, const struct paneld_picture *picture);

/* In UTF-8, with no newline. */
void blocks_print_row(struct blocks blocks, const struct paneld_picture *picture, uint32_t row, FILE *out);
