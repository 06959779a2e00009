# A command has no ninth bit.
s/decoder->skips_bit = true;//
