#include "run/firmware.h"

#include "base/append.h"
#include "base/lines.h"
#include "base/units.h"
#include "source/mcu/coupling.h"
#include "source/mcu/pin_trial.h"

#include <stdlib.h>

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
    {"freq", "FREQ", "its clock at reset, which is usually the firmware's F_CPU; default 16MHz",
     take_mcu_hz, offsetof(FirmwareOptions, hz)},
    {"for", "TIME", "how long it runs; default 2s", take_time, offsetof(FirmwareOptions, span)},
    {0},
};

void firmware_options(FirmwareOptions *options, OptionGroup groups[FIRMWARE_GROUPS]) {
    *options = (FirmwareOptions){.span = 2 * LCD1621_S};
    groups[0] = (OptionGroup){"The firmware", FIRMWARE_OPTIONS, .target = options};
    run_options(&options->run, groups + 1);
}

#ifdef HAVE_SIMAVR

typedef struct {
    Image *image;
    Mcu *mcu;
    Wiring wiring;
    FirmwareFacts facts;
} Firmware;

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

static bool wire_up(Firmware *firmware, const FirmwareOptions *options, const McuChoice *choice,
                    Failure *failure) {
    Wiring *wiring = &firmware->wiring;
    if (!options->pins)
        return wiring_by_trial(wiring, firmware->image, choice, options->span, failure);
    if (!wiring_parse(wiring, options->pins, mcu_find_pin, mcu_pinout(firmware->mcu), failure))
        return fail(failure, "--pins: %s", failure->text);
    return true;
}

static bool load(Firmware *firmware, const FirmwareOptions *options, const char *path,
                 Failure *failure) {
    firmware->image = load_image(path, failure);
    if (!firmware->image)
        return false;
    McuChoice choice = choose_mcu(options, firmware->image);
    firmware->mcu = mcu_open(firmware->image, &choice, failure);
    if (!firmware->mcu)
        return fail_at(failure, path, 0, "%s", failure->text);
    if (!wire_up(firmware, options, &choice, failure))
        return false;

    FirmwareFacts *facts = &firmware->facts;
    *facts = (FirmwareFacts){choice.name, choice.hz, firmware->image->mcu,
                             .pins_worked_out = !options->pins, .serial = ""};
    for (unsigned wire = 0; wire < WIRES; wire++) {
        int pin = firmware->wiring.pin[wire];
        if (pin != NOT_WIRED)
            snprintf(facts->pins[wire], sizeof *facts->pins, "%s", mcu_pin_name(pin).text);
    }
    return true;
}

static bool has_clocked_a_bit(const Firmware *firmware, const Bench *bench) {
    return bench_totals(bench)->transfers &&
           mcu_edge_count(firmware->mcu, firmware->wiring.pin[LCD1621_WR]) >= 2;
}

static void report_gaps(const Mcu *mcu, Findings *findings) {
    const McuGap *gap;
    for (size_t i = 0; (gap = mcu_gap(mcu, i)); i++) {
        Finding *finding =
            findings_report(findings, MCU_UNMODELLED, gap->time,
                            "the firmware uses what is not simulated: %s", gap->text);
        if (i > 0)
            APPEND(finding->message, "; %s", gap->text);
    }
}

static bool play(void *self, Run *run, Failure *failure) {
    (void)failure;
    Firmware *firmware = self;
    Mcu *mcu = firmware->mcu;
    run_coupled(mcu, &firmware->wiring, run->bench, run->findings, run->source.end);
    report_gaps(mcu, run->findings);
    firmware->facts.divider = mcu_clock_divider(mcu);
    firmware->facts.ran = mcu_now(mcu);
    firmware->facts.serial = mcu_serial_text(mcu);
    firmware->facts.crash = mcu_crash(mcu);
    bool has_failed = mcu_crash(mcu) || !has_clocked_a_bit(firmware, run->bench);
    if (has_failed && !bench_is_halted(run->bench))
        run_fail(run, "%s", mcu_explain_silence(mcu).text);
    return true;
}

static void close_firmware(void *self) {
    Firmware *firmware = self;
    mcu_close(firmware->mcu);
    image_free(firmware->image);
    free(firmware);
}

Run *run_open_firmware(const FirmwareOptions *options, const char *path, Failure *failure) {
    Board board;
    if (!board_build(&board, &options->run.board, failure))
        return NULL;
    Firmware *firmware = calloc(1, sizeof *firmware);
    if (!firmware) {
        failure_set(failure, "out of memory");
        return NULL;
    }
    if (!load(firmware, options, path, failure)) {
        close_firmware(firmware);
        return NULL;
    }
    RunSource source = {firmware, options->span, .play = play, .close = close_firmware};
    Run *run = run_open_from(&source, &options->run, &board, path, failure);
    if (run)
        run->firmware = &firmware->facts;
    return run;
}

#else

Run *run_open_firmware(const FirmwareOptions *options, const char *path, Failure *failure) {
    (void)options, (void)path;
    failure_set(failure,
                "this lcd1621 was built without libsimavr, which runs the firmware. "
                "Install it (on Debian: apt-get install libsimavr-dev) and run make again.");
    return NULL;
}

#endif
