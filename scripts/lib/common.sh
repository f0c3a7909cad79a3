# shellcheck shell=bash
# Sourced by the scripts: finds the source tree, installs packages and builds.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)

# Debian 12 names.
build_packages=(g++ cmake ninja-build nlohmann-json3-dev libfmt-dev libspdlog-dev libtbb-dev
  libcli11-dev libssl-dev libarchive-dev libcurl4-openssl-dev libboost-math-dev
  libjs-vega libpugixml-dev libgraphviz-dev libcadical-dev coinor-libclp-dev liblapack-dev libblas-dev
  libbz2-dev zlib1g-dev)
test_packages=(libgtest-dev libgmock-dev libbenchmark-dev libvalijson-dev libglpk-dev
  python3 xz-utils bzip2 zstd)
# shellcheck disable=SC2034  # Used by the scripts that source this one.
slurm_packages=(slurmctld slurmd slurm-client munge iproute2)
# shellcheck disable=SC2034
report_packages=(chromium texlive-latex-base texlive-latex-recommended texlive-latex-extra)

is_installed() {
  [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed ]]
}

# need_packages NAME...: installs those that are missing. Without apt it can only name them.
need_packages() {
  if ! command -v apt-get >/dev/null || ! command -v dpkg-query >/dev/null; then
    echo "No apt here. If a step fails, install your system's equivalents of: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    is_installed "$package" || missing+=("$package")
  done
  ((${#missing[@]} > 0)) || return 0
  if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
      echo "Missing packages, and no sudo. As root, run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
    apt-get install -y -qq --no-install-recommends "${missing[@]}" >&2
}

# build_program: only build/fvslab, which needs none of the test packages.
build_program() {
  need_packages "${build_packages[@]}"
  (cd "$root" && cmake --preset release -DFVSLAB_BUILD_TESTS=OFF --log-level=WARNING &&
    cmake --build --preset release --parallel "$(nproc)") >&2
}

# build_with_tests PRESET [TARGET]
build_with_tests() {
  need_packages "${build_packages[@]}" "${test_packages[@]}"
  (cd "$root" && cmake --preset "$1" -DFVSLAB_BUILD_TESTS=ON --log-level=WARNING &&
    cmake --build --preset "$1" --parallel "$(nproc)" --target "${2:-all}") >&2
}
