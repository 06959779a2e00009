#include "source/capture/vector_writer.h"

#include "base/units.h"
#include "base/utf8_char.h"
#include "bench/names.h"
#include "parts/commands.h"

#include <inttypes.h>
#include <string.h>

static void write_comment(FILE *out, const char *lead, const char *text) {
    char line[2048];
    snprintf(line, sizeof line, "%s", text);
    mask_unprintable(line, "");
    fprintf(out, "# %s%s\n", lead, line);
}

static void write_board(FILE *out, const Board *board) {
    const lcd1621_clocks *clocks = &board->clocks;
    fprintf(out, "format 1\nchip %s\npackage %s\n", board->part->name, board->part->package);
    board_write_supply(board, out);
    fprintf(out, "rc %" PRIu32 " Hz\n", clocks->rc_hz);
    if (clocks->xtal_hz)
        fprintf(out, "xtal %" PRIu32 " Hz\n", clocks->xtal_hz);
    if (clocks->ext_hz)
        fprintf(out, "ext %" PRIu32 " Hz\n", clocks->ext_hz);
    if (!clocks->xtal_hz && !clocks->ext_hz && (board->part->pins & LCD1621_HAS_OSCI))
        fputs("osci none\n", out);

    fprintf(out, "captured %s\n", exact_time_text(board->sample_period).text);
    for (lcd1621_pin pin = 0; pin < (lcd1621_pin)LCD1621_INPUTS; pin++) {
        if (board->starts_low[pin])
            fprintf(out, "start %s 0\n", pin_key(pin));
    }
    for (size_t i = 0; i < board->preset_count; i++) {
        const Command *command = command_of_byte(board->presets[i]);
        fprintf(out, "preset 0x%02X # %s\n", board->presets[i],
                command ? command->name : "unknown");
    }
}

static void on_pin(void *self, const PinEvent *event) {
    VectorWriter *writer = self;
    if (event->pin == LCD1621_CS && event->fell)
        putc('\n', writer->out);
    if (event->time > writer->written_until)
        fprintf(writer->out, "wait until %s\n", exact_time_text(event->time).text);
    writer->written_until = event->time;
    fprintf(writer->out, "pin %s %c\n", pin_key(event->pin), level_letter(event->level));
}

static void on_bus(void *self, const BusEvent *event) {
    const VectorWriter *writer = self;
    if (event->kind == BUS_READ_BIT)
        fprintf(writer->out, "expect data %u\n", event->value);
    if (event->kind == BUS_END)
        write_comment(writer->out, "That was: ", transfer_text(event->transfer).text);
}

bool vector_writer_attach(VectorWriter *writer, Bench *bench, FILE *out, const char *source) {
    *writer = (VectorWriter){bench, out, 0};
    const char *slash = strrchr(source, '/');
    write_comment(out, "Saved by lcd1621 replay from ", slash ? slash + 1 : source);
    write_board(out, bench_board(bench));
    return bench_watch(bench, &(Watcher){.self = writer, .pin = on_pin, .bus = on_bus});
}

void vector_writer_end(const VectorWriter *writer, const Findings *findings) {
    const RuleId blanks[] = {NO_SYS_EN, NO_LCD_ON};
    fprintf(writer->out, "\nexpect ram 0 %s\n", nibbles_text(bench_state(writer->bench)->ram).text);
    for (size_t i = 0; i < COUNT_OF(blanks); i++) {
        if (!findings_named(findings, RULES[blanks[i]].name))
            fprintf(writer->out, "expect no finding %s\n", RULES[blanks[i]].name);
    }
    const Finding *finding;
    for (size_t i = 0; (finding = findings_at(findings, i)); i++) {
        bool is_of_scope = finding == findings_named(findings, RULES[INPUT_OUT_OF_RANGE].name) &&
                           bench_board(writer->bench)->circuit.host_vdd == 0;
        if (finding->rule->is_of_recording || finding->rule->needs_glass || is_of_scope ||
            finding->is_inferred)
            write_comment(writer->out, "The replay also found: ", finding->message);
        else if (is_warning_or_worse(finding))
            fprintf(writer->out, "expect finding %s\n", finding->rule->name);
    }
}
