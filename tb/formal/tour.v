// One run from power-on through every situation that the properties speak of. It shows that no
// proof is vacuous and, on a faulty core, that a failed proof stands for a real counterexample.
// The macros HOLDS, WITNESSED and WITNESSES give one property's two outputs and the second's width.
`default_nettype none

module tour;

  reg clk = 0, rst = 1, tick = 0, cs_n = 0, wr_n = 1, rd_n = 1, data = 1;
  reg [3:0] straps = 0;

  wire                  holds;
  wire [`WITNESSES-1:0] witnessed;
  reg  [`WITNESSES-1:0] seen = 0;

  properties properties (
      .i_clk(clk), .i_rst(rst), .i_straps(straps), .i_rc_tick(tick), .i_osci_tick(tick),
      .i_cs_n(cs_n), .i_wr_n(wr_n), .i_rd_n(rd_n), .i_data(data),
      .`HOLDS(holds), .`WITNESSED(witnessed)
  );

  task clock;
    begin
      #1 seen = seen | witnessed;
      if (holds !== 1'b1) begin
        $display("%0s at clock %0d", holds === 1'b0 ? "broken" : "unknown", $time / 2);
        $finish;
      end
      clk = 1;
      #1 clk = 0;
    end
  endtask

  task send(input [31:0] bits, input integer count);
    while (count > 0) begin
      count = count - 1;
      {wr_n, data} = {1'b0, bits[count]};
      clock;
      wr_n = 1;
      repeat (2) clock;
    end
  endtask

  task read(input integer count);
    repeat (2 * count) begin
      rd_n = !rd_n;
      repeat (2) clock;
    end
  endtask

  task next_transfer;
    repeat (2) begin
      cs_n = !cs_n;
      repeat (2) clock;
    end
  endtask

  task command(input [7:0] code);
    begin
      send({3'b100, code, 1'b0}, 12);
      next_transfer;
    end
  endtask

  task ticks(input integer count);
    begin
      tick = 1;
      repeat (count) clock;
      tick = 0;
    end
  endtask

  task power_on(input [3:0] part);
    begin
      {rst, straps} = {1'b1, part};
      clock;
      rst = 0;
      next_transfer;
      send({3'b101, 6'd29, 16'h9D7F}, 25);  // runs on past address 31
      next_transfer;
      send({3'b101, 6'd0, 8'hB6, 3'b111}, 20);  // ends within a nibble
      next_transfer;
      command(8'h01);  // SYS EN
      command(8'h03);  // LCD ON
    end
  endtask

  integer length;

  initial begin
    power_on(0);  // CMS1621
    for (length = 0; length <= 12; length = length + 2) begin
      send(12'b101_000000_110 >> 12 - length, length);
      read(2);
      send(0, 1);
      next_transfer;
      send(12'b110_000000_000 >> 12 - length, length);
      read(5);
      next_transfer;
    end
    command(8'h14);  // XTAL
    command(8'h09);  // TONE ON
    command(8'h88);  // IRQ EN
    command(8'h06);  // TIMER EN
    ticks(400);
    command(8'h20);  // 1/2 bias and 2 commons, while COM3 is scanned
    command(8'h07);  // WDT EN
    ticks(700);
    command(8'h80);  // IRQ DIS

    power_on(4);  // CS1621B
    ticks(1600);
    power_on(5);  // BM1621

    if (&seen) $display("all witnessed");
    else $display("never witnessed: bits %b", ~seen);
    $finish;
  end

endmodule

`default_nettype wire
