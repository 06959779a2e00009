# The tests under ASan, LeakSanitizer and UBSan. docs/fuzzing.md tells how to use it.

SANITIZERS := -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all
SANITIZE_CFLAGS := -O1 -g -fno-omit-frame-pointer $(SANITIZERS)

# Where the kernel spreads addresses over 32 bits, a PIE can land on the heap of Debian 12's ASan.
SANITIZE_LDFLAGS := $(SANITIZERS) -no-pie
