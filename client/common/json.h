/* The daemon's reports as JSON, in the one form that lcdctl and the bridges all give. */
#pragma once

#include <cjson/cJSON.h>
#include <paneld.h>

/* Each returns a value for the caller to cJSON_Delete(), or NULL if memory is short. */
cJSON *json_info(const struct paneld_info *info);
cJSON *json_figures(const struct paneld_figure *const *figures);
cJSON *json_layers(const struct paneld_layer *const *layers);
cJSON *json_pages(const struct paneld_page *const *pages);
cJSON *json_fonts(const struct paneld_font *const *fonts);
cJSON *json_event(const struct paneld_event *event);

/* Deletes `json`, and returns its text on one line, to free(). NULL gives NULL. */
char *json_take_text(cJSON *json);

/* The words that JSON and lcdctl use. A value from a later daemon is "unknown". */
const char *name_of_role(enum paneld_role role);
const char *name_of_blend(enum paneld_blend blend);
const char *name_of_lifetime(enum paneld_lifetime lifetime);
const char *name_of_event(enum paneld_event_kind kind);
