# Script: writes OUTPUT, a source file that holds each of FILES under its path relative to ROOT.
# A file from elsewhere goes under external/.
set(entries "")
foreach(file IN LISTS FILES)
  file(RELATIVE_PATH name "${ROOT}" "${file}")
  if(name MATCHES "^\\.\\./|\\.min\\.js$")
    get_filename_component(name "${file}" NAME)
    set(name "external/${name}")
  endif()
  file(READ "${file}" content)
  string(APPEND entries "      {\"${name}\", R\"bundled(${content})bundled\"sv},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"support/bundle.hpp\"

std::span<const fvslab::BundledFile> fvslab::bundled_files() {
  using namespace std::string_view_literals;  // Spares the compiler counting each length.
  static constexpr BundledFile kFiles[] = {
${entries}  };
  return kFiles;
}
")
