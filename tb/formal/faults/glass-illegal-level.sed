# The SEG pins keep their 1/3 bias levels at 1/2 bias.
s/{32{first && i_third_bias}}/{32{first}}/
