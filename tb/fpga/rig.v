// A design under test, with its tri-state pins read as level and "driven". The design is
//
//   by default       lcd1621_glass_top and lcd1621_monitor_top, on one bus
//   EMULATOR         lcd1621_emulator
//   BOARD=module     a board's top, as source or netlist, which has SEGS pins for SEGs. BUTTONS_HIGH
//                    says that they are high when pressed.
//   LISTENER=module  a board's top with no glass, beside an lcd1621_emulator that has glass
`default_nettype none

module rig #(
    parameter [127:0] PART   = "cms1621",
    parameter [127:0] PADS   = "pwm",
    parameter integer CLK_HZ = 12_000_000,
    parameter integer BAUD   = 115_200,
    parameter [127:0] PRESET = 0,
    parameter integer SEGS   = 32
) (
    input  wire         i_clk,
    input  wire [3:0]   i_bus,  // DATA, /RD, /WR, /CS
    input  wire         i_osci,
    // verilator lint_off UNUSEDSIGNAL
    input  wire         i_rx, i_rst_n, i_test_n, i_dim_n,
    // verilator lint_on UNUSEDSIGNAL

    output wire [31:0]  o_clk_hz, o_baud,
    output wire [5:0]   o_segs,
    output wire [3:0]   o_part,
    output wire         o_is_pwm, o_has_preset, o_has_insides,

    output wire         o_data, o_data_driven, o_data_oe,
    output wire         o_irq_n, o_irq_driven,
    output wire         o_bz, o_bz_n, o_osco,
    output wire [3:0]   o_com, o_com_driven,
    output wire [31:0]  o_seg,
    output wire         o_tx, o_ready, o_led,

    output wire [127:0] o_ram,
    output wire [15:0]  o_settings,
    output wire         o_frame
);

  lcd1621_part_number #(.PART(PART), .BITS(4)) part_number (.o_part(o_part));

  assign {o_clk_hz, o_baud, o_segs} = {32'd0 + CLK_HZ, 32'd0 + BAUD, SEGS[5:0]};
  assign {o_is_pwm, o_has_preset}   = {PADS == "pwm", PRESET != 0};

  wire            data, irq_n;
  wire [3:0]      com;
  wire [SEGS-1:0] seg;

`define HEARS  .i_clk(i_clk), .i_cs_n(i_bus[0]), .i_wr_n(i_bus[1]), .i_data(i_bus[3])
`define DRIVES .i_rd_n(i_bus[2]), .i_osci(i_osci), .o_data(data), .o_data_oe(o_data_oe), \
               .o_irq_n(irq_n), .o_bz(o_bz), .o_bz_n(o_bz_n), .o_osco(o_osco), .o_com(com), .o_seg(seg)
`define TALKS  .i_rst_n(i_rst_n), .i_rx(i_rx), .o_tx(o_tx), .o_ready(o_ready), .o_led(o_led)
`ifdef BUTTONS_HIGH
  `define BUTTONS .i_test(!i_test_n), .i_dim(!i_dim_n)
`else
  `define BUTTONS .i_test_n(i_test_n), .i_dim_n(i_dim_n)
`endif

`ifdef BOARD
  `BOARD board (`HEARS, `DRIVES, `TALKS, `BUTTONS);
  assign {o_has_insides, o_ram, o_settings, o_frame} = 0;
`else
  assign {o_has_insides, o_ram, o_settings, o_frame} =
      {1'b1, glass.chip.o_ram, glass.chip.o_settings, glass.chip.o_frame};
  `ifdef EMULATOR
  lcd1621_emulator #(.PART(PART), .PADS(PADS), .CLK_HZ(CLK_HZ), .BAUD(BAUD), .PRESET(PRESET))
      glass (`HEARS, `DRIVES, `TALKS, `BUTTONS);
  `elsif LISTENER
  lcd1621_emulator #(.CLK_HZ(CLK_HZ))
      glass (`HEARS, `DRIVES, .i_rst_n(1'b1), .i_rx(1'b1), .i_test_n(1'b1), .i_dim_n(1'b1));
  `LISTENER board (`HEARS, `TALKS, .i_test_n(i_test_n));
  `else
  lcd1621_glass_top #(.PART(PART), .PADS(PADS), .CLK_HZ(CLK_HZ), .PRESET(PRESET))
      glass (`HEARS, `DRIVES);
  lcd1621_monitor_top #(.PART(PART), .CLK_HZ(CLK_HZ), .BAUD(BAUD), .PRESET(PRESET))
      monitor (`HEARS, .o_tx(o_tx));
  assign {o_ready, o_led} = {glass.chip.o_ready, 1'b0};
  `endif
`endif

  assign {o_data, o_irq_n, o_com, o_seg} = {data, irq_n, com, {32 - SEGS{1'b0}}, seg};
  assign o_data_driven = data !== 1'bz;
  assign o_irq_driven  = irq_n !== 1'bz;

  // A two-state simulator can tell z only on a net that has a tri-state driver.
  assign o_com_driven = o_is_pwm ? 4'hF :
                        {com[3] !== 1'bz, com[2] !== 1'bz, com[1] !== 1'bz, com[0] !== 1'bz};

endmodule

`default_nettype wire
