# A stored nibble does not send the next read back to D0.
/if (o_write) begin/,/end/{/o_read_bit <= 2'd0;/d}
