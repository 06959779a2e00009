# Makes one file of a page and the files of `folder` that its lines name:
#   /* inline NAME */   that file as it is
#   /* bundle NAME */   that JavaScript module, after those that it imports
#
# Each module gets a scope of its own. It may use `import { a, b } from "./name.js";` and put
# `export` before a declaration; any other form is refused.

function give_up(cause) {
    print "inline.awk: " cause >"/dev/stderr"
    exit 1
}

function copy(path,    line, status) {
    while ((status = getline line <path) > 0)
        print line
    if (status < 0)
        give_up("cannot read " path)
    close(path)
}

function bundle(name,    path, line, more, status, body, exports, words, source) {
    if (name in seen)
        return
    seen[name] = 1
    path = folder "/" name
    while ((status = getline line <path) > 0) {
        if (line ~ /^import /) {
            while (line !~ /;$/ && (getline more <path) > 0)
                line = line more
            if (line !~ /^import [{].*[}] from "\.\/[a-z_]+\.js";$/)
                give_up(path ": cannot bundle " line)
            split(line, words, "\"")
            source = substr(words[2], 3)
            bundle(source)
            sub(/^import/, "const", line)
            sub(/ from .*/, " = modules[\"" source "\"];", line)
        } else if (sub(/^export /, "", line)) {
            if (!match(line, /^(async function|function|class|const) [A-Za-z_]+/))
                give_up(path ": cannot bundle export " line)
            exports = exports words[split(substr(line, 1, RLENGTH), words, " ")] ", "
        }
        sub(/^ +/, "", line)
        body = body line "\n"
    }
    if (status < 0)
        give_up("cannot read " path)
    close(path)
    printf "modules[\"%s\"] = (() => {\n%sreturn { %s};\n})();\n", name, body, exports
}

$1 == "/*" && $2 == "inline" { copy(folder "/" $3); next }
$1 == "/*" && $2 == "bundle" { print "const modules = {};"; bundle($3); next }
{ print }
