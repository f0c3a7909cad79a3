# Defines fvslab_provers: CaDiCaL and COIN-OR's Clp, with the libraries that Clp needs.
#
# Static libraries come first. Each shared one slows every fork, and a system's shared BLAS may start
# threads or round differently from one CPU to the next.
add_library(fvslab_provers INTERFACE)

find_path(FVSLAB_CADICAL_HEADERS cadical.hpp PATH_SUFFIXES cadical REQUIRED)
find_path(FVSLAB_CLP_HEADERS ClpSimplex.hpp PATH_SUFFIXES coin coin-or REQUIRED)
target_include_directories(fvslab_provers SYSTEM INTERFACE "${FVSLAB_CADICAL_HEADERS}"
                                                           "${FVSLAB_CLP_HEADERS}")

# Debian keeps the reference LAPACK and BLAS in folders of their own.
function(fvslab_link_prover name)
  find_library(FVSLAB_LIBRARY_${name} NAMES ${name}/lib${name}.a lib${name}.a ${name} NAMES_PER_DIR
               REQUIRED)
  target_link_libraries(fvslab_provers INTERFACE "${FVSLAB_LIBRARY_${name}}")
endfunction()

foreach(name cadical Clp CoinUtils)
  fvslab_link_prover(${name})
endforeach()
if(FVSLAB_LIBRARY_CoinUtils MATCHES "\\.a$")
  fvslab_link_prover(lapack)
  fvslab_link_prover(blas)
  target_link_libraries(fvslab_provers INTERFACE z bz2)
endif()
