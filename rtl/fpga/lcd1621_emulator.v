// All that a board does, in one design: the chip, its glass, reports over a UART, a self-test, and
// the far end of `lcd1621 run --board`. The tops in boards/ add only a clock and pins.
//
// The chip has three hosts. The serial port comes first, then the self-test, then the bus pins.
`default_nettype none

module lcd1621_emulator #(
    parameter [127:0] PART      = "cms1621",
    parameter [127:0] PADS      = "pwm",       // or "tristate"
    parameter [127:0] PRESET    = 0,           // command bytes taken at reset, such as 'h29_01_03
    parameter integer CONTRAST  = 16,          // at power-on, in sixteenths
    parameter [0:0]   LQFP44    = 1'b0,
    parameter integer CLK_HZ    = 12_000_000,
    parameter integer BAUD      = 115_200,
    parameter integer GLITCH_NS = 30
) (
    input  wire        i_clk,

    // Every input is asynchronous, and rests high.
    input  wire        i_rst_n,
    input  wire        i_test_n,  // the self-test runs while it is low
    input  wire        i_dim_n,   // each press lowers the contrast by a step, and 1 wraps to 16
    output reg         o_ready,   // the bus pins are listened to: for the host's reset
    output wire        o_led,

    input  wire        i_rx,
    output wire        o_tx,

    // The chip's pins, as on lcd1621_fpga
    input  wire        i_cs_n,
    input  wire        i_wr_n,
    input  wire        i_rd_n,
    input  wire        i_data,
    output wire        o_data,
    output wire        o_data_oe,
    output wire        o_irq_n,
    output wire        o_bz,
    output wire        o_bz_n,
    input  wire        i_osci,
    output wire        o_osco,
    output wire [3:0]  o_com,
    output wire [31:0] o_seg
);

  wire       rst_n, test_n, dim_n, rx, host_cs_n;
  wire [4:0] unused_dropped;

  lcd1621_sync #(.PINS(5), .SAMPLES(2)) sync (
      .i_clk    (i_clk),
      .i_pins   ({i_rst_n, i_test_n, i_dim_n, i_rx, i_cs_n}),
      .o_pins   ({rst_n, test_n, dim_n, rx, host_cs_n}),
      .o_dropped(unused_dropped)
  );

  // ---- Which host has the chip ----

  wire       remote, remote_rst;
  wire [3:0] remote_bus;
  wire [2:0] test_bus;

  reg       testing, listening;
  reg [4:0] resetting;  // long enough for a change of host to pass the chip's filter
  initial {testing, listening, resetting, o_ready} = {2'b01, 6'd0};

  wire rst = resetting != 5'd0;
  wire chip_ready;

  always @(posedge i_clk) begin
    testing <= !test_n && !remote;
    if (!rst_n || remote_rst || testing != (!test_n && !remote)) resetting <= 5'd31;
    else if (rst) resetting <= resetting - 5'd1;

    // The pins get the chip back between two transfers.
    listening <= !remote && !testing && (listening || host_cs_n);
    o_ready   <= chip_ready && !rst && !remote && !testing;
  end

  wire [3:0] bus = listening ? {i_data, i_rd_n, i_wr_n, i_cs_n} :
                   testing   ? {test_bus[2], 1'b1, test_bus[1:0]} : remote_bus;

  // ---- The chip and its glass ----

  wire         data, data_oe, irq_oe, third_bias, unused_irq_n, unused_frame;
  wire [3:0]   com_msb, com_lsb;
  wire [31:0]  seg_msb, unused_seg_lsb;
  wire [2:0]   half_slot;
  wire [127:0] ram;
  wire [15:0]  settings;
  wire [7:0]   dropped;
  wire [4:0]   contrast;

  lcd1621_fpga #(
      .PART(PART), .LQFP44(LQFP44), .CLK_HZ(CLK_HZ), .GLITCH_NS(GLITCH_NS), .PRESET(PRESET)
  ) chip (
      .i_clk(i_clk), .i_rst(rst), .o_ready(chip_ready), .o_dropped(dropped),
      .i_cs_n(bus[0]), .i_wr_n(bus[1]), .i_rd_n(bus[2]), .i_data(bus[3]),
      .o_data(data), .o_data_oe(data_oe), .o_irq_n(unused_irq_n), .o_irq_oe(irq_oe),
      .o_bz(o_bz), .o_bz_n(o_bz_n), .i_osci(i_osci), .o_osco(o_osco),
      .o_com_msb(com_msb), .o_com_lsb(com_lsb), .o_seg_msb(seg_msb), .o_seg_lsb(unused_seg_lsb),
      .o_third_bias(third_bias), .o_half_slot(half_slot), .o_frame(unused_frame),
      .o_ram(ram), .o_settings(settings)
  );

  assign o_data_oe = data_oe && listening;
  assign o_data    = o_data_oe ? data : 1'bz;
  assign o_irq_n   = irq_oe && listening ? 1'b0 : 1'bz;

  lcd1621_glass_driver #(.PADS(PADS), .CLK_HZ(CLK_HZ)) driver (
      .i_clk(i_clk), .i_contrast(contrast),
      .i_com_msb(com_msb), .i_com_lsb(com_lsb), .i_seg_msb(seg_msb), .i_third_bias(third_bias),
      .i_half_slot(half_slot), .o_com(o_com), .o_seg(o_seg)
  );

  lcd1621_panel #(.CLK_HZ(CLK_HZ), .CONTRAST(CONTRAST)) panel (
      .i_clk(i_clk), .i_restart(rst), .i_dim(!dim_n), .i_trouble(dropped != 8'd0),
      .o_led(o_led), .o_contrast(contrast), .o_test_bus(test_bus)
  );

  // ---- The serial port ----

  wire        received;
  wire [7:0]  received_byte, steps;
  wire [15:0] answers;

  lcd1621_uart_rx #(.CLK_HZ(CLK_HZ), .BAUD(BAUD)) receiver (
      .i_clk(i_clk), .i_rx(rx), .o_valid(received), .o_byte(received_byte)
  );

  lcd1621_remote #(.SETTLE(CLK_HZ / 1000 * GLITCH_NS / 1_000_000 + 12)) remote_host (
      .i_clk(i_clk), .i_rst(!rst_n), .i_valid(received), .i_byte(received_byte),
      .o_has_bus(remote), .o_bus(remote_bus), .o_chip_rst(remote_rst),
      .i_chip_ready(chip_ready), .i_answer({data_oe, data_oe && data}),
      .o_steps(steps), .o_answers(answers)
  );

  wire [3:0] flags = {1'b0, remote && PRESET != 0, remote, testing};

  lcd1621_report_port #(.PART(PART), .CLK_HZ(CLK_HZ), .BAUD(BAUD)) port (
      .i_clk(i_clk), .i_ram(ram), .i_settings(settings),
      .i_status({flags, dropped, steps, answers}), .o_tx(o_tx)
  );

endmodule

`default_nettype wire
