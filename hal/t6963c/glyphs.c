/* The glyphs in CG RAM: a cache from a cell's eight rows of pixels to a character code. */
#include "hal/t6963c/glyphs.h"

void t6963c_glyphs_begin(struct t6963c_glyphs *glyphs)
{
	glyphs->full = false;
	if (++glyphs->frame == 0)
		*glyphs = (struct t6963c_glyphs){ .first_code = glyphs->first_code, .frame = 1 };
}

static bool holds(const struct t6963c_glyphs *glyphs, int code, uint64_t shape)
{
	return glyphs->shapes[code] == shape && glyphs->used_in[code];
}

int t6963c_glyphs_find(struct t6963c_glyphs *glyphs, uint64_t shape)
{
	uint8_t *hint = &glyphs->hints[(shape * UINT64_C(0x9e3779b97f4a7c15) >> 48) % sizeof glyphs->hints];
	int code = *hint;

	if (!holds(glyphs, code, shape))
		for (code = glyphs->first_code; code < T6963C_CODES && !holds(glyphs, code, shape);)
			code++;
	if (code == T6963C_CODES)
		return T6963C_NO_CODE;
	*hint = (uint8_t)code;
	glyphs->used_in[code] = glyphs->frame;
	return code;
}

int t6963c_glyphs_add(struct t6963c_glyphs *glyphs, uint64_t shape)
{
	int code = t6963c_glyphs_find(glyphs, shape);

	if (code != T6963C_NO_CODE || glyphs->full)
		return code;
	code = glyphs->first_code;
	for (int other = code + 1; other < T6963C_CODES; other++)
		if (glyphs->used_in[other] < glyphs->used_in[code])
			code = other;
	glyphs->full = glyphs->used_in[code] == glyphs->frame;
	if (glyphs->full)
		return T6963C_NO_CODE;
	glyphs->shapes[code] = shape;
	glyphs->used_in[code] = glyphs->frame;
	return code;
}
