/* Preloaded: counts a program's allocations in the first word of the file $ALLOCATIONS. */
#include <fcntl.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

#include "tests/support/stand_in.h"

void *real_malloc(size_t size) __asm__("__libc_malloc");
void *real_calloc(size_t count, size_t size) __asm__("__libc_calloc");
void *real_realloc(void *memory, size_t size) __asm__("__libc_realloc");

static atomic_uint early, *counter = &early;

__attribute__((constructor)) static void map_counter(void)
{
	const char *path = getenv("ALLOCATIONS");
	void *shared =
		mmap(NULL, sizeof *counter, PROT_READ | PROT_WRITE, MAP_SHARED, open(path ? path : "", O_RDWR), 0);

	if (shared == MAP_FAILED)
		abort();
	counter = shared;
}

STAND_IN(void *, malloc, (size_t size))
{
	++*counter;
	return real_malloc(size);
}

STAND_IN(void *, calloc, (size_t count, size_t size))
{
	++*counter;
	return real_calloc(count, size);
}

STAND_IN(void *, realloc, (void *memory, size_t size))
{
	++*counter;
	return real_realloc(memory, size);
}
