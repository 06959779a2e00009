/* Where the AVR core declares its operators new and delete. */
#include <new>
