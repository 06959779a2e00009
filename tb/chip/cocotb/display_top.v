// The chip for cocotb, which cannot drive one side of an inout. Your own host would stand here.
`timescale 1ns / 1ps
`default_nettype none

module display_top;

  reg cs_n = 1'b1, wr_n = 1'b1, rd_n = 1'b1, data_out = 1'b0, data_oe = 1'b0;
  wire data = data_oe ? data_out : 1'bz;

  lcd1621_chip #(.PART("tm1621"), .VDD(3.3)) chip (
      .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .osci(1'b0), .osco(), .irq_n(), .bz(),
      .bz_n(), .com(), .seg()
  );

endmodule

`resetall
