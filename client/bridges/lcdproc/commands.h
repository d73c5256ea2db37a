/* The protocol's commands. Each gets the words after its name, and sends its own replies. */
#pragma once

#include "client/bridges/lcdproc/server.h"

#define OVER_LIMIT "over the limit of %d %s; delete some first"
#define OVER_MEMORY "over the limit of 2 MB for one client; delete something first"

#define refuse(client, ...) client_say(client, "huh? " __VA_ARGS__)
#define succeed(client) client_say(client, "success")

typedef void command(struct client *client, char **words, int count);

command screen_add, screen_del, screen_set;
command widget_add, widget_del, widget_set;
command client_add_key, client_del_key, key_add, key_del;
command menu_add_item, menu_del_item, menu_set_item, menu_goto, menu_set_main;

/* Cuts a line into words within `room`, which is as large. Returns their count, or -1. */
int split_words(const char *line, char *room, char *words[static MOST_WORDS]);

/* Like atoi(), but held to a range in which sums and products cannot overflow. */
int number_from(const char *word);

/* The place of `word` among those of "a|b|c", in exactly that case, or -1. */
int keyword(const char *word, const char *choices);

/* Refuses if there is none. */
struct screen *screen_named(struct client *client, const char *id);

/* Returns whether it knew the word. */
bool backlight_apply(struct backlight *backlight, const char *word);
