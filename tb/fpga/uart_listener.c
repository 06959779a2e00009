#include "uart_listener.h"

enum { CHARACTER_BITS = 10, STOP_BIT = 1 << 9, START_BIT = 1 };

static void take_character(UartListener *uart) {
    uint8_t byte = (uint8_t)(uart->bits >> 1);
    ReportResult result = report_parser_take(&uart->parser, byte, &uart->last);
    uart->reports += result == REPORT_WHOLE;
    uart->faults += result == REPORT_DAMAGED || (uart->bits & (START_BIT | STOP_BIT)) != STOP_BIT;
    uart->faults += status_parser_take(&uart->status_parser, byte, &uart->status) == REPORT_DAMAGED;
    if (uart->copy)
        fputc(byte, uart->copy);
}

void uart_listener_take(UartListener *uart, lcd1621_time time, const RigOutputs *rig) {
    bool level = rig->tx;
    if (!uart->in_character) {
        uart->in_character = !level;
        uart->start = time;
        uart->bit_count = uart->bits = 0;
    } else if ((time - uart->start) * 2 * rig->baud >= LCD1621_S * (2 * uart->bit_count + 1)) {
        uart->bits |= (unsigned)level << uart->bit_count++;
        uart->in_character = uart->bit_count < CHARACTER_BITS;
        if (!uart->in_character)
            take_character(uart);
    }
}
