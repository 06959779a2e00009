# Reads a Verilated model's header and then its sources, and writes REGISTER(name) for each variable
# that keeps its value between clocks. That is every one which settling does not assign, so a
# register cannot be forgotten.

/\/\/ DESIGN SPECIFIC STATE/ { in_variables = 1 }
/\/\/ INTERNAL VARIABLES/ { in_variables = 0 }

in_variables && /;$/ && !/^ *};/ && !/VlTriggerVec/ {
    name = $NF
    sub(/^VL_[A-Z0-9]*\(/, "", name)
    sub(/[,;].*/, "", name)
    variables[++count] = name
}

/___stl_[A-Za-z_0-9]*\(.*{$/ { in_settling = 1 }
/^}/ { in_settling = 0 }

# Not under a condition, as a latch would be.
in_settling && /^    vlSelf(->|Ref\.)[A-Za-z_0-9]*(\[[0-9]*U\])? *(=|$)/ {
    name = $1
    sub(/^vlSelf(->|Ref\.)/, "", name)
    sub(/\[.*/, "", name)
    is_wire[name] = 1
}

END {
    for (i = 1; i <= count; i++)
        if (!(variables[i] in is_wire)) print "REGISTER(" variables[i] ")"
}
