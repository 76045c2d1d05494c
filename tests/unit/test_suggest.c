#include "support/harness.h"
#include "support/suggest.h"

static void the_closest_name_is_suggested(Fixture *fixture) {
    static const char *const known[] = {"functions", "functional", "total", "N", "n0", "Größe"};
    static const char *const cases[][2] = {
        {"functinal", "functional"},
        {"function", "functions"},
        {"totla", "total"},
        {"TOTAL", "total"},
        {"n", "N"},
        {"n7", "n0"},
        {"größ", "Größe"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++)
        assert_string_equal(suggest_word(fixture->arena, known, COUNT_OF(known), cases[i][0]),
                            arena_format(fixture->arena, "; did you mean %s?", cases[i][1]));
}

static void a_distant_name_is_not(Fixture *fixture) {
    Names known = {0};
    assert_string_equal(suggest_name(fixture->arena, &known, "total"), "");
    names_add(fixture->arena, &known, "total");
    names_add(fixture->arena, &known, "N");
    assert_string_equal(suggest_name(fixture->arena, &known, "partial"), "");
    assert_string_equal(suggest_name(fixture->arena, &known, "E"), "");
    assert_string_equal(suggest_name(fixture->arena, &known, ""), "");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(the_closest_name_is_suggested),
        TASK_TEST(a_distant_name_is_not),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
