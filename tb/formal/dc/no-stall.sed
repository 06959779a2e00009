# A first half may last for ever.
s/ && beat != LAST_BEAT\[BEAT_BITS-1:0\]//
