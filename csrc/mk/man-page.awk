# Turns the --help texts of the commands into the COMMANDS and SHARED OPTIONS of a man page.

function escaped(text,    result, i, c) {
    for (i = 1; i <= length(text); i++) {
        c = substr(text, i, 1)
        result = result (c == "\\" ? "\\e" : c == "-" ? "\\-" : c == "'" ? "\\(aq" : c)
    }
    return result
}

function text_line(text) {
    sub(/^ +/, "", text)
    return (text ~ /^\./ ? "\\&" : "") escaped(text) "\n"
}

function end_group() {
    if (title != "" && title != "Examples") {
        groups[commands, ++group_count[commands]] = body
        if (uses[body]++ == 0)
            in_order[++distinct] = body
        title_of[body] = title
    }
    title = body = ""
}

/^Usage: / {
    end_group()
    usage[++commands] = escaped(substr($0, length("Usage: ") + 1))
    next
}

/^$/ { end_group(); next }
/^[^ ].*:$/ { title = substr($0, 1, length($0) - 1); next }
title == "" { summary[commands] = summary[commands] text_line($0); next }
title == "Examples" { examples[commands] = examples[commands] text_line($0); next }

# An option's help starts in column 25, or on the next line if that is taken.
/^  --/ {
    has_help = substr($0, 24, 1) == " "
    split(escaped(has_help ? substr($0, 1, 24) : $0), words, " ")
    body = body ".TP\n" (words[2] == "" ? ".B " words[1] : ".BI " words[1] " \" " words[2] "\"") "\n"
    if (has_help)
        body = body text_line(substr($0, 25))
    next
}

{ body = body text_line($0) }

END {
    end_group()
    print ".SH COMMANDS"
    for (command = 1; command <= commands; command++) {
        printf ".SS %s\n%s", usage[command], summary[command]
        shared = ""
        for (i = 1; i <= group_count[command]; i++) {
            group = groups[command, i]
            if (uses[group] == 1 || title_of[group] == "Options")
                printf "%s", group
            else
                shared = shared (shared == "" ? "" : "; ") "\\fI" title_of[group] "\\fP"
        }
        if (shared != "")
            printf ".PP\nIt also takes the shared options: %s.\n", shared
        printf ".PP\n.RS\n.EX\n%s.EE\n.RE\n", examples[command]
    }
    print ".SH SHARED OPTIONS"
    for (i = 1; i <= distinct; i++) {
        if (uses[in_order[i]] > 1 && title_of[in_order[i]] != "Options")
            printf ".SS %s\n%s", title_of[in_order[i]], in_order[i]
    }
}
