// The core with one part's straps tied, which is what `make fpga` sizes and times.
//
// REGISTERED puts a flip-flop on every input and output, so that the paths to and from the core's
// ports count towards Fmax. The RAM has no pins, for want of them: it is plain flip-flops.
`default_nettype none

module tied_core #(
    parameter [127:0] PART       = "cms1621",
    parameter [0:0]   REGISTERED = 1'b0
) (
    input  wire         i_clk,
    input  wire [6:0]   i_pins,
    output wire [100:0] o_pins
);

  wire [3:0]   part;
  wire [100:0] outputs;
  reg  [6:0]   registered_inputs;
  reg  [100:0] registered_outputs;

  always @(posedge i_clk) begin
    registered_inputs  <= i_pins;
    registered_outputs <= outputs;
  end

  wire [6:0] inputs = REGISTERED ? registered_inputs : i_pins;
  assign o_pins = REGISTERED ? registered_outputs : outputs;

  lcd1621_part_number #(.PART(PART), .BITS(4)) part_number (.o_part(part));

  wire [127:0] unused_ram;

  lcd1621_package core (
      .i_clk         (i_clk),
      .i_rst         (inputs[0]),
      .i_part        (part),
      .i_lqfp44      (1'b0),
      .i_rc_tick     (inputs[1]),
      .i_osci_tick   (inputs[2]),
      .i_cs_n        (inputs[3]),
      .i_wr_n        (inputs[4]),
      .i_rd_n        (inputs[5]),
      .i_data        (inputs[6]),
      .o_seg_msb     (outputs[31:0]),
      .o_seg_lsb     (outputs[63:32]),
      .o_com_msb     (outputs[67:64]),
      .o_com_lsb     (outputs[71:68]),
      .o_settings    (outputs[87:72]),
      .o_half_slot   (outputs[90:88]),
      .o_serial_state(outputs[93:91]),
      .o_third_bias  (outputs[94]),
      .o_osco_en     (outputs[95]),
      .o_data        (outputs[96]),
      .o_data_oe     (outputs[97]),
      .o_irq_oe      (outputs[98]),
      .o_bz          (outputs[99]),
      .o_bz_n        (outputs[100]),
      .o_ram         (unused_ram)
  );

endmodule

`default_nettype wire
