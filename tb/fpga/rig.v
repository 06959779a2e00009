// Both tops on one bus, with their tri-state pins read as level and "driven". With NETLIST defined
// they are the synthesized designs, which have no parameters and no insides to look at.
`default_nettype none

module rig #(
    parameter [127:0] PART   = "cms1621",
    parameter [127:0] PADS   = "pwm",
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire         i_clk,
    input  wire [3:0]   i_bus,  // DATA, /RD, /WR, /CS
    input  wire         i_osci,

    output wire [31:0]  o_clk_hz,
    output wire [3:0]   o_part,
    output wire         o_is_pwm,
    output wire         o_has_insides,

    output wire         o_data,
    output wire         o_data_driven,
    output wire         o_data_oe,
    output wire         o_irq_n,
    output wire         o_irq_driven,
    output wire         o_bz,
    output wire         o_bz_n,
    output wire         o_osco,
    output wire [3:0]   o_com,
    output wire [3:0]   o_com_driven,
    output wire [31:0]  o_seg,
    output wire         o_tx,

    output wire [127:0] o_ram,
    output wire [15:0]  o_settings,
    output wire         o_frame
);

  lcd1621_part_number #(.PART(PART), .BITS(4)) part_number (.o_part(o_part));

  assign o_clk_hz = CLK_HZ;
  assign o_is_pwm = PADS == "pwm";

`ifdef NETLIST
  `define GLASS_TOP   lcd1621_glass_top
  `define MONITOR_TOP lcd1621_monitor_top
  assign {o_has_insides, o_ram, o_settings, o_frame} = 0;
`else
  `define GLASS_TOP   lcd1621_glass_top #(.PART(PART), .PADS(PADS), .CLK_HZ(CLK_HZ))
  `define MONITOR_TOP lcd1621_monitor_top #(.PART(PART), .CLK_HZ(CLK_HZ))
  assign {o_has_insides, o_ram, o_settings, o_frame} =
      {1'b1, glass.chip.o_ram, glass.chip.o_settings, glass.chip.o_frame};
`endif

  wire       data, irq_n;
  wire [3:0] com;

  `GLASS_TOP glass (
      .i_clk(i_clk), .i_cs_n(i_bus[0]), .i_wr_n(i_bus[1]), .i_rd_n(i_bus[2]), .i_data(i_bus[3]),
      .i_osci(i_osci), .o_data(data), .o_data_oe(o_data_oe), .o_irq_n(irq_n), .o_bz(o_bz),
      .o_bz_n(o_bz_n), .o_osco(o_osco), .o_com(com), .o_seg(o_seg)
  );

  `MONITOR_TOP monitor (
      .i_clk(i_clk), .i_cs_n(i_bus[0]), .i_wr_n(i_bus[1]), .i_data(i_bus[3]), .o_tx(o_tx)
  );

  assign {o_data, o_irq_n, o_com} = {data, irq_n, com};
  assign o_data_driven = data !== 1'bz;
  assign o_irq_driven  = irq_n !== 1'bz;

  // A two-state simulator can tell z only on a net that has a tri-state driver.
  assign o_com_driven = o_is_pwm ? 4'hF :
                        {com[3] !== 1'bz, com[2] !== 1'bz, com[1] !== 1'bz, com[0] !== 1'bz};

endmodule

`default_nettype wire
