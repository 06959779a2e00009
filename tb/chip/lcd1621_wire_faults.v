// What the pin-level chip finds wrong with its wires, whatever the part's limits are. The chip calls
// a task here for each edge that it takes. It judges as csrc/check/wire_faults.c does.
`timescale 1ps / 1ps
`default_nettype none

// verilator lint_off BLKSEQ
module lcd1621_wire_faults #(
    parameter integer MESSAGES = 3
) (
    input  wire        i_wr_is_unknown,  // within a transfer
    input  wire        i_contended,      // DATA is not at the level that the chip drives
    output wire [31:0] o_violations
);

  // Inlined by Verilator 5.006, it would take the time unit of the module around it.
  // verilator no_inline_module

  localparam [63:0] NO_EDGE = ~64'd0, GLITCH_WIDTH = 300_000;
  localparam [1:0] WR = 0, RD = 1, CS = 2, RACE = 3;
  localparam integer MOST_SET_UP_TRANSFERS = 4;

  reg [31:0] glitches, races, unknown_bits, unknown_clocks, contentions;
  initial {glitches, races, unknown_bits, unknown_clocks, contentions} = 0;

  assign o_violations = glitches + races + unknown_bits + unknown_clocks + contentions;

  // ---- Levels. One that is gone again in the same instant is only the simulator settling. ----

  always @(posedge i_wr_is_unknown)
    #1 if (i_wr_is_unknown) begin
      if (unknown_clocks < MESSAGES)
        $display("%m: %0.3f us: warning unknown-level: %0s", $time / 1e6,
                 "/WR is x within a transfer, and is taken as high");
      unknown_clocks = unknown_clocks + 1;
    end

  // The chip drives a picosecond before tDD, and a host may let go at tDD.
  always @(posedge i_contended)
    #2 if (i_contended) begin
      if (contentions < MESSAGES)
        $display("%m: %0.3f us: warning data-contention: %0s", $time / 1e6,
                 "DATA is driven against the chip; release it until /WR moves or /CS rises");
      contentions = contentions + 1;
    end

  // ---- Glitches and races. Before the first mode they wait: the pins may only be being set up. ----

  reg has_had_mode = 1'b0, follows_set_up = 1'b0;
  reg [130:0] held[0:7];
  reg [3:0] held_count = 0;

  task print(input [130:0] fault);
    reg [1:0] kind;
    reg is_high;
    reg [63:0] start, width;
    begin
      {kind, is_high, start, width} = fault;
      if (kind == RACE && races < MESSAGES)
        $display("%m: %0.3f us: warning data-race: %0s", start / 1e6,
                 "DATA changes just as /WR rises; a real chip may take either level");
      if (kind != RACE && glitches < MESSAGES)
        $display("%m: %0.3f us: warning glitch: %0s is %0s for only %0.3f ns, and is taken so",
                 start / 1e6, kind == WR ? "/WR" : kind == RD ? "/RD" : "/CS",
                 is_high ? "high" : "low", width / 1e3);
      if (kind == RACE) races = races + 1;
      else glitches = glitches + 1;
    end
  endtask

  task report(input [130:0] fault);
    if (has_had_mode || held_count[3]) print(fault);
    else begin
      held[held_count[2:0]] = fault;
      held_count = held_count + 4'd1;
    end
  endtask

  task end_set_up;
    reg [3:0] n;
    begin
      for (n = 0; n < held_count; n = n + 4'd1) print(held[n[2:0]]);
      {has_had_mode, held_count} = 5'b1_0000;
    end
  endtask

  // A glitch is short in itself, and much shorter than the bus's other pulses.
  task judge(input [1:0] pin, input is_high, input [63:0] start, input [63:0] width,
             input [63:0] others);
    if (width <= GLITCH_WIDTH && width <= others / 4) report({pin, is_high, start, width});
  endtask

  // For /WR low, /WR high, /RD low and /RD high: a running median of the width, and the start of
  // the first pulse while it is the only one.
  reg [63:0] usual[0:3], first_start[0:3], last_edge[0:1];

  task forget_widths;
    {usual[0], usual[1], usual[2], usual[3]} = 0;
  endtask

  initial forget_widths;

  task take_pulse(input is_rd, input is_high, input [63:0] start);
    reg [63:0] width;
    reg [1:0] n;
    begin
      {n, width} = {is_rd, is_high, $time - start};
      if (usual[n] == 0) {usual[n], first_start[n]} = {width, start};
      else begin
        if (first_start[n] != NO_EDGE) begin
          judge({1'b0, is_rd}, is_high, first_start[n], usual[n], width);
          first_start[n] = NO_EDGE;
          if (usual[n] / 2 > width && width > GLITCH_WIDTH) usual[n] = width;
        end
        judge({1'b0, is_rd}, is_high, start, width, usual[n]);
        usual[n] = width > usual[n] ? usual[n] + usual[n] / 8 : usual[n] - usual[n] / 8;
      end
    end
  endtask

  // ---- Edges ----

  reg selected = 1'b0, cut_a_field = 1'b0;
  reg [63:0] cs_edge = NO_EDGE, data_change = NO_EDGE, unraced_rise = NO_EDGE;
  reg [31:0] wr_clocks = 0, transfers = 0;

  // Hosts raise /CS only briefly between transfers, so that is held to a stricter width.
  task cs_changed(input rose, input is_mid_field);
    begin
      if (cs_edge != NO_EDGE && $time != cs_edge && !(follows_set_up && !rose) &&
          (rose || cut_a_field || $time - cs_edge < GLITCH_WIDTH / 2))
        judge(CS, !rose, cs_edge, $time - cs_edge, usual[0] != 0 ? usual[0] : 4 * GLITCH_WIDTH);
      if (!rose) transfers = transfers + 1;
      if (transfers > MOST_SET_UP_TRANSFERS) end_set_up;
      if (rose) follows_set_up = !has_had_mode;
      if (rose && follows_set_up) begin
        held_count = 0;
        forget_widths;
      end
      cut_a_field = is_mid_field && wr_clocks % 8 != 0;
      {selected, cs_edge, wr_clocks} = {!rose, $time, 32'd0};
      {last_edge[0], last_edge[1]} = {2{NO_EDGE}};
    end
  endtask

  // DATA may come a few delta cycles before the rise, or after it.
  task data_changed;
    begin
      if (unraced_rise == $time) report({RACE, 1'b0, $time, 64'd0});
      {data_change, unraced_rise} = {$time, NO_EDGE};
    end
  endtask

  task clock_changed(input is_rd, input rose);
    if (selected) begin
      if (last_edge[is_rd] != NO_EDGE) take_pulse(is_rd, !rose, last_edge[is_rd]);
      last_edge[is_rd] = $time;
    end
  endtask

  task took_bit(input is_unknown);
    if (selected) begin
      if (data_change == $time) report({RACE, 1'b0, $time, 64'd0});
      else unraced_rise = $time;
      if (is_unknown && unknown_bits < MESSAGES)
        $display("%m: %0.3f us: warning data-unknown: DATA is x as /WR rises, and is taken as 1",
                 $time / 1e6);
      if (is_unknown) unknown_bits = unknown_bits + 1;
      wr_clocks = wr_clocks + 1;
      if (wr_clocks == 3) end_set_up;
    end
  endtask

endmodule

// verilator lint_on BLKSEQ
`resetall
