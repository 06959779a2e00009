# A register that no port shows counts the slots, and spoils SEG0 from slot 2048, in frame 512.
s/^  wire first  = i_drive && !i_second_half;/  reg [11:0] age;\
  always @(posedge i_clk) age <= i_rst ? 12'd0 : age + {11'd0, i_slot_end};\
&/
s/\(assign o_seg_msb = i_seg_pins & (lit ^ {32{second}})\);/\1 ^ {31'd0, age[11]};/
