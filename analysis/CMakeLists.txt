fvslab_add_folder(analysis USES fvslab_records)
target_include_directories(fvslab_analysis SYSTEM PRIVATE "${FVSLAB_BOOST_HEADERS}")
fvslab_compile_by_folder(fvslab_analysis COLD)
