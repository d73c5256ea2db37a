/* The file that holds a fake GPIO chip. */
#include "tests/support/fake_chip.h"

#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static const char *chip_path(void)
{
	const char *path = getenv("FAKE_CHIP");

	return path ? path : "";
}

struct fake_chip *fake_chip_map(bool create)
{
	const int fd = open(chip_path(), O_RDWR | O_CLOEXEC | (create ? O_CREAT | O_TRUNC : 0), 0666);
	struct fake_chip *chip = MAP_FAILED;
	pthread_mutexattr_t shared;

	if (fd >= 0 && ftruncate(fd, sizeof *chip) == 0)
		chip = mmap(NULL, sizeof *chip, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	if (chip == MAP_FAILED) {
		perror("$FAKE_CHIP");
		abort();
	}
	close(fd);
	if (create) {
		pthread_mutexattr_init(&shared);
		pthread_mutexattr_setpshared(&shared, PTHREAD_PROCESS_SHARED);
		pthread_mutexattr_setrobust(&shared, PTHREAD_MUTEX_ROBUST);
		pthread_mutex_init(&chip->lock, &shared);
	}
	return chip;
}

void fake_chip_lock(struct fake_chip *chip)
{
	if (pthread_mutex_lock(&chip->lock) == EOWNERDEAD)
		pthread_mutex_consistent(&chip->lock);
}

void fake_chip_unlock(struct fake_chip *chip)
{
	pthread_mutex_unlock(&chip->lock);
}

int fake_chip_open_key(unsigned key)
{
	char path[PATH_MAX];

	snprintf(path, sizeof path, "%s.key%u", chip_path(), key);
	mkfifo(path, 0666);
	return open(path, O_RDWR | O_CLOEXEC);
}
