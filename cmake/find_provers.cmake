# Defines fvslab_provers, for programs, and fvslab_shared_provers, for shared libraries: CaDiCaL and
# COIN-OR's Clp, with the libraries that Clp needs. fvslab_prover_headers has only their headers.
find_path(FVSLAB_CADICAL_HEADERS cadical.hpp PATH_SUFFIXES cadical REQUIRED)
find_path(FVSLAB_CLP_HEADERS ClpSimplex.hpp PATH_SUFFIXES coin coin-or REQUIRED)
add_library(fvslab_prover_headers INTERFACE)
target_include_directories(fvslab_prover_headers SYSTEM INTERFACE "${FVSLAB_CADICAL_HEADERS}"
                                                                  "${FVSLAB_CLP_HEADERS}")

# Debian's static Clp is not position-independent.
add_library(fvslab_shared_provers INTERFACE)
foreach(name cadical Clp CoinUtils)
  find_library(FVSLAB_SHARED_${name} ${name} REQUIRED)
  target_link_libraries(fvslab_shared_provers INTERFACE "${FVSLAB_SHARED_${name}}")
endforeach()
target_link_libraries(fvslab_shared_provers INTERFACE ${CMAKE_DL_LIBS})

# For a program, static libraries come first. Each shared one slows every fork, and a system's shared
# BLAS may start threads or round differently from one CPU to the next. Debian keeps the reference
# LAPACK and BLAS in folders of their own.
function(fvslab_link_prover name)
  find_library(FVSLAB_LIBRARY_${name} NAMES ${name}/lib${name}.a lib${name}.a ${name} NAMES_PER_DIR
               REQUIRED)
  target_link_libraries(fvslab_provers INTERFACE "${FVSLAB_LIBRARY_${name}}")
endfunction()

add_library(fvslab_provers INTERFACE)
if(FVSLAB_BUILD_PROGRAM)
  foreach(name cadical Clp CoinUtils)
    fvslab_link_prover(${name})
  endforeach()
  if(FVSLAB_LIBRARY_CoinUtils MATCHES "\\.a$")
    fvslab_link_prover(lapack)
    fvslab_link_prover(blas)
    target_link_libraries(fvslab_provers INTERFACE z bz2)
  endif()
  target_link_libraries(fvslab_provers INTERFACE ${CMAKE_DL_LIBS})
endif()
