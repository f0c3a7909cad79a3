# shellcheck shell=bash
# Sourced by the scripts: finds the source tree, installs packages and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# Debian 12 names.
build_packages=(g++ cmake ninja-build nlohmann-json3-dev libfmt-dev libspdlog-dev libtbb-dev
  libcli11-dev libssl-dev libarchive-dev libcurl4-openssl-dev libboost-math-dev
  libjs-vega libpugixml-dev libgraphviz-dev libcadical-dev coinor-libclp-dev liblapack-dev
  libblas-dev libbz2-dev libicu-dev zlib1g-dev gnuplot-nox)
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev libvalijson-dev libglpk-dev
  python3 xz-utils bzip2 zstd)
# shellcheck disable=SC2034  # Used by the scripts that source this one.
slurm_packages=(slurmctld slurmd slurm-client munge iproute2)
# shellcheck disable=SC2034
report_packages=(chromium nodejs texlive-latex-base texlive-latex-recommended texlive-latex-extra
  texlive-pictures poppler-utils gnuplot-nox)

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# Whether apt is there and this user may use it, perhaps after typing a password.
may_use_apt() {
  command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return
  ((EUID == 0)) || sudo -n true 2>/dev/null ||
    { [[ -t 0 ]] && command -v sudo >/dev/null && id -Gn | grep -qwE 'sudo|admin|wheel'; }
}

# need_packages NAME...: installs those that are missing, or fails and names them.
need_packages() {
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ! may_use_apt; then
    echo "This step needs Debian's ${missing[*]}, or your system's equivalents." >&2
    ! command -v apt-get >/dev/null # Without apt, they may well be there.
    return
  fi
  if ((EUID != 0)); then as_root=(sudo); fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2 &&
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

conda_tool() { type -P micromamba || type -P mamba || type -P conda; }

# make_conda FOLDER FILE: makes the environment of that file there, if need be.
make_conda() {
  if cmp -s "$2" "$1/environment.yml"; then return; fi
  local packages
  mapfile -t packages < <(sed -n '/^dependencies:/,$ s/^  - \([^ ]*\).*/\1/p' "$2")
  echo "Installing the libraries from conda-forge into $1" >&2
  rm -rf "$1"
  "$(conda_tool)" create --quiet --yes --prefix "$1" --override-channels \
    --channel conda-forge "${packages[@]}" >&2
  cp "$2" "$1/environment.yml"
}

# use_conda FOLDER: builds with the environment of environment.yml, which it makes there.
use_conda() {
  conda_folder=$1
  make_conda "$conda_folder" "$root/environment.yml"
  export PATH=$conda_folder/bin:$PATH CXX=$conda_folder/bin/g++ CMAKE_PREFIX_PATH=$conda_folder
}

# configure PRESET WITH_TESTS
configure() {
  (cd "$root" && cmake --preset "$1" "-DFVSLAB_BUILD_TESTS=$2" --log-level=WARNING)
}

# configure_with_libraries PRESET WITH_TESTS PACKAGE...: takes the libraries that are there, or else
# apt's, or else conda-forge's.
configure_with_libraries() {
  local preset=$1 with_tests=$2 complaint
  shift 2
  if [[ ! -f $root/.conda/environment.yml ]]; then
    if complaint=$(configure "$preset" "$with_tests" 2>&1); then
      # CMake does not miss a package that is optional, or serves only at run time.
      if is_installed "$1" && may_use_apt; then need_packages "$@" || true; fi
      configure "$preset" "$with_tests" >&2
      return
    fi
    # A failed attempt leaves its compiler and its finds in the cache.
    if may_use_apt && need_packages "$@" && forget_cache "$preset" &&
      complaint=$(configure "$preset" "$with_tests" 2>&1); then
      return
    fi
    if ! conda_tool >/dev/null; then
      echo "fvslab lacks a library or tool, and cannot install it: $(first_error "$complaint")" >&2
      echo "Put micromamba, mamba or conda on the PATH and run this again, or see docs/install.md." >&2
      return 1
    fi
    forget_cache "$preset"
  fi
  use_conda "$root/.conda"
  configure "$preset" "$with_tests" >&2
}

forget_cache() {
  local folder=$root/build-$1
  rm -rf "${folder%-release}"/{CMakeCache.txt,CMakeFiles}
}

first_error() { grep -m1 -iE 'could not|not found|or higher|unrecognized' <<<"$1" | sed 's/^ *//'; }

# compile PRESET TARGET
compile() { (cd "$root" && cmake --build --preset "$1" --parallel "$(nproc)" --target "$2") >&2; }

# build_program: only build/fvslab, which needs none of the test packages.
build_program() {
  configure_with_libraries release OFF "${build_packages[@]}"
  compile release all
}

# build_python INTERPRETER: adds the Python package to the release build, which must be configured.
build_python() {
  if [[ -z ${conda_folder:-} ]] && may_use_apt; then need_packages pybind11-dev python3-dev; fi
  # CMake would keep the headers of the interpreter before.
  if ! cmake -S "$root" -B "$root/build" --log-level=WARNING -U '_Python_*' -DFVSLAB_BUILD_PYTHON=ON \
    "-DPython_EXECUTABLE=$1" >&2; then
    cmake -S "$root" -B "$root/build" -DFVSLAB_BUILD_PYTHON=OFF >/dev/null
    echo "The Python package needs pybind11, and the headers of $1. See docs/library.md." >&2
    return 1
  fi
  compile release fvslab_python
}

# build_with_tests PRESET [TARGET]
build_with_tests() {
  configure_with_libraries "$1" ON "${build_packages[@]}" "${test_packages[@]}"
  compile "$1" "${2:-all}"
}
