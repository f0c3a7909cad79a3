fvslab_add_folder(analysis USES fvslab_records PRIVATE Boost::headers)
fvslab_compile_by_folder(fvslab_analysis COLD)
