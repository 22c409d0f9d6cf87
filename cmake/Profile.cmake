# The two halves of profile-guided optimisation, for cmake/tune.
set(ANTIDERIV_PROFILE "" CACHE STRING "generate or use")
if(ANTIDERIV_PROFILE AND NOT CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  message(FATAL_ERROR "A tuned build needs GCC, and the compiler is ${CMAKE_CXX_COMPILER_ID}. Use the release preset.")
elseif(ANTIDERIV_PROFILE STREQUAL "generate")
  # With counters in the code, GCC 12 sees dangling pointers where there are none.
  add_compile_options(-fprofile-generate -Wno-dangling-pointer)
  add_link_options(-fprofile-generate)
elseif(ANTIDERIV_PROFILE STREQUAL "use")
  # What the training never reached is optimised as usual, and not for size.
  add_compile_options(-fprofile-use -fprofile-partial-training -fprofile-correction -Wno-missing-profile)
elseif(ANTIDERIV_PROFILE)
  message(FATAL_ERROR "ANTIDERIV_PROFILE is '${ANTIDERIV_PROFILE}', and must be 'generate', 'use' or empty.")
endif()
