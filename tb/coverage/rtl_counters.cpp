#include "rtl_counters.h"

#include <verilated.h>
#include <verilated_cov.h>

void rtl_counters_write(const char *path) {
    Verilated::threadContextp()->coveragep()->write(path);
}
