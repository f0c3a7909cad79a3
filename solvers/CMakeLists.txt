# The plugin API and the parts that solvers share.
file(GLOB api CONFIGURE_DEPENDS *.cpp shared/*.cpp certificates/*.cpp reductions/*.cpp)
fvslab_add_folder(solvers SOURCES ${api} USES fvslab_graph fvslab_text)

# The other folders hold the solvers and their proofs. Solvers register themselves, and a linker drops
# registrations from a static archive, so programs link them as objects.
file(GLOB plugins CONFIGURE_DEPENDS */*.cpp)
list(REMOVE_ITEM plugins ${api})
add_library(fvslab_builtin_solvers OBJECT ${plugins})
target_link_libraries(fvslab_builtin_solvers PUBLIC fvslab_solvers
                      PRIVATE fvslab_prover_headers fvslab_provers)

fvslab_compile_by_folder(fvslab_solvers)
fvslab_compile_by_folder(fvslab_builtin_solvers)
# A larger unit changes what is inlined, so the papers' inner loops are compiled alone.
file(GLOB inner_loops tang2017/*.cpp russo2022/*.cpp zhang2024/*.cpp shared/acyclic_set.cpp
     shared/swap_moves.cpp shared/vertex_order.cpp)
set_source_files_properties(${inner_loops} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# A unit of their own would take longer to start than these few files take to compile.
file(GLOB exact exact/*.cpp)
set_source_files_properties(${exact} PROPERTIES UNITY_GROUP proofs)
file(GLOB shared shared/*.cpp certificates/*.cpp)
set_source_files_properties(${shared} PROPERTIES UNITY_GROUP solvers)
