#!/bin/sh
# fail-on-report.sh FOLDER COMMAND...: fails if the command does, or if any process under it leaves
# a sanitizer's report. The status alone would not do: a test may expect its child to fail.
set -eu
rm -rf "$1"
mkdir -p "$1"
reports=$(cd "$1" && pwd)
here=$(cd "$(dirname "$0")" && pwd)
shift

# GCC's UBSan writes to standard error whatever it is told. So it aborts, and ASan logs that.
export ASAN_OPTIONS="log_path='$reports/report':handle_abort=1:detect_stack_use_after_return=1"
export UBSAN_OPTIONS="log_path='$reports/report':abort_on_error=1:print_stacktrace=1"
export LSAN_OPTIONS="suppressions='$here/leaks.supp':print_suppressions=0"

status=0
"$@" || status=$?

set -- "$reports"/report.*
if [ -e "$1" ]; then
    cat "$1"
    grep -h '^SUMMARY' "$@" | sort | uniq -c
    echo "FAILED: the sanitizers left $# report(s) in $reports; the first is above."
    exit 1
fi
[ "$status" != 0 ] || echo "No sanitizer report."
exit "$status"
