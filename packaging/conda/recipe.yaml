# rattler-build build --recipe packaging/conda --channel conda-forge
package:
  name: fvslab
  version: 0.1.0

source:
  path: ../..

build:
  number: 0
  script:
    - cmake -G Ninja -B conda-build $CMAKE_ARGS -DCMAKE_BUILD_TYPE=Release -DFVSLAB_BUILD_TESTS=OFF
      -DCMAKE_INSTALL_PREFIX="$PREFIX" -DCMAKE_INSTALL_LIBDIR=lib
      -DFVSLAB_VEGA_FOLDER="$BUILD_PREFIX/lib/node_modules/vega-cli/node_modules/vega/build"
    - cmake --build conda-build --parallel "$CPU_COUNT"
    - cmake --install conda-build --strip
    - cp "$BUILD_PREFIX/lib/node_modules/vega-cli/node_modules/vega/LICENSE" LICENSE.vega

requirements:
  build: [gxx_linux-64, sysroot_linux-64 2.28.*, cmake, ninja, vega-cli]
  host:
    - cadical
    - cli11
    - coin-or-clp
    - coin-or-utils
    - fmt
    - graphviz
    - libarchive
    - libblas * *netlib
    - libboost-headers
    - libcurl
    - nlohmann_json
    - openssl
    - icu
    - pugixml
    - spdlog >=1.12
    - tbb-devel
    - zlib
  run:
    - cadical
    - libblas * *netlib  # OpenBLAS starts threads, and the harness forks.

tests:
  - script:
      - fvslab run tang2017-table4 --out out --runs 1 --only 'P50-*'
      - fvslab-check --help

about:
  summary: Benchmarks and reproduces heuristics for Directed Feedback Vertex Set
  license: MIT AND BSD-3-Clause
  license_file: [LICENSE, LICENSE.vega]
