/* The golden model alone, as an emulator would use it: the emulated program writes an output port,
 * and the screen is drawn from the RAM. cc emulator.c $(pkg-config --cflags --libs lcd1621-model)
 */
#include <lcd1621/model.h>
#include <stdio.h>

enum { PORT_DATA = 1, PORT_WR = 2, PORT_CS = 4 };

typedef struct {
    lcd1621_model lcd; /* plain data, so a save state can copy it */
    lcd1621_time now;
} Machine;

static void write_port(Machine *machine, unsigned value) {
    machine->now += 4 * LCD1621_US;
    lcd1621_model_run_until(&machine->lcd, machine->now);
    lcd1621_model_set_pin(&machine->lcd, LCD1621_CS, (value & PORT_CS) != 0);
    lcd1621_model_set_pin(&machine->lcd, LCD1621_DATA, (value & PORT_DATA) != 0);
    lcd1621_model_set_pin(&machine->lcd, LCD1621_WR, (value & PORT_WR) != 0);
}

static void run_program(Machine *machine, uint32_t bits, int count) {
    while (count--) {
        write_port(machine, bits >> count & 1);
        write_port(machine, (bits >> count & 1) | PORT_WR);
    }
    write_port(machine, PORT_CS | PORT_WR);
}

static void draw(const lcd1621_state *lcd) {
    bool is_on = lcd->settings.sys_en && lcd->settings.lcd_on;
    for (int com = 0; com < LCD1621_COMS; com++) {
        for (int seg = 0; seg < 8; seg++)
            putchar(is_on && lcd->ram[seg] >> com & 1 ? '#' : '.');
        putchar('\n');
    }
}

int main(void) {
    Machine machine = {0};
    lcd1621_model_init(&machine.lcd, &(lcd1621_model_desc){
                                         .part = lcd1621_find_part("ht1621", NULL),
                                         .clocks = {.rc_hz = LCD1621_RC_HZ},
                                     });
    run_program(&machine, 0x802, 12);     /* SYS EN */
    run_program(&machine, 0x806, 12);     /* LCD ON */
    run_program(&machine, 0x1408421, 25); /* a diagonal, from address 0 on */
    draw(lcd1621_model_state(&machine.lcd));
    return 0;
}
