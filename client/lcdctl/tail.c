/* Standard input as a scrolling text layer. */
#include "client/lcdctl/lcdctl.h"
#include "client/lcdctl/terminal.h"

struct tail {
	struct stream stream;
	const struct arguments *arguments;
	struct terminal terminal;
	bool ended;
	int64_t expires_at; /* if the layer has a time to live that removes it */
	uint32_t ttl_ms;
};

static int take(struct stream *stream, const uint8_t *bytes, size_t size)
{
	struct tail *tail = CONTAINER_OF(stream, struct tail, stream);

	terminal_feed(&tail->terminal, bytes, size);
	tail->ended = size == 0;
	return 0;
}

/* The settings go with every update, so that a layer which expired comes back as it was. */
static int show(struct stream *stream)
{
	struct tail *tail = CONTAINER_OF(stream, struct tail, stream);
	struct script *script = &stream->lcdctl->script;
	const int64_t now = monotonic_ms();
	struct arguments arguments = *tail->arguments;
	struct paneld_rect cells;

	if (now < tail->expires_at && arguments.option_count < MAX_GIVEN_OPTIONS) {
		arguments.options[arguments.option_count].name = "add";
		arguments.options[arguments.option_count++].value = "";
	}
	tail->expires_at = tail->ttl_ms ? now + tail->ttl_ms : INT64_MAX;

	const int result = script_begin_cells(script, &arguments, &cells);

	if (result < 0)
		return result;
	terminal_draw(&tail->terminal, script->tx, cells.height, tail->ended);
	return lcdctl_commit_more(stream->lcdctl);
}

static int run_tail(struct script *script, const struct arguments *arguments)
{
	struct tail tail = { { take, show, lcdctl_of(script) }, arguments };
	int result = arguments_get(arguments, "stale") ?
			     0 :
			     arguments_duration(arguments, "ttl", &tail.ttl_ms, &script->error);

	if (result == 0)
		result = show(&tail.stream);
	return result < 0 ? result : stream_run(&tail.stream, "-");
}

const struct verb verb_tail = {
	.name = "tail",
	.operands = "",
	.summary = "Show standard input as it comes, scrolling like a terminal",
	.examples = "tail < <(journalctl -f -o cat)\n"
		    "tail --row 3-4/4 --layer log < /var/log/dpkg.log",
	.options = { place_options, layer_options },
	.run = run_tail,
};
