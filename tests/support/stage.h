/* A scene with no daemon round it: scripts and transactions go straight in, at a time that the caller sets. */
#pragma once

#include "client/script/script.h"
#include "daemon/scene/scene.h"

struct stage {
	struct fonts fonts;
	struct scene scene;
	struct script script; /* its transaction and its error are the stage's */
	struct author author;
	int64_t now;
	int failed;
	struct arena arena;
};

/* Only the built-in font, unless `installed_fonts`. Aborts if memory is short. */
struct stage *stage_create(int width, int height, int cell_width, bool installed_fonts);
void stage_destroy(struct stage *stage);

/* Applies script.tx, and empties it. */
int stage_commit(struct stage *stage);
int stage_run(struct stage *stage, const char *text);

/* The picture at stage->now. */
const struct frame *stage_frame(struct stage *stage);
