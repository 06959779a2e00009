/* The program in a browser has one more command, for the workbench's map of a glass. */
#include "web/glass_editor.h"

#include <string.h>

int program_main(int argc, char **argv); /* cli/main.c, renamed by wasm.mk */

int main(int argc, char **argv) {
    if (argc > 2 && strcmp(argv[1], "edit-glass") == 0)
        return glass_editor_main(argv[2], (const char *const *)argv + 3, (size_t)argc - 3);
    return program_main(argc, argv);
}
