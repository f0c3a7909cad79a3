fvslab_add_folder(audit USES fvslab_analysis fvslab_harness PRIVATE LibArchive::LibArchive)
fvslab_compile_by_folder(fvslab_audit COLD)
