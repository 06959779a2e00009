# Joins a sketch's files and declares their functions ahead of the first, as the Arduino IDE does.

# The line without comments and literals, whose braces must not count.
function code_of(line,    code, opener) {
    code = ""
    while (line != "") {
        if (in_comment) {
            if (!match(line, /\*\//))
                break
            in_comment = 0
            line = substr(line, RSTART + 2)
        } else if (match(line, /\/\/|\/\*|"([^"\\]|\\.)*"|'([^'\\]|\\.)*'/)) {
            code = code substr(line, 1, RSTART - 1) " "
            opener = substr(line, RSTART, 2)
            in_comment = opener == "/*"
            line = opener == "//" ? "" : substr(line, RSTART + RLENGTH)
        } else {
            return code line
        }
    }
    return code
}

# Methods, templates and functions with default arguments cannot be declared twice like this.
function is_function(text,    name) {
    name = substr(text, 1, index(text, "(") - 1)
    return text ~ /\) *$/ && text !~ /=/ && name ~ /[A-Za-z0-9_>][ *&]+[A-Za-z_][A-Za-z0-9_]* *$/ &&
        name !~ /(^| )(template|extern|operator|class|typedef)[ <]/
}

function open_block() {
    gsub(/[ \t]+/, " ", head)
    if (!is_function(head))
        return
    if (!first_function)
        first_function = nesting ? outer_condition : head_line
    sub(/^ /, "", head)
    outline[++outline_size] = head ";"
}

function scan(code,    i, c) {
    for (i = 1; i <= length(code); i++) {
        c = substr(code, i, 1)
        if (c == "{" && depth++ == 0)
            open_block()
        if (c == "}")
            depth--
        if (c ~ /[{};]/) {
            head = ""
        } else if (depth == 0 && (head != "" || c !~ /[ \t]/)) {
            if (head == "")
                head_line = NR
            head = head c
        }
    }
    if (head != "")
        head = head " "
}

# The declarations keep their #if lines, so that a function that is left out is not declared.
function take_directive(code) {
    if (code !~ /^[ \t]*#[ \t]*(if|el|endif)/)
        return
    if (code ~ /#[ \t]*if/ && nesting++ == 0)
        outer_condition = depth ? head_line : NR
    if (code ~ /#[ \t]*endif/)
        nesting--
    outline[++outline_size] = code ~ /\\$/ ? "#if 1" : code
    outline_line[outline_size] = NR
}

function line_mark(n,    name) {
    name = file_of[n]
    gsub(/[\\"]/, "\\\\&", name)
    return "#line " number_of[n] " \"" name "\""
}

{
    sub(/\r$/, "")
    if (FNR == 1)
        sub(/^\357\273\277/, "")
    lines[NR] = $0
    file_of[NR] = FILENAME
    number_of[NR] = FNR
    code = code_of($0)
    if (!continued && code ~ /^[ \t]*#/)
        take_directive(code)
    else if (!continued)
        scan(code)
    continued = (continued || code ~ /^[ \t]*#/) && $0 ~ /\\$/
}

END {
    print "#include <Arduino.h>"
    for (n = 1; n <= NR; n++) {
        for (i = 1; n == first_function && i <= outline_size; i++) {
            if (!(i in outline_line) || outline_line[i] >= n)
                print outline[i]
        }
        if (n == first_function || number_of[n] == 1)
            print line_mark(n)
        print lines[n]
    }
}
