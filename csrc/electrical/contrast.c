#include "electrical/contrast.h"

#include "bench/physics.h"
#include "lcd1621/private/part_row.h"

#include <math.h>

Contrast contrast_of(const Board *board, const lcd1621_settings *settings) {
    Contrast contrast = {.vlcd = board_vlcd(board, settings),
                         .glass_volts = board->circuit.glass_volts};
    contrast.lit_rms = contrast.vlcd * rms_when_on(settings->bias, settings->commons);
    contrast.unlit_rms = contrast.vlcd * rms_when_off(settings->bias, settings->commons);
    contrast.lights_no_glass = contrast.glass_volts == 0 && contrast.lit_rms < LEAST_LIT_RMS;
    if (contrast.lights_no_glass)
        contrast.glass_volts = 3;
    return contrast;
}

double contrast_darkness(const Contrast *contrast, double rms_volts) {
    if (rms_volts <= 0)
        return 0;
    double scale = contrast->glass_volts / contrast->vlcd;
    double middle = scale * sqrt(contrast->lit_rms * contrast->unlit_rms);
    double steepness = 2 * log(0.95 / 0.05) / log(contrast->lit_rms / contrast->unlit_rms);
    return 1 / (1 + pow(middle / rms_volts, steepness));
}

double resistor_for(const Board *board, const lcd1621_settings *settings, double vlcd) {
    static const double E24[] = {10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33,
                                 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91, 100};
    double ohms = part_ladder_ohms(board->part, settings->bias) * (board->vdd / vlcd - 1);
    if (ohms < 100)
        return 0;
    double decade = pow(10, floor(log10(ohms)) - 1), nearest = 0;
    for (size_t i = 0; i < COUNT_OF(E24); i++) {
        if (fabs(E24[i] * decade - ohms) < fabs(nearest - ohms))
            nearest = E24[i] * decade;
    }
    return nearest;
}
