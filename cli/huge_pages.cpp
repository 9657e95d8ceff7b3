#include <mimalloc.h>

namespace {

/// Has mimalloc ask for huge pages, where the system offers them. Page faults are much of a short run: this takes
/// them from 225 to 133 on a 10 KB file, and from 2,599 to 135 on a thousand files. It must come before the first
/// allocation, which the C++ runtime makes ahead of `main`.
[[gnu::constructor(101)]] void prefer_huge_pages() {
  mi_option_set_enabled_default(mi_option_large_os_pages, true);
  // Without these, a second thread gets none for its first segment, and freed memory has to be faulted in again.
  mi_option_set_default(mi_option_eager_commit_delay, 0);
  mi_option_set_enabled_default(mi_option_allow_decommit, false);
}

}  // namespace
