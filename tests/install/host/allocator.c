#include "allocator.h"

#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void require_from(const char* symbol, const char* library) {
  Dl_info found;
  if (dladdr(dlsym(RTLD_DEFAULT, symbol), &found) != 0 && strstr(found.dli_fname, library) != NULL) return;
  fputs(symbol, stderr);
  fputs(" is not the system's\n", stderr);
  exit(EXIT_FAILURE);
}

void require_system_allocator(void) {
  require_from("malloc", "/libc.so");
  require_from("free", "/libc.so");
  require_from(sizeof(size_t) == 8 ? "_Znwm" : "_Znwj", "/libstdc++.so");  // operator new(size_t)
}
