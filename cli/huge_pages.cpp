#include <mimalloc.h>

// The version is written as 209 for 2.0.9, but in later releases as 20401 for 2.4.1.
#define HOLLY_MIMALLOC_MAJOR (MI_MALLOC_VERSION / (MI_MALLOC_VERSION < 10000 ? 100 : 10000))

namespace {

/// Has mimalloc ask for huge pages, where the system offers them. Page faults are much of a short run: this takes
/// them from 225 to 133 on a 10 KB file, and from 2,599 to 135 on a thousand files. It must come before the first
/// allocation, which the C++ runtime makes ahead of `main`.
[[gnu::constructor(101)]] void prefer_huge_pages() {
  mi_option_set_enabled_default(mi_option_large_os_pages, true);
  // Otherwise a second thread gets none for its first segment. Version 3 has no segments.
#if HOLLY_MIMALLOC_MAJOR < 3
  mi_option_set_default(mi_option_eager_commit_delay, 0);
#endif
  // Otherwise freed memory has to be faulted in again.
#if MI_MALLOC_VERSION < 212
  mi_option_set_enabled_default(mi_option_allow_decommit, false);
#else
  mi_option_set_default(mi_option_purge_delay, -1);
#endif
}

}  // namespace
