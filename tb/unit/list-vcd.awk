# Lists what fst2vcd writes of a file in picoseconds, as "scope.name microseconds value".
# Numbers are in hex, and texts have their spaces back.

function hex(bits,    digits, value, i) {
    while (length(bits) % 4) bits = "0" bits
    for (i = 1; i <= length(bits); i++) {
        value = value * 2 + substr(bits, i, 1)
        if (i % 4 == 0) { digits = digits sprintf("%X", value); value = 0 }
    }
    return digits
}

function list(code, value) { print names[code], time, value }

$1 == "$scope" { scope = scope $3 "."; next }
$1 == "$upscope" { sub(/[^.]*\.$/, "", scope); next }
$1 == "$var" { names[$4] = scope $5 ($6 ~ /:64\]/ ? "_high" : ""); next }
$1 == "$enddefinitions" { in_body = 1; time = 0; next }
!in_body || /^\$/ { next }
/^#/ { time = sprintf("%.14g", substr($1, 2) / 1e6); next }
/^b/ { list($2, hex(substr($1, 2))); next }
/^r/ { list($2, sprintf("%.4g", substr($1, 2))); next }
/^s/ { text = substr($1, 2); gsub(/\\040/, " ", text); list($2, text == " " ? "" : text); next }
{ list(substr($1, 2), substr($1, 1, 1)) }
END { print "~end", time }
