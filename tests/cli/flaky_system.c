// Preloaded into the command, this plays a file system that has no fsync, and on which every other call is
// interrupted. It tells of each rename and each fsync on standard error.

#define _GNU_SOURCE
#include <dlfcn.h>
#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define INTERRUPT_EVERY_OTHER_CALL \
  static int calls = 0;            \
  if (++calls % 2 == 1) return errno = EINTR, -1

#define REAL(function) ((__typeof__(&(function)))dlsym(RTLD_NEXT, #function))

ssize_t read(int file, void* buffer, size_t size) {
  INTERRUPT_EVERY_OTHER_CALL;
  return REAL(read)(file, buffer, size);
}

ssize_t write(int file, const void* bytes, size_t size) {
  INTERRUPT_EVERY_OTHER_CALL;
  return REAL(write)(file, bytes, size > 3 ? 3 : size);
}

int fchmod(int file, mode_t mode) {
  INTERRUPT_EVERY_OTHER_CALL;
  return REAL(fchmod)(file, mode);
}

int rename(const char* from, const char* to) {
  INTERRUPT_EVERY_OTHER_CALL;
  fputs("rename\n", stderr);
  return REAL(rename)(from, to);
}

int fsync(int file) {
  INTERRUPT_EVERY_OTHER_CALL;
  struct stat status;
  fputs(fstat(file, &status) == 0 && S_ISDIR(status.st_mode) ? "sync directory\n" : "sync file\n", stderr);
  return errno = EINVAL, -1;
}
