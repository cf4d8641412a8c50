cmake_minimum_required(VERSION 3.18)
project(albpdata LANGUAGES CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)

find_package(Python 3.11 COMPONENTS Interpreter Development.Module REQUIRED)
find_package(nanobind CONFIG REQUIRED)
find_package(Threads REQUIRED)

option(ALBP_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)

function(add_extension name sources destination)
  file(GLOB files CONFIGURE_DEPENDS ${sources}/*.cpp)
  nanobind_add_module(${name} NOMINSIZE ${files})
  if(NOT MSVC)
    # Fused multiply-adds would make results depend on the processor.
    target_compile_options(${name} PRIVATE -Wall -Wextra -ffp-contract=off -fopenmp-simd)
  endif()
  if(ALBP_SANITIZE)
    target_compile_options(${name} PRIVATE -O1 -g1 -D_GLIBCXX_ASSERTIONS
                           -fsanitize=address,undefined -fno-sanitize-recover=all)
    target_link_options(${name} PRIVATE -fsanitize=address,undefined)
  endif()
  install(TARGETS ${name} LIBRARY DESTINATION ${destination})
endfunction()

add_extension(_kernel reference_solvers/kernel albpdata/reference_solvers)
target_link_libraries(_kernel PRIVATE Threads::Threads)
add_extension(_replay albpdata/checker/replay albpdata/checker)
add_extension(_salome reference_solvers/baselines/salome albpdata/reference_solvers/baselines)
add_extension(_sequences reference_solvers/baselines/sequences albpdata/reference_solvers/baselines)
