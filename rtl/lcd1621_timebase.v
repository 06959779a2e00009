// The time base, the watchdog and /IRQ.
`default_nettype none

module lcd1621_timebase (
    input  wire       i_clk,
    input  wire       i_rst,

    // Settings and commands
    input  wire       i_timer_mode,
    input  wire       i_wdt_mode,
    input  wire       i_irq_en,
    input  wire [2:0] i_rate,
    input  wire       i_clear_timer,
    input  wire       i_clear_wdt,

    // Base clock
    input  wire       i_base_tick,
    input  wire [6:0] i_base_count,

    output wire       o_irq_oe
);

  reg [7:0] time_base;
  reg [1:0] wdt_stages;
  reg       timed_out;

  // fWDT: the low 7 - rate bits of the base count wrap.
  wire wdt_tick = i_base_tick && &(i_base_count | ~(7'h7F >> i_rate));

  always @(posedge i_clk) begin
    if (wdt_tick && (i_timer_mode || i_wdt_mode)) begin
      {wdt_stages, time_base} <= {wdt_stages, time_base} + 10'd1;
      if (i_wdt_mode && &{wdt_stages, time_base}) timed_out <= 1'b1;
    end
    if (i_rst || i_clear_timer) time_base <= 8'd0;
    if (i_rst || i_clear_wdt) {timed_out, wdt_stages} <= 3'd0;
  end

  assign o_irq_oe = i_irq_en && (i_timer_mode && time_base[7] || i_wdt_mode && timed_out);

endmodule

`default_nettype wire
