#include "glass/shapes.h"

#include "base/macros.h"

#include <ctype.h>
#include <string.h>

enum {
    A1 = 1 << 0,
    B = 1 << 1,
    C = 1 << 2,
    D1 = 1 << 3,
    E = 1 << 4,
    F = 1 << 5,
    G1 = 1 << 6,
    G2 = 1 << SEGMENT_G2,
    H = 1 << SEGMENT_H,
    I = H << 1,
    J = H << 2,
    K = H << 3,
    L = H << 4,
    M = H << 5,
    A2 = 1 << SEGMENT_A2,
    D2 = 1 << SEGMENT_D2,
    A = A1 | A2,
    D = D1 | D2,
    G = G1 | G2,
};

/* clang-format off */

/* Where a shape could be a numeral or a letter (0 O, 5 S, 9 g), it is the numeral. */
static const Shape SEVEN[] = {
    {0, " "},             {A|B|C|D|E|F, "0"},   {B|C, "1"},           {A|B|D|E|G, "2"},
    {A|B|C|D|G, "3"},     {B|C|F|G, "4"},       {A|C|D|F|G, "5"},     {A|C|D|E|F|G, "6"},
    {A|B|C, "7"},         {A|B|C|F, "7"},       {A|B|C|D|E|F|G, "8"}, {A|B|C|D|F|G, "9"},
    {A|B|C|F|G, "9"},     {A|B|C|E|F|G, "A"},   {C|D|E|F|G, "b"},     {A|D|E|F, "C"},
    {D|E|G, "c"},         {B|C|D|E|G, "d"},     {A|D|E|F|G, "E"},     {A|E|F|G, "F"},
    {A|C|D|E|F, "G"},     {B|C|E|F|G, "H"},     {C|E|F|G, "h"},       {E|F, "I"},
    {C, "i"},             {E, "i"},             {B|C|D|E, "J"},       {B|C|D, "J"},
    {D|E|F, "L"},         {A|B|C|E|F, "N"},     {C|E|G, "n"},         {C|D|E|G, "o"},
    {A|B|E|F|G, "P"},     {E|G, "r"},           {D|E|F|G, "t"},       {B|C|D|E|F, "U"},
    {C|D|E, "u"},         {B|C|D|F|G, "y"},     {G, "-"},             {D, "_"},
    {D|G, "="},           {A|B|C|D, "]"},       {B|F, "\""},          {A|B|F|G, "\xC2\xB0"},
};

/* What 14 and 16 segments add. Such a digit shows the shapes of seven as well. */
static const Shape STARBURST[] = {
    {A|B|C|D|E|F|J|K, "0"}, {B|C|J, "1"},           {A|B|C|D|G2, "3"},      {A|D|F|G1|M, "5"},
    {A|J|L, "7"},           {A|J|K, "7"},           {A|B|C|D|G2|I|L, "B"},  {A|B|C|D|I|L, "D"},
    {A|D|E|F|G1, "E"},      {A|E|F|G1, "F"},        {A|C|D|E|F|G2, "G"},    {A|D|I|L, "I"},
    {E|F|G1|J|M, "K"},      {B|C|E|F|H|J, "M"},     {B|C|E|F|H|M, "N"},     {A|B|C|D|E|F|M, "Q"},
    {A|B|E|F|G|M, "R"},     {A|C|D|G2|H, "S"},      {A|I|L, "T"},           {E|F|J|K, "V"},
    {B|C|E|F|K|M, "W"},     {H|J|K|M, "X"},         {H|J|L, "Y"},           {B|F|G|L, "Y"},
    {A|D|J|K, "Z"},         {I|J|L|M, "k"},         {C|E|G|L, "m"},         {E|G1|L, "n"},
    {E|G1, "r"},            {E|K, "v"},             {C|E|K|M, "w"},         {G|I|L, "+"},
    {G|H|I|J|K|L|M, "*"},   {J|K, "/"},             {H|M, "\\"},            {J|M, "<"},
    {H|K, ">"},             {I|L, "|"},             {I, "'"},               {A|C|D|F|G|I|L, "$"},
    {C|F|J|K, "%"},         {A1|C|D2|F|G|I|J|K|L, "%"},                     {A1|F|G1|I, "\xC2\xB0"},
    {A1|D|I|L, "1"},        {A2|D2|I|L, "["},       {A1|D1|I|L, "]"},       {D1|E|G1|L, "o"},
    {D1|E|G1, "c"},         {D1|E|L, "u"},          {E|F|G1|L, "h"},        {D1|E|F|G1|L, "b"},
    {A|B|C|D|E|F|G|H|I|J|K|L|M, "#"}, /* a lamp test */
};

/* clang-format on */

unsigned shape_of(unsigned lit_dots, unsigned kind) {
    unsigned shape = lit_dots & ~(1U << DIGIT_POINT);
    if (kind < 16)
        shape |= (shape & A1 ? A2 : 0U) | (shape & D1 ? D2 : 0U);
    if (kind < 14)
        shape |= shape & G1 ? G2 : 0U;
    return shape;
}

static const unsigned WHOLE[] = {A, B, C, D, E, F, G, H, I, J, K, L, M};

ShapeLetters shape_letters(unsigned shape) {
    ShapeLetters letters = {""};
    char *end = letters.text;
    for (size_t i = 0; i < COUNT_OF(WHOLE); i++) {
        unsigned lit = shape & WHOLE[i];
        if (lit)
            *end++ = (char)('a' + i);
        if (lit && lit != WHOLE[i])
            *end++ = lit & (A1 | D1 | G1) ? '1' : '2';
    }
    return letters;
}

bool parse_shape(const char *text, unsigned *shape) {
    *shape = 0;
    while (*text) {
        int letter = tolower((unsigned char)*text++);
        if (letter < 'a' || letter > 'm')
            return false;
        unsigned segment = WHOLE[letter - 'a'];
        if (strchr("adg", letter) && (*text == '1' || *text == '2'))
            segment &= *text++ == '1' ? A1 | D1 | G1 : A2 | D2 | G2;
        *shape |= segment;
    }
    return *shape != 0;
}

unsigned segment_listed_at(unsigned index, unsigned kind) {
    static const unsigned char OF_16[] = {0, SEGMENT_A2, 1, 2, 3, SEGMENT_D2, 4, 5, 6};
    if (index == kind)
        return DIGIT_POINT;
    if (kind == 16)
        return index < COUNT_OF(OF_16) ? OF_16[index] : index - 1;
    return index < DIGIT_SEGMENTS ? index : index + 1;
}

static const char *find_text(unsigned shape, const Shape *shapes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        if (shapes[i].segments == shape)
            return shapes[i].text;
    }
    return NULL;
}

const char *shape_text(unsigned shape, unsigned kind, const Shape *own, size_t own_count) {
    const char *text = find_text(shape, own, own_count);
    if (!text)
        text = find_text(shape, SEVEN, COUNT_OF(SEVEN));
    if (!text && kind > DIGIT_SEGMENTS)
        text = find_text(shape, STARBURST, COUNT_OF(STARBURST));
    return text ? text : "?";
}

bool usual_shape_at(unsigned kind, size_t index, Shape *shape) {
    size_t first_of_seven = kind > DIGIT_SEGMENTS ? COUNT_OF(STARBURST) : 0;
    if (index >= first_of_seven + COUNT_OF(SEVEN))
        return false;
    *shape = index < first_of_seven ? STARBURST[index] : SEVEN[index - first_of_seven];
    return true;
}
