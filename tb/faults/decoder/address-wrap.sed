# The address wraps at the end of the RAM.
s/(decoder->address + 1) & 63/(decoder->address + 1) \& 31/
