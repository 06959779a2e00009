/* A glass as a C header with no dependency, for the user's own microcontroller. */
#ifndef GLASS_C_HEADER_H
#define GLASS_C_HEADER_H

#include "glass/glass.h"

/* Its names begin with that of the file: "src/my-scale.h" has my_scale_text(). */
void c_header_write(FILE *out, const Glass *glass, const char *path);

#endif
