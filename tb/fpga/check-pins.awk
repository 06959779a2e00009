# awk -f check-pins.awk TOP.v CONSTRAINTS: each bit of each port has one pin, and no pin has two.

function complain(words) { print words; failed = 1 }

FNR == NR && /^ *(input|output) +wire/ {
    top = match($0, /\[[0-9]+/) ? substr($0, RSTART + 1, RLENGTH - 1) + 0 : -1
    for (rest = $0; match(rest, /[ ,][io]_[a-z_]+/); rest = substr(rest, RSTART + RLENGTH)) {
        name = substr(rest, RSTART + 1, RLENGTH - 1)
        if (top < 0) ports[name]
        for (bit = 0; bit <= top; bit++) ports[name "[" bit "]"]
    }
}

FNR == NR { next }

{ sub(/(#|\/\/).*/, ""); gsub(/[";{}]|-pullup yes/, " "); port = "" }
$1 == "set_io" || $1 == "IO_LOC" { port = $2; pin = $3 }
$1 == "LOCATE" { port = $3; pin = $5 }
$3 == "PACKAGE_PIN" { port = $(NF - 1); pin = $4 }

port != "" {
    if (!(port in ports)) complain(port " is no port, or has two pins")
    if (pin in used) complain("pin " pin " is used twice")
    delete ports[port]
    used[pin]
    count++
}

END {
    for (port in ports) complain(port " has no pin")
    print "pins: " count
    exit failed
}
