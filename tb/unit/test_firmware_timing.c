/* The times of the firmware's edges, against the cycle counts of the AVR's datasheet. */
#include "firmware_support.h"
#include "source/mcu/coupling.h"

#ifdef HAVE_SIMAVR

#define CYCLE (62500 * LCD1621_NS / 1000)

enum { MAX_EDGES = 1024, SPI_EDGES = 10 * 16 };

typedef struct {
    lcd1621_time times[LCD1621_INPUTS][MAX_EDGES];
    size_t counts[LCD1621_INPUTS];
    lcd1621_time irq_fall, cs_fall_after_irq;
} Edges;

static void take_pin(void *self, const PinEvent *event) {
    Edges *edges = self;
    if ((event->rose || event->fell) && edges->counts[event->pin] < MAX_EDGES)
        edges->times[event->pin][edges->counts[event->pin]++] = event->time;
    if (event->pin == LCD1621_CS && event->fell && edges->irq_fall && !edges->cs_fall_after_irq)
        edges->cs_fall_after_irq = event->time;
}

static void take_change(void *self, lcd1621_time time, const lcd1621_state *before,
                        const lcd1621_state *now) {
    Edges *edges = self;
    if (now->irq_low && !before->irq_low && !edges->irq_fall)
        edges->irq_fall = time;
}

static const Edges *edges_of(const char *pins, lcd1621_time span) {
    static Edges edges;
    edges = (Edges){0};
    Failure failure;
    FILE *stream = fopen(scratch_path("fw.elf"), "rb");
    Image *image = image_read(stream, "fw.elf", &failure);
    fclose(stream);
    cr_assert(image, "%s", failure.text);
    Mcu *mcu = mcu_open(image, &(McuChoice){"atmega328p", 16000000}, &failure);
    Wiring wiring;
    Board board;
    cr_assert(mcu && wiring_parse(&wiring, pins, mcu_find_pin, mcu_pinout(mcu), &failure) &&
              board_build(&board, &(BoardChoice){0}, &failure));
    Bench *bench = bench_open(&board);
    bench_watch(bench, &(Watcher){.self = &edges, .pin = take_pin, .change = take_change});
    Findings *findings = findings_open(bench);
    run_coupled(mcu, &wiring, bench, findings, span);
    findings_close(findings);
    bench_close(bench);
    mcu_close(mcu);
    image_free(image);
    return &edges;
}

Test(firmware_timing, an_edge_falls_as_its_instruction_ends) {
    scratch_file("fw.S", "sbi 4, 1\n"        /* DDRB: ends at cycle 2 */
                         "sbi 5, 1\n"        /* PORTB: 4 */
                         "nop\n out 5, r1\n" /* 6 */
                         "ldi r16, 2\n"      /* 7 */
                         "sts 0x23, r16\n"   /* PINB toggles: 9 */
                         "1: rjmp 1b\n");
    build_firmware("-nostartfiles \"$SCRATCH/fw.S\"");
    const Edges *edges = edges_of("cs=PB2,wr=PB1,data=PB0", LCD1621_MS);
    static const lcd1621_time EXPECTED[] = {2 * CYCLE, 4 * CYCLE, 6 * CYCLE, 9 * CYCLE};
    cr_assert_eq(edges->counts[LCD1621_WR], COUNT_OF(EXPECTED));
    cr_assert_arr_eq(edges->times[LCD1621_WR], EXPECTED, sizeof EXPECTED);
}

Test(firmware_timing, spi_edges_follow_the_divider) {
    static const unsigned DIVIDERS[] = {4, 16, 64, 128, 2, 8, 32, 64};
    for (unsigned setting = 0; setting < COUNT_OF(DIVIDERS); setting++) {
        unsigned mode = setting % 4;
        build_firmware(text_of("-DCONTROL=%u -DSTATUS=%u tb/firmware/spi.c",
                               mode << 2 | setting % 4, setting / 4));
        const Edges *edges = edges_of("cs=PB2,wr=PB5,data=PB3", 5 * LCD1621_MS);
        size_t setting_up = mode & 2 ? 2 : 1; /* SCK goes low as an output, then to its rest */
        cr_assert_eq(edges->counts[LCD1621_WR], setting_up + SPI_EDGES);
        const lcd1621_time *clock = edges->times[LCD1621_WR] + setting_up;
        for (size_t i = 1; i < SPI_EDGES; i++) {
            if (i % 16)
                cr_assert_eq(clock[i] - clock[i - 1], DIVIDERS[setting] / 2 * CYCLE);
        }
    }
}

/* Waking, the jump to the handler and its prologue take some 50 cycles. */
Test(firmware_timing, irq_reaches_a_sleeping_mcu_at_once) {
    build_firmware("tb/firmware/irq.c");
    const Edges *edges = edges_of("cs=PB2,wr=PB1,data=PB0,irq=PD2", 40 * LCD1621_MS);
    cr_assert_gt(edges->irq_fall, 31 * LCD1621_MS);
    cr_assert_gt(edges->cs_fall_after_irq, edges->irq_fall);
    cr_assert_lt(edges->cs_fall_after_irq, edges->irq_fall + 60 * CYCLE);
}

#endif
