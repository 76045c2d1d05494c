#include "support/escape.h"
#include "support/harness.h"

#include <string.h>

static const char *escaped(Fixture *fixture, void (*escape)(Text *, const char *),
                           const char *string) {
    Text text = text_new(fixture->arena);
    escape(&text, string);
    return text_string(&text);
}

static void terminals_see_no_control_character(Fixture *fixture) {
    assert_string_equal(escaped(fixture, escape_terminal, "a\n\x1b[0m\xc2\x9b\xe2\x80\x8f\\é"),
                        "a\\n\\u001b[0m\\u009b\\u200f\\é");
    assert_string_equal(escaped(fixture, escape_terminal, "a\xffz\xe2\x82"),
                        "a\uFFFDz\uFFFD\uFFFD");
}

static void widths_are_those_of_the_escaped_text(Fixture *fixture) {
    const char *string = "e\u0301中\t\x01";
    const char *visible = escaped(fixture, escape_terminal, string);
    assert_int_equal(terminal_width(string, strlen(string)), 1 + 2 + 2 + 6);
    assert_int_equal(terminal_width(visible, strlen(visible)), 1 + 2 + 2 + 6);
}

static void xml_sees_no_markup(Fixture *fixture) {
    assert_string_equal(escaped(fixture, escape_xml, "<a b=\"'&\">\x01"),
                        "&lt;a b=&quot;&#39;&amp;&quot;&gt;\\u0001");
}

static void latex_gets_only_what_its_fonts_have(Fixture *fixture) {
    assert_string_equal(escaped(fixture, escape_latex, "\\a_{%}--"),
                        "\\textbackslash{}a\\_\\{\\%\\}-{}-{}");
    assert_string_equal(escaped(fixture, escape_latex, "éω₁中"),
                        "\\'{e}\\ensuremath{\\omega}\\textsubscript{1}{[U+4E2D]}");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(terminals_see_no_control_character),
        TASK_TEST(widths_are_those_of_the_escaped_text),
        TASK_TEST(xml_sees_no_markup),
        TASK_TEST(latex_gets_only_what_its_fonts_have),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
