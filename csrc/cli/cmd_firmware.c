#include "base/lines.h"
#include "base/units.h"
#include "cli/simulation.h"
#include "cli/subcommands.h"
#include "source/mcu/coupling.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    const char *pins, *mcu;
    uint32_t hz;
    lcd1621_time span;
} FirmwareOptions;

static bool take_mcu_hz(void *field, const Option *option, const char *value, Failure *failure) {
    (void)option;
    double hz;
    if (!parse_frequency(value, &hz, failure))
        return false;
    if (hz < MCU_MIN_HZ || hz > MCU_MAX_HZ)
        return fail(failure, "an AVR runs at 1 kHz to 50 MHz, not at %s; write it like 16MHz",
                    frequency_text(hz).text);
    *(uint32_t *)field = (uint32_t)(hz + 0.5);
    return true;
}

static const Option FIRMWARE_OPTIONS[] = {
    {"pins", "LIST", "cs=PB2,wr=PB5,data=PB3, and perhaps rd= and irq=; default: worked out",
     take_text, offsetof(FirmwareOptions, pins)},
    {"mcu", "NAME", "the AVR; default: the one that an ELF file names, or atmega328p", take_text,
     offsetof(FirmwareOptions, mcu)},
    {"freq", "FREQ", "its clock, which should be the firmware's F_CPU; default 16MHz", take_mcu_hz,
     offsetof(FirmwareOptions, hz)},
    {"for", "TIME", "how long it runs; default 2s", take_time, offsetof(FirmwareOptions, span)},
    {0},
};

#ifdef HAVE_SIMAVR

#include "cli/firmware_report.h"
#include "source/mcu/pin_trial.h"

static Image *load_image(const char *path, Failure *failure) {
    FILE *stream = input_open(path, failure);
    if (!stream)
        return NULL;
    Image *image = image_read(stream, path, failure);
    fclose(stream);
    return image;
}

static McuChoice choose_mcu(const FirmwareOptions *options, const Image *image) {
    McuChoice choice = {"atmega328p", 16000000};
    if (options->mcu || *image->mcu)
        choice.name = options->mcu ? options->mcu : image->mcu;
    if (options->hz || (image->hz >= MCU_MIN_HZ && image->hz <= MCU_MAX_HZ))
        choice.hz = options->hz ? options->hz : image->hz;
    return choice;
}

static bool wire_up(FirmwareRun *run, const FirmwareOptions *options, const Image *image,
                    Failure *failure) {
    run->pins_worked_out = !options->pins;
    if (options->pins)
        return wiring_parse(&run->wiring, options->pins, mcu_find_pin, mcu_pinout(run->mcu),
                            failure) ||
               fail(failure, "--pins: %s", failure->text);
    return wiring_by_trial(&run->wiring, image, &run->choice, options->span, failure);
}

static int simulate(FirmwareRun *run, const SimulationOptions *shared, const Board *board,
                    const char *path, lcd1621_time span) {
    Failure failure;
    Simulation *simulation = simulation_open(shared, board, path, &failure);
    if (!simulation)
        return refuse(&failure);
    Bench *bench = simulation_bench(simulation);
    simulation_expect_end(simulation, span);
    simulation_add_section(simulation, firmware_section(run));
    run_coupled(run->mcu, &run->wiring, bench, span);
    if (!bench_is_halted(bench) && !firmware_judge(run, bench, &failure))
        simulation_fail(simulation, "%s", failure.text);
    return simulation_conclude(simulation);
}

static int run_firmware(const char *path, const FirmwareOptions *options,
                        const SimulationOptions *shared) {
    Failure failure;
    Board board;
    Image *image =
        board_build(&board, &shared->board, &failure) ? load_image(path, &failure) : NULL;
    if (!image)
        return refuse(&failure);
    FirmwareRun run = {.choice = choose_mcu(options, image), .built_for = image->mcu};
    run.mcu = mcu_open(image, &run.choice, &failure);
    if (!run.mcu)
        failure_set_at(&failure, path, 0, "%s", failure.text);
    int status = run.mcu && wire_up(&run, options, image, &failure)
                     ? simulate(&run, shared, &board, path, options->span)
                     : refuse(&failure);
    mcu_close(run.mcu);
    image_free(image);
    return status;
}

#else

static int run_firmware(const char *path, const FirmwareOptions *options,
                        const SimulationOptions *shared) {
    (void)path, (void)options, (void)shared;
    Failure failure;
    failure_set(&failure,
                "this lcd1621 was built without libsimavr, which runs the firmware. "
                "Install it (on Debian: apt-get install libsimavr-dev) and run make again.");
    return refuse(&failure);
}

#endif

static int firmware_main(const Subcommand *self, int argc, char **argv) {
    FirmwareOptions options = {.span = 2 * LCD1621_S};
    SimulationOptions shared;
    OptionGroup groups[1 + SIMULATION_GROUPS] = {{"The firmware", FIRMWARE_OPTIONS, &options}};
    simulation_options(&shared, groups + 1);
    Operands operands;
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), &operands, &status))
        return status;
    return run_firmware(operands.words[0], &options, &shared);
}

const Subcommand FIRMWARE_COMMAND = {
    "firmware",
    "FILE",
    "Run AVR firmware (ELF or Intel HEX) with the chip on its pins.",
    "lcd1621 firmware display.elf --glass six-digit\n"
    "lcd1621 firmware sketch.hex --pins cs=PB2,wr=PB5,data=PB3 --for 5s --wave run.fst\n"
    "lcd1621 firmware clock.hex --mcu attiny85 --freq 8MHz --chip ht1621 --strict\n",
    firmware_main,
};
