// fvslab-check. From the folder above this one, it is built by
//
//   c++ -std=c++20 -O2 -I. checker/*.cpp -o fvslab-check

#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <string>

#include "checker/check.hpp"

namespace {

constexpr const char* kUsage = R"(Usage: fvslab-check GRAPH.gr FILE

Checks a certificate that the graph, in PACE format, has no feedback vertex set below some size.
Prints "lower_bound N" and exits 0, or names the first wrong step and exits 1. Other faults exit 2.
One of the two files may be -, for standard input: zcat FILE.gz | fvslab-check GRAPH.gr -
)";

std::istream& open_input(const std::string& path, std::ifstream& file) {
  if (path == "-") return std::cin;
  if (std::filesystem::is_directory(path)) throw std::runtime_error(path + ": is a folder");
  file.open(path, std::ios::binary);
  if (!file) throw std::runtime_error(path + ": " + std::strerror(errno));
  return file;
}

int fail(int status, const std::string& message) {
  std::cerr << "fvslab-check: " << message << '\n';
  return status;
}

int run(const std::string& graph_path, const std::string& certificate_path) {
  try {
    std::ifstream graph_file;
    std::ifstream certificate_file;
    std::istream& graph = open_input(graph_path, graph_file);
    const auto bound =
        fvslab::checker::check(graph, open_input(certificate_path, certificate_file));
    std::cout << "lower_bound " << bound << std::endl;
    return std::cout ? 0 : fail(2, "cannot write the result");
  } catch (const fvslab::checker::Refusal& refusal) {
    return fail(1, certificate_path + ": " + refusal.what());
  } catch (const fvslab::checker::BadGraph& error) {
    return fail(2, graph_path + ": " + error.what() + ". `fvslab convert` writes the PACE format.");
  } catch (const std::bad_alloc&) {
    return fail(2, "out of memory");
  } catch (const std::exception& error) {
    return fail(2, error.what());
  }
}

}  // namespace

int main(int count, char** arguments) {
  const std::string first = count > 1 ? arguments[1] : "";
  if (count == 3 && (first != "-" || first != arguments[2])) return run(first, arguments[2]);
  const bool asks_for_help = count == 2 && (first == "--help" || first == "-h");
  (asks_for_help ? std::cout : std::cerr) << kUsage;
  return asks_for_help ? 0 : 2;
}
