/* What lcdctl's verbs share. Each is a verb as scripts know them, and finds this through its script. */
#pragma once

#include "client/common/connect.h"
#include "client/script/verbs.h"

enum status {
	STATUS_REFUSED = 1,
	STATUS_USAGE = 2, /* the command line, a script or a file is at fault */
	STATUS_CONNECTION = 3,
	STATUS_NOT_SHOWN = 4, /* applied, but the panel is away, or saving failed */
};

struct lcdctl {
	struct paneld *panel;
	const struct paneld_info *info;
	struct script script;
	enum status status; /* to exit with, if the verb fails */
	bool input_taken, panel_away;
};

static inline struct lcdctl *lcdctl_of(struct script *script)
{
	return CONTAINER_OF(script, struct lcdctl, script);
}

/* Pass the result of each libpaneld call through this. It sets the script's error, and the status. */
int lcdctl_check(struct lcdctl *self, int result);

/* Commits what has been drawn, if anything, and waits for the glass. */
int lcdctl_commit(struct lcdctl *self);

/* The same for one update of many. A panel that is away is reported once, and the stream goes on. */
int lcdctl_commit_more(struct lcdctl *self);

/* Opens a file to read, or standard input for "-". Returns a descriptor to close. */
int lcdctl_open(struct lcdctl *self, const char *path);
const char *input_name(const char *path);

struct stream {
	/* Gets each piece of the input as it comes, and then a size of 0. */
	int (*take)(struct stream *stream, const uint8_t *bytes, size_t size);
	/* Called when the input pauses or ends, and now and then during a flood. May be NULL. */
	int (*show)(struct stream *stream);
	struct lcdctl *lcdctl;
};

/* Feeds a file, or standard input for "-", to the stream until it ends or the connection is lost. */
int stream_run(struct stream *stream, const char *path);

/* Waits until a time as monotonic_ms() gives it. Fails if the connection is lost meanwhile. */
int lcdctl_wait_until(struct lcdctl *self, int64_t time);

/* A remark on standard error, made printable. */
void remark(const char *format, ...) PRINTF_LIKE(1, 2);

extern const struct option_spec json_options[];

/* What a batch adds to the script language. Ends with NULL. */
extern const struct verb *const batch_verbs[];

/* The verbs that are no part of the script language. */
extern const struct verb verb_image, verb_tail, verb_batch, verb_sleep, verb_commit;
extern const struct verb verb_info, verb_stats, verb_layers, verb_fonts, verb_measure;
extern const struct verb verb_screenshot, verb_watch, verb_keys, verb_events, verb_test_pattern, verb_reinit;

/* Among all that the command line takes. */
struct suggestion;
const struct verb *lcdctl_find_verb(struct suggestion *suggestion);

/* The forms of text, chart and page that only make sense on a command line. */
int text_from_input(struct lcdctl *self, const struct arguments *arguments);
int chart_from_input(struct lcdctl *self, const struct arguments *arguments);
int list_pages(struct lcdctl *self, const struct arguments *arguments);

void help_print(void);
void help_print_verb(const struct verb *verb);

/* For the shells' completion: prints what may follow `words`, one to a line. */
void help_complete(char **words, int count);

/* The place of the verb among `words`, after any options, or `count` if there is none. */
int verb_position(char *const *words, int count);
