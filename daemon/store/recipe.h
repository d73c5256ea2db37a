/* The transaction that makes a layer again, exactly. */
#pragma once

#include "daemon/scene/scene.h"

/* It lives in `arena`, and borrows the layer's names. Returns NULL if memory is short. */
Paneld__V1__Transaction *recipe_for(const struct layer *layer, int cell_width, struct arena *arena);
