// The shortest bench: lcd1621_host's tasks on one side of the pin-level chip, its wires on the other.
`timescale 1ns / 1ps
`default_nettype none

module tasks_bench;

  parameter integer WR_HZ = 100_000;

  wire cs_n, wr_n, rd_n, data;
  reg [127:0] read;

  lcd1621_host #(.WR_HZ(WR_HZ)) host (.cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data));

  // verilator lint_off PINCONNECTEMPTY
  lcd1621_chip #(.PART("ht1621"), .STOP_ON_VIOLATION(1)) chip (
      .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .osci(1'b0), .osco(), .irq_n(), .bz(),
      .bz_n(), .com(), .seg()
  );
  // verilator lint_on PINCONNECTEMPTY

  initial begin
    #1_000_000;           // HT1621 wants 1 ms after power-on
    host.command(8'h25);  // BIAS 1/3 3COM, so D3 is not shown
    host.command(8'h01);  // SYS EN
    host.command(8'h03);  // LCD ON
    host.write(1, 128'hDA, 2);
    host.read(0, read, 4);
    #13_000_000 $display("read %0h, settings %h\nRAM %h\nlit %h", read, chip.settings, chip.nibbles,
                         chip.lit);
    host.command(8'h02);  // LCD OFF
    #1 $display("then lit %0h", chip.lit);
    $finish;
  end

endmodule

`resetall
