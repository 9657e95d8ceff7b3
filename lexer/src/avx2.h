#pragma once

// Where `HOLLY_AVX2` is defined, a function can be compiled for AVX2, and be chosen when the processor has it.

#include <holly/lexer/detail/simd.h>

// On Windows, GCC stores wide vectors on a stack that it has not aligned for them.
#if defined(HOLLY_SIMD) && defined(__x86_64__) && !defined(_WIN32)
#define HOLLY_AVX2
#include <immintrin.h>
#endif
