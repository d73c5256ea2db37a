/* Input that may never end, taken as it comes. */
#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include "client/lcdctl/lcdctl.h"

/* During a flood, this long goes to reading between one update of the glass and the next. */
enum { READ_FOR_MS = 40 };

const char *input_name(const char *path)
{
	return same(path, "-") ? "standard input" : path;
}

int lcdctl_open(struct lcdctl *self, const char *path)
{
	const bool standard = same(path, "-");

	if (standard && self->input_taken)
		return error_set(&self->script.error, -EINVAL, "standard input is being read already; name a file");
	self->input_taken |= standard;

	const int fd = standard ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);

	if (fd < 0)
		return error_set(&self->script.error, -EINVAL, "cannot open %s: %s", input_name(path),
				 strerror(errno));
	return fd;
}

/* Returns 1 if there is input, and 0 if none came in time. */
static int await_input(struct lcdctl *self, int fd, int timeout_ms)
{
	struct pollfd fds[] = { { fd, POLLIN }, { paneld_fd(self->panel), POLLIN } };
	const struct paneld_event *event;

	if (poll(fds, COUNT_OF(fds), timeout_ms) <= 0)
		return 0;
	if (fds[0].revents)
		return 1;

	const int result = lcdctl_check(self, paneld_next_event(self->panel, 0, &event));

	return MIN(result, 0);
}

/* Waits for input, and takes all that comes without a pause. Returns 1 if more may follow. */
static int take_burst(struct stream *stream, int fd, const char *path)
{
	int result = await_input(stream->lcdctl, fd, -1);
	uint8_t bytes[1 << 16];

	for (const int64_t until = monotonic_ms() + READ_FOR_MS; result > 0 && monotonic_ms() < until;) {
		const ssize_t size = read(fd, bytes, sizeof bytes);

		if (size < 0 && (errno == EINTR || errno == EAGAIN))
			break;
		if (size < 0)
			return error_set(&stream->lcdctl->script.error, -EINVAL, "cannot read %s: %s",
					 input_name(path), strerror(errno));
		result = stream->take(stream, bytes, (size_t)size);
		if (result < 0 || size == 0)
			return result;
		result = await_input(stream->lcdctl, fd, 0);
	}
	return result < 0 ? result : 1;
}

int stream_run(struct stream *stream, const char *path)
{
	const int fd = lcdctl_open(stream->lcdctl, path);
	int more = 1, result = 0;

	if (fd < 0)
		return fd;
	while (more > 0 && result == 0) {
		more = take_burst(stream, fd, path);
		result = more < 0 ? more : stream->show ? stream->show(stream) : 0;
	}
	close(fd);
	return result;
}
