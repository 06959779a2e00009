/* Included by each mutated file. $MUTANT_SWITCHES names a file with a byte for each mutant, through
 * which the judge turns it on and learns whether any process of a test has reached it. */
#ifndef TB_MUTATE_C_SWITCH_H
#define TB_MUTATE_C_SWITCH_H

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#pragma GCC diagnostic ignored "-Wdangling-else"

enum { MUTANT_ON = 1, MUTANT_REACHED = 2, MOST_MUTANTS = 1 << 16 };

__attribute__((weak, visibility("hidden"))) unsigned char *mutant_switches;

__attribute__((constructor)) static void map_mutant_switches(void) {
    static unsigned char all_off[MOST_MUTANTS];
    if (mutant_switches)
        return;
    const char *path = getenv("MUTANT_SWITCHES");
    int file = path ? open(path, O_RDWR) : -1;
    mutant_switches =
        file < 0 ? all_off : mmap(NULL, MOST_MUTANTS, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (file >= 0)
        close(file);
}

#define MUTANT(number) ((mutant_switches[number] |= MUTANT_REACHED) & MUTANT_ON)

#endif
