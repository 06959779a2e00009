/* What went wrong with a program, in words. */
#include "source/mcu/mcu_private.h"

#ifdef HAVE_SIMAVR

#include "base/append.h"
#include "base/units.h"

#include <inttypes.h>

enum { JUMP_TO_SELF = 0xCFFF };

Failure mcu_place(const Mcu *mcu, uint32_t address) {
    Failure place;
    const char *function = image_function_at(mcu->image, address);
    if (function)
        failure_set(&place, "in %s (0x%04X)", function, address);
    else
        failure_set(&place, "at 0x%04X", address);
    return place;
}

void mcu_crash_at(Mcu *mcu, uint32_t address, const char *cause) {
    if (!mcu->crashed)
        failure_set(&mcu->crash, "%s: %s", mcu_place(mcu, address).text, cause);
    mcu->crashed = true;
}

const char *mcu_crash(const Mcu *mcu) {
    return mcu->crashed ? mcu->crash.text : NULL;
}

static const char *activity_of(const Mcu *mcu) {
    const avr_t *avr = mcu->avr;
    if (mcu->sleep != AWAKE && !avr->sreg[S_I])
        return "asleep with interrupts off";
    if (mcu->sleep != AWAKE)
        return mcu->sleep == SLEEP_IDLE ? "asleep" : "asleep in a mode that stops its timers";
    if (opcode_at(avr, avr->pc) == JUMP_TO_SELF)
        return avr->sreg[S_I] ? "waiting in an empty loop" : "stopped for good";
    return "running";
}

static Failure list_edges(const Mcu *mcu) {
    Failure list = {""};
    for (int pin = 0; pin < MCU_PINS; pin++) {
        if (mcu->edge_counts[pin])
            APPEND(list.text, "%s%" PRIu64 " on %s", *list.text ? ", " : "", mcu->edge_counts[pin],
                   mcu_pin_name(pin).text);
    }
    return list;
}

static const char *doubt_about(const Image *image) {
    if (*image->mcu)
        return "";
    if (!image_begins_with_jump(image))
        return ". It does not begin with a jump, as AVR programs do: is it another processor's?";
    return ". The file does not name its MCU, so check --mcu";
}

Failure mcu_explain_silence(const Mcu *mcu) {
    Failure words;
    UnitText time = time_text(mcu_now(mcu));
    if (mcu->crashed) {
        failure_set(&words, "the firmware crashed after %s %s%s", time.text, mcu->crash.text,
                    doubt_about(mcu->image));
        return words;
    }
    Failure edges = list_edges(mcu);
    failure_set(&words, "the firmware never %s in %s, and is %s %s. %s%s%s",
                *edges.text ? "sent anything on the chip's pins" : "touched any pin", time.text,
                activity_of(mcu), mcu_place(mcu, mcu->avr->pc).text,
                *edges.text ? "Edges on its pins: " : "", edges.text,
                *edges.text ? ". Check --pins, or give a longer --for"
                            : "Check --mcu, or give a longer --for");
    for (size_t i = 0; i < mcu->gap_count; i++)
        APPEND(words.text, "%s %s",
               i ? ","
                 : ". The fault may not be the firmware's, since it uses "
                   "what is not simulated:",
               mcu->gap_names[i]);
    return words;
}

#endif
