/* The Arduino pin for each pin of the chip. VSS goes to GND.
 * /CS, /WR and DATA are needed. Leave out any other, and its experiments are left out too. */
#pragma once

const uint8_t CS_PIN = 2, RD_PIN = 3, WR_PIN = 4, DATA_PIN = 5;
const uint8_t IRQ_PIN = 6;
const uint8_t BZ_PIN = 7; /* on BM1621, OSCO */
const uint8_t OSCI_PIN = 8;

/* VDD and VLCD both, with at most 100 nF. The chip draws under 1 mA, and the sketch switches it
 * off and on to see its power-on state. A module's backlight must not hang on this pin. */
const uint8_t POWER_PIN = 9;

const uint8_t COM_PIN = A0; /* COM3, or the highest that the chip has */
const uint8_t SEG_PIN = A1; /* any SEG */
