// A 1621 with its real pins, for simulation. docs/guides/pin-level-chip.md is the manual.
//
// It powers on at time 0. It wraps the core, which it clocks once for each tick and each edge,
// in no simulated time, so edges may come as close together as they like.
`timescale 1ps / 1ps
`default_nettype none

// This is a behavioural model, whose processes assign as a program does.
// verilator lint_off BLKSEQ

module lcd1621_chip #(
    parameter [127:0] PART     = "cms1621",
    parameter integer LQFP44   = 0,       // 1: that package of cms1621, tm1621 or ht1621
    parameter real    VDD      = 5.0,     // picks the bus limits and tDD
    parameter integer RC_HZ    = 256000,
    parameter integer TDD_NS   = -1,      // -1: the datasheet's longest, or 0 if it gives none
    parameter integer MESSAGES = 3,       // how many breaches of each limit are printed
    parameter integer STOP_ON_VIOLATION = 0  // 1: the first warning ends the run, as a failure
) (
    // Serial interface. An input that floats is high.
    input  wire        cs_n,
    input  wire        wr_n,
    input  wire        rd_n,
    inout  tri1        data,

    // A rising edge is a tick of XTAL or EXT
    input  wire        osci,
    output wire        osco,   // the RC oscillator, on bm1621; low on the others

    output wire        irq_n,  // open drain
    output wire        bz,
    output wire        bz_n,

    // Pin n is at [3*n +: 3] sixths of VLCD
    output wire [11:0] com,
    output wire [95:0] seg
);

  // Inlined by Verilator 5.006, it would take the time unit of the module around it.
  // verilator no_inline_module

  // Elsewhere z is read as high, since Icarus warns of a pull-up on an input.
`ifdef VERILATOR
  pullup (cs_n), (wr_n), (rd_n);
`endif

  // ---- For the bench that holds the chip, by hierarchical name ----

  // verilator lint_off UNUSEDSIGNAL
  wire [31:0]  violations;  // warnings so far
  wire [127:0] dots;        // the RAM: bit 32k + a is Dk of address a
  wire [127:0] nibbles;     // the RAM: a hex digit for each address, 0 first
  wire [127:0] lit;         // what the glass shows, laid out like `nibbles`
  wire [15:0]  settings;    // laid out in lcd1621_core.v
  // verilator lint_on UNUSEDSIGNAL

  function [127:0] by_address(input [127:0] rows);
    integer dot;
    for (dot = 0; dot < 128; dot = dot + 1) by_address[{~dot[4:0], dot[6:5]}] = rows[dot];
  endfunction

  assign nibbles = by_address(dots);

  function [3:0] ram(input [4:0] address);
    ram = {dots[{2'd3, address}], dots[{2'd2, address}], dots[{2'd1, address}],
           dots[{2'd0, address}]};
  endfunction

  // ---- Parameters in the wrong unit would pass unseen ----

  localparam [127:0] NAME = PART == "ht1621b" || PART == "vk1621" ? "ht1621" :
                            PART == "cs1621" ? "cs1621b" : PART;
  localparam real VDD_MAX = NAME == "cms1621" || NAME == "cms1621c" || NAME == "cms1621e" ||
                            NAME == "cs1621b" ? 5.5 : 5.2;

  initial begin
    if (VDD < 2.4 || VDD > VDD_MAX)
      $display("%m: warning: VDD is %0g V; this part needs 2.4 V to %0g V", VDD, VDD_MAX);
    if (RC_HZ < 0 || RC_HZ > 10_000_000)
      $display("%m: warning: RC_HZ is %0d; it may be 0 to 10000000", RC_HZ);
  end

  // ---- The core ----

  reg clk = 1'b0, rst = 1'b1, rc_tick = 1'b0, osci_tick = 1'b0;
  reg cs_taken = 1'b1, wr_taken = 1'b1, rd_taken = 1'b1, data_taken = 1'b1;

  wire [3:0] part;
  wire osco_en, data_out, data_oe, irq_oe, third_bias;
  wire [35:0] level_msb, level_lsb;
  // verilator lint_off UNUSEDSIGNAL
  wire [2:0] half_slot, serial_state;
  // verilator lint_on UNUSEDSIGNAL

  lcd1621_part_number #(.PART(PART), .BITS(4)) part_number (.o_part(part));

  lcd1621_package core (
      .i_clk         (clk),
      .i_rst         (rst),
      .i_part        (part),
      .i_lqfp44      (LQFP44 != 0),
      .i_rc_tick     (rc_tick),
      .i_osci_tick   (osci_tick),
      .o_osco_en     (osco_en),
      .i_cs_n        (cs_taken),
      .i_wr_n        (wr_taken),
      .i_rd_n        (rd_taken),
      .i_data        (data_taken),
      .o_data        (data_out),
      .o_data_oe     (data_oe),
      .o_irq_oe      (irq_oe),
      .o_bz          (bz),
      .o_bz_n        (bz_n),
      .o_com_msb     (level_msb[35:32]),
      .o_com_lsb     (level_lsb[35:32]),
      .o_seg_msb     (level_msb[31:0]),
      .o_seg_lsb     (level_lsb[31:0]),
      .o_third_bias  (third_bias),
      .o_ram         (dots),
      .o_settings    (settings),
      .o_half_slot   (half_slot),
      .o_serial_state(serial_state)
  );

  // ---- Oscillators ----

  wire rc;
  wire rc_enabled = !rst && settings[0] && settings[6:5] == 2'b00;  // SYS EN, and on RC

  lcd1621_oscillator #(.HZ(RC_HZ)) rc_oscillator (.i_run(rc_enabled), .o_clock(rc));

  // Each turns over on a tick, and the sequencer follows it.
  reg rc_turn, osci_turn, rc_turn_taken = 1'b0, osci_turn_taken = 1'b0;
  initial {rc_turn, osci_turn} = 2'b00;
  always @(posedge rc) rc_turn = !rc_turn;
  always @(posedge osci) if (osci === 1'b1) osci_turn = !osci_turn;

  // ---- Outputs ----

  assign osco  = osco_en && rc;
  assign irq_n = !rst && irq_oe ? 1'b0 : 1'bz;

  function [107:0] in_sixths(input [35:0] msb, input [35:0] lsb, input thirds);
    integer pin;
    for (pin = 0; pin < 36; pin = pin + 1)
      in_sixths[3*pin+:3] = {1'b0, msb[pin], lsb[pin]} * (thirds ? 3'd2 : 3'd3);
  endfunction

  wire [107:0] sixths = in_sixths(level_msb, level_lsb, third_bias);
  assign {com, seg} = sixths;

  lcd1621_lit_dots #(.COM_PINS(NAME == "ht1621d" ? 4'h7 : 4'hF)) glass (
      .i_com(com), .i_seg(seg), .i_half_slot(half_slot), .i_last_common(settings[4:3]), .o_lit(lit)
  );

  localparam GIVES_TDD = NAME == "cms1621" || NAME == "tm1621";
  localparam integer TDD = 1000 * (TDD_NS >= 0 ? TDD_NS : !GIVES_TDD ? 0 : VDD < 4.5 ? 2000 : 1000);

  // A bit carries the number of its read, so one that is still on its way when /WR or /CS ends the
  // read never reaches DATA.
  reg [30:0] read_number = 31'd1;
  reg [31:0] arrived;
  wire driving = arrived[31:1] == read_number;

  assign data = driving ? arrived[0] : 1'bz;

  // The bits on their way, queued because Verilator mixes up delayed assignments that overlap.
  reg [63:0] due[0:255];
  reg [31:0] on_the_way[0:255];
  reg [7:0] oldest, newest;
  initial {oldest, newest, arrived} = 48'd0;

  // verilator lint_off ZERODLY
  always begin
    wait (oldest != newest);
    if (due[oldest] > $time) #(due[oldest] - $time);
    arrived = on_the_way[oldest];
    oldest  = oldest + 8'd1;
  end
  // verilator lint_on ZERODLY

  // ---- The checks ----

  wire [31:0] timing_violations, wire_violations;

  lcd1621_bus_timing #(
      .PART    (NAME),
      .LQFP44  (LQFP44),
      .VDD     (VDD),
      .TDD     (TDD),
      .MESSAGES(MESSAGES)
  ) timing (
      .o_violations(timing_violations)
  );

  lcd1621_wire_faults #(.MESSAGES(MESSAGES)) wires (
      .i_wr_is_unknown(wr_n === 1'bx && cs_n === 1'b0),
      .i_contended    (driving && data !== arrived[0]),
      .o_violations   (wire_violations)
  );

  assign violations = timing_violations + wire_violations;

  always @(violations)
    if (violations != 0 && (STOP_ON_VIOLATION != 0 || $test$plusargs("lcd1621_stop")))
      $fatal(1, "%m: stopped at the first violation");

  // A bench with no timescale counts in seconds, through which the oscillator would crawl for days.
  reg [1:0] clocks_on_seconds = 2'd0;

  task look_for_timescale;
    if ($time % 64'd1_000_000_000_000 != 0) clocks_on_seconds = 2'd0;
    else if ($time != 0 && clocks_on_seconds != 2'd3) begin
      clocks_on_seconds = clocks_on_seconds + 2'd1;
      if (clocks_on_seconds == 2'd3)
        $display("%m: warning: /WR clocks on whole seconds; %0s",
                 "the bench seems to lack a first line such as `timescale 1ns / 1ps");
    end
  endtask

  always @(posedge rc_enabled)
    if (clocks_on_seconds == 2'd3) $fatal(1, "%m: stopped, since the bench has no timescale");

  // ---- The sequencer: one core clock for each event, in delta cycles ----

  wire [2:0] controls = {cs_n !== 1'b0, wr_n !== 1'b0, rd_n !== 1'b0};
  wire data_waits = !driving && (data !== 1'b0) != data_taken;
  wire event_waits = rc_turn != rc_turn_taken || osci_turn != osci_turn_taken || data_waits ||
                     controls != {cs_taken, wr_taken, rd_taken};
  reg delta = 1'b0, cs_now, wr_now, rd_now;
  // verilator lint_off UNUSEDSIGNAL
  reg working;  // for a bench that has to know when an edge has been taken
  // verilator lint_on UNUSEDSIGNAL

  task settle;
    begin
      delta <= !delta;
      @(delta);
    end
  endtask

  task clock_core;
    begin
      clk <= 1'b1;
      @(posedge clk) clk <= 1'b0;
      @(negedge clk);
    end
  endtask

  task power_on;
    begin
      working = 1'b1;
      repeat (3) settle;
      {cs_taken, wr_taken, rd_taken, data_taken} = {controls, data !== 1'b0};
      clock_core;
      rst = 1'b0;
    end
  endtask

  task take_ticks;
    begin
      {rc_tick, osci_tick} = {rc_turn != rc_turn_taken, osci_turn != osci_turn_taken};
      {rc_turn_taken, osci_turn_taken} = {rc_turn, osci_turn};
      clock_core;
    end
  endtask

  // A picosecond short of tDD, so that a host that samples at exactly tDD sees the bit.
  task send_bit;
    begin
      due[newest]        = $time + (TDD > 0 ? 64'd1 * TDD - 64'd1 : 64'd0);
      on_the_way[newest] = {read_number, data_out};
      newest             = newest + 8'd1;
      settle;
    end
  endtask

  // Edges of one time are taken in the order: /CS falls, DATA, /WR, /RD, /CS rises.
  task take_edges;
    begin
      {rc_tick, osci_tick} = 2'b00;
      {cs_now, wr_now, rd_now} = controls;
      if (cs_taken && !cs_now) begin
        cs_taken = 1'b0;
        timing.cs_fell;
        wires.cs_changed(1'b0, 1'b0);
        clock_core;
      end
      if (data_oe && wr_now != wr_taken) begin
        read_number = read_number + 31'd1;
        settle;
      end
      if (data_waits) begin
        data_taken = !data_taken;
        timing.data_changed;
        wires.data_changed;
      end
      if (wr_now != wr_taken) begin
        wr_taken = wr_now;
        timing.wr_changed(wr_now);
        wires.clock_changed(1'b0, wr_now);
        if (wr_now) wires.took_bit(data === 1'bx);
        if (wr_now && !cs_taken) look_for_timescale;
        clock_core;
      end
      if (rd_now != rd_taken) begin
        rd_taken = rd_now;
        timing.rd_changed(rd_now, data_oe);
        if (timing.HAS_RD) wires.clock_changed(1'b1, rd_now);
        clock_core;
        if (!rd_now && data_oe) send_bit;
      end
      if (!cs_taken && cs_now) begin
        cs_taken    = 1'b1;
        read_number = read_number + 31'd1;
        timing.cs_rose;
        wires.cs_changed(1'b1, core.core.serial.field != 9'd1);
        clock_core;
      end
    end
  endtask

  always begin
    if (rst) power_on;
    working = 1'b0;
    wait (event_waits);
    working = 1'b1;
    if (rc_turn == rc_turn_taken && osci_turn == osci_turn_taken) settle;
    if (rc_turn != rc_turn_taken || osci_turn != osci_turn_taken) take_ticks;
    else take_edges;
  end

endmodule

// verilator lint_on BLKSEQ
`resetall
