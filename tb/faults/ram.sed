# Addresses 32 to 63 store into 0 to 31.
s/i_address\[5:3\] == a\[5:3\]/i_address[4:3] == a[4:3]/
