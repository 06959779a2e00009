# Turns released_types.h into the statements with which program.c prints every constant, size and
# field. Left out is what the release kept free to change: the model's fields, reserved ones, and
# the size of lcd1621_part.

{
    for (rest = $0; match(rest, /LCD1621_[A-Z0-9_]+/); rest = substr(rest, RSTART + RLENGTH))
        print "VALUE(" substr(rest, RSTART, RLENGTH) ");"
}

/^typedef struct \{/ { count = 0 }

/^    [a-z].*;/ {
    gsub(/\[[^]]*\]|;/, "")
    declarators = split($0, names, ",")
    for (i = 1; i <= declarators; i++) {
        sub(/.*[ *]/, "", names[i])
        if (names[i] != "reserved") fields[++count] = names[i]
    }
}

/^(}|typedef .*) lcd1621_[a-z_]*;/ && !/^typedef struct/ {
    type = $NF
    sub(/;/, "", type)
    if (type != "lcd1621_part") print "SIZE(" type ");"
    if (type != "lcd1621_model")
        for (i = 1; i <= count; i++) print "FIELD(" type ", " fields[i] ");"
    count = 0
}
