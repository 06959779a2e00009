# A nibble is stored on its third bit.
s/WRITE && field\[3\]/WRITE \&\& field[2]/
