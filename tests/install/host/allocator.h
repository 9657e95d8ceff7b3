#pragma once

#ifdef __cplusplus
extern "C" {
#endif

/// Ends the program with an error if `malloc` or `operator new` is not the system's.
void require_system_allocator(void);

#ifdef __cplusplus
}
#endif
