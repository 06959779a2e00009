// The command register: decodes each command byte into the chip's settings.
`default_nettype none

module lcd1621_commands (
    input  wire       i_clk,
    input  wire       i_rst,

    // Straps. A part without them never leaves RC or mode off, so the way back needs no strap.
    input  wire       i_takes_osci,
    input  wire       i_takes_timer,
    input  wire       i_takes_tone,

    input  wire       i_valid,
    input  wire [7:0] i_command,

    // System
    output reg        o_sys_en,
    output reg        o_on_xtal,
    output reg        o_on_ext,
    output reg        o_test_mode,

    // Display
    output reg        o_lcd_on,
    output reg        o_third_bias,
    output reg  [1:0] o_last_common,

    // Time base and watchdog
    output reg        o_timer_mode,
    output reg        o_wdt_mode,
    output reg        o_irq_en,
    output reg  [2:0] o_rate,
    output wire       o_clear_timer,  // for one clock; CLR WDT raises both
    output wire       o_clear_wdt,

    // Tone
    output reg        o_tone_on,
    output reg        o_tone_2k
);

  assign o_clear_timer = i_valid && i_command[7:2] == 6'b0000_11;
  assign o_clear_wdt   = o_clear_timer && i_command[1];

  always @(posedge i_clk)
    if (i_rst) begin
      o_sys_en      <= 1'b0;
      o_on_xtal     <= 1'b0;
      o_on_ext      <= 1'b0;
      o_test_mode   <= 1'b0;
      o_lcd_on      <= 1'b0;
      o_third_bias  <= 1'b1;
      o_last_common <= 2'd3;
      o_timer_mode  <= 1'b0;
      o_wdt_mode    <= 1'b0;
      o_irq_en      <= 1'b0;
      o_rate        <= 3'd7;
      o_tone_on     <= 1'b0;
      o_tone_2k     <= 1'b0;
    end else if (i_valid)
      casez (i_command)
        8'b0000_0000: if (!o_on_ext) {o_sys_en, o_lcd_on} <= 2'b00;              // SYS DIS
        8'b0000_0001: o_sys_en <= 1'b1;                                          // SYS EN
        8'b0000_001?: o_lcd_on <= i_command[0];                                  // LCD OFF, ON
        8'b0000_0100: o_timer_mode <= 1'b0;                                      // TIMER DIS
        8'b0000_0101: {o_timer_mode, o_wdt_mode} <= 2'b00;                       // WDT DIS
        8'b0000_0110: if (i_takes_timer) {o_timer_mode, o_wdt_mode} <= 2'b10;    // TIMER EN
        8'b0000_0111: if (i_takes_timer) {o_timer_mode, o_wdt_mode} <= 2'b01;    // WDT EN
        8'b0000_100?: if (i_takes_tone) o_tone_on <= i_command[0];               // TONE OFF, ON
        8'b0001_01??: if (i_takes_osci) {o_on_xtal, o_on_ext} <= 2'b10;          // XTAL 32K
        8'b0001_10??: {o_on_xtal, o_on_ext} <= 2'b00;                            // RC 256K
        8'b0001_11??: if (i_takes_osci) {o_on_xtal, o_on_ext} <= 2'b01;          // EXT 256K
        8'b0010_????: begin                                                      // BIAS
          o_third_bias  <= i_command[0];
          o_last_common <= i_command[3] ? 2'd3 : i_command[2] ? 2'd2 : 2'd1;
        end
        8'b01??_????: if (i_takes_tone) o_tone_2k <= i_command[5];               // TONE 4K, 2K
        8'b100?_????: if (i_takes_timer) o_irq_en <= i_command[3];               // IRQ DIS, EN
        8'b101?_????: if (i_takes_timer) o_rate <= i_command[2:0];               // F1 .. F128
        8'b1110_0000: o_test_mode <= 1'b1;                                       // TEST
        8'b1110_0011: o_test_mode <= 1'b0;                                       // NORMAL
        default: ;
      endcase

endmodule

`default_nettype wire
