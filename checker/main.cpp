// Built from the folder above by: c++ -std=c++20 -O2 -I. checker/*.cpp -o fvslab-check

#include <array>
#include <cerrno>
#include <cstring>
#include <fstream>
#include <iostream>
#include <map>
#include <utility>
#include <vector>

#include "checker/check.hpp"

namespace {

constexpr const char* kUsage = R"(Usage: fvslab-check GRAPH.gr FILE [--remove arcs] [--costs COSTS]

Checks a certificate that the graph, in PACE format, has no feedback vertex set below some size.
Prints "lower_bound N" and exits 0, or names the first wrong step and exits 1. Other faults exit 2.
COSTS has lines of a vertex, or a tail and a head, and a whole cost or "inf". Others cost 1.
One of the files may be -, for standard input: zcat FILE.gz | fvslab-check GRAPH.gr -
)";

std::istream& opened(const std::string& path, std::ifstream& file) {
  static bool input_is_used = false;
  if (path == "-" && !std::exchange(input_is_used, true)) return std::cin;
  file.open(path, std::ios::binary);
  file.peek();  // A folder opens, but cannot be read.
  if (file.fail()) throw std::runtime_error(path + ": " + std::strerror(errno));
  return file;
}

int fail(int status, const std::string& message) {
  std::cerr << "fvslab-check: " << message << '\n';
  return status;
}

}  // namespace

int main(int count, char** arguments) {
  std::ios::sync_with_stdio(false);
  std::vector<std::string> files;
  std::map<std::string, std::string> options;
  for (int i = 1; i < count; ++i) {
    const std::string word = arguments[i];
    if (word == "--help" || word == "-h") return std::cout << kUsage, 0;
    const bool is_option = (word == "--remove" || word == "--costs") && i + 1 < count;
    if (!is_option || !options.emplace(word, arguments[++i]).second) files.push_back(word);
  }
  const std::string remove = options.emplace("--remove", "vertices").first->second;
  if (files.size() != 2 || (remove != "vertices" && remove != "arcs"))
    return std::cerr << kUsage, 2;
  try {
    std::array<std::ifstream, 3> streams;
    fvslab::checker::Problem problem{remove == "arcs"};
    if (options.contains("--costs")) problem.costs = &opened(options["--costs"], streams[2]);
    const auto bound = check(opened(files[0], streams[0]), opened(files[1], streams[1]), problem);
    std::cout << "lower_bound " << bound << std::endl;
    return std::cout ? 0 : fail(2, "cannot write the result");
  } catch (const fvslab::checker::Refusal& refusal) {
    return fail(1, files[1] + ": " + refusal.what());
  } catch (const fvslab::checker::BadCosts& error) {
    return fail(2, options["--costs"] + ": " + error.what());
  } catch (const fvslab::checker::BadGraph& error) {
    return fail(2, files[0] + ": " + error.what() + ". `fvslab convert` writes the PACE format.");
  } catch (const std::bad_alloc&) {
    return fail(2, "out of memory");
  } catch (const std::exception& error) {
    return fail(2, error.what());
  }
}
