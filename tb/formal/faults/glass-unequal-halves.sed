# The second half of a slot is one base tick short.
s/{!o_base_count\[6\], 6'd0}/{!o_base_count[6], 5'd0, !o_base_count[6]}/
