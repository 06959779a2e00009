# The mirror image is of the dots as they are by then.
s/~lit & {32{mirror}}/~i_seg_msb \& {32{mirror}}/
