// The UART that `lcd1621 monitor` listens to: the reports, the status line and the transmitter.
`default_nettype none

module lcd1621_report_port #(
    parameter [127:0] PART   = "cms1621",
    parameter integer CLK_HZ = 12_000_000,
    parameter integer BAUD   = 115_200
) (
    input  wire         i_clk,
    input  wire [127:0] i_ram,
    input  wire [15:0]  i_settings,
    input  wire [35:0]  i_status,
    output wire         o_tx
);

  generate
    if (BAUD < 9600 || BAUD > CLK_HZ / 10) begin : wrong_baud
      lcd1621_BAUD_must_be_from_9600_to_a_tenth_of_CLK_HZ stop ();
    end
  endgenerate

  wire       report_ready, report_valid, ready, valid;
  wire [7:0] report_character, character;
  wire [3:0] part;

  lcd1621_part_number #(.PART(PART), .BITS(4)) part_number (.o_part(part));

  lcd1621_reporter #(
      .QUIET    (BAUD / 10 / 4),  // a quarter of a second
      .PART_BITS(4)
  ) reporter (
      .i_clk     (i_clk),
      .i_part    (part),
      .i_ram     (i_ram),
      .i_settings(i_settings),
      .i_ready   (report_ready),
      .o_valid   (report_valid),
      .o_byte    (report_character)
  );

  lcd1621_status_line status_line (
      .i_clk   (i_clk),
      .i_status(i_status),
      .o_ready (report_ready),
      .i_valid (report_valid),
      .i_byte  (report_character),
      .i_ready (ready),
      .o_valid (valid),
      .o_byte  (character)
  );

  lcd1621_uart_tx #(
      .CLK_HZ(CLK_HZ),
      .BAUD  (BAUD)
  ) uart (
      .i_clk  (i_clk),
      .o_ready(ready),
      .i_valid(valid),
      .i_byte (character),
      .o_tx   (o_tx)
  );

endmodule

`default_nettype wire
