#include "source/capture/formats/foreign.h"

#include "base/failure.h"

#include <string.h>
#include <strings.h>

enum { MARK_WITHIN = 24 };

static const struct {
    const char *mark; /* near the file's start */
    const char *zip_entry, *extension;
    const char *words;
} FORMATS[] = {
    {"Data save", NULL, ".logicdata",
     "this is a Saleae Logic 1 capture (.logicdata), a closed format. Open it in Logic 1.x, choose "
     "Options > Export Data, and export the digital channels as CSV or VCD"},
    {NULL, NULL, ".kvdat",
     "this KingstVIS capture (.kvdat) is cut short, or of a version that is not known. Open it in "
     "KingstVIS, and export the data as CSV"},
    {NULL, "xl/workbook.xml", ".xlsx", "this is an Excel workbook (.xlsx). Save the sheet as CSV"},
    {"\xD0\xCF\x11\xE0", NULL, ".xls", "this is an Excel workbook (.xls). Save the sheet as CSV"},
    {NULL, "content.xml", ".ods", "this is a spreadsheet (.ods). Save the sheet as CSV"},
    {":WFM#", NULL, ".wfm",
     "this is a scope's own waveform file (.wfm). Save the waveforms as CSV"},
    {":WFMP", NULL, ".isf", "this is a Tektronix waveform (.isf). Save the waveforms as CSV"},
    {NULL, NULL, ".psdata",
     "this is a PicoScope capture (.psdata). Open it in PicoScope, and save it as CSV"},
    {"GHDLwave", NULL, ".ghw", "this is a GHDL waveform (.ghw). Run GHDL with --vcd or --fst"},
    {"\xFD"
     "7zXZ",
     NULL, ".xz", "this is compressed with xz. Unpack it first"},
    {"1AY&SY", NULL, ".bz2", "this is compressed with bzip2. Unpack it first"},
    {"\x28\xB5\x2F\xFD", NULL, ".zst", "this is compressed with zstd. Unpack it first"},
    {"7z\xBC\xAF", NULL, ".7z", "this is a 7-Zip archive. Unpack it first"},
    {"\x89PNG", NULL, ".png", "this is a picture. Export the capture itself, as CSV or VCD"},
};

const char *foreign_by_head(const unsigned char *head, size_t size) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        const char *mark = FORMATS[i].mark;
        for (size_t at = 0; mark && at < MARK_WITHIN && at + strlen(mark) <= size; at++) {
            if (memcmp(head + at, mark, strlen(mark)) == 0)
                return FORMATS[i].words;
        }
    }
    return NULL;
}

const char *foreign_by_zip_entry(const char *entry) {
    for (size_t i = 0; i < COUNT_OF(FORMATS); i++) {
        if (FORMATS[i].zip_entry && strcmp(entry, FORMATS[i].zip_entry) == 0)
            return FORMATS[i].words;
    }
    return NULL;
}

const char *foreign_by_file_name(const char *name) {
    const char *extension = strrchr(name, '.');
    for (size_t i = 0; extension && i < COUNT_OF(FORMATS); i++) {
        if (FORMATS[i].extension && strcasecmp(extension, FORMATS[i].extension) == 0)
            return FORMATS[i].words;
    }
    return NULL;
}
