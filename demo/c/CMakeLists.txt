add_executable(graphene_c graphene.c)
target_link_libraries(graphene_c PRIVATE sheetwave::c)
