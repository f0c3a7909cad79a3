# The plugin API and the parts that solvers share.
file(GLOB api CONFIGURE_DEPENDS *.cpp shared/*.cpp reductions/*.cpp)
fvslab_add_folder(solvers SOURCES ${api} USES fvslab_graph fvslab_support)

# Every other folder holds solvers. They register themselves, and a linker drops registrations from
# a static archive, so programs link them as objects.
file(GLOB plugins CONFIGURE_DEPENDS */*.cpp)
list(REMOVE_ITEM plugins ${api})
add_library(fvslab_builtin_solvers OBJECT ${plugins})
target_link_libraries(fvslab_builtin_solvers PUBLIC fvslab_solvers PRIVATE fvslab_provers)

# The many small files of the exact solver compile several times faster as one unit.
file(GLOB exact CONFIGURE_DEPENDS exact/*.cpp)
set_source_files_properties(${exact} PROPERTIES UNITY_GROUP exact)
set_target_properties(fvslab_builtin_solvers PROPERTIES UNITY_BUILD ${FVSLAB_UNITY}
                                                        UNITY_BUILD_MODE GROUP)

fvslab_compile_by_folder(fvslab_solvers)
fvslab_compile_by_folder(fvslab_builtin_solvers)
# A larger unit changes what is inlined, so the papers' inner loops are compiled alone.
file(GLOB inner_loops tang2017/*.cpp russo2022/*.cpp zhang2024/*.cpp shared/*.cpp)
set_source_files_properties(${inner_loops} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
