# RC and EXT are divided by 4, not 8.
s/&by_eight)/\&by_eight[1:0])/
