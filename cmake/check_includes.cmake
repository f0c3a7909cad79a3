# Script: fails if a file under ROOT has an include that runs against the flow, or that is not the
# file's path from ROOT. Every build runs it.
cmake_minimum_required(VERSION 3.22)

# Besides itself and support, what each folder may include. The checker does without support too.
set(uses_support "")
set(uses_graph "")
set(uses_datasets graph)
set(uses_solvers graph)
set(uses_library graph solvers)
set(uses_python graph solvers library)
set(uses_records "")
set(uses_checker "")
set(uses_harness checker graph datasets solvers library records)
set(uses_analysis records)
set(uses_audit checker graph datasets solvers library records harness analysis)
set(uses_cli ${uses_audit} audit)
set(folders support graph datasets solvers library python records checker harness analysis audit cli)

# A sub-folder may include those before it, and the folder's loose files.
set(flow_datasets formats generators catalogue)
set(flow_harness host config plan process soundness solve worker run cluster tuning)
set(flow_analysis statistics render evidence ranking papers gate charts report)
set(flow_solvers shared certificates reductions proofs)

# Each other sub-folder of solvers/ is one solver's. It comes after those, and may include another
# solver's only where that is listed here.
set(borrows_exact flagship)

# Sets `folder` to that of `path`, `place` to its sub-folder's in the flow or -1, and `solver` to that
# sub-folder if it is a solver's.
function(locate path folder place solver)
  string(REPLACE "/" ";" parts "${path}/")
  list(GET parts 0 top)
  list(GET parts 1 second)
  list(FIND flow_${top} "${second}" index)
  set(${solver} "" PARENT_SCOPE)
  if(index EQUAL -1 AND DEFINED flow_${top} AND IS_DIRECTORY "${ROOT}/${top}/${second}")
    if(top STREQUAL "solvers")
      list(LENGTH flow_solvers index)
      set(${solver} "${second}" PARENT_SCOPE)
    else()
      message(SEND_ERROR "${top}/${second} has no place in the flow in cmake/check_includes.cmake")
    endif()
  endif()
  set(${folder} "${top}" PARENT_SCOPE)
  set(${place} ${index} PARENT_SCOPE)
endfunction()

list(TRANSFORM folders REPLACE "(.+)" "${ROOT}/\\1/*pp" OUTPUT_VARIABLE patterns)
file(GLOB_RECURSE files RELATIVE "${ROOT}" ${patterns})
foreach(file IN LISTS files)
  locate("${file}" from from_place from_solver)
  file(STRINGS "${ROOT}/${file}" lines REGEX "^[ \t]*#[ \t]*include")
  foreach(line IN LISTS lines)
    string(REGEX MATCH "([<\"])([^>\"]+)" found "${line}")
    set(is_library "${CMAKE_MATCH_1}")
    set(path "${CMAKE_MATCH_2}")
    if(is_library STREQUAL "<" AND NOT EXISTS "${ROOT}/${path}")
      continue()
    endif()
    if(NOT found OR NOT EXISTS "${ROOT}/${path}" OR path MATCHES "\\./")
      message(SEND_ERROR "${file}: ${line} is not a path from the root")
      continue()
    endif()
    locate("${path}" to to_place to_solver)
    set(allowed support ${from} ${uses_${from}})
    if(from STREQUAL "checker")
      set(allowed checker)
    endif()
    if(NOT to IN_LIST allowed OR (to STREQUAL from AND to_place GREATER from_place))
      message(SEND_ERROR "${file}: ${line} runs against the flow")
    elseif(from_solver AND to_solver AND NOT to_solver STREQUAL from_solver AND
           NOT to_solver IN_LIST borrows_${from_solver})
      message(SEND_ERROR "${file}: ${line} is another solver's")
    elseif(from STREQUAL "solvers" AND path STREQUAL "graph/verifier.hpp")
      message(SEND_ERROR "${file}: no solver may use the code that checks it")
    elseif(file MATCHES "^analysis/(statistics|render|evidence|ranking|papers|gate)/" AND
           NOT file STREQUAL "analysis/evidence/study.hpp" AND path MATCHES
           "^(records/(results|journal|run_record|summary_file)|analysis/evidence/study)\\.hpp$")
      message(SEND_ERROR "${file}: what concludes reaches the records only through analysis/evidence/")
    endif()
  endforeach()
endforeach()
