/* The benchmark's client: `load MEASURE [N]` prints one figure about the daemon at $PANELD_ADDRESS. */
#include <paneld.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/fake_chip.h"

enum { SECONDS = 2, PIPELINE = 200, SAMPLES = 500, LATENCY_SAMPLES = 61, IDLE_US = 50000, PROBE_PAUSE_US = 3000 };

struct client {
	struct paneld *panel;
	struct paneld_tx *tx;
	char layer[32];
	int32_t count;
};

static void must(const struct client *client, int result)
{
	if (result >= 0)
		return;
	fprintf(stderr, "load: %s\n", paneld_error(client->panel));
	exit(EXIT_FAILURE);
}

static struct client join(int number)
{
	struct client client = { paneld_create(), paneld_tx_create() };

	snprintf(client.layer, sizeof client.layer, "load-%d", number);
	must(&client, paneld_connect(client.panel, NULL));
	return client;
}

/* A small transaction that always changes the picture. */
static const struct paneld_tx *next_change(struct client *client)
{
	paneld_tx_reset(client->tx);
	paneld_tx_layer(client->tx, client->layer);
	paneld_tx_rectangle(client->tx, (struct paneld_rect){ 8 * (client->count++ % 13), 3, 8, 4 }, 0,
			    &(struct paneld_pen){ PANELD_PAINT_INVERT, .fill = true });
	return client->tx;
}

static double per_second(struct client *client, int depth)
{
	const uint64_t began = monotonic_ns();

	while (monotonic_ns() - began < SECONDS * NS_PER_S) {
		for (int i = 0; i < depth; i++)
			must(client, paneld_send(client->panel, next_change(client), 0));
		must(client, paneld_sync(client->panel));
	}
	return client->count * 1e9 / (double)(monotonic_ns() - began);
}

static int compare(const void *a, const void *b)
{
	return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static double percentile(double *samples, size_t count, size_t percent)
{
	qsort(samples, count, sizeof *samples, compare);
	return samples[count * percent / 100];
}

/* From sending a change to an idle panel, to the last write that the module on $FAKE_CHIP sees. */
static double latency_ms(struct client *client)
{
	const struct fake_chip *chip = fake_chip_map(false);
	double samples[LATENCY_SAMPLES];

	for (size_t i = 0; i < COUNT_OF(samples); i++) {
		usleep(IDLE_US);

		const uint64_t sent = monotonic_ns();

		must(client, paneld_commit(client->panel, next_change(client), PANELD_WAIT));
		samples[i] = (double)(chip->sim.counts.last_write_ns - sent) / 1e6;
	}
	return percentile(samples, COUNT_OF(samples), 50);
}

/* Every client always has a full pipeline. */
static void flood(int count, int ready)
{
	struct client *clients = calloc((size_t)count, sizeof *clients);

	if (!clients)
		abort();
	for (int round = 0;; round++) {
		for (int i = 0; i < count; i++) {
			if (round == 0)
				clients[i] = join(i + 1);
			must(&clients[i], paneld_sync(clients[i].panel));
			for (int j = 0; j < PIPELINE; j++)
				must(&clients[i], paneld_send(clients[i].panel, next_change(&clients[i]), 0));
		}
		if (round == 0)
			close(ready);
	}
}

static uint64_t commits(const struct client *client)
{
	const struct paneld_figure *const *figures;

	must(client, paneld_get_stats(client->panel, &figures));
	while (!same((*figures)->name, "commits"))
		figures++;
	return (*figures)->value;
}

/* Prints the crowd's transactions a second, and returns one more client's reply time at the 99th percentile. */
static double crowded_ms(struct client *client, int crowd)
{
	double samples[SAMPLES];
	int ready[2];
	const pid_t child = pipe(ready) == 0 ? fork() : -1;

	if (child == 0)
		flood(crowd, ready[1]);
	if (child <= 0)
		exit(EXIT_FAILURE);
	close(ready[1]);
	poll(&(struct pollfd){ ready[0], POLLIN }, 1, -1);

	const uint64_t began = monotonic_ns(), before = commits(client);

	for (size_t i = 0; i < COUNT_OF(samples); i++) {
		const uint64_t sent = monotonic_ns();

		must(client, paneld_commit(client->panel, next_change(client), 0));
		samples[i] = (double)(monotonic_ns() - sent) / 1e6;
		usleep(PROBE_PAUSE_US);
	}
	printf("%f ", (double)(commits(client) - before) * 1e9 / (double)(monotonic_ns() - began));
	kill(child, SIGKILL);
	waitpid(child, NULL, 0);
	return percentile(samples, COUNT_OF(samples), 99);
}

int main(int argc, char **argv)
{
	const char *measure = argc > 1 ? argv[1] : "";
	const int number = argc > 2 ? (int)strtol(argv[2], NULL, 10) : 1;
	struct client client = join(0);

	printf("%f\n", same(measure, "latency") ? latency_ms(&client) :
		       same(measure, "crowd")   ? crowded_ms(&client, number) :
						  per_second(&client, number));
	paneld_tx_destroy(client.tx);
	paneld_destroy(client.panel);
	return 0;
}
