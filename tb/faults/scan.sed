# At 1/3 bias the SEGs stay a step too high in the second half of a slot, which puts DC on the glass.
s/{32{first && i_third_bias}}/{32{i_drive \&\& i_third_bias}}/
