# Nibbles are listed high bit first.
s/^        value = (uint8_t)((value & 1) << 3 .*;$//
