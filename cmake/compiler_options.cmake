# Fused multiply-adds round differently, and a seed must give the same run on every machine.
set(FVSLAB_CODE_FLAGS -ffp-contract=off)
if(FVSLAB_SANITIZE)
  list(APPEND FVSLAB_CODE_FLAGS -fsanitize=address,undefined -fno-sanitize-recover=all
       -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=address,undefined)
endif()

if(FVSLAB_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link -O1)
endif()

add_compile_options(${FVSLAB_CODE_FLAGS} -Wall -Wextra -Wpedantic -Wshadow -Wconversion
                    -Wno-sign-conversion -Wno-missing-field-initializers)
if(FVSLAB_WERROR)
  add_compile_options(-Werror)
endif()

# Resolving symbols at start-up spares every forked run from doing it again.
add_link_options(LINKER:-z,now)

# Before glibc 2.34, threads are in a library of their own.
add_link_options(-pthread)
