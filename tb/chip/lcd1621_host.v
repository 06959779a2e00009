// A host for your bench: call its tasks by hierarchical name, one at a time. Its default speed keeps
// every limit of every part. docs/guides/pin-level-chip.md lists the tasks.
`timescale 1ps / 1ps
`default_nettype none

module lcd1621_host #(
    parameter integer WR_HZ = 100_000,
    parameter integer RD_HZ = WR_HZ / 2
) (
    output reg  cs_n,
    output reg  wr_n,
    output reg  rd_n,
    inout  wire data
);

  // Inlined by Verilator 5.006, it would take the time unit of the module around it.
  // verilator no_inline_module

  localparam [63:0] HALF_SECOND = 64'd500_000_000_000;
  localparam [63:0] WR_HALF = (HALF_SECOND - 1) / (64'd1 * WR_HZ) + 1;
  localparam [63:0] RD_HALF = (HALF_SECOND - 1) / (64'd1 * RD_HZ) + 1;
  localparam [63:0] CS_HIGH = 4_000_000;

  reg drives, level;
  initial {cs_n, wr_n, rd_n, drives, level} = 5'b111_00;

  assign data = drives ? level : 1'bz;

  // ---- Bits ----

  task select;
    begin
      #(CS_HIGH) cs_n = 1'b0;
      #(WR_HALF);
    end
  endtask

  task deselect;
    {cs_n, drives} = 2'b10;
  endtask

  // The low `count` bits, the highest first
  task send(input [31:0] bits, input integer count);
    integer n;
    for (n = count - 1; n >= 0; n = n - 1) begin
      {wr_n, drives, level} = {2'b01, bits[n]};
      #(WR_HALF) wr_n = 1'b1;
      #(WR_HALF);
    end
  endtask

  task send_nibble(input [3:0] nibble);
    send({28'd0, nibble[0], nibble[1], nibble[2], nibble[3]}, 4);
  endtask

  // It samples just before /RD would fall again, which is safe from tDD.
  task receive_nibble(output [3:0] nibble);
    repeat (4) begin
      {rd_n, drives} = 2'b00;
      #(RD_HALF) rd_n = 1'b1;
      #(RD_HALF) nibble = {data, nibble[3:1]};
    end
  endtask

  // ---- Whole transfers. Nibbles are the low `count` hex digits, the highest first. ----

  task command(input [7:0] code);
    begin
      select;
      send({20'd0, 3'b100, code, 1'b0}, 12);
      deselect;
    end
  endtask

  task write(input [5:0] address, input [127:0] nibbles, input integer count);
    integer n;
    begin
      select;
      send({23'd0, 3'b101, address}, 9);
      for (n = count - 1; n >= 0; n = n - 1) send_nibble(nibbles[4*n+:4]);
      deselect;
    end
  endtask

  task read(input [5:0] address, output [127:0] nibbles, input integer count);
    reg [3:0] nibble;
    begin
      select;
      send({23'd0, 3'b110, address}, 9);
      nibbles = 0;
      repeat (count) begin
        receive_nibble(nibble);
        nibbles = {nibbles[123:0], nibble};
      end
      deselect;
    end
  endtask

endmodule

`resetall
