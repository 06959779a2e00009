#include "base/lines.h"
#include "cli/batch.h"
#include "cli/subcommands.h"
#include "source/vector/vector.h"

#include <string.h>
#include <sys/stat.h>

static const Option FPGA_OPTIONS[] = {
    {"board", "PORT", "also play into the FPGA board on this serial port, and check it", take_text,
     offsetof(RunOptions, fpga_port)},
    {"baud", "N", "that port's speed; default 115200", take_count, offsetof(RunOptions, fpga_baud)},
    {0},
};

static bool can_read_twice(const char *path) {
    struct stat status;
    return strcmp(path, "-") != 0 && (stat(path, &status) != 0 || !S_ISFIFO(status.st_mode));
}

/* A typing error in the last file should not wait until all the others have run. */
static bool check_all(const Operands *files, const BoardChoice *choice, Failure *failure) {
    for (size_t i = 0; i < files->count; i++) {
        if (!can_read_twice(files->words[i]))
            continue;
        FILE *stream = input_open(files->words[i], failure);
        if (!stream)
            return false;
        Vector *vector = vector_open(stream, files->words[i], choice, failure);
        fclose(stream);
        if (!vector)
            return false;
        vector_close(vector);
    }
    return true;
}

static int run_main(const Subcommand *self, int argc, char **argv) {
    RunOptions options;
    OptionGroup groups[RUN_GROUPS + 1];
    run_options(&options, groups);
    groups[RUN_GROUPS] = (OptionGroup){"Hardware in the loop", FPGA_OPTIONS, .target = &options};
    Operands files;
    int status;
    if (!options_parse(self, argc, argv, groups, COUNT_OF(groups), &files, &status))
        return status;

    Failure failure;
    if (options.fpga_baud && !options.fpga_port) {
        failure_set(&failure, "--baud needs --board");
        return refuse(&failure);
    }
    Batch batch;
    bool has_many = files.count > 1;
    if ((has_many && !check_all(&files, &options.board, &failure)) ||
        !batch_begin(&batch, &options, has_many, &failure))
        return refuse(&failure);
    for (size_t i = 0; i < files.count && batch_goes_on(&batch); i++) {
        FILE *stream = input_open(files.words[i], &failure);
        if (!stream) {
            batch_refuse(&batch, &failure);
            break;
        }
        batch_play(&batch, stream, files.words[i]);
        fclose(stream);
    }
    return batch_end(&batch);
}

const Subcommand RUN_COMMAND = {
    "run",
    "FILE...",
    "Play vector files, and check their expectations.",
    "lcd1621 run vectors/lcd/published-figure.vec --transfers --wave figure.vcd\n"
    "lcd1621 run vectors/*/*.vec\n"
    "lcd1621 run vectors/serial/write.vec --board /dev/ttyUSB1\n"
    "lcd1621 run init.vec --chip tm1621 --package lqfp44 --rc 197kHz --json\n",
    run_main,
};
