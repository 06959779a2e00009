/* Verilator's line and toggle counters, for C. */
#ifndef TB_COVERAGE_RTL_COUNTERS_H
#define TB_COVERAGE_RTL_COUNTERS_H

#ifdef __cplusplus
extern "C" {
#endif

/* Writes those of the core that was opened last, which must still be open. */
void rtl_counters_write(const char *path);

#ifdef __cplusplus
}
#endif

#endif
