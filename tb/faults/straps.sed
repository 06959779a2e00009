# CS1621B gains a /BZ pin.
s/o_has_bz && !cs;/o_has_bz;/
