# The SEG pins do not turn in the second half.
s/(lit ^ {32{second}})/lit/
