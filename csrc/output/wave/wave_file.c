#include "output/wave/wave_file.h"

#include "base/paths.h"
#include "output/wave/formats.h"
#include "output/wave/gtkw.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

char *view_path_beside(const char *wave_path) {
    size_t stem = strlen(wave_path);
    if (has_extension(wave_path, ".vcd") || has_extension(wave_path, ".fst"))
        stem -= strlen(".vcd");
    size_t size = stem + sizeof ".gtkw";
    char *path = malloc(size);
    if (path)
        snprintf(path, size, "%.*s.gtkw", (int)stem, wave_path);
    return path;
}

static bool is_users_view(const char *path) {
    struct stat status;
    if (stat(path, &status) != 0)
        return false;
    FILE *file = S_ISREG(status.st_mode) ? fopen(path, "r") : NULL;
    if (!file)
        return true;
    char line[sizeof GTKW_MARK];
    bool is_users = fgets(line, sizeof line, file) && strcmp(line, GTKW_MARK) != 0;
    fclose(file);
    return is_users;
}

static bool open_view(WaveFile *wave, const char *wave_path, Failure *failure) {
    if (!wave->file.temp_path || strncmp(wave_path, "/dev/", strlen("/dev/")) == 0)
        return true;
    char *path = view_path_beside(wave_path);
    bool opened = path ? is_users_view(path) || safe_file_open(&wave->view, path, failure)
                       : fail(failure, "out of memory");
    free(path);
    return opened;
}

static bool open_trace(WaveFile *wave, const char *path, lcd1621_time from, lcd1621_time to,
                       Failure *failure) {
    FILE *stream = wave->file.stream;
    bool is_fst = has_extension(path, ".fst");
    if (is_fst && fseeko(stream, 0, SEEK_SET) != 0)
        return fail_at(failure, path, 0, "FST cannot be written to a pipe; VCD can");
    wave->trace = trace_open(is_fst ? fst_sink(stream) : vcd_sink(stream, 1), from, to);
    return wave->trace || fail(failure, "out of memory");
}

bool wave_file_open(WaveFile *wave, const char *path, lcd1621_time from, lcd1621_time to,
                    Failure *failure) {
    *wave = (WaveFile){0};
    if (safe_file_open(&wave->file, path, failure) && open_trace(wave, path, from, to, failure) &&
        open_view(wave, path, failure))
        return true;
    wave_file_close(wave);
    return false;
}

bool wave_file_end(WaveFile *wave, lcd1621_time end, Failure *failure) {
    return trace_end(wave->trace, end) ||
           fail_at(failure, wave->file.path, 0, "cannot write: out of memory");
}

bool wave_file_commit(WaveFile *wave, Failure *failure) {
    return safe_file_commit(&wave->file, failure) &&
           (!wave->view.stream || safe_file_commit(&wave->view, failure));
}

void wave_file_close(WaveFile *wave) {
    trace_close(wave->trace);
    wave->trace = NULL;
    safe_file_discard(&wave->file);
    safe_file_discard(&wave->view);
}
