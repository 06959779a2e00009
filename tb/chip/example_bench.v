// A host controller tested against the pin-level chip: `make chip-example` runs it.
// Run with +half_period=5, the host is too fast, and the chip says so.
`timescale 1ns / 1ps
`default_nettype none

module example_bench;

  reg [7:0] half_period;  // in clocks of 10 MHz, so 50 gives a bus of 100 kHz
  initial if (!$value$plusargs("half_period=%d", half_period)) half_period = 8'd50;

  reg clk = 1'b0, rst = 1'b1, start = 1'b0;
  reg [31:0] bits;
  reg [5:0] send;
  reg [3:0] fetch;
  wire [7:0] fetched;
  wire busy, cs_n, wr_n, rd_n, data, data_out, data_oe;
  wire [11:0] com;
  // verilator lint_off UNUSEDSIGNAL
  wire [95:0] seg;
  // verilator lint_on UNUSEDSIGNAL

  initial forever #50 clk = !clk;

  example_host host (
      .i_clk(clk), .i_rst(rst), .i_half_period(half_period),
      .i_start(start), .i_bits(bits), .i_send(send), .i_fetch(fetch),
      .o_fetched(fetched), .o_busy(busy), .o_cs_n(cs_n), .o_wr_n(wr_n), .o_rd_n(rd_n),
      .o_data(data_out), .o_data_oe(data_oe), .i_data(data)
  );

  assign data = data_oe ? data_out : 1'bz;

  // verilator lint_off PINCONNECTEMPTY
  lcd1621_chip #(.PART("tm1621"), .VDD(3.3)) chip (
      .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .osci(1'b0), .osco(), .irq_n(), .bz(),
      .bz_n(), .com(com), .seg(seg)
  );
  // verilator lint_on PINCONNECTEMPTY

  task transfer(input [31:0] what, input [5:0] count, input [3:0] to_read);
    begin
      @(negedge clk) {bits, send, fetch, start} = {what, count, to_read, 1'b1};
      @(negedge clk) start = 1'b0;
      wait (!busy);
    end
  endtask

  // A dot is lit if, when its COM is at 0, its SEG is at all six sixths of VLCD.
  reg [7:0] lit;
  integer common;

  task look_at_glass;
    for (common = 0; common < 4; common = common + 1) begin
      wait (com[3*common+:3] == 3'd0);
      #1000 {lit[4+common], lit[common]} = {seg[5:3] == 3'd6, seg[2:0] == 3'd6};
    end
  endtask

  initial begin
    repeat (50) @(negedge clk);
    rst = 1'b0;
    transfer({2'd0, 3'b100, 9'h002, 9'h006, 9'h052}, 30, 0);  // SYS EN, LCD ON, BIAS 1/3 4COM
    transfer({15'd0, 3'b101, 6'd0, 4'b1011, 4'b0101}, 17, 0);  // D and A to address 0, D0 first
    transfer({23'd0, 3'b110, 6'd0}, 9, 8);                     // read them back
    look_at_glass;

    $display("RAM %h %h, read %h %h, lit %h %h, %0d timing violations", chip.ram(0), chip.ram(1),
             fetched[3:0], fetched[7:4], lit[3:0], lit[7:4], chip.violations);
    if (fetched === 8'hAD && lit === 8'hAD && chip.violations == 0)
      $display("PASS");
    else $display("FAIL");
    $finish;
  end

endmodule

`resetall
