#pragma once

/// Compiles a function once for each x86-64 vector width; the loader picks the best that the processor has.
/// Elsewhere the baseline serves, which on ARM includes NEON. The function must give the same result at every
/// width, so it may work lane by lane but never sum across lanes. Sanitizers are not ready when the loader
/// picks, so they get the baseline.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define SWITCHPLAN_VECTOR_DISPATCH __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define SWITCHPLAN_VECTOR_DISPATCH
#endif
