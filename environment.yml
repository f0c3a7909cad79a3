# All that building and testing fvslab needs, with no root. The scripts make it in .conda/.
name: fvslab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gxx
  - binutils
  - sysroot_linux-64=2.28  # So that the program runs on Rocky 8 and anything newer.
  - cmake
  - ninja
  - cadical
  - cli11
  - coin-or-clp
  - fmt
  - graphviz
  - icu
  - libarchive=*=lgpl*  # The other build is under the GPL.
  - libblas=*=*netlib  # OpenBLAS starts threads, and the harness forks.
  - libboost-headers
  - libcurl
  - nlohmann_json
  - openssl
  - pugixml
  - pybind11
  - spdlog>=1.12  # Older builds carry a copy of fmt that clashes with the package.
  - tbb-devel
  - vega-cli
  - zlib
  # For scripts/test and scripts/package.
  - benchmark
  - bzip2
  - glpk
  - gmock
  - gtest
  - patchelf
  - python
  - xz
  - zstd
