# /CS high leaves the place in the nibble that was being read.
/o_state    <= i_cs_n/,/o_data /s/o_read_bit <= 2'd0;//
