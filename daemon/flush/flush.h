/*
 * Gets the scene to the worker: at once if the panel is idle, and otherwise at most max_fps times
 * a second. The scene is composited only when the worker can take it, so changes in between merge
 * by themselves, and the newest is always the one shown. Jobs are numbered from 1.
 */
#pragma once

#include "daemon/config/config.h"
#include "daemon/flush/worker.h"

struct flush_outcome {
	uint64_t job;
	const char *failure;           /* NULL if it is on the glass */
	const struct frame *read_back; /* if that was asked for */
	bool new_picture;
};

struct flush_listener {
	void (*done)(void *data, const struct flush_outcome *outcome);
	/* The fault, the display or the backlight is not what it was. */
	void (*changed)(void *data);
	void *data;
};

struct flush {
	struct scene *scene;
	struct flush_listener listener;
	struct worker worker;
	uv_async_t notify;
	uint64_t interval_ns, last_sent_at, last_idle_at;
	uint64_t jobs_sent, jobs_done;
	bool asked, restart, read_back; /* of the next job */

	/* As of the last job sent. */
	struct frame frame;
	struct panel_look look;
	uint64_t frames_made, page_turns;
	bool new_picture, new_look;

	struct error fault;
	uint64_t pictures;
	uint64_t commits, commits_sent, merged_commits; /* count up `commits` for each change */
};

/* Borrows the scene and the panel. Stopping is safe whether or not this succeeds, or was ever called. */
int flush_start(struct flush *flush, uv_loop_t *loop, struct scene *scene, struct panel *panel,
		struct flush_listener listener, struct error *error);
void flush_stop(struct flush *flush);
void flush_configure(struct flush *flush, const struct flush_settings *settings);

/* Returns the number of a job that will show the scene as it is now, or newer. */
uint64_t flush_ask(struct flush *flush, bool restart, bool read_back);

/* Sends a job if one is due. Returns when, in ms, to call again if nothing changes. */
int64_t flush_run(struct flush *flush, int64_t now);
