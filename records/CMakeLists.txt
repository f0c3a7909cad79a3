fvslab_add_folder(records USES fvslab_support)
fvslab_compile_by_folder(fvslab_records)
target_compile_options(fvslab_records PRIVATE $<$<CONFIG:Release>:-O2>)
