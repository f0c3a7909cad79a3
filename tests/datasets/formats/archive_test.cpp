#include "datasets/formats/archive.hpp"

#include "support/encoding.hpp"
#include "tests/datasets/formats/arcs_of.hpp"
#include "tests/helpers/program.hpp"

namespace fvslab {
namespace {

using namespace std::string_literals;

constexpr std::string_view kAdjacencyLists = "a b c\nb c a\nc a b\n";
constexpr std::string_view kArcsOfTheLists = "a>b a>c b>a b>c c>a c>b";

/// Runs a shell command in the folder, where `pack` is Python's zip.
void shell_in(const TempFolder& folder, const std::string& command) {
  const std::string script = R"(pack() { python3 -m zipfile -c "$@"; }; cd "$0" && )" + command;
  const Finished done = Process({"sh", "-c", script, folder.path()}).wait();
  ASSERT_EQ(done.status, 0) << done.err;
}

TEST(Compression, APackedFileReadsAsTheUnpackedOneWhateverItIsCalled) {
  const TempFolder folder;
  for (const char* name : {"g.adjlist", "Zoë 東京.adjlist"}) folder.write(name, kAdjacencyLists);
  shell_in(
      folder,
      "pack g.adjlist.zip g.adjlist && pack other.csv g.adjlist && pack accents.zip Zo* && "
      "pack twice.zip other.csv && gzip -c g.adjlist > download.tmp  && gzip -nc g.adjlist | xz > "
      "g.adjlist.GZ.xz && tar cf g.tar g.adjlist && tar czf g.tgz g.adjlist && mkdir __MACOSX "
      "&& cp other.csv __MACOSX/._g");
  for (const char* name : {"g.adjlist.zip", "other.csv", "accents.zip", "twice.zip", "download.tmp",
                           "g.adjlist.GZ.xz", "g.tar", "g.tgz", "__MACOSX/._g"})
    EXPECT_EQ(arcs_of(read_graph(folder / name)), kArcsOfTheLists) << name;
}

TEST(Compression, WhatTheSystemAddsToAnArchiveIsNoSecondFile) {
  const TempFolder folder;
  const std::string apple_double = "\0\5\26\7\0\2\0\0Mac OS X        \0\0"s;
  folder.write("net/g.adjlist", kAdjacencyLists);
  folder.write("net/.DS_Store", "\0\0\0\1Bud1"s);
  folder.write("net/._g.adjlist", apple_double);
  folder.write("__MACOSX/net/._g.adjlist", apple_double);
  shell_in(folder, "pack g.zip net __MACOSX && tar czf g.tgz net");
  for (const char* name : {"g.zip", "g.tgz"})
    EXPECT_EQ(arcs_of(read_graph(folder / name)), kArcsOfTheLists) << name;
}

TEST(Compression, ARefusalNamesItsCause) {
  const TempFolder folder;
  for (const char* name : {"g.txt", "._h.txt", "[Content_Types].xml"}) folder.write(name, "a b\n");
  folder.write("bad.txt", "a b\nc\n");
  shell_in(folder,
           "pack two.zip g.txt ._h.txt && pack g.xlsx *.xml && pack bad.zip bad.txt && mkdir empty "
           "&& pack none.zip empty && pack locked.zip g.txt");
  std::string locked = read_bytes(folder / "locked.zip");
  locked[6] = locked[locked.find("PK\1\2") + 8] = 1;  // The flag of encryption, in both headers.
  folder.write("locked.zip", locked);
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"two.zip", "several files, such as 'g.txt' and '._h.txt'"},
      {"g.xlsx", "save it as CSV"},
      {"bad.zip", "bad.zip/bad.txt:2: "},
      {"none.zip", "there is no file in it"},
      {"locked.zip", "password"}};
  for (const auto& fault : cases)
    EXPECT_THAT(error_of([&] { read_graph(folder / fault.first); }), HasSubstr(fault.second));
}

TEST(Compression, NoChangedBitGivesAnotherText) {
  const std::string text = read_text(source_folder() / "tests/fixtures/everyday/pandas-index.tsv");
  for (const char* tool : {"gzip", "xz", "bzip2", "zstd"}) {
    const std::string packed = Process({tool, "-c"}, text).wait().out;
    for (std::size_t bit = 0; bit < 8 * packed.size(); ++bit) {
      std::string damaged = packed;
      damaged[bit / 8] = static_cast<char>(damaged[bit / 8] ^ 1 << bit % 8);
      const std::string error = error_of([&] {
        EXPECT_EQ(decode_text(unpack("g", damaged).bytes, "g"), text) << tool << " bit " << bit;
      });
      EXPECT_THAT(error, testing::AnyOf("no error", testing::StartsWith("g")));
    }
  }
  const std::string unchecked = Process({"zstd", "--no-check", "-c"}, text).wait().out;
  EXPECT_THAT(run_fvslab({"info", "-"}, unchecked).err, HasSubstr("no checksum"));
}

}  // namespace
}  // namespace fvslab
