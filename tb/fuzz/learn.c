/* The learner. An input is the answers of a guided walk; or, after an @, two lines of hints and
 * then pictures of three digits. Whatever is learned must make a glass file that reads. */
#include "glass/learn/learn.h"
#include "glass/learn/walk.h"
#include "harness.h"

#include <stdlib.h>
#include <string.h>

enum { HINTS = 2, PICTURE_BYTES = 4, MOST_PICTURES = 48 };

static void walk(const uint8_t *data, size_t size) {
    Glass glass;
    Failure failure = {""};
    FILE *stream = stream_of(data, size);
    if (walk_read_answers(&glass, stream, INPUT_NAME, &failure)) {
        Page page;
        glass_write(&glass, page_begin(&page));
        require(glass_parse(&glass, page_end(&page), "saved", &failure), "%s", failure.text);
        free(page.text);
    } else {
        require_refusal(&failure);
    }
    fclose(stream);
}

/* A byte is a numeral, a blank or a minus, with a spare dot; or, from 128 on, any shape. */
static void draw(const uint8_t bytes[PICTURE_BYTES], uint8_t lit[LCD1621_SEGS]) {
    static const uint8_t SHAPES[16] = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D,
                                       0x07, 0x7F, 0x6F, 0,    0x40, 0x7C, 0x27};
    for (size_t i = 0; i < PICTURE_BYTES; i++) {
        unsigned shape =
            bytes[i] >= 128 ? bytes[i] - 128U : SHAPES[bytes[i] % 16] | (bytes[i] & 64U) << 1;
        lit[2 * i] = shape & 15;
        lit[2 * i + 1] = (uint8_t)(shape >> 4);
    }
}

static void learn(const uint8_t *data, const uint8_t *end) {
    char texts[HINTS][LEARN_TEXT_SIZE] = {""};
    Hint hints[HINTS];
    for (size_t h = 0; h < HINTS; h++) {
        for (size_t i = 0; data < end && *data++ != '\n' && i + 1 < LEARN_TEXT_SIZE; i++)
            texts[h][i] = (char)data[-1];
        hints[h] = (Hint){0, (lcd1621_time)h * 5 * LCD1621_S, texts[h]};
    }
    TimedPicture pictures[MOST_PICTURES] = {0};
    Recording recording = {pictures, 0, 0};
    for (; end - data >= PICTURE_BYTES && recording.count < MOST_PICTURES; data += PICTURE_BYTES) {
        pictures[recording.count].time = recording.end;
        draw(data, pictures[recording.count++].lit);
        recording.end += data[0] == 0xFF ? LCD1621_MS : LCD1621_S;
    }
    Learned learned;
    Failure failure;
    require(learn_glass(&recording, 1, hints, HINTS, &learned, &failure), "%s", failure.text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0 && *data == '@')
        learn(data + 1, data + size);
    else
        walk(data, size);
    return 0;
}
