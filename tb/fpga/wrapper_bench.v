// What lcd1621_fpga adds to the core, and the self-test's pictures, in Icarus.
`timescale 1ns / 1ns

module wrapper_bench;

  reg clk = 0, rst = 0, cs_n = 0, wr_n = 1, data = 1;
  wire ready, irq_oe, irq_n;
  wire [7:0] dropped;
  wire [15:0] settings;
  wire [127:0] ram;

  always #40 clk = !clk;

  // XTAL 32K, SYS EN, TIMER EN, IRQ EN: with nothing on OSCI, /IRQ falls after 3.9 ms.
  lcd1621_fpga #(.CLK_HZ(12_500_000), .PRESET(32'h14_01_06_88)) chip (
      .i_clk(clk), .i_rst(rst), .i_cs_n(cs_n), .i_wr_n(wr_n), .i_rd_n(1'b1), .i_data(data),
      .i_osci(1'b1), .o_ready(ready), .o_irq_oe(irq_oe), .o_irq_n(irq_n), .o_dropped(dropped),
      .o_settings(settings), .o_ram(ram)
  );

  task send(input [12:0] bits);
    repeat (13) begin
      #500 {wr_n, data, bits} = {1'b0, bits, 1'b0};
      #500 wr_n = 1;
    end
  endtask

  task short_pulses(input integer count);
    repeat (count) begin
      #720 wr_n = 0;
      #80 wr_n = 1;
    end
  endtask

  reg [5:0] picture = 0;
  reg [8:0] count = 0;
  reg test_clk = 0, test_rst = 1;
  wire [2:0] bus;
  wire [127:0] shown;

  lcd1621_self_test self_test (.i_picture(picture), .i_count(count), .o_bus(bus));

  lcd1621_core core (
      .i_clk(test_clk), .i_rst(test_rst), .i_part(3'd0), .i_lqfp44(1'b0), .i_rc_tick(1'b0),
      .i_osci_tick(1'b0), .i_cs_n(bus[0]), .i_wr_n(bus[1]), .i_rd_n(1'b1), .i_data(bus[2]),
      .o_ram(shown)
  );

  task show(input [5:0] number);
    begin
      picture = number;
      repeat (512) begin
        #1 test_clk = 1;
        #1 {test_clk, test_rst, count} = {2'b00, count + 9'd1};
      end
      $display("picture %0d: %h", number, shown);
    end
  endtask

  initial begin
    #1 $display("at first: ready %b, irq %b%b", ready, irq_oe, irq_n);
    wait (ready) $display("ready: settings %h", settings);
    send({3'b101, 6'd0, 4'hF});
    #500 cs_n = 1;
    short_pulses(5);
    #500 cs_n = 0;
    short_pulses(3);
    send({3'b101, 6'd1, 4'h8});
    #1000 $display("RAM %0h, dropped %0d", ram, dropped);
    wait (irq_oe) #1 $display("irq %b%b at %0d00 us", irq_oe, irq_n, $time / 100_000);
    rst = 1;
    #200 $display("in reset: ready %b, irq %b, dropped %0d, RAM %0h", ready, irq_oe, dropped, ram);
    show(0);
    show(20);
    show(63);
    $finish(0);
  end

  initial #5_000_000 $finish(0);

endmodule
