/* Splits one line of a vector, in place. */
#ifndef VECTOR_WORDS_H
#define VECTOR_WORDS_H

#include <stdbool.h>

typedef struct {
    char *rest; /* starts at a word, or is empty */
} Words;

/* Drops the comment, and the blanks at both ends. */
Words words_of(char *line);

/* Each gives "" at the end of the line. */
char *next_word(Words *words);
char *next_item(Words *words); /* up to a comma */
char *rest_of(Words *words);

/* Takes the next word only if it is this one, in any letter case. */
bool take_word(Words *words, const char *word);

#endif
