set(core_sources
  numerics/interpolation.cpp
  sheet/profile.cpp
  sheet/response.cpp
  source/pulse.cpp
)
