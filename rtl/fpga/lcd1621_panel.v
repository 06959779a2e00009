// What a person sees and presses on lcd1621_emulator: the LED, the contrast button and the
// self-test, all paced by one slow count.
`default_nettype none

module lcd1621_panel #(
    parameter integer CLK_HZ   = 12_000_000,
    parameter integer CONTRAST = 16
) (
    input  wire       i_clk,
    input  wire       i_restart,   // the self-test begins again
    input  wire       i_dim,       // synchronised
    input  wire       i_trouble,

    output reg        o_led,
    output reg  [4:0] o_contrast,
    output wire [2:0] o_test_bus   // DATA, /WR, /CS
);

  generate
    if (CONTRAST < 1 || CONTRAST > 16) begin : wrong_contrast
      lcd1621_CONTRAST_must_be_from_1_to_16 stop ();
    end
  endgenerate

  wire tick;

  lcd1621_tick #(.CLK_HZ(CLK_HZ), .TICK_HZ(100_000)) pace (
      .i_clk(i_clk), .i_rst(1'b0), .o_tick(tick)
  );

  reg [19:0] count;
  reg        was_pressed;
  initial {count, was_pressed, o_led, o_contrast} = {22'd0, CONTRAST[4:0]};

  always @(posedge i_clk) begin
    if (i_restart) count <= 20'd0;
    else if (tick) count <= count + 20'd1;

    o_led <= i_trouble ? !count[13] : !count[16];

    // Looking only every 20 ms hides the button's bounce.
    if (tick && &count[10:0]) begin
      was_pressed <= i_dim;
      if (i_dim && !was_pressed) o_contrast <= o_contrast == 5'd1 ? 5'd16 : o_contrast - 5'd1;
    end
  end

  lcd1621_self_test self_test (.i_picture(count[19:14]), .i_count(count[8:0]), .o_bus(o_test_bus));

endmodule

`default_nettype wire
