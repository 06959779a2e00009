/* The board's pins, clock and interrupts. */
#include "arduino/board.h"

#include "api/error.h"
#include "source/mcu/wiring.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_CHIPS = 8, PINS = LCD1621_ARDUINO_PINS, FIRST_ANALOG = 14 };

#define UNO_COST (3750 * LCD1621_NS)
#define INTERRUPT_POLL (2 * LCD1621_US)
#define LONGEST_OVERTIME (50 * LCD1621_MS)

typedef struct {
    bool is_output, latch, has_input;
    int input;
    void (*handler)(void);
    unsigned when;
    bool last_seen, pending; /* by the interrupt logic */
} Pin;

typedef struct {
    lcd1621_chip *chip;
    Wiring wiring;
} WiredChip;

/* All zero at power-on, since a sketch's constructors may use it before anything else runs. */
static struct {
    Pin pins[PINS];
    WiredChip chips[MAX_CHIPS];
    size_t chip_count;
    lcd1621_time now, cost, stop_time;
    void (*stop)(void);
    unsigned interrupt_pins[PINS], interrupt_count;
    bool interrupts_off;
    uint64_t handlers_run;
    lcd1621_time slept; /* with the timer of millis() stopped */
    lcd1621_arduino_sleep_mode sleep;
    uint32_t random;
    Toggles *toggles;
} board;

static volatile sig_atomic_t waiting, has_waited;

static lcd1621_level output_of(int number) {
    if (number == NOT_WIRED || !board.pins[number].is_output)
        return LCD1621_RELEASED;
    return board.pins[number].latch ? LCD1621_HIGH : LCD1621_LOW;
}

void arduino_update_chips(void) {
    for (const WiredChip *wired = board.chips; wired < board.chips + board.chip_count; wired++) {
        const int *pins = wired->wiring.pin;
        lcd1621_set_pins(wired->chip, output_of(pins[LCD1621_CS]), output_of(pins[LCD1621_WR]),
                         output_of(pins[LCD1621_RD]), output_of(pins[LCD1621_DATA]));
    }
    arduino_show_registers();
}

static bool level_of(unsigned number) {
    if (number >= PINS)
        return false;
    const Pin *pin = &board.pins[number];
    if (pin->is_output)
        return pin->latch;
    bool high = pin->has_input ? pin->input != 0 : pin->latch;
    for (const WiredChip *wired = board.chips; wired < board.chips + board.chip_count; wired++) {
        for (unsigned wire = 0; wire < WIRES; wire++) {
            if (wired->wiring.pin[wire] != (int)number)
                continue;
            if ((wire == LCD1621_DATA && !lcd1621_read_data(wired->chip)) ||
                (wire == WIRE_IRQ && !lcd1621_read_irq(wired->chip)))
                return false;
            high = true;
        }
    }
    return high;
}

static void set_pin(unsigned number, bool is_output, bool latch) {
    if (number >= PINS)
        return;
    Pin *pin = &board.pins[number];
    if (board.toggles && (pin->is_output && !pin->latch) != (is_output && !latch))
        toggles_add(board.toggles, (int)number);
    pin->is_output = is_output;
    pin->latch = latch;
}

void arduino_drive(unsigned pin, bool high) {
    arduino_take_registers();
    set_pin(pin, true, high);
    arduino_update_chips();
}

void arduino_record(Toggles *toggles) {
    board.toggles = toggles;
}

bool arduino_sent_transfers(void) {
    return board.toggles && board.chip_count &&
           toggles_show_transfers(board.toggles, &board.chips[0].wiring);
}

lcd1621_arduino_port arduino_peek_port(unsigned first) {
    lcd1621_arduino_port port = {0};
    for (unsigned bit = 0; bit < 8 && first < PINS - bit; bit++) {
        port.outputs |= (uint8_t)(board.pins[first + bit].is_output << bit);
        port.latches |= (uint8_t)(board.pins[first + bit].latch << bit);
        port.levels |= (uint8_t)(level_of(first + bit) << bit);
    }
    return port;
}

void arduino_poke_port(unsigned first, lcd1621_arduino_port port) {
    for (unsigned bit = 0; bit < 8 && first < PINS; bit++)
        set_pin(first + bit, port.outputs >> bit & 1, port.latches >> bit & 1);
}

lcd1621_arduino_port lcd1621_arduino_get_port(unsigned first) {
    arduino_take_registers();
    return arduino_peek_port(first);
}

void lcd1621_arduino_set_port(unsigned first, lcd1621_arduino_port port) {
    arduino_poke_port(first, port);
    arduino_update_chips();
}

void lcd1621_arduino_set_input(unsigned pin, int value) {
    if (pin < PINS) {
        board.pins[pin].has_input = true;
        board.pins[pin].input = value;
    }
}

int lcd1621_arduino_get_input(unsigned pin) {
    return pin < PINS ? board.pins[pin].input : 0;
}

void lcd1621_arduino_attach(unsigned number, void (*handler)(void), unsigned when) {
    if (number >= PINS)
        return;
    Pin *pin = &board.pins[number];
    pin->handler = handler;
    pin->when = when;
    pin->last_seen = level_of(number);
    pin->pending = false;
    board.interrupt_count = 0;
    for (unsigned each = 0; each < PINS; each++) {
        if (board.pins[each].handler)
            board.interrupt_pins[board.interrupt_count++] = each;
    }
}

static void serve_interrupts(void) {
    enum { STAYS_LOW = 1 };
    for (unsigned i = 0; i < board.interrupt_count; i++) {
        Pin *pin = &board.pins[board.interrupt_pins[i]];
        bool level = level_of(board.interrupt_pins[i]);
        bool remembers = pin->pending && !(pin->when & STAYS_LOW); /* a level is not latched */
        pin->pending = remembers || (pin->when >> (2 * pin->last_seen + level) & 1);
        pin->last_seen = level;
        if (pin->pending && !board.interrupts_off) {
            pin->pending = false;
            board.interrupts_off = true;
            pin->handler();
            board.handlers_run++;
            board.interrupts_off = false;
        }
    }
}

void lcd1621_arduino_allow_interrupts(bool allow) {
    board.interrupts_off = !allow;
    serve_interrupts();
}

bool lcd1621_arduino_allows_interrupts(void) {
    return !board.interrupts_off;
}

lcd1621_arduino_sleep_mode *lcd1621_arduino_get_sleep(void) {
    return &board.sleep;
}

/* Timer0 wakes an idle Uno every 1024 us. */
void lcd1621_arduino_sleep(void) {
    if (!board.sleep.enabled)
        return;
    bool deeply = board.sleep.deep;
    const lcd1621_time tick = 1024 * LCD1621_US;
    lcd1621_time start = board.now;
    lcd1621_time end = deeply ? LCD1621_TIME_LIMIT : (start / tick + 1) * tick;
    for (uint64_t before = board.handlers_run; board.handlers_run == before && board.now < end;)
        lcd1621_arduino_wait(board.interrupt_count ? INTERRUPT_POLL : end - board.now);
    if (deeply)
        board.slept += board.now - start;
}

void arduino_stop_at(lcd1621_time time, void (*stop)(void)) {
    board.stop_time = time;
    board.stop = stop;
}

/* How long the board may go on before it must look again. */
static lcd1621_time time_before_stop(void) {
    if (!board.stop)
        return LCD1621_TIME_LIMIT;
    lcd1621_time end = board.stop_time;
    for (size_t i = 0; i < board.chip_count && board.now >= board.stop_time; i++) {
        if (output_of(board.chips[i].wiring.pin[LCD1621_CS]) == LCD1621_LOW)
            end = board.stop_time + LONGEST_OVERTIME;
    }
    if (board.now >= end) {
        waiting = true;
        board.stop();
    }
    return end - board.now;
}

static lcd1621_time shorter(lcd1621_time one, lcd1621_time other) {
    return one < other ? one : other;
}

void lcd1621_arduino_wait(lcd1621_time span) {
    lcd1621_time end = shorter(board.now + shorter(span, LCD1621_TIME_LIMIT), LCD1621_TIME_LIMIT);
    arduino_take_registers();
    do {
        lcd1621_time step = shorter(end - board.now, time_before_stop());
        if (board.interrupt_count)
            step = shorter(step, INTERRUPT_POLL);
        if (step <= 0)
            return;
        waiting = has_waited = true;
        for (size_t i = 0; i < board.chip_count; i++)
            lcd1621_wait(board.chips[i].chip, step);
        waiting = false;
        board.now += step;
        arduino_show_registers();
        serve_interrupts();
    } while (board.now < end);
}

bool arduino_was_active(void) {
    bool active = waiting || has_waited;
    has_waited = false;
    return active;
}

lcd1621_time lcd1621_arduino_now(void) {
    return board.now;
}

lcd1621_time lcd1621_arduino_time_awake(void) {
    return board.now - board.slept;
}

void lcd1621_arduino_seed(uint32_t seed) {
    board.random = seed;
}

/* Park and Miller's generator, as in avr-libc, which takes its seed as a signed number. */
int32_t lcd1621_arduino_random(void) {
    enum { MULTIPLIER = 16807 };
    int64_t next = (int64_t)(board.random ? (int32_t)board.random : 1) * MULTIPLIER % INT32_MAX;
    board.random = (uint32_t)(next < 0 ? next + INT32_MAX : next);
    return (int32_t)board.random;
}

void lcd1621_arduino_set_cost(lcd1621_time cost) {
    board.cost = cost > LCD1621_NS ? cost : LCD1621_NS;
}

void lcd1621_arduino_pay(void) {
    lcd1621_arduino_wait(board.cost ? board.cost : UNO_COST);
}

static bool find_pin(const void *self, const char *name, int *pin, Failure *failure) {
    (void)self;
    static const char *const SPI_PINS[] = {"SS", "MOSI", "MISO", "SCK"}; /* an Uno's, from 10 */
    for (int i = 0; i < (int)COUNT_OF(SPI_PINS); i++) {
        *pin = 10 + i;
        if (strcmp(name, SPI_PINS[i]) == 0)
            return true;
    }
    const char *digits = name + (*name == 'A' || *name == 'D');
    char *end;
    unsigned long number = strtoul(digits, &end, 10);
    if (*digits < '0' || *digits > '9' || *end || number >= (*name == 'A' ? 8 : PINS))
        return fail(failure, "no pin \"%s\": give a number to %d, A0 to A7, SS, SCK, MOSI or MISO",
                    name, PINS - 1);
    *pin = (int)number + (*name == 'A' ? FIRST_ANALOG : 0);
    return true;
}

bool lcd1621_arduino_connect(lcd1621_chip *chip, const char *pins, lcd1621_error *error) {
    Failure failure;
    Wiring wiring;
    bool good = (chip && pins) || fail(&failure, "a chip and its pins are needed");
    good = good && (board.chip_count < MAX_CHIPS ||
                    fail(&failure, "the board takes %d chips at most", MAX_CHIPS));
    if (!good || !wiring_parse(&wiring, pins, find_pin, NULL, &failure))
        return hand_over(&failure, error);
    board.chips[board.chip_count++] = (WiredChip){chip, wiring};
    lcd1621_set_time_basis(chip, "only pin calls, SPI and delays take time");
    arduino_update_chips();
    return true;
}

void lcd1621_arduino_reset(void) {
    memset(&board, 0, sizeof board);
    arduino_forget_registers();
}
