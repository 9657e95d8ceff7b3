#pragma once

// Where `HOLLY_AVX2` is defined, a function can be compiled for AVX2, and be chosen when the processor has it.

#include <holly/lexer/detail/simd.h>

#if defined(HOLLY_SIMD) && defined(__x86_64__) && !defined(_MSC_VER)
#define HOLLY_AVX2
#include <immintrin.h>
#endif
