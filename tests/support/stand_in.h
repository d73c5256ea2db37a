/* For a preloaded library. */
#pragma once

#include <dlfcn.h>

/* Defines the C library's function `name` as fake_name, so that no header's idea of it gets in the way. */
#define STAND_IN(type, name, parameters) \
	__attribute__((visibility("default"))) type fake_##name parameters __asm__(#name); \
	type fake_##name parameters

/* The function that it stands in for. */
#define REAL(name) (__extension__(__typeof__(fake_##name) *) dlsym(RTLD_NEXT, #name))
