// The bus limits of the pin-level chip, which calls a task here for each edge that it takes.
// It measures as csrc/check/timing.c does; docs/reference/timing.md defines the spans.
`timescale 1ps / 1ps
`default_nettype none

// verilator lint_off BLKSEQ
module lcd1621_bus_timing #(
    parameter [127:0] PART     = "cms1621",
    parameter integer LQFP44   = 0,
    parameter real    VDD      = 5.0,
    parameter integer TDD      = 0,  // ps
    parameter integer MESSAGES = 3
) (
    output reg [31:0] o_violations
);

  // Inlined by Verilator 5.006, it would take the time unit of the module around it.
  // verilator no_inline_module

  localparam [3:0] WR_PERIOD = 0, WR_PERIOD_MAX = 1, WR_PULSE = 2, WR_PULSE_MAX = 3, RD_PERIOD = 4,
                   RD_PULSE = 5, CS_HIGH = 6, DATA_SETUP = 7, DATA_HOLD = 8, CS_SETUP = 9,
                   CS_HOLD = 10, DATA_DELAY = 11;

  localparam HT = PART == "ht1621" || PART == "ht1621d", CS = PART == "cs1621b";
  localparam BM = PART == "bm1621", SMALL_TITAN = PART == "tm1621c" || PART == "tm1621d";
  localparam CMS = !HT && !CS && !BM;  // with Titan's parts
  localparam HAS_RD = HT || CS || (PART == "cms1621" || PART == "tm1621") && LQFP44 == 0;
  localparam AT_3V = VDD < 4.5;

  // In ns; 0 if the datasheet gives none.
  function real limit_of(input [3:0] kind);
    case (kind)
      WR_PERIOD:     limit_of = BM ? 0 : 1e6 / (CMS ? (AT_3V ? 300 : 500) : (AT_3V ? 150 : 300));
      WR_PERIOD_MAX: limit_of = HT || CS ? 1e6 / 4 : 0;
      WR_PULSE:      limit_of = CMS ? 0 : AT_3V ? 3340 : 1670;
      WR_PULSE_MAX:  limit_of = HT ? 125000 : 0;
      RD_PERIOD:     limit_of = 1e6 / (CMS ? (AT_3V ? 300 : 500) : (AT_3V ? 75 : 150));
      RD_PULSE:      limit_of = CMS ? 0 : AT_3V ? 6670 : 3340;
      CS_HIGH:       limit_of = SMALL_TITAN ? 0 : CMS ? 4000 : 250;
      DATA_SETUP:    limit_of = CMS ? 0 : HT ? 60 : 120;
      DATA_HOLD:     limit_of = CMS ? 0 : HT ? 250 : 120;
      CS_SETUP:      limit_of = CMS ? 0 : HT ? 500 : 100;
      CS_HOLD:       limit_of = CMS ? 0 : HT ? 250 : 100;
      default:       limit_of = TDD / 1000.0;
    endcase
  endfunction

  function [8*28-1:0] name_of(input [3:0] kind);
    case (kind)
      WR_PERIOD, WR_PERIOD_MAX: name_of = "wr-clock: /WR period";
      WR_PULSE, WR_PULSE_MAX:   name_of = "wr-pulse: /WR pulse";
      RD_PERIOD:                name_of = "rd-clock: /RD period";
      RD_PULSE:                 name_of = "rd-pulse: /RD pulse";
      CS_HIGH:                  name_of = "cs-high: /CS high time";
      DATA_SETUP:               name_of = "data-setup: DATA set-up";
      DATA_HOLD:                name_of = "data-hold: DATA hold";
      CS_SETUP:                 name_of = "cs-setup: /CS set-up";
      CS_HOLD:                  name_of = "cs-hold: /CS hold";
      default:                  name_of = "data-delay: /RD low time";
    endcase
  endfunction

  // ---- Judging ----

  localparam [63:0] NO_EDGE = ~64'd0;

  reg [32*12-1:0] breaches = 0;
  reg [127:0] part = PART;  // Icarus prints a padded parameter as an empty string
  initial o_violations = 0;

  task count(input [3:0] kind, input is_note, output prints);
    begin
      prints = breaches[32*kind+:32] < MESSAGES;
      breaches[32*kind+:32] = breaches[32*kind+:32] + 1;
      if (!is_note) o_violations = o_violations + 1;
    end
  endtask

  // The datasheets round, so 0.5 % is allowed.
  task judge(input [3:0] kind, input [63:0] from, input [63:0] to);
    real span, limit;
    reg is_maximum, is_typical, prints;
    reg [8*8-1:0] severity;
    reg [8*20-1:0] demand;
    begin
      limit      = limit_of(kind);
      span       = (to - from) / 1000.0;
      is_maximum = kind == WR_PERIOD_MAX || kind == WR_PULSE_MAX;
      if (limit > 0 &&
          (is_maximum ? span > limit * 1.005 + 5e-4 : span < limit * 0.995 - 5e-4)) begin
        is_typical = (CS || BM) && kind >= CS_HIGH && kind <= CS_HOLD;
        severity   = is_typical || kind == DATA_DELAY ? "note" : "warning";
        demand     = kind == DATA_DELAY ? "drives DATA after" : is_typical ? "typically takes" :
                     is_maximum ? "allows at most" : "asks for at least";
        count(kind, severity == "note", prints);
        if (prints)
          $display("%m: %0.3f us: %0s %0s is %0.1f ns; %0s %0s %0.1f ns at %0d V", to / 1e6,
                   severity, name_of(kind), span, part, demand, limit, AT_3V ? 3 : 5);
      end
    end
  endtask

  // Until a transfer has had its mode, it may be only pins being set up, so its spans wait.
  localparam integer MOST_HELD = 64, MOST_SET_UP_TRANSFERS = 4;

  reg is_holding = 1'b0, has_had_mode = 1'b0, follows_set_up = 1'b0;
  reg [131:0] held[0:MOST_HELD-1];
  integer held_count = 0, transfers = 0, wr_clocks = 0;

  task measure(input [3:0] kind, input [63:0] from);
    if (from != NO_EDGE) begin
      if (is_holding && held_count < MOST_HELD) begin
        held[held_count] = {kind, from, $time};
        held_count = held_count + 1;
      end else judge(kind, from, $time);
    end
  endtask

  task release_held(input was_set_up);
    integer n;
    begin
      if (!was_set_up)
        for (n = 0; n < held_count; n = n + 1) judge(held[n][131:128], held[n][127:64], held[n][63:0]);
      {is_holding, held_count} = 0;
    end
  endtask

  // ---- Edges ----

  reg selected = 1'b0;
  reg [63:0] cs_rise = NO_EDGE, cs_fall = NO_EDGE, clock_rise = NO_EDGE;
  reg [63:0] data_change = NO_EDGE, data_taken_at = NO_EDGE;
  reg [63:0] wr_edge, wr_rise, rd_edge, rd_rise;
  reg [63:0] unpaused_edge, unpaused_rise;  // of /WR, which has to wait while /RD clocks

  task cs_fell;
    begin
      is_holding = !has_had_mode;
      transfers  = transfers + 1;
      wr_clocks  = 0;
      if (!follows_set_up) measure(CS_HIGH, cs_rise);
      {wr_edge, wr_rise, rd_edge, rd_rise, unpaused_edge, unpaused_rise} = {6{NO_EDGE}};
      data_taken_at = NO_EDGE;
      cs_fall       = $time;
      selected      = 1'b1;
    end
  endtask

  task cs_rose;
    begin
      measure(CS_HOLD, clock_rise);
      follows_set_up = is_holding && transfers <= MOST_SET_UP_TRANSFERS;
      release_held(follows_set_up);
      clock_rise = NO_EDGE;
      cs_rise    = $time;
      selected   = 1'b0;
    end
  endtask

  task data_changed;
    begin
      if (selected || !follows_set_up) measure(DATA_HOLD, data_taken_at);
      data_taken_at = NO_EDGE;
      data_change   = $time;
    end
  endtask

  task clock_changed(input rose);
    begin
      measure(CS_SETUP, cs_fall);
      cs_fall = NO_EDGE;
      if (rose) clock_rise = $time;
    end
  endtask

  task wr_changed(input rose);
    if (selected) begin
      measure(WR_PULSE, wr_edge);
      measure(WR_PULSE_MAX, unpaused_edge);
      {wr_edge, unpaused_edge} = {2{$time}};
      if (rose) begin
        measure(WR_PERIOD, wr_rise);
        measure(WR_PERIOD_MAX, unpaused_rise);
        measure(DATA_SETUP, data_change);
        data_change = NO_EDGE;
        {wr_rise, unpaused_rise, data_taken_at} = {3{$time}};
        wr_clocks = wr_clocks + 1;
        if (wr_clocks == 3) begin
          has_had_mode = 1'b1;
          release_held(1'b0);
        end
      end
      clock_changed(rose);
    end
  endtask

  task rd_changed(input rose, input is_reading);
    if (selected && HAS_RD) begin
      measure(RD_PULSE, rd_edge);
      if (rose) begin
        measure(RD_PERIOD, rd_rise);
        if (is_reading) measure(DATA_DELAY, rd_edge);
        rd_rise = $time;
      end
      rd_edge = $time;
      {unpaused_edge, unpaused_rise} = {2{NO_EDGE}};
      clock_changed(rose);
    end
  endtask

endmodule

// verilator lint_on BLKSEQ
`resetall
