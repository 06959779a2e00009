/* One experiment for each assumption that pins can reveal. The LCD is on only while the RC
 * oscillator runs, so the scan never stands still with a voltage on the glass. */
#pragma once

#include "bus.h"
#include "meters.h"
#include "result.h"

/* What findWires has seen to work. */
static struct {
    bool rd, irq, bz, com, seg;
    int16_t top;             /* VLCD, in ADC counts */
    uint8_t common, address; /* of the COM and the SEG that are wired */
} wired;

static void showDots(uint8_t bias, uint8_t nibble) {
    resetSettings();
    fill(0, RAM_SIZE, nibble);
    send(bias, LCD_ON);
}

static bool dotIsOn() {
    return segWhileSelected(wired.top) < wired.top / 8;
}

/* An output that shows whether a command was obeyed: the tone, or else the scan. */
static uint8_t witnessOn() {
    return wired.bz ? TONE_ON : LCD_ON;
}

static bool witnessRuns() {
    return wired.bz ? tonePeriod() != 0 : comSwings();
}

/* ---- Before any setting has been touched ---- */

static void tryPowerOn() {
    powerCycle();
    LINE("A2");
    SAY("set", countOthers(0, RAM_SIZE, 0));

    send(SYS_EN, IRQ_EN);
    LINE("A8");
    SAY("falls", irqFalls());

    send(TONE_ON);
    int16_t first = tonePeriod();
    send(TONE_4K);
    LINE("A11");
    SAY("period", percent(first, tonePeriod()));

    send(TONE_OFF, LCD_ON);
    Levels levels = comLevels();
    LINE("A10");
    SAY("commons", countCommons(levels.top));
    SAY("bias", levels.restHigh - levels.restLow > levels.top / 6 ? 3 : 2);
}

/* ---- Which wires are there ---- */

/* A SEG swings fully only while it has a lit dot. The hum on an open pin takes no notice of that.
 */
static bool segSwingsFully(uint8_t nibble) {
    showDots(THIRD_4COM, nibble);
    awaitSelection(wired.top);
    Levels levels = extremes(SEG_PIN);
    return levels.top - levels.bottom > wired.top - wired.top / 4;
}

static void findSeg() {
    if (!segSwingsFully(0xF) || segSwingsFully(0) || dotIsOn())
        return;
    for (wired.common = 4; wired.common && !wired.seg;) {
        fill(0, RAM_SIZE, 1 << --wired.common);
        wired.seg = dotIsOn();
    }
    for (uint8_t step = RAM_SIZE / 2; wired.seg && step; step /= 2) {
        fill(wired.address, step, 0);
        if (dotIsOn())
            wired.address += step;
        else
            fill(wired.address, step, 0xF);
    }
}

static void findWires() {
    resetSettings();
    fill(0, RAM_SIZE, 0x6);
    wired.rd = countOthers(0, RAM_SIZE, 0x6) == 0;
    bool restsHigh = !irqIsLow();
    send(TIMER_EN, IRQ_EN);
    wired.irq = restsHigh && irqFalls() && awaitLevel(IRQ_PIN, HIGH, 20) >= 0;
    bool restsSilent = !tonePeriod();
    send(TONE_ON);
    wired.bz = restsSilent && tonePeriod();

    showDots(THIRD_4COM, 0);
    Levels levels = extremes(COM_PIN);
    wired.top = levels.top;
    wired.com =
        levels.top > ADC_FULL / 3 && levels.bottom < levels.top / 8 && countCommons(wired.top) == 4;
    if (wired.com)
        findSeg();

    LINE("wires");
    SAY("rd", wired.rd);
    SAY("irq", wired.irq);
    SAY("bz", wired.bz);
    SAY("com", wired.com);
    SAY("seg", wired.seg);
    SAY("common", wired.common);
    SAY("address", wired.address);
    SAY("vlcd", percent(wired.top, ADC_FULL));
}

/* Whether POWER_PIN really resets the chip. */
static void findPowerSwitch() {
    send(NORMAL);
    resetSettings();
    send(witnessOn());
    bool ran = witnessRuns();
    powerCycle();
    LINE("wires");
    SAY("power", ran && !witnessRuns());
}

/* A chip on a fixed supply is left unlike a new one, so that a second run cannot take it for one.
 */
static void leaveChip() {
    resetSettings();
    fill(0, RAM_SIZE, 0x5);
    send(TONE_2K, HALF_4COM, SYS_DIS);
    powerOff();
}

/* ---- The serial interface ---- */

static void tryDataRelease() {
    fill(0, 1, 0);
    beginAt(READ_MODE, 0);
    releaseData();
    readBit();
    delayMicroseconds(50);
    bool holds = !digitalRead(DATA_PIN);
    endTransfer();
    delayMicroseconds(50);
    bool afterCs = !digitalRead(DATA_PIN);

    beginAt(WRITE_MODE, 0);
    releaseData();
    readBit();
    digitalWrite(WR_PIN, LOW);
    delayMicroseconds(50);
    bool afterWr = !digitalRead(DATA_PIN);
    pulseEdge(WR_PIN, HIGH);
    endTransfer();

    LINE("A4");
    SAY("holds", holds);
    SAY("cs", afterCs);
    SAY("wr", afterWr);
}

static void tryHighAddresses() {
    LINE("A5");
    fill(0, RAM_SIZE, 0);
    fill(RAM_SIZE - 1, RAM_SIZE + 1, 0xF);
    SAY("changed", countOthers(0, RAM_SIZE - 1, 0));
    fill(0, RAM_SIZE, 0xF);
    SAY("set", countOthers(RAM_SIZE, RAM_SIZE, 0));
    fill(2 * RAM_SIZE - 1, 2, 0x9);
    SAY("wraps", !countOthers(0, 1, 0x9));
}

static void trySerialInterface() {
    if (wired.bz || wired.com) {
        resetSettings();
        beginTransfer(COMMAND_MODE);
        sendBits(witnessOn(), 8);
        endTransfer();
        LINE("A3");
        SAY("acts", witnessRuns());
    }
    if (wired.rd) {
        resetSettings();
        tryDataRelease();
        tryHighAddresses();
    }
}

static void tryUndefinedCodes() {
    if (!wired.bz && !wired.com)
        return;
    resetSettings();
    const uint8_t modes[] = {0, 1, 2, 3, 7}, commands[] = {0x0A, 0x10, 0x30, 0xC0};
    for (uint8_t mode : modes) {
        for (uint8_t modeAgain = 0; modeAgain < 2; modeAgain++) {
            beginTransfer(mode);
            sendBits(COMMAND_MODE, 3 * modeAgain);
            sendCommandBits(witnessOn());
            endTransfer();
        }
    }
    LINE("A20");
    SAY("acts", witnessRuns());
    resetSettings();
    beginTransfer(COMMAND_MODE);
    for (uint8_t command : commands)
        sendCommandBits(command);
    sendCommandBits(witnessOn());
    endTransfer();
    SAY("skips", witnessRuns());

    powerCycle();
    resetSettings();
    send(TEST, witnessOn());
    bool obeys = witnessRuns();
    send(LCD_OFF, NORMAL);
    LINE("A24");
    SAY("obeys", obeys);
}

/* ---- The glass ---- */

/* How far the scan has slipped since `selected`, in hundredths of a frame, from -50 to 50. */
static int16_t slipSince(uint32_t selected, uint32_t frame) {
    return percent((awaitSelection(wired.top) - selected + frame / 2) % frame, frame) - 50;
}

static uint32_t frameMicros() {
    uint32_t first = awaitSelection(wired.top), last = first;
    for (uint8_t frames = 0; frames < 4; frames++)
        last = awaitSelection(wired.top);
    return max((last - first) / 4, 1UL);
}

static void tryDividers() {
    showDots(THIRD_4COM, 0);
    uint32_t frame = frameMicros();
    uint32_t osco = oscoMicros();
    if (osco) {
        LINE("A1");
        SAY("ticks", (frame * 800 + osco / 2) / osco);
    }

    /* A scan that restarted at one of these pauses would slip, whichever COM is wired. */
    uint32_t selected = awaitSelection(wired.top);
    delayMicroseconds(frame / 8);
    send(LCD_OFF);
    delayMicroseconds(frame / 8);
    send(LCD_ON);
    int16_t whileOff = slipSince(selected, frame);

    selected = awaitSelection(wired.top);
    delayMicroseconds(frame / 4);
    send(SYS_DIS);
    uint32_t stopped = micros();
    delayMicroseconds(frame / 3);
    send(SYS_EN);
    stopped = micros() - stopped;
    send(LCD_ON);
    int16_t whileStopped = slipSince(selected + stopped, frame);
    LINE("A12");
    SAY("off", whileOff);
    SAY("stopped", whileStopped);
}

static int16_t highestOfBoth() {
    int16_t com = extremes(COM_PIN).top, seg = extremes(SEG_PIN).top;
    return percent(max(com, seg), wired.top);
}

static void trySeg() {
    showDots(HALF_4COM, 0);
    Levels levels = comLevels();
    LINE("A13");
    SAY("low", percent(levels.restLow, wired.top));
    SAY("high", percent(levels.restHigh, wired.top));
    SAY("off", percent(segWhileSelected(wired.top), wired.top));
    fill(0, RAM_SIZE, 0xF);
    SAY("on", percent(segWhileSelected(wired.top), wired.top));

    if (wired.common >= 2) {
        showDots(THIRD_2COM, 0);
        delay(FRAME_MS);
        levels = extremes(COM_PIN);
        LINE("A14");
        SAY("low", percent(levels.bottom, wired.top));
        SAY("high", percent(levels.top, wired.top));
    }

    /* Each transfer and its reading fit in the half slot. */
    showDots(THIRD_4COM, 0);
    int16_t off = segWhileSelected(wired.top);
    awaitSelection(wired.top);
    fill(wired.address, 1, 0xF);
    delayMicroseconds(150);
    bool ram = readLevel(SEG_PIN) < off / 2;
    fill(wired.address, 1, 0);
    segWhileSelected(wired.top);
    awaitSelection(wired.top);
    send(HALF_4COM);
    delayMicroseconds(150);
    bool bias = abs(readLevel(SEG_PIN) - off) > wired.top / 12;
    LINE("A15");
    SAY("ram", ram);
    SAY("bias", bias);

    showDots(THIRD_4COM, 0xF);
    send(LCD_OFF);
    delay(5);
    LINE("A16");
    SAY("off", highestOfBoth());
    send(LCD_ON, SYS_DIS);
    delay(5);
    SAY("stopped", highestOfBoth());
}

static void tryGlassDrive() {
    if (!wired.com)
        return;
    showDots(THIRD_4COM, 0);
    Levels levels = comLevels();
    LINE("A23");
    SAY("low", percent(levels.restLow, wired.top));
    SAY("high", percent(levels.restHigh, wired.top));

    send(SYS_DIS, SYS_EN);
    LINE("A6");
    SAY("scans", comSwings());

    showDots(THIRD_2COM, 0);
    send(THIRD_AB_11);
    LINE("A9");
    SAY("commons", countCommons(wired.top));

    tryDividers();
    if (wired.seg)
        trySeg();
}

/* ---- The time base and the watchdog ---- */

static void tryTimeBase() {
    if (!wired.irq)
        return;
    resetSettings();
    send(WDT_EN, IRQ_EN, TIMER_DIS);
    LINE("A7");
    SAY("falls", irqFalls());

    resetSettings();
    send(F32, TIMER_EN, IRQ_EN, CLR_TIMER);
    bool startsLow = irqIsLow();
    int32_t first = awaitLevel(IRQ_PIN, startsLow, 60);
    int32_t second = awaitLevel(IRQ_PIN, !startsLow, 60);
    LINE("A17");
    SAY("low", startsLow);
    SAY("first", percent(first, first + second));

    resetSettings();
    send(WDT_EN, IRQ_EN);
    irqFalls();
    send(CLR_TIMER, IRQ_DIS); /* so that no new time-out comes in what follows */
    bool hidden = !irqIsLow();
    send(IRQ_EN);
    bool kept = irqIsLow();
    send(CLR_TIMER, WDT_DIS);
    hidden = hidden && !irqIsLow();
    send(WDT_EN);
    kept = kept && irqIsLow();
    LINE("A18");
    SAY("hidden", hidden);
    SAY("kept", kept);

    resetSettings();
    send(TIMER_EN);
    delay(60);
    send(CLR_TIMER, WDT_EN, IRQ_EN);
    bool flag = irqIsLow();
    LINE("A26");
    SAY("flag", flag);
}

/* ---- The external clock. The LCD stays off, since this clock stops. ---- */

/* How often BZ changes in 256 clocks: 8 times, if the chip takes them. */
static uint8_t toneEdgesFromOsci() {
    uint8_t edges = 0;
    bool before = digitalRead(BZ_PIN);
    for (uint16_t half = 0; half < 512; half++) {
        digitalWrite(OSCI_PIN, half % 2 == 0);
        bool now = digitalRead(BZ_PIN);
        edges += now != before;
        before = now;
    }
    return edges;
}

static void tryExternalClock() {
    if (!wired.bz)
        return;
    resetSettings();
    send(TONE_ON, SYS_DIS, EXT_256K, TONE_ON);
    bool runsAsleep = toneEdgesFromOsci() >= 7;
    send(SYS_EN);
    bool takesOsci = !tonePeriod() && toneEdgesFromOsci() >= 7;
    send(RC_256K);
    bool remembers = tonePeriod();
    LINE("wires");
    SAY("osci", takesOsci);
    if (takesOsci) {
        LINE("A25");
        SAY("runs", runsAsleep);
        SAY("remembers", remembers);
    }
}
