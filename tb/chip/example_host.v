// A small host controller, standing for yours. It sends `i_send` bits of `i_bits`, the highest
// first, and then reads `i_fetch` bits, all in one transfer.
`timescale 1ns / 1ps
`default_nettype none

module example_host (
    input  wire        i_clk,
    input  wire        i_rst,
    input  wire [7:0]  i_half_period,  // clocks in each half of a /WR or /RD clock

    input  wire        i_start,
    input  wire [31:0] i_bits,
    input  wire [5:0]  i_send,
    input  wire [3:0]  i_fetch,
    output reg  [7:0]  o_fetched,  // the latest bit is bit 7
    output wire        o_busy,

    output reg         o_cs_n,
    output reg         o_wr_n,
    output reg         o_rd_n,
    output reg         o_data,
    output reg         o_data_oe,
    input  wire        i_data
);

  reg [31:0] bits;
  reg [5:0] to_send;
  reg [3:0] to_fetch;
  reg [7:0] countdown;
  reg [1:0] rest;  // half periods for which /CS still has to stay high
  reg sample_due;

  assign o_busy = !o_cs_n || rest != 0;

  always @(posedge i_clk)
    if (i_rst) begin
      {o_cs_n, o_wr_n, o_rd_n, o_data_oe, sample_due, rest} <= 7'b111_0_0_00;
    end else if (!o_busy) begin
      {bits, to_send, to_fetch} <= {i_bits, i_send, i_fetch};
      countdown <= i_half_period - 8'd1;
      o_cs_n    <= !i_start;
    end else if (countdown != 0) begin
      countdown <= countdown - 8'd1;
    end else begin
      countdown <= i_half_period - 8'd1;

      // Sampling a half period after /RD rises is safe from tDD at every speed that is allowed.
      sample_due <= !o_rd_n;
      if (sample_due) o_fetched <= {i_data, o_fetched[7:1]};

      if (o_cs_n) rest <= rest - 2'd1;
      else if (!o_wr_n || !o_rd_n) {o_wr_n, o_rd_n} <= 2'b11;
      else if (to_send != 0) begin
        {o_wr_n, o_data_oe, o_data} <= {2'b01, bits[to_send[4:0]-5'd1]};
        to_send <= to_send - 6'd1;
      end else if (to_fetch != 0) begin
        {o_rd_n, o_data_oe} <= 2'b00;
        to_fetch <= to_fetch - 4'd1;
      end else {o_cs_n, o_data_oe, rest} <= 4'b1_0_11;
    end

endmodule

`resetall
