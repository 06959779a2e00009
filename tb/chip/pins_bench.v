// What the pin-level chip adds to the core: pull-ups, tDD, open drain, OSCO and its messages. The
// time unit differs from the chip's on purpose. It prints a line for each check that fails.
`timescale 1ns / 1ps
`default_nettype none

module pins_bench;

  reg cs_n = 1'bz, wr_n = 1'bz, rd_n = 1'bz, host_data = 1'bz, osci = 1'b0;
  wire data = host_data, die_data = host_data;
  wire irq_n, osco;

  lcd1621_chip #(.VDD(3.0)) chip (
      .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .osci(osci), .osco(), .irq_n(irq_n),
      .bz(), .bz_n(), .com(), .seg()
  );

  lcd1621_chip #(.PART("bm1621"), .RC_HZ(200000), .MESSAGES(0)) die (
      .cs_n(cs_n), .wr_n(wr_n), .rd_n(1'b1), .data(die_data), .osci(1'b0), .osco(osco), .irq_n(),
      .bz(), .bz_n(), .com(), .seg()
  );

  integer checks = 0;

  task check(input holds, input [8*48-1:0] what);
    if (holds === 1'b1) checks = checks + 1;
    else $display("FAIL: %0s", what);
  endtask

  // This host only ever pulls low.
  task begin_transfer(input [63:0] bits, input integer count);
    integer i;
    begin
      #5000 cs_n = 1'b0;
      for (i = count - 1; i >= 0; i = i - 1) begin
        #5000 {wr_n, host_data} = {1'b0, bits[i] ? 1'bz : 1'b0};
        #5000 wr_n = 1'bz;
      end
      #5000 host_data = 1'bz;
    end
  endtask

  task command(input [7:0] code);
    begin
      begin_transfer({3'b100, code, 1'b0}, 12);
      cs_n = 1'bz;
    end
  endtask

  real since;

  initial begin
    #1 check(data === 1'b1, "DATA is pulled up");
    check(irq_n === 1'bz && osco === 1'b0, "/IRQ floats and OSCO is low at power-on");

    begin_transfer(9'b110_000000, 9);
    rd_n = 1'b0;
    #1999.99 check(data === 1'b1, "DATA is not driven before tDD");
    #0.01 check(data === 1'b0, "DATA is driven at tDD");
    cs_n = 1'bz;
    #0.001 check(data === 1'b1, "/CS releases DATA at once");
    rd_n = 1'bz;

    begin_transfer(9'b110_000000, 9);
    rd_n = 1'b0;
    #1000 cs_n = 1'bz;
    #2000 check(data === 1'b1, "a bit that /CS cut off never comes");
    rd_n = 1'bz;

    command(8'h01);  // SYS EN
    @(posedge osco) since = $realtime;
    @(negedge osco) check($realtime - since == 2500, "OSCO is high for half a period");
    @(posedge osco) check($realtime - since == 5000, "OSCO runs at RC_HZ");

    command(8'h14);  // XTAL 32K
    command(8'h0C);  // CLR TIMER
    command(8'h06);  // TIMER EN
    command(8'h88);  // IRQ EN
    repeat (2 * 127) #100 osci = !osci;
    #1 check(irq_n === 1'bz, "/IRQ floats after 127 rises of OSCI");
    osci = 1'b1;
    #1 check(irq_n === 1'b0, "/IRQ is low after 128");

    check(chip.violations == 0, "the host has kept the limits");
    begin_transfer(0, 0);
    {wr_n, host_data} = 2'b0x;
    #5000 wr_n = 1'bz;
    #1 check(chip.violations == 1, "an x on DATA is a violation");

    {cs_n, host_data} = 2'bzz;
    begin_transfer(9'b110_000000, 9);
    {rd_n, host_data} = 2'b01;
    #5000 rd_n = 1'bz;
    #1 check(chip.violations == 2, "driving against a read is a violation");

    $display("%0d checks hold", checks);
    $finish(0);
  end

endmodule

`resetall
