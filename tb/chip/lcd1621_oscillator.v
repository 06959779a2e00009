// A square wave that does not drift: rise k is at floor(k * 10^12 / HZ) ps, if i_run is high then.
// It costs no simulation time while it is stopped.
`timescale 1ps / 1ps
`default_nettype none

// verilator lint_off BLKSEQ
module lcd1621_oscillator #(
    parameter integer HZ = 256000  // 0: it never rises
) (
    input  wire i_run,
    output reg  o_clock
);

  // Inlined by Verilator 5.006, it would take the time unit of the module around it.
  // verilator no_inline_module

  localparam [63:0] SECOND = 64'd1_000_000_000_000;
  localparam [63:0] RATE = HZ > 0 ? 64'd1 * HZ : 64'd1;
  localparam [63:0] PERIOD = SECOND / RATE, LEFT_OVER = SECOND % RATE;

  // The next rise is at `due` and `owed` / HZ ps.
  reg [63:0] due, owed;

  // Every second begins with a rise, so only the time within the second matters.
  task find_next_rise;
    reg [63:0] into_second, rises;
    begin
      into_second = $time % SECOND;
      rises       = ((into_second + 64'd1) * RATE + SECOND - 64'd1) / SECOND;
      due         = $time - into_second + rises * SECOND / RATE;
      owed        = rises * SECOND % RATE;
    end
  endtask

  always begin
    o_clock = 1'b0;
    wait (i_run && HZ > 0);
    find_next_rise;
    // verilator lint_off ZERODLY
    #(due - $time);
    // verilator lint_on ZERODLY
    while (i_run) begin
      o_clock = 1'b1;
      #(PERIOD / 2) o_clock = 1'b0;
      owed = owed + LEFT_OVER;
      if (owed >= RATE) begin
        owed = owed - RATE;
        #(PERIOD - PERIOD / 2 + 1);
      end else begin
        #(PERIOD - PERIOD / 2);
      end
    end
  end

endmodule

// verilator lint_on BLKSEQ
`resetall
