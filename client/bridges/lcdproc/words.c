/* The words of a command. */
#include <stdlib.h>

#include "client/bridges/lcdproc/commands.h"

enum { LARGEST_NUMBER = 1000000 };

static char unescaped(char letter)
{
	return (char)(letter == 'n' ? '\n' : letter == 'r' ? '\r' : letter == 't' ? '\t' : letter);
}

/* Returns what follows the word, or NULL if it is malformed. A closing quote always ends it. */
static const char *copy_word(const char *from, char **to)
{
	char closer = '\0';

	for (; *from && (closer ? *from != closer : !strchr(" \t", *from)); from++) {
		if (*from == '\\' && !from[1])
			return NULL;
		if (*from == '\\')
			*(*to)++ = unescaped(*++from);
		else if (!closer && (*from == '"' || *from == '{'))
			closer = *from == '{' ? '}' : '"';
		else
			*(*to)++ = *from;
	}
	*(*to)++ = '\0';
	return !closer ? from : *from ? from + 1 : NULL;
}

int split_words(const char *line, char *room, char *words[static MOST_WORDS])
{
	int count = 0;

	for (line += strspn(line, " \t"); *line; line += strspn(line, " \t")) {
		if (count == MOST_WORDS)
			return -1;
		words[count++] = room;
		line = copy_word(line, &room);
		if (!line)
			return -1;
	}
	return count;
}

int number_from(const char *word)
{
	const long value = strtol(word, NULL, 10);

	return (int)CLAMP(value, -LARGEST_NUMBER, LARGEST_NUMBER);
}

int keyword(const char *word, const char *choices)
{
	for (int place = 0; *choices; place++) {
		const size_t length = strcspn(choices, "|");

		if (strncmp(word, choices, length) == 0 && !word[length])
			return place;
		choices += length + (choices[length] == '|');
	}
	return -1;
}
