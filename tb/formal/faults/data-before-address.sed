# /RD drives DATA before the address is whole.
s/rd_fall && (o_state == READ ||/rd_fall \&\& (o_state >= READ_ADDRESS ||/
