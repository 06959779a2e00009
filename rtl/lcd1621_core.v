// The 1621 LCD controller, in one clock domain.
//
// The oscillators arrive as enables that are high for one clock, and the pins arrive synchronised.
// A clock with no tick and no pin change changes no state. Every output follows from the state and
// the straps alone. What falls in one clock is taken in the order: tick, /CS falls, DATA, /WR,
// /CS rises. /RD must fall at least one clock after a rise of /WR.
`default_nettype none

module lcd1621_core (
    input  wire         i_clk,
    input  wire         i_rst,          // synchronous: power-on

    // Straps; lcd1621_straps.v lists the dies
    input  wire [2:0]   i_part,
    input  wire         i_lqfp44,

    // Oscillators
    input  wire         i_rc_tick,
    input  wire         i_osci_tick,
    output wire         o_osco_en,      // OSCO shows the RC oscillator, and is low otherwise

    // Serial interface
    input  wire         i_cs_n,
    input  wire         i_wr_n,
    input  wire         i_rd_n,
    input  wire         i_data,
    output wire         o_data,
    output wire         o_data_oe,

    // /IRQ and buzzer
    output wire         o_irq_oe,       // pull /IRQ low
    output wire         o_bz,
    output wire         o_bz_n,

    // Glass. Pin n is at {msb[n], lsb[n]} steps of VLCD/3, or of VLCD/2 if o_third_bias is low.
    output wire [3:0]   o_com_msb,
    output wire [3:0]   o_com_lsb,
    output wire [31:0]  o_seg_msb,
    output wire [31:0]  o_seg_lsb,
    output wire         o_third_bias,

    // Status, which no real part has pins for
    output wire [127:0] o_ram,          // bit 32k + a is the dot of SEGa on COMk
    output wire [15:0]  o_settings,     // laid out below
    output wire [2:0]   o_half_slot,    // {common being scanned, second half}
    output wire [2:0]   o_serial_state  // listed in lcd1621_serial.v
);

  wire takes_read, takes_osci, takes_timer, takes_tone, xtal_only, short_slot;
  wire has_rd, has_osci, has_irq, has_bz, has_bz_n, has_rc_out;
  wire [31:0] seg_pins, ram_cells;

  lcd1621_straps straps (
      .i_part       (i_part),
      .i_lqfp44     (i_lqfp44),
      .o_takes_read (takes_read),
      .o_takes_osci (takes_osci),
      .o_takes_timer(takes_timer),
      .o_takes_tone (takes_tone),
      .o_xtal_only  (xtal_only),
      .o_has_rd     (has_rd),
      .o_has_osci   (has_osci),
      .o_has_irq    (has_irq),
      .o_has_bz     (has_bz),
      .o_has_bz_n   (has_bz_n),
      .o_has_rc_out (has_rc_out),
      .o_short_slot (short_slot),
      .o_seg_pins   (seg_pins),
      .o_ram_cells  (ram_cells)
  );

  wire command_valid, write, read_data;
  wire [7:0] command;
  wire [5:0] address;
  wire [3:0] nibble;
  wire [1:0] read_bit;

  lcd1621_serial serial (
      .i_clk          (i_clk),
      .i_rst          (i_rst),
      .i_takes_read   (takes_read),
      .i_has_rd       (has_rd),
      .i_cs_n         (i_cs_n),
      .i_wr_n         (i_wr_n),
      .i_rd_n         (i_rd_n),
      .i_data         (i_data),
      .o_data         (o_data),
      .o_data_oe      (o_data_oe),
      .o_command_valid(command_valid),
      .o_command      (command),
      .o_address      (address),
      .o_write        (write),
      .o_nibble       (nibble),
      .o_read_bit     (read_bit),
      .i_read_data    (read_data),
      .o_state        (o_serial_state)
  );

  lcd1621_ram ram (
      .i_clk      (i_clk),
      .i_rst      (i_rst),
      .i_cells    (ram_cells),
      .i_address  (address),
      .i_write    (write),
      .i_nibble   (nibble),
      .i_read_bit (read_bit),
      .o_read_data(read_data),
      .o_dots     (o_ram)
  );

  wire sys_en, lcd_on, on_xtal, on_ext, test_mode;
  wire timer_mode, wdt_mode, irq_en, clear_timer, clear_wdt, tone_on, tone_2k;
  wire [1:0] last_common;
  wire [2:0] rate;

  wire ignored_ext = xtal_only && command[7:2] == 6'b0001_11;

  lcd1621_commands commands (
      .i_clk        (i_clk),
      .i_rst        (i_rst),
      .i_takes_osci (takes_osci),
      .i_takes_timer(takes_timer),
      .i_takes_tone (takes_tone),
      .i_valid      (command_valid && !ignored_ext),
      .i_command    (command),
      .o_sys_en     (sys_en),
      .o_on_xtal    (on_xtal),
      .o_on_ext     (on_ext),
      .o_test_mode  (test_mode),
      .o_lcd_on     (lcd_on),
      .o_third_bias (o_third_bias),
      .o_last_common(last_common),
      .o_timer_mode (timer_mode),
      .o_wdt_mode   (wdt_mode),
      .o_irq_en     (irq_en),
      .o_rate       (rate),
      .o_clear_timer(clear_timer),
      .o_clear_wdt  (clear_wdt),
      .o_tone_on    (tone_on),
      .o_tone_2k    (tone_2k)
  );

  assign o_settings = {
    rate,          // 15:13  0..7 for F1..F128
    tone_2k,       // 12
    tone_on,       // 11
    irq_en,        // 10
    wdt_mode,      // 9
    timer_mode,    // 8
    test_mode,     // 7
    on_ext,        // 6
    on_xtal,       // 5      neither: RC
    last_common,   // 4:3    1..3 for 2..4 commons
    o_third_bias,  // 2
    lcd_on,        // 1
    sys_en         // 0
  };

  wire running, base_tick, slot_end;
  wire [6:0] base_count;

  lcd1621_clocks clocks (
      .i_clk       (i_clk),
      .i_rst       (i_rst),
      .i_has_osci  (has_osci),
      .i_short_slot(short_slot),
      .i_sys_en    (sys_en),
      .i_on_xtal   (on_xtal),
      .i_on_ext    (on_ext),
      .i_rc_tick   (i_rc_tick),
      .i_osci_tick (i_osci_tick),
      .o_running   (running),
      .o_base_tick (base_tick),
      .o_base_count(base_count),
      .o_slot_end  (slot_end)
  );

  assign o_osco_en = has_rc_out && running;

  wire [1:0] common;

  lcd1621_scan scan (
      .i_clk        (i_clk),
      .i_rst        (i_rst),
      .i_seg_pins   (seg_pins),
      .i_drive      (lcd_on && running),
      .i_third_bias (o_third_bias),
      .i_last_common(last_common),
      .i_dots       (o_ram),
      .i_second_half(base_count[6]),
      .i_slot_end   (slot_end),
      .o_common     (common),
      .o_com_msb    (o_com_msb),
      .o_com_lsb    (o_com_lsb),
      .o_seg_msb    (o_seg_msb),
      .o_seg_lsb    (o_seg_lsb)
  );

  assign o_half_slot = {common, base_count[6]};

  lcd1621_timebase timebase (
      .i_clk        (i_clk),
      .i_rst        (i_rst),
      .i_timer_mode (timer_mode),
      .i_wdt_mode   (wdt_mode),
      .i_irq_en     (irq_en && has_irq),
      .i_rate       (rate),
      .i_clear_timer(clear_timer),
      .i_clear_wdt  (clear_wdt),
      .i_base_tick  (base_tick),
      .i_base_count (base_count),
      .o_irq_oe     (o_irq_oe)
  );

  lcd1621_tone tone (
      .i_has_bz  (has_bz),
      .i_has_bz_n(has_bz_n),
      .i_sound   (tone_on && running),
      .i_tone_2k (tone_2k),
      .i_wave_4k (base_count[2]),
      .i_wave_2k (base_count[3]),
      .o_bz      (o_bz),
      .o_bz_n    (o_bz_n)
  );

endmodule

`default_nettype wire
