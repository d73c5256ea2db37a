/* The protocol's error codes, to and from the negative errno that both ends use inside. */
#pragma once

#include "proto/paneld.pb-c.h"

Paneld__V1__Error__Code code_from_errno(int code);
int code_to_errno(Paneld__V1__Error__Code code);
