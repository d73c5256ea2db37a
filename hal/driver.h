/* What panel.c asks of a controller's driver. Frames here are as the glass is, not rotated. */
#pragma once

#include "hal/bus/bus.h"
#include "hal/frame.h"

/* Besides the errors of GPIO calls, a driver fails the bus with these. */
enum {
	DRIVER_SILENT = -ETIMEDOUT, /* the controller does not answer as it should */
	DRIVER_WAS_RESET = -ESTALE, /* it has lost its registers or most of its RAM */
	DRIVER_BAD_RAM = -EBADMSG,  /* what is written cannot be read back */
};

struct driver {
	const struct driver_ops *ops;
	const struct wiring *wiring;
	struct bus *bus;
	struct bus_shape shape;
	uint64_t repaired_bytes;
};

/* Failures are left in bus->error. After one, the next call must be start(). */
struct driver_ops {
	/* From any state: display off, registers set, nothing known about the RAM. */
	void (*start)(struct driver *driver);
	/* Writes what differs, and only then turns the display on. */
	void (*show)(struct driver *driver, const struct frame *frame, bool display_on);
	/* One short step of resending or verifying everything. Returns false after a pass's last. */
	bool (*repair)(struct driver *driver);
	void (*read_back)(struct driver *driver, struct frame *frame);
	/* Makes it safe to stop the clock. May be NULL. */
	void (*power_down)(struct driver *driver);
	void (*destroy)(struct driver *driver);
};

/* These borrow `wiring` and `bus`, and return NULL if memory is short. */
struct driver *t6963c_driver_create(const struct wiring *wiring, struct bus *bus);
struct driver *sed1520_driver_create(const struct wiring *wiring, struct bus *bus);
