// Drives the example in docs/reference/core.md. Icarus has x and z, so this also shows that
// power-on leaves nothing unknown, and that DATA works as one inout.
`timescale 1ns / 1ns

module four_dots_bench;

  reg clk = 0, cs_n = 1, wr_n = 1, rd_n = 1, host_data = 1'bz;
  reg [3:0] nibble;
  wire data = host_data;
  wire [3:0] leds;

  four_dots example (.clk(clk), .cs_n(cs_n), .wr_n(wr_n), .rd_n(rd_n), .data(data), .leds(leds));

  always #20 clk = !clk;

  task begin_transfer(input [31:0] bits, input integer count);
    begin
      #1000 cs_n = 1;
      #1000 cs_n = 0;
      while (count > 0) begin
        count = count - 1;
        #1000 {wr_n, host_data} = {1'b0, bits[count]};
        #1000 wr_n = 1;
      end
      #1000 host_data = 1'bz;
    end
  endtask

  initial begin
    #1000 $display("at power-on %b", data);
    begin_transfer({3'b101, 6'd0, 4'b1011}, 13);
    begin_transfer({3'b110, 6'd0}, 9);
    repeat (4) begin
      #1000 rd_n = 0;
      #1000 {rd_n, nibble} = {1'b1, data, nibble[3:1]};
    end
    begin_transfer({3'b100, 8'h20, 1'b0, 8'h01, 1'b0}, 21);  // two commons, SYS EN
    #8_100_000 $display("read %h, then %b; LEDs %h", nibble, data, leds);
    $finish;
  end

endmodule
